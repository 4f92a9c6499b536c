package posed

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func TestPointsWrapIntoTheFrame(t *testing.T) {
	var list runtime.PosedPoints = New([]runtime.Pose{{At: [2]float64{1.25, -0.25}}, {At: [2]float64{-1e-20, 1}}})
	want := [][2]float64{{0.25, 0.75}, {0, 0}}
	if !slices.Equal(list.Positions(), want) || list.Poses()[0].At != want[0] {
		t.Errorf("got %v and %v, want %v", list.Positions(), list.Poses(), want)
	}
}

func TestTheTickPointsAlongTheAngle(t *testing.T) {
	m := New([]runtime.Pose{{At: [2]float64{0.5, 0.5}, Angle: 90}}).Draw(raster.Serial{}, raster.Size{W: 512, H: 512})
	if above, below := m.Row(0, 250)[256], m.Row(0, 261)[256]; above < 0.5 || below != 0 {
		t.Errorf("at 90 degrees there is %v above the dot and %v below", above, below)
	}
}
