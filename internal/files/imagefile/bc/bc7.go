package bc

import (
	"encoding/binary"
	"math/bits"
)

// mode is one of the eight layouts of a BC7 block.
type mode struct {
	subsets, partitionBits int
	// color codes each subset. With three channels and no lone, the block is opaque.
	color *coding
	// lone codes one channel on a line of its own: alpha, or the one that changed places with it.
	lone *coding
	// swapped, if the block asks for it, is the mode with the two lines' ramps exchanged.
	swapped *mode
}

var (
	twoBits   = newRamp(64, rounded, 0, 21, 43, 64)
	threeBits = newRamp(64, rounded, 0, 9, 18, 27, 37, 46, 55, 64)
	fourBits  = newRamp(64, rounded, 0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64)
)

var modes = [8]mode{
	{subsets: 3, partitionBits: 4, color: newCoding(threeBits, parityPerEnd, 4, 4, 4)},
	{subsets: 2, partitionBits: 6, color: newCoding(threeBits, parityPerLine, 6, 6, 6)},
	{subsets: 3, partitionBits: 6, color: newCoding(twoBits, noParity, 5, 5, 5)},
	{subsets: 2, partitionBits: 6, color: newCoding(twoBits, parityPerEnd, 7, 7, 7)},
	{
		subsets: 1, color: newCoding(twoBits, noParity, 5, 5, 5), lone: newCoding(threeBits, noParity, 6),
		swapped: &mode{subsets: 1, color: newCoding(threeBits, noParity, 5, 5, 5), lone: newCoding(twoBits, noParity, 6)},
	},
	{subsets: 1, color: newCoding(twoBits, noParity, 7, 7, 7), lone: newCoding(twoBits, noParity, 8)},
	{subsets: 1, color: newCoding(fourBits, parityPerEnd, 7, 7, 7, 7)},
	{subsets: 2, partitionBits: 6, color: newCoding(twoBits, parityPerEnd, 5, 5, 5, 5)},
}

// layout is what the first fields of a block choose.
type layout struct {
	number, partition uint8
	// rotation is one more than the channel that changes places with alpha, or 0.
	rotation uint8
	swap     uint8
}

func (l layout) mode() *mode {
	if l.swap != 0 {
		return modes[l.number].swapped
	}
	return &modes[l.number]
}

func (l layout) shape() partition { return partitions[modes[l.number].subsets][l.partition] }

func (l layout) loneChannel() int { return int(l.rotation+alpha) % len(Texel{}) }

// codedBlock is a BC7 block, taken apart.
type codedBlock struct {
	layout
	// ends has a pair for each subset. Those of a lone channel are the first pair's alpha.
	ends             [3][2]Texel
	steps, loneSteps [16]uint8
}

// bitStream is the 128 bits of a block, to be read or written from the lowest.
type bitStream struct {
	low, high uint64
	writing   bool
}

// field reads so many bits into a value, or writes them from it.
func (s *bitStream) field(value *uint8, width int) {
	if !s.writing {
		*value = uint8(s.low & (1<<width - 1))
	}
	s.low, s.high = s.low>>width|s.high<<(64-width), s.high>>width|uint64(*value)<<(64-width)
}

// transfer passes every field after the mode's, in the order of the specification.
func (k *codedBlock) transfer(s *bitStream) {
	m := &modes[k.number]
	s.field(&k.partition, m.partitionBits)
	if m.lone != nil {
		s.field(&k.rotation, 2)
	}
	if m.swapped != nil {
		s.field(&k.swap, 1)
	}
	k.transferEnds(s, m)
	// The narrower indices come first, whichever line they serve.
	first, second := &k.steps, &k.loneSteps
	if k.swap != 0 {
		first, second = second, first
	}
	k.transferSteps(s, first, m.color)
	if m.lone != nil {
		k.transferSteps(s, second, m.lone)
	}
}

func (k *codedBlock) transferEnds(s *bitStream, m *mode) {
	var widths [4]int
	if copy(widths[:], m.color.bits); m.lone != nil {
		widths[alpha] = m.lone.bits[0]
	}
	var stored [6]Texel
	ends := stored[:2*m.subsets]
	for c, width := range widths {
		for i := range ends {
			ends[i][c] = k.ends[i/2][i%2][c] >> (8 - width)
			s.field(&ends[i][c], width)
		}
	}
	var low uint8
	for i, end := range ends {
		if m.color.parity == parityPerEnd || m.color.parity == parityPerLine && i%2 == 0 {
			low = k.ends[i/2][i%2][0] >> (7 - widths[0]) & 1
			s.field(&low, 1)
		}
		for c, width := range widths {
			switch {
			case width == 0:
				end[c] = 255
			case m.color.parity == noParity:
				end[c] = widen(end[c], width)
			default:
				end[c] = widen(end[c]<<1|low, width+1)
			}
		}
		k.ends[i/2][i%2] = end
	}
}

func (k *codedBlock) transferSteps(s *bitStream, steps *[16]uint8, c *coding) {
	anchors, width := k.shape().anchors, bits.Len(uint(c.count-1))
	for i := range steps {
		s.field(&steps[i], width-int(anchors>>i&1))
	}
}

func decodeBC7(b *Block, src []byte) {
	if src[0] == 0 { // reserved
		*b = Block{}
		return
	}
	s := bitStream{low: binary.LittleEndian.Uint64(src), high: binary.LittleEndian.Uint64(src[8:])}
	k := codedBlock{layout: layout{number: uint8(bits.TrailingZeros8(src[0]))}}
	s.field(new(uint8), int(k.number)+1)
	k.transfer(&s)
	m, shape, lone := k.mode(), k.shape(), k.loneChannel()
	for i := range b {
		ends := &k.ends[shape.second>>i&1+shape.third>>i&1*2]
		b[i] = m.color.at(ends, int(k.steps[i]))
		if m.lone != nil {
			b[i][alpha] = b[i][lone]
			b[i][lone] = uint8(m.lone.mix(ends[0][alpha], ends[1][alpha], int(k.loneSteps[i])))
		}
	}
}

func (k *codedBlock) write(dst []byte) {
	s, mark := bitStream{writing: true}, uint8(1)<<k.number
	s.field(&mark, int(k.number)+1)
	k.transfer(&s)
	binary.LittleEndian.PutUint64(dst, s.low)
	binary.LittleEndian.PutUint64(dst[8:], s.high)
}
