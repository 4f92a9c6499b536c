package inspect

import (
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/raster"
)

// TilesByWorstLine is the lenient half of Tiles. Stored graphs with `tiles: auto`
// depend on its answers, so neither it nor joints.go and courses.go may change them.
func TilesByWorstLine(w raster.Worker, img *raster.Image) raster.Axes {
	return joined(seamsByWorstLine(w, img, true))
}

// seamsByWorstLine holds each wrap against the worst line inside, so that one hard
// edge excuses it. In a hurry, it stops at an axis's first fault.
func seamsByWorstLine(w raster.Worker, img *raster.Image, hurry bool) []Seam {
	found := make([]Seam, 2, 3)
	if img.D > 1 {
		found = found[:3]
	}
	var pattern *lattice.Pattern
	for i := range found {
		s, j := &found[i], jointsAlong(img, axes[i])
		if s.Axis = axes[i]; j.layers < 4 {
			continue
		}
		if s.Step = j.step(w); hurry && s.Visible() {
			continue
		}
		if s.Grain = j.grain(w); hurry && s.Visible() || img.D > 1 {
			continue
		}
		if pattern == nil {
			pattern = lattice.Study(w, img.Tiling(0))
		}
		s.Courses = courses(w, pattern, axes[i])
	}
	return found
}
