package quilt

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/periodic"
	"github.com/tilewright/tilewright/raster"
)

// Photo is something to take patches from. Its pictures have one size.
type Photo struct {
	// All choices are made on the guide, which may be the source itself.
	Source, Guide *raster.Image
	// Avoid, unless it is nil, is white where no patch may lie.
	Avoid   *raster.Image
	Lattice lattice.Lattice
	// Tiles lists the axes on which a patch may cross the border.
	Tiles raster.Axes
}

// Avoiding returns the photo without the white parts of a grey mask of any size, which may be nil.
func (p Photo) Avoiding(w raster.Worker, mask *raster.Image) Photo {
	area := avoid.New(w, mask, p.Guide.Size, avoid.Fine)
	p = p.changed(func(m *raster.Image) *raster.Image { return area.Blanked(w, m) })
	const filterReach = 3 // of the stretch to the frame
	p.Avoid = area.Mask(w, filterReach)
	return p
}

// changed changes all of a photo's pictures alike, and each only once.
func (p Photo) changed(change func(*raster.Image) *raster.Image) Photo {
	shared := p.Guide == p.Source
	if p.Source = change(p.Source); shared {
		p.Guide = p.Source
	} else {
		p.Guide = change(p.Guide)
	}
	if p.Avoid != nil {
		p.Avoid = change(p.Avoid)
	}
	return p
}

func (p Photo) transposed(w raster.Worker) Photo {
	p.Lattice = p.Lattice.Transposed()
	return p.changed(func(m *raster.Image) *raster.Image { return view.Transposed(w, m) })
}

func (p Photo) stretched(w raster.Worker, fit lattice.Fit) Photo {
	p.Lattice = fit.Lattice
	return p.changed(func(m *raster.Image) *raster.Image { return fit.Apply(w, m) })
}

// asTrim gives a photo a height, and stretches its rows so that their repeat divides a width.
func (p Photo) asTrim(w raster.Worker, frame raster.Size) Photo {
	zoom := float64(frame.H) / float64(p.Guide.H)
	p.Lattice = p.Lattice.AlongRows(p.Guide.W).Scaled(zoom)
	if step := &p.Lattice.Steps[0].X; p.Lattice.Rank > 0 {
		if whole := float64(frame.W) / math.Round(float64(frame.W) / *step); whole < 1.34**step {
			zoom, *step = zoom*whole / *step, whole
		} else {
			p.Lattice = lattice.Lattice{}
		}
	}
	size := raster.Size{W: max(1, int(math.Round(zoom*float64(p.Guide.W)))), H: frame.H, D: 1}
	return p.changed(func(m *raster.Image) *raster.Image { return m.Resample(w, size) })
}

// roomy repeats a photo that is too small, on some axes, to take patches from.
func (p Photo) roomy(w raster.Worker, axes raster.Axes) Photo {
	room := image.Rect(0, 0, max(p.Guide.W, SmallestSource), p.Guide.H)
	if axes.Has(raster.Y) {
		room.Max.Y = max(p.Guide.H, SmallestSource)
	}
	if room.Dx() == p.Guide.W && room.Dy() == p.Guide.H {
		return p
	}
	return p.changed(func(m *raster.Image) *raster.Image {
		if m == p.Avoid {
			return view.Crop(w, m.Tiling(raster.XY), room)
		}
		// Whether it is marked as tiling must not count, or maps would part ways.
		return view.Crop(w, periodic.Component(w, m.Tiling(raster.XY&^axes)), room)
	})
}

// sheet lays photos side by side as one, each in step with the first and as bright.
// What lies between them is avoided.
func sheet(w raster.Worker, photos []Photo) Photo {
	first := photos[0]
	if len(photos) == 1 {
		return first
	}
	const gap = 2
	places := []image.Rectangle{view.Whole(first.Guide).Rectangle}
	all := places[0]
	for _, p := range photos[1:] {
		corner := image.Pt(all.Max.X+gap, 0)
		if l := first.Lattice; l.Rank > 0 {
			// Snapping may move it back as far as it is moved on here.
			phase := l.Phase(w, first.Guide, p.Guide)
			reachX, reachY := l.Reach()
			x, y := l.Snap(float64(corner.X+phase.X)+reachX, float64(phase.Y)+reachY)
			corner = image.Pt(int(math.Round(x)), int(math.Round(y))).Sub(phase)
		}
		places = append(places, view.Whole(p.Guide).Add(corner))
		all = all.Union(places[len(places)-1])
	}
	paste := func(picture func(Photo) *raster.Image) *raster.Image {
		format, mean := view.Sized(picture(first), all.Max.X, all.Max.Y), picture(first).Mean(w)
		for _, p := range photos {
			other := picture(p).Format
			other.Size = format.Size
			format = format.Combined(other)
		}
		out := w.NewImage(format)
		if picture(first).Channels != format.Channels {
			mean = picture(first).Widened(w, format).Mean(w)
		}
		for c := range out.Channels {
			vec.Fill(out.Plane(c), float32(mean[c]))
		}
		for i, p := range photos {
			view.View{Image: out, Rectangle: places[i]}.Copy(w, view.Whole(exposed(w, picture(p).Widened(w, format), mean)))
		}
		return out
	}
	joined := Photo{Source: paste(func(p Photo) *raster.Image { return p.Source }), Lattice: first.Lattice}
	if joined.Guide = joined.Source; slices.ContainsFunc(photos, func(p Photo) bool { return p.Guide != p.Source }) {
		joined.Guide = paste(func(p Photo) *raster.Image { return p.Guide })
	}
	joined.Avoid = w.NewImage(raster.Grey(joined.Guide.Size, 0))
	vec.Fill(joined.Avoid.Plane(0), 1)
	for i, p := range photos {
		if p.Avoid == nil {
			p.Avoid = w.NewImage(raster.Grey(p.Guide.Size, 0))
		}
		view.View{Image: joined.Avoid, Rectangle: places[i]}.Copy(w, view.Whole(p.Avoid))
	}
	return joined
}

// exposed gives a picture's colours a mean: by a gain, as an exposure or a white
// balance would, or for data by an offset. Normals are left alone.
func exposed(w raster.Worker, m *raster.Image, mean [4]float64) *raster.Image {
	if m.Kind == raster.Normal {
		return m
	}
	out, own := m.Clone(w), m.Mean(w)
	for c := range m.Colors() {
		gain := 1.0
		if m.Kind == raster.Color && min(own[c], mean[c]) > 0.02 {
			gain = mean[c] / own[c]
		}
		vec.ScaleOffset(out.Plane(c), out.Plane(c), float32(gain), float32(mean[c]-gain*own[c]))
	}
	return out
}
