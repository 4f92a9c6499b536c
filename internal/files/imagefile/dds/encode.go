package dds

import (
	"encoding/binary"
	"io"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile/bc"
	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/raster"
)

// Options says how to store the levels.
type Options struct {
	// Blocks, if not nil, compresses 8-bit samples.
	Blocks *bc.Format
	// DX10 asks for the newer header, which can mark sRGB. Otherwise it is used only
	// for what the old one has no name for, as older programs know no other.
	DX10 bool
}

// Encode writes levels, largest first. Uncompressed ones have one or four channels.
func Encode(w raster.Worker, out io.Writer, levels []codec.Source, options Options) error {
	pixel, dxgi := options.describe(levels[0])
	start, err := options.encodeHeader(levels, pixel, dxgi)
	if err != nil {
		return err
	}
	for _, level := range levels {
		if pixel.Masks == bgra {
			level = level.BlueFirst()
		}
		pieces := level.Bands(w)
		if options.Blocks != nil {
			pieces = newBlockGrid(level.Size, options.Blocks).encode(w, level)
		}
		if err := codec.WriteAll(out, start, pieces); err != nil {
			return err
		}
		start = nil
	}
	return nil
}

// describe names the pixels, with a DXGI number if that takes the newer header.
func (o Options) describe(top codec.Source) (pixel pixelFormat, dxgi uint32) {
	var srgb uint32
	if o.Blocks != nil {
		l := blockLayouts[slices.IndexFunc(blockLayouts, func(l blockLayout) bool { return l.format == o.Blocks })]
		if !o.DX10 && l.codes != nil {
			return coded(l.codes[0]), 0
		}
		dxgi, srgb = l.plain, l.srgb
	} else {
		switch old := !o.DX10 && top.Bits == 8; {
		case old && top.Channels == 1:
			return pixelFormat{Flags: luminancePixels, Bits: 8, Masks: [4]uint32{0xff}}, 0
		case old:
			return pixelFormat{Flags: rgbPixels | alphaPixels, Bits: 32, Masks: bgra}, 0
		}
		dxgi = layouts[slices.IndexFunc(layouts, func(l layout) bool { return l.channels == top.Channels && l.sample == top.Sample })].dxgi
		if dxgi == plainRGBA {
			srgb = srgbRGBA
		}
	}
	if top.Kind == raster.Color && srgb != 0 {
		dxgi = srgb
	}
	return coded(extensionCode), dxgi
}

func coded(code string) pixelFormat {
	return pixelFormat{Flags: codedPixels, Code: [4]byte([]byte(code))}
}

func (o Options) encodeHeader(levels []codec.Source, pixel pixelFormat, dxgi uint32) ([]byte, error) {
	top := levels[0]
	h := header{
		Length: 124, Flags: usualFields | hasPitch, Caps: texture, Levels: uint32(len(levels)),
		Width: uint32(top.W), Height: uint32(top.H), Pitch: uint32(top.RowBytes()), Pixel: pixel,
	}
	h.Pixel.Length = 32
	more := extension{Format: dxgi, Dimension: pictureDimension, Count: 1}
	if o.Blocks != nil {
		grid := newBlockGrid(top.Size, o.Blocks)
		h.Flags, h.Pitch = usualFields|hasLinearSize, uint32(grid.down*grid.rowBytes())
	}
	if len(levels) > 1 {
		h.Flags, h.Caps = h.Flags|hasLevels, h.Caps|severalSurfaces|mipmapped
	}
	if top.D > 1 {
		h.Flags, h.Caps = h.Flags|hasDepth, h.Caps|severalSurfaces
		h.Depth, h.Shape, more.Dimension = uint32(top.D), volumeShape, volumeDimension
	}
	start, err := binary.Append([]byte(Signature), binary.LittleEndian, h)
	if err != nil || dxgi == 0 {
		return start, err
	}
	return binary.Append(start, binary.LittleEndian, more)
}
