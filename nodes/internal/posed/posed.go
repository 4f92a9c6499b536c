// Package posed is the value on a wire of points that carry angles and sizes.
package posed

import (
	"math"

	"github.com/tilewright/tilewright/internal/generate/stroke"
	"github.com/tilewright/tilewright/internal/generate/torus"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// List is a runtime.PosedPoints. It may be empty.
type List struct {
	poses     []runtime.Pose
	positions [][2]float64
}

// BytesEach is what a point takes in a List. Reserve it for each before making many.
const BytesEach = 48

// Room makes a measured size fit for a pose, in which zero would say nothing, and give a stamp the points' spacing.
func Room(size float64) float64 { return max(size, 1e-9) }

// New takes over some poses, and wraps those outside the frame into it.
func New(poses []runtime.Pose) *List {
	l := &List{poses: poses, positions: make([][2]float64, len(poses))}
	for i := range poses {
		for axis, v := range poses[i].At {
			// Just below zero, the difference rounds to 1.
			l.positions[i][axis] = math.Mod(v-math.Floor(v), 1)
		}
		poses[i].At = l.positions[i]
	}
	return l
}

// Positions lists the points as fractions of the width and the height.
func (l *List) Positions() [][2]float64 { return l.positions }

// Poses lists the points with their angles and sizes.
func (l *List) Poses() []runtime.Pose { return l.poses }

// Draw shows each point as a white dot with a tick along its angle.
func (l *List) Draw(w raster.Worker, size raster.Size) *raster.Image {
	size.D = 1
	frame := torus.Of(size)
	radius := min(frame.Spacing(max(len(l.poses), 1))/6, frame.Width/200)
	strokes := make([]stroke.Stroke, 2*len(l.poses))
	for i, at := range frame.Place(l.positions) {
		sin, cos := math.Sincos(l.poses[i].Angle * math.Pi / 180)
		strokes[2*i] = stroke.Stroke{From: at, To: at, FromRadius: radius, ToRadius: radius}
		strokes[2*i+1] = stroke.Stroke{From: at, To: torus.Point{X: at.X + 3*radius*cos, Y: at.Y - 3*radius*sin}, FromRadius: radius / 2, ToRadius: radius / 4}
	}
	return stroke.Draw(w, size, strokes, stroke.Flat)
}
