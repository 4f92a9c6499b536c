package bc

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
)

// A channel of BC3, BC4 or BC5 has two ends of 8 bits. In falling order they have
// seven intervals between them. Otherwise they have five, and two more indices
// give the least and the greatest value that there is.
const (
	fineIntervals   = 7
	coarseIntervals = 5
)

// channelPalette rounds towards zero, as the software decoders do. A card may keep the fraction.
func channelPalette(first, second int, fine bool, least, greatest int) [8]int {
	palette, intervals := [8]int{0: first, 1: second, 6: least, 7: greatest}, coarseIntervals
	if fine {
		intervals = fineIntervals
	}
	for step := 1; step < intervals; step++ {
		palette[step+1] = (first*(intervals-step) + second*step) / intervals
	}
	return palette
}

func decodeChannel(b *Block, c int, src []byte, signed bool) {
	palette, zero := channelPalette(int(src[0]), int(src[1]), src[0] > src[1], 0, 255), 0
	if signed {
		first, second := int(int8(src[0])), int(int8(src[1]))
		palette, zero = channelPalette(max(first, -127), max(second, -127), first > second, -127, 127), 128
	}
	indices := binary.LittleEndian.Uint64(src) >> 16
	for i := range b {
		b[i][c] = uint8(zero + palette[indices>>(3*i)&7])
	}
}

func encodeChannel(dst []byte, b *Block, c int) {
	var values, inner [len(b)]uint8
	between := inner[:0]
	for i := range b {
		if values[i] = b[i][c]; values[i] != 0 && values[i] != 255 {
			between = append(between, values[i])
		}
	}
	low, high := bestEnds(values[:], fineMisses())
	coded, miss := codeChannel(&values, high, low)
	if miss > 0 && len(between) > 0 && len(between) < len(values) {
		low, high = bestEnds(between, coarseMisses())
		if other, otherMiss := codeChannel(&values, low, high); otherMiss < miss {
			coded = other
		}
	}
	binary.LittleEndian.PutUint64(dst, coded)
}

func codeChannel(values *[16]uint8, first, second int) (coded uint64, miss int) {
	palette := channelPalette(first, second, first > second, 0, 255)
	coded = uint64(first | second<<8)
	for i, v := range values {
		best := math.MaxInt
		for index, level := range &palette {
			best = min(best, (level-int(v))*(level-int(v))<<3|index)
		}
		coded |= uint64(best&7) << (16 + 3*i)
		miss += best >> 3
	}
	return coded, miss
}

const (
	// mostReach is how far an end is sought from the least or greatest value.
	mostReach = 10
	// lanes is how many errors one word holds.
	lanes  = 4
	margin = mostReach + lanes
)

// missTable holds, for each distance between the ends, the squared error of a
// value by how far it lies above the low end. As entries are 16 bits wide, one
// load gives a value's errors for four low ends in a row.
type missTable [256][2 * (256 + 2*margin)]byte

var (
	fineMisses   = sync.OnceValue(func() *missTable { return newMissTable(fineIntervals) })
	coarseMisses = sync.OnceValue(func() *missTable { return newMissTable(coarseIntervals) })
)

func newMissTable(intervals int) *missTable {
	const mostMiss = math.MaxUint16 / len(Block{})
	table := new(missTable)
	for span := range table {
		for i := range len(table[span]) / 2 {
			miss := mostMiss
			for step := range intervals + 1 {
				gap := i - margin - span*step/intervals
				miss = min(miss, gap*gap)
			}
			binary.LittleEndian.PutUint16(table[span][2*i:], uint16(miss))
		}
	}
	return table
}

// bestEnds tries every pair of ends near the least and the greatest value. An
// end at 0 or 255 stays, so that what is clear, opaque or metal remains so.
func bestEnds(values []uint8, table *missTable) (low, high int) {
	least, greatest := int(slices.Min(values)), int(slices.Max(values))
	if greatest-least <= coarseIntervals {
		return least, greatest
	}
	near := func(end int) (from, to int) {
		if end == 0 || end == 255 {
			return end, end
		}
		reach := min(2+(greatest-least)/10, mostReach)
		return max(end-reach, 0), min(end+reach, 255)
	}
	lowFrom, lowTo := near(least)
	highFrom, highTo := near(greatest)
	var best uint64 = math.MaxUint64 // the error, the low end and the span
	for span := max(highFrom-lowTo, 1); span <= highTo-lowFrom; span++ {
		from, to := max(lowFrom, highFrom-span), min(lowTo, highTo-span)
		for ; to >= from; to -= lanes {
			var sums uint64
			for _, v := range values {
				at := 2 * (int(v) - to + margin)
				sums += binary.LittleEndian.Uint64(table[span][at : at+8])
			}
			for tried := to; tried >= max(from, to-lanes+1); tried-- {
				best = min(best, sums&math.MaxUint16<<16|uint64(tried<<8|span))
				sums >>= 16
			}
		}
	}
	low = int(uint8(best >> 8))
	return low, low + int(uint8(best))
}
