package imagefile

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/imagefile/scanline"
	"github.com/tilewright/tilewright/raster"
)

// depths lists the bits that the format is written with.
func (f Format) depths() []int {
	switch f {
	case PNG:
		return []int{8, 16}
	case TIFF, DDS:
		return []int{8, 16, 32}
	case EXR:
		return []int{16, 32}
	case JPEG, TGA, GIF:
		return []int{8}
	}
	return nil
}

// BitsFor is the depth at which an image is written. Left to choose, it loses
// no level of an integer file that was read and not changed.
func (o EncodeOptions) BitsFor(m *raster.Image) int {
	switch {
	case o.Bits != 0:
		return o.Bits
	case o.Compression.IsBlocks():
		return 8
	case o.Format == EXR && m.Kind != raster.Color:
		return 32 // halves would put steps into a height
	case o.Format == EXR, o.Format == TIFF, slices.Contains(o.Format.depths(), 16) && holds16BitLevels(m):
		return 16
	}
	return 8
}

// holds16BitLevels reports whether every value is a 16-bit level, and some are
// not 8-bit levels. A computed image fails in its first row.
func holds16BitLevels(m *raster.Image) bool {
	packed, back := make([]byte, 2*m.W), make([]float32, m.W)
	fits := func(row []float32, form scanline.Integer) bool {
		form.Pack(packed, [][]float32{row})
		form.Unpack(back, packed, form.Size)
		return vec.SquaredDistance(back, row) < 1e-30
	}
	form := scanline.Integer{Size: 1}
	for y := range m.Rows() {
		for c := range m.Channels {
			for !fits(m.Row(c, y), form) {
				if form.Size++; form.Size > 2 {
					return false
				}
			}
		}
	}
	return form.Size == 2
}
