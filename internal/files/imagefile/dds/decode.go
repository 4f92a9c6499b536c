package dds

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile/bc"
	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/raster"
)

type decoder struct {
	codec.Header
	pixelBytes int
	unpackRow  func(m *raster.Image, y int, src []byte)
	pixels     []byte
}

// Open reads the header of a DDS file. The image is its largest level.
func Open(data []byte) (codec.File, error) {
	var h header
	var more extension
	r := bytes.NewReader(data[len(Signature):])
	err := binary.Read(r, binary.LittleEndian, &h)
	if err == nil && h.Pixel.Flags&codedPixels != 0 && string(h.Pixel.Code[:]) == extensionCode {
		err = binary.Read(r, binary.LittleEndian, &more)
	}
	if err != nil {
		return codec.File{}, codec.ErrTruncated
	}
	d := &decoder{pixels: data[len(data)-r.Len():]}
	d.Size = codec.Picture(int(h.Width), int(h.Height))
	if h.Shape&volumeShape != 0 || more.Dimension == volumeDimension {
		d.D = int(h.Depth)
	}
	if err := d.Check(); err != nil {
		return codec.File{}, err
	}
	if h.Shape&cubeShape != 0 || more.Flags&cubeFlag != 0 || more.Count > 1 {
		return codec.File{}, codec.Unsupported("a cube map or texture array")
	}
	code := string(h.Pixel.Code[:])
	if format := blockFormatOf(code, more.Format); format != nil && h.Pixel.Flags&codedPixels != 0 {
		d.Premultiplied = more.AlphaMode&7 == premultipliedAlpha || code == "DXT2" || code == "DXT4"
		return d.openBlocks(format, more.AlphaMode&7 == opaqueAlpha, h.Pixel.Flags&normalPixels != 0)
	}
	if err := d.chooseLayout(h.Pixel, more.Format); err != nil {
		return codec.File{}, err
	}
	d.Premultiplied = more.AlphaMode&7 == premultipliedAlpha
	if len(d.pixels) < d.Pixels()*d.pixelBytes {
		return codec.File{}, codec.ErrTruncated
	}
	return codec.File{Header: d.Header, Decode: d.decode}, nil
}

func (d *decoder) openBlocks(format *bc.Format, opaque, normals bool) (codec.File, error) {
	grid := newBlockGrid(d.Size, format)
	length := grid.rows() * grid.rowBytes()
	if len(d.pixels) < length {
		return codec.File{}, codec.ErrTruncated
	}
	sources := []int{0, 1, 2, 3}[:format.Channels]
	switch {
	case format == bc.BC3 && normals:
		sources = []int{3, 1}
	case format.Channels == 4 && opaque, format == bc.BC1 && !bc.HasClearTexels(d.pixels[:length]):
		sources = sources[:3]
	}
	d.Bits, d.Channels, d.Alpha = 8, len(sources), len(sources) == 4
	if d.LacksBlue = len(sources) == 2; d.LacksBlue {
		d.Channels++
	}
	return codec.File{Header: d.Header, Decode: func(w raster.Worker) (*raster.Image, error) {
		m := d.NewImage(w)
		grid.decode(w, m, d.pixels, sources)
		return m, nil
	}}, nil
}

func (d *decoder) chooseLayout(p pixelFormat, dxgi uint32) error {
	if dxgi == plainBGRA || dxgi == srgbBGRA {
		p = pixelFormat{Flags: rgbPixels | alphaPixels, Bits: 32, Masks: bgra}
	}
	if p.Flags&codedPixels == 0 {
		return d.useMasks(p)
	}
	code := binary.LittleEndian.Uint32(p.Code[:])
	i := slices.IndexFunc(layouts, func(l layout) bool { return l.dxgi == dxgi || code != 0 && l.direct3D == code })
	switch {
	case i >= 0:
		l := layouts[i]
		d.Channels, d.Alpha, d.Bits, d.Float = l.channels, l.channels == 4, l.sample.Bits, l.sample.Float
		d.pixelBytes, d.unpackRow = l.sample.Length(l.channels), l.sample.UnpackRow
		return nil
	case dxgi >= 94 && dxgi <= 96:
		return fmt.Errorf("%w; save it as an EXR, or as uncompressed floats", codec.Unsupported("the block compression BC6H"))
	case dxgi != 0:
		return codec.Unsupported("DXGI format %d", dxgi)
	case code > 0xffff:
		return codec.Unsupported("the compression %q", p.Code[:])
	}
	return codec.Unsupported("Direct3D format %d", code)
}

func (d *decoder) useMasks(p pixelFormat) error {
	if p.Flags&(rgbPixels|luminancePixels) == 0 || !slices.Contains([]uint32{8, 16, 24, 32}, p.Bits) {
		return codec.Unsupported("a pixel format of %d bits that is neither RGB nor grey", p.Bits)
	}
	fields := codec.Bitfields{Bits: int(p.Bits), Masks: p.Masks}
	d.Channels, d.Alpha = 3, p.Flags&alphaPixels != 0 && p.Masks[3] != 0
	if p.Flags&luminancePixels != 0 {
		d.Channels, fields.Masks[1] = 1, p.Masks[3]
	}
	if d.Alpha {
		d.Channels++
	}
	d.Bits, d.pixelBytes, d.unpackRow = fields.Depth(), fields.Bits/8, fields.UnpackRow
	return nil
}

func (d *decoder) decode(w raster.Worker) (*raster.Image, error) {
	m := d.NewImage(w)
	codec.EachRow(w, d.Rows(), func(y int) { d.unpackRow(m, y, d.pixels[y*d.W*d.pixelBytes:]) })
	return m, nil
}
