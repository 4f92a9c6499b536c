package shade_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// stripedBall has six level stripes to a tile, in even light.
func stripedBall(camera shade.Camera) *raster.Image {
	m := white(1, 0)
	m.Albedo = nodetest.Make(nodetest.Picture(48, 48, 3, raster.XY), func(_, _, y int) float64 { return 0.5 + 0.4*math.Sin(float64(y)*math.Pi/4) })
	view := level
	view.Camera = camera
	return shade.Prepare(serial, m).Render(serial, view, among(surroundings.Key{}, func(space.Vector) space.Vector { return space.Grey(0.5) }))
}

func TestRowsRunLevelAllRoundTheSphere(t *testing.T) {
	front := stripedBall(level.Camera)
	for _, yaw := range []float64{50, 90, 180} {
		got := stripedBall(shade.Camera{Yaw: yaw, Pitch: level.Camera.Pitch})
		for y := 12; y < side-12; y++ {
			for x := 16; x < side-16; x++ {
				if tone.Abs(got.At(1, x, y)-front.At(1, x, y)) > 0.03 {
					t.Fatalf("from %v degrees, pixel %d, %d is %v, and from the front %v", yaw, x, y, got.At(1, x, y), front.At(1, x, y))
				}
			}
		}
	}
}

func TestRowsRunStraightOverThePolesOfTheSphere(t *testing.T) {
	for _, pitch := range []float64{89, -89} {
		got := stripedBall(shade.Camera{Pitch: level.Camera.Pitch + pitch})
		darkest, brightest := float32(1), float32(0)
		for y := side/2 - 6; y < side/2+6; y++ {
			middle := got.At(1, side/2, y)
			darkest, brightest = min(darkest, middle), max(brightest, middle)
			if beside := got.At(1, side/2+6, y); tone.Abs(beside-middle) > 0.03 {
				t.Errorf("from %v degrees, row %d goes from %v to %v", pitch, y, middle, beside)
			}
		}
		if brightest-darkest < 0.3 {
			t.Errorf("from %v degrees, the stripes reach only from %v to %v", pitch, darkest, brightest)
		}
	}
}

func TestAnyTilingMeetsItselfAtTheBack(t *testing.T) {
	m := white(1, 0)
	m.Albedo = nodetest.Make(nodetest.Picture(32, 32, 3, raster.XY), func(_, x, _ int) float64 { return 0.5 + 0.4*math.Sin(float64(x)*math.Pi/16) })
	surface, light := shade.Prepare(serial, m), among(surroundings.Key{}, func(space.Vector) space.Vector { return space.Grey(0.5) })
	// The cube's ends meet on an edge, and its usual camera is turned.
	for shape, yaw := range map[shade.Shape]float64{shade.Sphere: 180, shade.Cylinder: 180, shade.Cube: 197} {
		for _, repeat := range []float64{0.6, 0.85, 1.1} {
			got := surface.Render(serial, shade.View{Shape: shape, Width: side, Height: side, Repeat: repeat, Camera: shade.Camera{Yaw: yaw, Zoom: 1}}, light)
			for x := side/2 - 4; x < side/2+4; x++ {
				if step := got.At(1, x+1, side*2/3) - got.At(1, x, side*2/3); tone.Abs(step) > 0.08 {
					t.Errorf("at a tiling of %v, the %s steps by %v at column %d", repeat, shape, step, x)
				}
			}
		}
	}
}
