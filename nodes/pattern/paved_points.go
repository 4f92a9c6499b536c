package pattern

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/generate/paving"
	"github.com/tilewright/tilewright/nodes/internal/posed"
	"github.com/tilewright/tilewright/runtime"
)

// mostTilesWithPoints keeps a slip of a count from making millions of points.
const mostTilesWithPoints = 100_000

// points gathers at most each poses from every tile.
func (k *paved) points(c *runtime.Context, each int, add func(poses []runtime.Pose, t *paving.Tile) []runtime.Pose) (runtime.Points, error) {
	tiles, count := k.lay(c).All(), 0
	for range tiles {
		if count++; count > mostTilesWithPoints {
			return nil, fmt.Errorf("points are made for at most %d tiles, and there are more; make them larger", mostTilesWithPoints)
		}
	}
	budget.Reserve(c, count*each*posed.BytesEach)
	poses := make([]runtime.Pose, 0, count*each)
	for t := range tiles {
		poses = add(poses, t)
	}
	return posed.New(poses), nil
}

// pose takes a size in pixels, and the direction of a stamp's width.
func (k *paved) pose(at, direction paving.Point, size float64) runtime.Pose {
	width := float64(k.frame.W)
	return runtime.Pose{
		At: [2]float64{at.X / width, at.Y / float64(k.frame.H)}, Size: posed.Room(size / width),
		Angle: math.Atan2(-direction.Y, direction.X) * 180 / math.Pi,
	}
}

func (k *paved) middles(c *runtime.Context) (runtime.Points, error) {
	return k.points(c, 1, func(poses []runtime.Pose, t *paving.Tile) []runtime.Pose {
		return append(poses, k.pose(t.Middle, t.U.Slope, 2*k.face(t).Inside(t.Middle)))
	})
}

func (k *paved) corners(c *runtime.Context) (runtime.Points, error) {
	inset := k.inset.Pixels(k.frame.W)
	return k.points(c, paving.MostSides, func(poses []runtime.Pose, t *paving.Tile) []runtime.Pose {
		for at, out := range k.face(t).Corners(inset) {
			// From a top left corner, the width runs three eighths of a turn clockwise.
			poses = append(poses, k.pose(at, paving.Point{X: -out.X - out.Y, Y: out.X - out.Y}, 2*inset))
		}
		return poses
	})
}
