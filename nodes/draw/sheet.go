package draw

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/generate/ink"
	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	// tolerance is how far straight pieces stray from a curve: a hundredth of a pixel at 2048.
	tolerance = 5e-6
	// longest bounds a length that was typed in pixels.
	longest = 16
)

// sheet holds what path and text share: where a drawing lies, and how it is raised.
// Its unit is the frame's width, so that no count hangs on the size of the render.
type sheet struct {
	frame, proportions raster.Size
	centre             [2]runtime.Distance
	angle              port.Angle
	bevel              float64
	profile            edge.Profile
}

func (s *sheet) centreKnob(help string) runtime.Knob {
	return runtime.Knob{Name: "center", Into: runtime.Position(&s.centre), Default: "0.5", Min: -1, Max: 2, Slider: [2]float64{0, 1}, Help: help}
}

func (s *sheet) angleKnob() runtime.Knob {
	return s.angle.Knob("angle", "0", "Turns it anticlockwise about center.")
}

func (s *sheet) bevelKnob(help string) runtime.Knob {
	return runtime.Knob{Name: "bevel", Into: runtime.Number(&s.bevel), Default: "0", Max: 1, Help: help}
}

func (s *sheet) length(d runtime.Distance) float64 {
	return min(max(d.Pixels(s.frame.W)/float64(s.frame.W), -longest), longest)
}

func (s *sheet) size() outline.Point {
	return outline.Point{X: 1, Y: float64(s.proportions.H) / float64(s.proportions.W)}
}

// pivot is center, in pixels.
func (s *sheet) pivot() (x, y float64) {
	return s.centre[0].Pixels(s.frame.W), s.centre[1].Pixels(s.frame.H)
}

// placement turns a drawing about its origin, and puts that at center.
func (s *sheet) placement() outline.Matrix {
	cos, sin := s.angle.Direction()
	x, y := s.pivot()
	at := outline.Point{X: x / float64(s.frame.W), Y: y / float64(s.frame.H) * s.size().Y}
	return outline.Turn(outline.Point{X: cos, Y: sin}).Then(outline.Move(at))
}

// box is where a rectangle of the unplaced drawing comes to lie.
func (s *sheet) box(r outline.Rect) runtime.Outline {
	width := float64(s.frame.W)
	x, y := s.pivot()
	return port.Bounds{Left: r.Min.X * width, Top: r.Min.Y * width, Right: r.Max.X * width, Bottom: r.Max.Y * width}.Outline(s.frame, x, y, s.angle)
}

// toPixels converts lines in place, once it has found that they are not too much work.
func (s *sheet) toPixels(lines outline.Lines) error {
	if err := ink.CheckLength(lines, s.size()); err != nil {
		return err
	}
	lines.Map(outline.Scale(float64(s.frame.W), float64(s.frame.H)/s.size().Y).Apply)
	return nil
}

// raise draws a region in pixels with the bevel. At 1 that is as wide as depth,
// or with no depth given, reaches the point that lies furthest inside.
func (s *sheet) raise(w raster.Worker, region ink.Region, depth float64) *raster.Image {
	cover := region.Cover(w, s.frame)
	if s.bevel == 0 {
		return cover
	}
	reach := s.bevel*depth + 1
	if depth == 0 {
		reach = float64(s.frame.W + s.frame.H)
	}
	inside := region.Depth(w, cover, reach)
	if depth == 0 {
		depth = max(float64(slices.Max(inside.Plane(0))), 0)
	}
	width := s.bevel * depth
	bevel, share := s.profile.Over(width), float32(min(width, 1))
	return pixel.Fill(w, cover.Format, func(out pixel.Row, y int) {
		distances := inside.Row(0, y)
		for x, covered := range cover.Row(0, y) {
			// Under a pixel, distance says less than coverage about what is thin.
			if covered > 0 {
				out[0][x] = covered + share*(bevel.Height(float64(distances[x]))-covered)
			}
		}
	})
}
