package photograph

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/surface/daylight"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/raster"
)

// survey finds the light, and settles the depth as a share of the tile's width.
func (p *Plan) survey(w raster.Worker) {
	m := p.material
	if m.delights || m.findsRelief() {
		tile := p.likeTile(w)
		hints := daylight.Hints{FindAngle: m.LightAngle == nil, FindJoints: m.LightJoints == nil}
		if m.LightAngle != nil {
			hints.Angle = *m.LightAngle
		}
		if m.LightJoints != nil {
			hints.LightJoints = *m.LightJoints
		}
		if m.found = daylight.Examine(w, tile, hints); m.delights {
			m.gain = exposing(w, tile)
		}
	}
	switch across, _ := p.held(); {
	case m.Depth != nil:
		m.depth = *m.Depth
		return
	case m.findsRelief() && !m.found.Flat:
		m.depth = m.found.Depth
	case m.depth > 0:
		m.depth *= float64(p.layers[0].info.Size.W) / across
	default:
		m.depth = shade.DefaultDepth
	}
	m.depth = twoFigures(min(m.depth, 1))
}

// exposing is the gain that brings a photo among the albedos of real things, or 0 if it
// lies there. Only what is plainly too light or too dark can be put down to the camera.
func exposing(w raster.Worker, photo *raster.Image) float64 {
	const snow, coal, mostGain = 235.0 / 255, 45.0 / 255, 3
	small := view.Whole(photo).Shrink(w, view.Factor(photo.Size, 128))
	var levels []float32
	for i, level := range small.Luminance(w).Plane(0) {
		if !small.Alpha || small.Plane(small.Colors())[i] >= 0.5 {
			levels = append(levels, level)
		}
	}
	if slices.Sort(levels); levels == nil {
		return 0
	}
	switch median, light := float64(levels[len(levels)/2]), float64(levels[len(levels)*4/5]); {
	case light > snow:
		return twoFigures(snow / light)
	case median > 0 && median < 0.9*coal && mostGain*light < snow:
		return twoFigures(min(coal/median, mostGain))
	}
	return 0
}

func twoFigures(v float64) float64 {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", v), 64) // it was just printed
	return rounded
}

// likeTile is a small copy of the straightened photo, cut to about what the tile will hold.
func (p *Plan) likeTile(w raster.Worker) *raster.Image {
	photo := p.layers[0].image
	factor := view.Factor(photo.Size, 1500)
	small := view.Whole(photo.Scrubbed(w)).Shrink(w, factor)
	if p.photoTiles {
		return small.Tiling(raster.XY)
	}
	if p.view != nil {
		small = straightened(w, small, factor, *p.view)
	}
	across, down := p.held()
	margin := func(side, whole int, held float64) int {
		return int(math.Floor(float64(side) * (1 - held/float64(whole)) / 2))
	}
	x, y := max(margin(small.W, p.size.W, across), 0), max(margin(small.H, p.size.H, down), 0)
	return view.Crop(w, small, image.Rect(x, y, small.W-x, small.H-y))
}
