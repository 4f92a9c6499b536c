// Package inspect measures how well an image tiles: its seams, its repetition,
// the evenness of its light, and the detail that it kept of a source.
package inspect

import "github.com/tilewright/tilewright/raster"

// Seam scores the wrap on one axis in three ways, each against what the inside
// of the image leads one to expect. Above 1, that fault shows.
type Seam struct {
	Axis raster.Axes
	// Step is a line: the two borders differ more than neighbours inside do.
	Step float64
	// Grain is fine detail that stops at the border, even with no step in brightness.
	Grain float64
	// Courses is a regular pattern that falls out of step.
	Courses float64
}

// Score is the worst of the three.
func (s Seam) Score() float64 { return max(s.Step, s.Grain, s.Courses) }

// Visible reports whether the wrap shows.
func (s Seam) Visible() bool { return s.Score() > 1 }

var axes = [3]raster.Axes{raster.X, raster.Y, raster.Z}

// Tiles reports the axes on which a picture or a volume joins itself.
func Tiles(w raster.Worker, img *raster.Image) raster.Axes { return joined(seams(w, img, true)) }

func joined(seams []Seam) (tiles raster.Axes) {
	for _, seam := range seams {
		if !seam.Visible() {
			tiles |= seam.Axis
		}
	}
	return tiles
}

// seams scores each axis. A wrap must be no worse than the worst line inside,
// and must not stand out from the usual ones. In a hurry, it stops at an axis's first fault.
func seams(w raster.Worker, img *raster.Image, hurry bool) []Seam {
	found := seamsByWorstLine(w, img, hurry)
	for i := range found {
		s, j := &found[i], jointsAlong(img, axes[i])
		if hurry && s.Visible() || j.layers < fewestLayers {
			continue
		}
		s.Step, s.Grain = max(s.Step, j.unusualStep(w)), max(s.Grain, j.unusualGrain(w))
		if img.D == 1 && (!hurry || !s.Visible()) {
			s.Courses = max(s.Courses, brokenRhythm(j.outlines(w)))
		}
	}
	return found
}
