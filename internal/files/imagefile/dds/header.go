// Package dds reads and writes DirectDraw Surface files: pictures and volumes,
// uncompressed or in blocks.
package dds

import "github.com/tilewright/tilewright/internal/files/imagefile/codec"

// Signature starts every DDS file.
const Signature = "DDS "

// header follows the signature.
type header struct {
	Length, Flags, Height, Width, Pitch, Depth, Levels uint32
	_                                                  [11]uint32
	Pixel                                              pixelFormat
	Caps, Shape                                        uint32
	_                                                  [3]uint32
}

type pixelFormat struct {
	Length, Flags uint32
	Code          [4]byte
	Bits          uint32
	Masks         [4]uint32
}

// extension follows the header when the pixel format's code is extensionCode.
type extension struct{ Format, Dimension, Flags, Count, AlphaMode uint32 }

const extensionCode = "DX10"

// Flags of the header.
const (
	usualFields   = 0x1007
	hasPitch      = 0x8
	hasLinearSize = 0x80000
	hasLevels     = 0x20000
	hasDepth      = 0x800000
)

// Flags of the pixel format.
const (
	alphaPixels     = 0x1
	codedPixels     = 0x4
	rgbPixels       = 0x40
	luminancePixels = 0x20000
	// normalPixels is NVIDIA's. In BC3 it says that x is in alpha, and y in green.
	normalPixels = 0x80000000
)

// Caps and shapes.
const (
	severalSurfaces = 0x8
	texture         = 0x1000
	mipmapped       = 0x400000
	cubeShape       = 0x200
	volumeShape     = 0x200000
)

// Values in the extension.
const (
	pictureDimension   = 3
	volumeDimension    = 4
	cubeFlag           = 0x4
	premultipliedAlpha = 2
	opaqueAlpha        = 3
)

// DXGI numbers of 8-bit colour.
const (
	plainRGBA, srgbRGBA = 28, 29
	plainBGRA, srgbBGRA = 87, 91
)

var bgra = [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}

// layout is a pixel of one or four like samples. It has a DXGI number, and may
// have an older Direct3D one that stands in the place of a code.
type layout struct {
	dxgi, direct3D uint32
	channels       int
	sample         codec.Sample
}

var layouts = []layout{
	{2, 116, 4, codec.Sample{Bits: 32, Float: true}},
	{10, 113, 4, codec.Sample{Bits: 16, Float: true}},
	{11, 36, 4, codec.Sample{Bits: 16}},
	{plainRGBA, 0, 4, codec.Sample{Bits: 8}},
	{srgbRGBA, 0, 4, codec.Sample{Bits: 8}},
	{41, 114, 1, codec.Sample{Bits: 32, Float: true}},
	{54, 111, 1, codec.Sample{Bits: 16, Float: true}},
	{56, 0, 1, codec.Sample{Bits: 16}},
	{61, 0, 1, codec.Sample{Bits: 8}},
}
