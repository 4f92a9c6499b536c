package quilt

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// sheet is where photos lie side by side as one, each in step with the first.
type sheet []image.Rectangle

func newSheet(w raster.Worker, photos []Photo) sheet {
	const gap = 2
	first := photos[0]
	s := sheet{view.Whole(first.Guide).Rectangle}
	for _, p := range photos[1:] {
		corner := image.Pt(s.size().X+gap, 0)
		if l := first.Lattice; l.Rank > 0 {
			// Snapping may move it back as far as it is moved on here.
			phase := l.Phase(w, first.Guide, p.Guide)
			reachX, reachY := l.Reach()
			x, y := l.Snap(float64(corner.X+phase.X)+reachX, float64(phase.Y)+reachY)
			corner = image.Pt(int(math.Round(x)), int(math.Round(y))).Sub(phase)
		}
		s = append(s, view.Whole(p.Guide).Add(corner))
	}
	return s
}

func (s sheet) size() image.Point {
	var all image.Rectangle
	for _, place := range s {
		all = all.Union(place)
	}
	return all.Max
}

// paste lays out a picture of each photo, all as bright as the first.
func (s sheet) paste(w raster.Worker, pictures []*raster.Image) *raster.Image {
	first := pictures[0]
	if len(s) == 1 {
		return first
	}
	format, mean := view.Sized(first, s.size().X, s.size().Y), first.Mean(w)
	for _, m := range pictures {
		other := m.Format
		other.Size = format.Size
		format = format.Combined(other)
	}
	out := w.NewImage(format)
	if first.Channels != format.Channels {
		mean = first.Widened(w, format).Mean(w)
	}
	for c := range out.Channels {
		vec.Fill(out.Plane(c), float32(mean[c]))
	}
	for i, m := range pictures {
		view.View{Image: out, Rectangle: s[i]}.Copy(w, view.Whole(exposed(w, m.Widened(w, format), mean)))
	}
	return out
}

// joined is the sheet as one photo. What lies between the photos is avoided.
func (s sheet) joined(w raster.Worker, photos []Photo) Photo {
	if len(s) == 1 {
		return photos[0]
	}
	guides := make([]*raster.Image, len(photos))
	for i, p := range photos {
		guides[i] = p.Guide
	}
	joined := Photo{Guide: s.paste(w, guides), Lattice: photos[0].Lattice}
	joined.Avoid = w.NewImage(raster.Grey(joined.Guide.Size, 0))
	vec.Fill(joined.Avoid.Plane(0), 1)
	for i, p := range photos {
		if p.Avoid == nil {
			p.Avoid = w.NewImage(raster.Grey(p.Guide.Size, 0))
		}
		view.View{Image: joined.Avoid, Rectangle: s[i]}.Copy(w, view.Whole(p.Avoid))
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
