// Package display turns float images into what the screen shows. None of it
// reaches a file, except through an export of the view.
package display

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/raster"
)

// Channel picks what of an image is shown.
type Channel string

// The channels.
const (
	RGB       Channel = "RGB"
	Red       Channel = "Red"
	Green     Channel = "Green"
	Blue      Channel = "Blue"
	Alpha     Channel = "Alpha"
	Luminance Channel = "Luminance"
)

// Look is how values become levels on the screen.
type Look struct {
	Channel     Channel
	Gain, Gamma float64
	// Stripes marks values below 0 and above 1.
	Stripes bool
}

// Plain shows values as a PNG would hold them.
var Plain = Look{Channel: RGB, Gain: 1, Gamma: 1}

// Of gives the channel as a grey picture, or for RGB the picture itself.
func (c Channel) Of(w raster.Worker, m *raster.Image) *raster.Image {
	level := func(v float32) *raster.Image {
		return raster.FromPlanes(raster.Grey(m.Size, m.Tiles), slices.Repeat([]float32{v}, m.Pixels()))
	}
	switch i := slices.Index([]Channel{Red, Green, Blue}, c); {
	case c == Alpha && (m.Alpha || m.Channels == 4):
		return m.Channel(m.Channels - 1)
	case c == Alpha:
		return level(1)
	case c == Luminance:
		return m.Luminance(w)
	case i < 0:
		return m
	case m.Colors() == 1:
		return m.Channel(0)
	case i < m.Colors():
		return m.Channel(i)
	}
	return level(0)
}

// planes gives red, green, blue and alpha, of which alpha may be nil.
func (l Look) planes(m *raster.Image) (planes [4][]float32) {
	m = l.Channel.Of(raster.Serial{}, m)
	for i, c := range []Channel{Red, Green, Blue} {
		planes[i] = c.Of(raster.Serial{}, m).Plane(0)
	}
	if m.Alpha {
		planes[3] = m.Plane(m.Colors())
	}
	return planes
}

// Image turns a bitmap back into a picture with alpha.
func Image(b *paint.Bitmap) *raster.Image {
	m := raster.New(raster.Format{Size: raster.Size{W: b.W, H: b.H, D: 1}, Channels: 4, Alpha: true, Kind: raster.Color})
	for c := range m.Channels {
		plane := m.Plane(c)
		for i, color := range b.Pix {
			plane[i] = float32(color>>(8*c)&0xff) / 0xff
		}
	}
	return m
}

// curveSteps is fine enough that a strong gamma shows no bands in the darks.
const curveSteps = 1 << 14

// Bitmap draws a picture.
func (l Look) Bitmap(m *raster.Image) *paint.Bitmap {
	out, planes := paint.NewBitmap(m.W, m.H), l.planes(m)
	gain := float32(l.Gain)
	r, g, b := planes[0], planes[1], planes[2]
	if l.Gamma == 1 {
		for i := range out.Pix {
			out.Pix[i] = paint.Level(r[i]*gain) | paint.Level(g[i]*gain)<<8 | paint.Level(b[i]*gain)<<16 | 0xff<<24
		}
	} else {
		var curve [curveSteps + 1]paint.Color
		for i := range curve {
			curve[i] = paint.Level(float32(math.Pow(float64(i)/curveSteps, 1/l.Gamma)))
		}
		level := func(v float32) paint.Color { return curve[max(min(int(min(v*gain, 1)*curveSteps), curveSteps), 0)] }
		for i := range out.Pix {
			out.Pix[i] = level(r[i]) | level(g[i])<<8 | level(b[i])<<16 | 0xff<<24
		}
	}
	for i, a := range planes[3] {
		out.Pix[i] = out.Pix[i]&0xffffff | paint.Level(a)<<24
	}
	if l.Stripes {
		stripe(out, r, g, b)
	}
	return out
}

func stripe(out *paint.Bitmap, r, g, b []float32) {
	width := max(out.W/128, 1)
	for i := range out.Pix {
		switch {
		case (i%out.W+i/out.W)/width%3 == 0:
		case max(r[i], g[i], b[i]) > 1:
			out.Pix[i] = paint.RGB(0xff3b30)
		case min(r[i], g[i], b[i]) < 0:
			out.Pix[i] = paint.RGB(0x2f7bff)
		}
	}
}

// Section cuts a picture out of a volume, across an axis. Cut across X, depth
// runs to the right; cut across Y, it runs down.
func Section(m *raster.Image, axis raster.Axes, index int) *raster.Image {
	if axis == raster.Z {
		return m.Slice(index)
	}
	format := m.Format
	format.Size = SectionSize(m.Size, axis)
	format.D = 1
	out := raster.New(format)
	for c := range m.Channels {
		for y := range out.H {
			if axis == raster.Y {
				copy(out.Row(c, y), m.Row(c, y*m.H+index))
				continue
			}
			for z := range out.W {
				out.Row(c, y)[z] = m.Row(c, z*m.H+y)[index]
			}
		}
	}
	return out
}

// SectionSize is the size of the sections across an axis, with their count as
// its depth.
func SectionSize(size raster.Size, axis raster.Axes) raster.Size {
	switch axis {
	case raster.X:
		return raster.Size{W: size.D, H: size.H, D: size.W}
	case raster.Y:
		return raster.Size{W: size.W, H: size.D, D: size.H}
	}
	return size
}
