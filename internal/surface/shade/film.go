package shade

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// A film averages the light of the rays in each pixel.
type film struct {
	*lighting
	out, glow *raster.Image
	// share is that of a ray in its pixel, and pixel as in a tracer.
	gain, share, pixel float32
	// lens, unless nil, shows the surroundings as the backdrop.
	lens *lens
}

func newFilm(w raster.Worker, st *lighting, view View, light Light, rays int) *film {
	format := raster.Format{Size: raster.Size{W: view.Width, H: view.Height, D: 1}, Channels: 3, Kind: raster.Color}
	f := &film{lighting: st, out: w.NewImage(format), gain: float32(math.Exp2(light.Exposure)), share: 1 / float32(rays), pixel: 2 / float32(min(view.Width, view.Height))}
	if st.levels[0].planes[emission] != nil {
		f.glow = w.NewImage(format)
	}
	return f
}

func (f *film) expose(x, y int, h *hit) {
	add := func(m *raster.Image, color space.Vector) {
		i := y*m.W + x
		m.Plane(0)[i] += color.X
		m.Plane(1)[i] += color.Y
		m.Plane(2)[i] += color.Z
	}
	var color space.Vector
	if h.cover < 1 {
		color = f.backdrop(x, y).Times(1 - h.cover)
	}
	if h.cover > 0 {
		// Each ray is tone mapped alone, so that no glint outweighs its pixel.
		color = color.Plus(toneMapped(f.shade(h).Times(f.gain)).Times(h.cover))
		if f.glow != nil {
			add(f.glow, h.emission.Times(h.cover*f.gain*f.share))
		}
	}
	add(f.out, color.Times(f.share))
}

func (f *film) backdrop(x, y int) space.Vector {
	right, up := (float32(x)-float32(f.out.W)/2)*f.pixel, (float32(f.out.H)/2-float32(y))*f.pixel
	if l := f.lens; l != nil {
		// It has a wide angle of its own, whatever the zoom, and is a little out of focus.
		const blur = 0.13
		wide := min(0.55, 2.4/(float32(max(f.out.W, f.out.H))*f.pixel))
		return toneMapped(f.glossy(l.right.Times(right*wide).Plus(l.up.Times(up*wide)).Minus(l.back), blur).Times(f.gain))
	}
	up -= 0.3
	return space.V(0.036, 0.039, 0.046).Times(1 / (1 + 0.9*(right*right+up*up)))
}

// toneMapped leaves colours true up to a knee, and then rolls them off towards
// white, as Khronos's PBR Neutral does.
func toneMapped(color space.Vector) space.Vector {
	const knee = 0.76
	if color.X <= knee && color.Y <= knee && color.Z <= knee {
		return color
	}
	peak := max(color.X, color.Y, color.Z)
	rolled := 1 - (1-knee)*(1-knee)/(peak+1-2*knee)
	return color.Times(rolled/peak).Towards(space.Grey(rolled), 1-1/(0.15*(peak-rolled)+1))
}

// develop adds a halo around what glows, and encodes the picture.
func (f *film) develop(w raster.Worker) *raster.Image {
	out, glow := f.out, f.glow
	if glow != nil {
		glow = gauss.Blur(w, glow, 0.012*float64(min(out.W, out.H)))
	}
	w.Parallel(out.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for c := range 3 {
				row := out.Row(c, y)
				if glow != nil {
					vec.AddScaled(row, glow.Row(c, y), 0.25)
				}
				vec.Clamp(row, row, 0, 1)
				tone.ToSRGB(row, row)
			}
		}
	})
	return out
}
