package bc

import "encoding/binary"

// BC1's colours, which BC2 and BC3 share, have ends of 5, 6 and 5 bits. In BC1
// alone, ends in rising order mean three steps, and a fourth index for clear.
var (
	fourColors  = newCoding(newRamp(3, truncated, 0, 1, 2, 3), noParity, 5, 6, 5)
	threeColors = newCoding(newRamp(2, truncated, 0, 1, 2), noParity, 5, 6, 5)
)

// The index that is stored for each step.
var (
	fourColorIndices  = []uint32{0, 2, 3, 1}
	threeColorIndices = []uint32{0, 2, 1}
)

const clearIndex = 3

func pack565(t Texel) uint16 { return uint16(t[0]>>3)<<11 | uint16(t[1]>>2)<<5 | uint16(t[2]>>3) }

func unpack565(c uint16) Texel {
	return Texel{widen(uint8(c>>11), 5), widen(uint8(c>>5&63), 6), widen(uint8(c&31), 5), 255}
}

func decodeBC1(b *Block, src []byte) { decodeColors(b, src, true) }

func decodeColors(b *Block, src []byte, mayBeClear bool) {
	first, second := binary.LittleEndian.Uint16(src), binary.LittleEndian.Uint16(src[2:])
	c, stored := fourColors, fourColorIndices
	if mayBeClear && first <= second {
		c, stored = threeColors, threeColorIndices
	}
	var palette [4]Texel
	ends := [2]Texel{unpack565(first), unpack565(second)}
	for step, index := range stored {
		palette[index] = c.at(&ends, step)
	}
	indices := binary.LittleEndian.Uint32(src[4:])
	for i := range b {
		b[i] = palette[indices>>(2*i)&3]
	}
}

// HasClearTexels reports whether any of a run of BC1 blocks has one.
func HasClearTexels(blocks []byte) bool {
	for ; len(blocks) >= BC1.Bytes; blocks = blocks[BC1.Bytes:] {
		indices := binary.LittleEndian.Uint32(blocks[4:])
		if binary.LittleEndian.Uint16(blocks) <= binary.LittleEndian.Uint16(blocks[2:]) && indices&(indices>>1)&0x55555555 != 0 {
			return true
		}
	}
	return false
}

func encodeBC1(dst []byte, b *Block) {
	var shown texelSet
	for i := range b {
		shown |= texelSet(b[i][alpha]>>7) << i
	}
	encodeColors(dst, b, shown)
}

func encodeColors(dst []byte, b *Block, shown texelSet) {
	c, stored := fourColors, fourColorIndices
	if shown != allTexels {
		c, stored = threeColors, threeColorIndices
	}
	var l line
	if shown != 0 {
		var points cloud
		points.gather(b, shown, c.channels)
		l = points.fitClosely(c)
	}
	first, second := pack565(l.ends[0]), pack565(l.ends[1])
	if first < second == (c == fourColors) {
		first, second = second, first
		l.reverse(c)
	}
	if first == second { // BC1 would take the last of four steps for clear
		l.steps = [16]uint8{}
	}
	var indices uint32
	for i, next := 0, 0; i < len(b); i++ {
		if shown.has(i) {
			indices |= stored[l.steps[next]] << (2 * i)
			next++
		} else {
			indices |= clearIndex << (2 * i)
		}
	}
	binary.LittleEndian.PutUint64(dst, uint64(first)|uint64(second)<<16|uint64(indices)<<32)
}
