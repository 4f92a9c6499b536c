package route

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

func TestWiresGoRoundCardsThatLieAnyhow(t *testing.T) {
	for seed := range uint64(25) {
		random := rand.New(rand.NewPCG(seed, 0))
		var cards []geom.Rect
		for range 40 {
			r := geom.R(float64(random.IntN(1200)), float64(random.IntN(900)), 164, float64(48+16*random.IntN(3)))
			if !slices.ContainsFunc(cards, r.Inset(-30, -20).Overlaps) {
				cards = append(cards, r)
			}
		}
		var wires []Wire
		for i, r := range cards {
			from := cards[(i+1+random.IntN(len(cards)-1))%len(cards)].At(0.5, 1)
			if wires = append(wires, Wire{From: from, To: r.At(0.25, 0)}); i%4 == 0 {
				wires = append(wires, Wire{From: from, To: r.At(1, 0.5), Side: true})
			}
		}
		for i, path := range Paths(Obstacles{Cards: cards}, wires) {
			if path[0] != wires[i].From || path[len(path)-1] != wires[i].To || path[1].Y <= path[0].Y {
				t.Fatalf("seed %d: %v has the path %v", seed, wires[i], path)
			}
			for j, to := range path[1:] {
				stretch := geom.Between(path[j], to)
				if stretch.W > 0 && stretch.H > 0 {
					t.Fatalf("seed %d: %v runs aslant", seed, path)
				}
				if slices.ContainsFunc(cards, func(r geom.Rect) bool { return r.Inset(1, 1).Overlaps(stretch.Inset(-0.1, -0.1)) }) {
					t.Fatalf("seed %d: %v runs behind a card from %v", seed, path, path[j])
				}
			}
		}
	}
}

func TestWiresThatRunSidewaysTogetherGetTracksThatDoNotCross(t *testing.T) {
	above, below := geom.R(0, 0, 100, 50), geom.R(400, 110, 100, 50)
	paths := Paths(Obstacles{Cards: []geom.Rect{above, below}}, []Wire{
		{From: above.At(0.25, 1), To: below.At(0.25, 0)}, {From: above.At(0.75, 1), To: below.At(0.75, 0)},
	})
	if left, right := paths[0][1].Y, paths[1][1].Y; left-right != trackGap {
		t.Errorf("got %v", paths)
	}
}
