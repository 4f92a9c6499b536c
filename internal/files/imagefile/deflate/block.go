package deflate

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/tilewright/tilewright/internal/files/imagefile/huffman"
)

// longestCode lets four literals fit in the bit buffer at once.
const longestCode = 14

// match is a run of literals, and then a copy of earlier bytes.
type match struct {
	literals         uint32
	length, distance uint16
}

// counts says how often each symbol occurs in a block.
type counts struct {
	literals  [literalSymbols]uint32
	distances [distanceSymbols]uint32
	extraBits int
}

// addLiterals counts the bytes of src, in four tallies so that a run of one
// byte does not wait on one counter.
func (c *counts) addLiterals(src []byte) {
	if len(src) >= 1024 {
		var tallies [4][256]uint32
		for ; len(src) >= 4; src = src[4:] {
			tallies[0][src[0]]++
			tallies[1][src[1]]++
			tallies[2][src[2]]++
			tallies[3][src[3]]++
		}
		for b := range 256 {
			c.literals[b] += tallies[0][b] + tallies[1][b] + tallies[2][b] + tallies[3][b]
		}
	}
	for _, b := range src {
		c.literals[b]++
	}
}

func countBlock(src []byte, matches []match) *counts {
	c, matched := new(counts), 0
	for _, m := range matches {
		length, lengthExtra := lengthSymbol(int(m.length))
		distance, distanceExtra := distanceSymbol(int(m.distance))
		c.literals[length]++
		c.distances[distance]++
		c.extraBits += lengthExtra + distanceExtra
		matched += int(m.length)
	}
	c.literals[endOfBlock] = 1
	// Counting in one sweep is quicker, so a few matches are taken off afterwards.
	if matched < len(src)/4 {
		c.addLiterals(src)
		for _, m := range matches {
			for _, b := range src[m.literals:][:m.length] {
				c.literals[b]--
			}
			src = src[int(m.literals)+int(m.length):]
		}
		return c
	}
	for _, m := range matches {
		for _, b := range src[:m.literals] {
			c.literals[b]++
		}
		src = src[int(m.literals)+int(m.length):]
	}
	c.addLiterals(src)
	return c
}

// code gives the length of each symbol's code.
type code struct {
	literals  [literalSymbols]uint8
	distances [distanceSymbols]uint8
}

// fit returns the best code for the counts, and the bits that they take in it.
func (c *counts) fit() (best *code, size int) {
	best, size = new(code), c.extraBits
	huffman.Lengths(best.literals[:], c.literals[:], longestCode)
	huffman.Lengths(best.distances[:], c.distances[:], longestCode)
	for symbol, n := range c.literals {
		size += int(n) * int(best.literals[symbol])
	}
	for symbol, n := range c.distances {
		size += int(n) * int(best.distances[symbol])
	}
	return best, size
}

// word is a symbol's code, ready to write: its bits above its length.
type word uint32

func words(dst []word, lengths []uint8) {
	var codes [literalSymbols]uint16
	huffman.Codes(codes[:], lengths)
	for symbol, length := range lengths {
		dst[symbol] = word(bits.Reverse16(codes[symbol])>>(16-length))<<8 | word(length)
	}
}

// bitWriter fills bytes from the lowest bit up. It stores eight bytes at a
// time, so its buffer needs that much to spare.
type bitWriter struct {
	out     []byte
	at      int
	pending uint64
	count   uint
}

func (w *bitWriter) reserve(n int) {
	w.out = slices.Grow(w.out[:w.at], n+8)
	w.out = w.out[:cap(w.out)]
}

// put writes up to 56 bits.
func (w *bitWriter) put(value uint64, n uint) {
	w.pending |= value << (w.count & 63)
	w.count += n
	binary.LittleEndian.PutUint64(w.out[w.at:], w.pending)
	w.at += int(w.count / 8)
	w.pending >>= w.count & 56
	w.count &= 7
}

// putWord writes a code and then the low bits of a value.
func (w *bitWriter) putWord(code word, value, extra int) {
	w.put(uint64(code>>8)|uint64(value&(1<<extra-1))<<(code&63), uint(code&63)+uint(extra))
}

func (w *bitWriter) align() { w.put(0, -w.count&7) }

// literalTable holds each byte's code in the top bits, and its length in the lowest.
// Shifting by an entry and then adding it appends the code, as in Collet's Huff0.
type literalTable [256]uint64

func (t *literalTable) fill(codes []word) {
	for b, code := range codes[:len(t)] {
		length := uint64(code & 63)
		t[b] = uint64(code>>8)<<(64-length) | length
	}
}

func (w *bitWriter) putLiterals(src []byte, table *literalTable) {
	// putBlock has reserved room for the longest codes.
	out := unsafe.Pointer(&w.out[w.at : w.at+2*len(src)+8][0])
	at, pending, count := uint64(0), w.pending, uint64(w.count)
	i := 0
	for ; i < len(src)-3; i += 4 {
		a, b, c, d := table[src[i]], table[src[i+1]], table[src[i+2]], table[src[i+3]]
		length := a + b + c + d
		// The lengths in the lowest bits are shifted out, since four codes take at most 56.
		pending |= (((a>>(b&63)|b)>>(c&63)|c)>>(d&63) | d) >> (-length & 63) << (count & 63)
		count += length & 63
		binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(out, at))[:], pending)
		at += count / 8
		pending >>= count & 56
		count &= 7
	}
	w.at, w.pending, w.count = w.at+int(at), pending, uint(count)
	codes, length := uint64(0), uint64(0)
	for _, b := range src[i:] {
		codes, length = codes>>(table[b]&63)|table[b], length+table[b]
	}
	w.put(codes>>(-length&63), uint(length&63))
}

// putStored writes bytes as they are. With none, it only ends on a whole byte.
func (w *bitWriter) putStored(src []byte, last bool) {
	w.reserve(len(src) + 6*(1+len(src)/longestStored))
	for more := true; more; {
		n := min(len(src), longestStored)
		more = n < len(src)
		w.putKind(storedBlock, last && !more)
		w.align()
		w.put(uint64(n)|uint64(^uint16(n))<<16, 32)
		w.at += copy(w.out[w.at:], src[:n])
		src = src[n:]
	}
}

func (w *bitWriter) putKind(kind uint64, last bool) {
	if kind <<= 1; last {
		kind |= 1
	}
	w.put(kind, 3)
}

// putBlock writes src, given its matches and a code for all its symbols.
func (w *bitWriter) putBlock(src []byte, matches []match, c *code, last bool) {
	const longestHeader = 600
	w.reserve(2*len(src) + longestHeader)
	w.putKind(dynamicBlock, last)
	w.putCode(c)
	var literals [literalSymbols]word
	var distances [distanceSymbols]word
	words(literals[:], c.literals[:])
	words(distances[:], c.distances[:])
	var table literalTable
	table.fill(literals[:])
	for _, m := range matches {
		if m.literals > 0 {
			w.putLiterals(src[:m.literals], &table)
		}
		length, distance := int(m.length), int(m.distance)
		symbol, extra := lengthSymbol(length)
		w.putWord(literals[symbol], length-shortestMatch, extra)
		symbol, extra = distanceSymbol(distance)
		w.putWord(distances[symbol], distance-1, extra)
		src = src[int(m.literals)+length:]
	}
	w.putLiterals(src, &table)
	w.putWord(literals[endOfBlock], 0, 0)
}

// putCode writes the code lengths, with their runs shortened and coded in turn.
func (w *bitWriter) putCode(c *code) {
	type item struct{ symbol, value, extra int }
	var items []item
	var uses [headerSymbols]uint32
	all := slices.Concat(c.literals[:], c.distances[:])
	for i := 0; i < len(all); {
		run := 1
		for i+run < len(all) && all[i+run] == all[i] && run < 138 {
			run++
		}
		next := item{symbol: int(all[i])}
		switch {
		case all[i] == 0 && run >= 11:
			next = item{manyZeros, run - 11, 7}
		case all[i] == 0 && run >= 3:
			next = item{fewZeros, run - 3, 3}
		case i > 0 && all[i-1] == all[i] && run >= 3:
			run = min(run, 6)
			next = item{repeatLast, run - 3, 2}
		default:
			run = 1
		}
		items, i = append(items, next), i+run
		uses[next.symbol]++
	}
	var lengths [headerSymbols]uint8
	var table [headerSymbols]word
	huffman.Lengths(lengths[:], uses[:], 7)
	words(table[:], lengths[:])
	w.put(literalSymbols-257|(distanceSymbols-1)<<5|(headerSymbols-4)<<10, 14)
	for _, symbol := range headerOrder {
		w.put(uint64(lengths[symbol]), 3)
	}
	for _, it := range items {
		w.putWord(table[it.symbol], it.value, it.extra)
	}
}
