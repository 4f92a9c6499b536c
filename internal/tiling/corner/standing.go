package corner

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// measureStanding marks what differs from the usual in tone, in focus, or as a rare spot.
func (s *stock) measureStanding(w raster.Worker, small *raster.Image) {
	pitch := float64(s.layout.pitch.X+s.layout.pitch.Y) / 2
	s.standing, s.shunned = w.NewImage(raster.Grey(small.Size, 0)), w.NewImage(raster.Grey(small.Size, 0))
	standing := s.standing.Plane(0)
	addDeparture := func(m *raster.Image, weight, unseen float32) {
		mean, squares := m.Mean(w), make([]float32, len(standing))
		for c := range m.Channels {
			vec.ScaleOffset(m.Plane(c), m.Plane(c), 1, float32(-mean[c]))
			vec.MulAdd(squares, m.Plane(c), m.Plane(c))
		}
		usual := float32(raster.FromPlanes(s.standing.Format, squares).Mean(w)[0])
		vec.AddScaled(standing, squares, weight/(usual+unseen*unseen))
	}
	look := view.Whole(small).Look(w, 1)
	addDeparture(gauss.Blur(w, look, pitch/10), 0.4, 0.004)
	addDeparture(gauss.Blur(w, look, pitch/3), 0.4, 0.004)
	// Any cut suits a blurred part, and nothing in it stands out. It must not win for that.
	unfocused := oddFocus(w, look.Channel(0), pitch/4)
	vec.AddScaled(standing, unfocused, 5)
	vec.AddScaled(s.shunned.Plane(0), unfocused, 1.5)
	if marks := cut.NewMarks(w, small, joints.Network{}); marks != nil {
		vec.AddScaled(standing, marks.Plane(0), -30)
		vec.AddScaled(s.shunned.Plane(0), marks.Plane(0), -4)
	}
}

// oddFocus is the square of how far the strength of the finest detail is from the usual, as a logarithm.
func oddFocus(w raster.Worker, brightness *raster.Image, sigma float64) []float32 {
	const faint = 1e-6
	detail := gauss.Blur(w, brightness, 1)
	vec.Sub(detail.Plane(0), detail.Plane(0), brightness.Plane(0))
	vec.Mul(detail.Plane(0), detail.Plane(0), detail.Plane(0))
	usual, odd := detail.Mean(w)[0], gauss.Blur(w, detail, sigma).Plane(0)
	for i, energy := range odd {
		off := math.Log((float64(max(energy, 0))+faint)/(usual+faint)) / 2
		odd[i] = float32(min(off*off, 1))
	}
	return odd
}
