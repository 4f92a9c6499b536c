// Package bc codes the blocks of 4 x 4 texels that graphics cards sample
// directly, as the Khronos Data Format Specification defines them.
//
// Every format stores the two ends of a line through a block's colours, and for
// each texel the index of a step on that line. The encoders look for the least
// squared error, with all channels weighed alike.
package bc

import (
	"encoding/binary"
	"math"
)

// Side is a block's width and height in texels.
const Side = 4

// Texel holds red, green, blue and alpha.
type Texel [4]uint8

// Block holds texels in reading order.
type Block [Side * Side]Texel

const alpha = 3

// ReplaceHiddenColor gives each clear texel the colour of the nearest that shows,
// if any does. A block has few colours to spend, and a hidden one would tint the rest.
func (b *Block) ReplaceHiddenColor() {
	for i := range b {
		if b[i][alpha] != 0 {
			continue
		}
		least := math.MaxInt
		for k := range b {
			across, down := i%Side-k%Side, i/Side-k/Side
			if distance := across*across + down*down; b[k][alpha] != 0 && distance < least {
				least, b[i] = distance, Texel{b[k][0], b[k][1], b[k][2], 0}
			}
		}
	}
}

// Format is one way to code a block.
type Format struct {
	// Bytes is the length of a coded block.
	Bytes int
	// Channels counts those that it holds, from red on. Decode sets no others.
	Channels int
	// Signed says that the levels 1 to 255 stand for -1 to 1.
	Signed bool
	Decode func(b *Block, src []byte)
	// Encode is nil for a format that is only read.
	Encode func(dst []byte, b *Block)
}

// The formats. BC1's alpha is 0 or 255, and its clear texels are black.
var (
	BC1       = &Format{Bytes: 8, Channels: 4, Decode: decodeBC1, Encode: encodeBC1}
	BC2       = &Format{Bytes: 16, Channels: 4, Decode: decodeBC2}
	BC3       = &Format{Bytes: 16, Channels: 4, Decode: decodeBC3, Encode: encodeBC3}
	BC4       = separateChannels(1, false)
	BC5       = separateChannels(2, false)
	SignedBC4 = separateChannels(1, true)
	SignedBC5 = separateChannels(2, true)
	BC7       = &Format{Bytes: 16, Channels: 4, Decode: decodeBC7, Encode: encodeBC7}
)

func decodeBC2(b *Block, src []byte) {
	decodeColors(b, src[8:], false)
	levels := binary.LittleEndian.Uint64(src)
	for i := range b {
		b[i][alpha] = uint8(levels>>(4*i)&15) * 17
	}
}

func decodeBC3(b *Block, src []byte) {
	decodeColors(b, src[8:], false)
	decodeChannel(b, alpha, src, false)
}

func encodeBC3(dst []byte, b *Block) {
	encodeChannel(dst, b, alpha)
	encodeColors(dst[8:], b, allTexels)
}

func separateChannels(count int, signed bool) *Format {
	f := &Format{Bytes: 8 * count, Channels: count, Signed: signed}
	f.Decode = func(b *Block, src []byte) {
		for c := range count {
			decodeChannel(b, c, src[8*c:], signed)
		}
	}
	if !signed {
		f.Encode = func(dst []byte, b *Block) {
			for c := range count {
				encodeChannel(dst[8*c:], b, c)
			}
		}
	}
	return f
}
