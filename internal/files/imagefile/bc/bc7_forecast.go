package bc

import (
	"math"
	"math/bits"
)

// spread is how a set of texels lies about its mean, as sums of squares along its
// best line and off it. From that, a layout's error can be forecast without fitting it.
type spread struct{ along, off float32 }

// spreadOf takes a scatter matrix's trace and the sum of its squares, whose root
// is near the greatest eigenvalue if the texels are near a line.
func spreadOf(trace, squares int64, count int) spread {
	along := float32(math.Sqrt(float64(float32(squares))))
	return spread{float32(along * reciprocals[count&31]), float32((float32(trace) - along) * reciprocals[count&31])}
}

var reciprocals = func() (table [32]float32) {
	for n := 1; n < len(table); n++ {
		table[n] = 1 / float32(n)
	}
	return table
}()

func (s spread) plus(t spread) spread { return spread{s.along + t.along, s.off + t.off} }

// forecast is the squared error of a whole block, whose lines have this spread.
func (c *coding) forecast(s spread) float32 {
	return s.off + float32(s.along*c.stepNoise) + float32(16*c.endNoise)
}

// shortlist keeps the layouts with the least forecasts, best first.
type shortlist struct {
	entries [3]candidate
	count   int
}

type candidate struct {
	layout
	forecast float32
}

// bar is the forecast that a layout must beat.
func (s *shortlist) bar() float32 {
	if s.count < len(s.entries) {
		return math.MaxFloat32
	}
	return s.entries[s.count-1].forecast
}

func (s *shortlist) offer(l layout, forecast float32) {
	if forecast >= s.bar() {
		return
	}
	s.count = min(s.count+1, len(s.entries))
	at := s.count - 1
	for ; at > 0 && forecast < s.entries[at-1].forecast; at-- {
		s.entries[at] = s.entries[at-1]
	}
	s.entries[at] = candidate{l, forecast}
}

func (s *shortlist) fill(b *Block) {
	var points cloud
	points.gather(b, allTexels, len(Texel{}))
	scatter := points.scatter()
	narrowest := alpha
	for c := range scatter {
		if scatter[c][c] < scatter[narrowest][narrowest] {
			narrowest = c
		}
	}
	if spreadWithout(&scatter, -1) == (spread{}) {
		s.offer(layout{number: 5}, 0) // the mode that holds every flat colour exactly
		return
	}
	s.offerWhole(&scatter)
	opaque := points.sum.a == 255*int32(len(b))
	var sums momentSums
	sums.fill(b, narrowest)
	if opaque {
		s.offerPartitions(&sums, 1, 3)
		s.offerPartitions(&sums, 0, 2)
	} else {
		s.offerPartitions(&sums, 7)
	}
}

// spreadWithout leaves one channel of a whole block out, or none for -1.
func spreadWithout(scatter *[4][4]int32, channel int) spread {
	var trace, squares int64
	for i := range scatter {
		if i == channel {
			continue
		}
		trace += int64(scatter[i][i])
		for j, v := range &scatter[i] {
			if j != channel {
				squares += int64(v) * int64(v)
			}
		}
	}
	return spreadOf(trace, squares, len(Block{}))
}

// offerWhole offers the layouts with one subset.
func (s *shortlist) offerWhole(scatter *[4][4]int32) {
	s.offer(layout{number: 6}, modes[6].color.forecast(spreadWithout(scatter, -1)))
	for rotation := range uint8(len(Texel{})) {
		channel := layout{rotation: rotation}.loneChannel()
		colors, lone := spreadWithout(scatter, channel), spread{along: float32(scatter[channel][channel]) / float32(len(Block{}))}
		for _, l := range [...]layout{{number: 5}, {number: 4}, {number: 4, swap: 1}} {
			l.rotation = rotation
			s.offer(l, l.mode().color.forecast(colors)+l.mode().lone.forecast(lone))
		}
	}
}

// offerPartitions offers every partition of modes that have the same number of subsets.
func (s *shortlist) offerPartitions(sums *momentSums, numbers ...uint8) {
	// With more subsets the ends are coarser, and a search pays only well above their error.
	floor, subsets := float32(math.MaxFloat32), modes[numbers[0]].subsets
	for _, number := range numbers {
		floor = min(floor, modes[number].color.forecast(spread{}))
	}
	if floor*float32(subsets-1) >= s.entries[0].forecast {
		return
	}
	var spreads [64]spread
	all := sums.of(allTexels)
	for i, p := range partitions[subsets] {
		second := sums.of(p.second)
		first, total := all.minus(second), second.spread(p.second)
		if p.third != 0 {
			third := sums.of(p.third)
			first, total = first.minus(third), total.plus(third.spread(p.third))
		}
		spreads[i&63] = total.plus(first.spread(^(p.second | p.third)))
	}
	for _, number := range numbers {
		m, bar := &modes[number], s.bar()
		for i, total := range spreads[:1<<m.partitionBits] {
			if forecast := m.color.forecast(total); forecast < bar {
				s.offer(layout{number: number, partition: uint8(i)}, forecast)
				bar = s.bar()
			}
		}
	}
}

// moments holds the sums, squares and products of three channels over some texels.
// Each word has three numbers of 20 bits, so that one addition does for them all.
type moments struct{ sums, squares, products uint64 }

func (m moments) plus(n moments) moments {
	return moments{m.sums + n.sums, m.squares + n.squares, m.products + n.products}
}

func (m moments) minus(n moments) moments {
	return moments{m.sums - n.sums, m.squares - n.squares, m.products - n.products}
}

func packThree(x, y, z uint64) uint64 { return x | y<<20 | z<<40 }

func unpackThree(word uint64) (x, y, z int64) {
	return int64(word & (1<<20 - 1)), int64(word >> 20 & (1<<20 - 1)), int64(word >> 40)
}

func (m moments) spread(set texelSet) spread {
	count := bits.OnesCount16(uint16(set))
	n := int64(count)
	x, y, z := unpackThree(m.sums)
	xx, yy, zz := unpackThree(m.squares)
	xx, yy, zz = n*xx-x*x, n*yy-y*y, n*zz-z*z
	xy, yz, zx := unpackThree(m.products)
	xy, yz, zx = n*xy-x*y, n*yz-y*z, n*zx-z*x
	return spreadOf(xx+yy+zz, xx*xx+yy*yy+zz*zz+2*(xy*xy+yz*yz+zx*zx), count)
}

// momentSums has the moments of every set of texels within each row of a block.
type momentSums [Side][1 << Side]moments

// fill leaves out one channel, which should be the one that varies least.
func (t *momentSums) fill(b *Block, without int) {
	for i := range b {
		x, y, z := uint64(b[i][(without+1)&3]), uint64(b[i][(without+2)&3]), uint64(b[i][(without+3)&3])
		texel := moments{packThree(x, y, z), packThree(x*x, y*y, z*z), packThree(x*y, y*z, z*x)}
		row, bit := &t[i/Side], 1<<(i%Side)
		for set := range bit {
			row[bit|set] = row[set].plus(texel)
		}
	}
}

func (t *momentSums) of(set texelSet) moments {
	return t[0][set&15].plus(t[1][set>>4&15]).plus(t[2][set>>8&15]).plus(t[3][set>>12])
}
