package mincut_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/tiling/mincut"
)

func TestABandedCutFollowsAThinValley(t *testing.T) {
	const side = 61
	inside := func(x, y int) bool {
		dx, dy := float64(x-30), float64(y-30)
		return math.Hypot(dx, dy) < 18+4*math.Sin(3*math.Atan2(dy, dx))
	}
	cells, want := make([]mincut.Cell, side*side), make([]bool, side*side)
	for i := range cells {
		x, y := i%side, i/side
		want[i], cells[i].Links = inside(x, y), [2]int32{1000, 1000}
		for axis, next := range [2]bool{inside(x+1, y), inside(x, y+1)} {
			if next != want[i] {
				cells[i].Links[axis] = 1
			}
		}
		switch far := math.Hypot(float64(x-30), float64(y-30)); {
		case far < 12:
			cells[i].Gain = mincut.Certain
		case far > 27:
			cells[i].Gain = -mincut.Certain
		}
	}
	for block := 1; block <= 3; block++ {
		if !slices.Equal(new(mincut.Grid).Banded(cells, side, block), want) {
			t.Errorf("with blocks of %d, the cut leaves the valley", block)
		}
	}
}
