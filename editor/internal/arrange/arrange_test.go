package arrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

func cards(count int) []Node {
	return slices.Repeat([]Node{{Box: geom.Around(geom.Point{}, 160, 48)}}, count)
}

func (g *Group) holds(n Node) bool {
	for own := n.Group; own != nil; own = own.Parent {
		if own == g {
			return true
		}
	}
	return false
}

func TestRandomGraphsFlowDownWithNoOverlapAndNoStrangerInAGroup(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		groups := []*Group{nil}
		for range random.IntN(6) {
			groups = append(groups, &Group{Parent: groups[random.IntN(len(groups))]})
		}
		nodes := make([]Node, 1+random.IntN(25))
		shuffled := random.Perm(len(nodes))
		var wires []Wire
		for i := range nodes {
			nodes[i] = Node{geom.Around(geom.Point{}, 16+random.Float64()*300, 16+random.Float64()*60), groups[random.IntN(len(groups))]}
			for range random.IntN(min(i, 2) + 1) {
				wires = append(wires, Wire{From: shuffled[random.IntN(i)], To: shuffled[i], In: random.Float64() * 8, Hidden: random.IntN(6) == 0})
			}
		}
		places := Layout(nodes, wires)
		box := func(i int) geom.Rect { return nodes[i].Box.Moved(places[i]) }
		for _, w := range wires {
			if box(w.From).Bottom() >= box(w.To).Y {
				t.Fatalf("seed %d: a wire runs up from %v to %v", seed, box(w.From), box(w.To))
			}
		}
		for i := range nodes {
			for j := range i {
				if box(i).Overlaps(box(j)) {
					t.Fatalf("seed %d: %v lies on %v", seed, box(i), box(j))
				}
			}
		}
		for _, g := range groups[1:] {
			var around geom.Rect
			for i, n := range nodes {
				if g.holds(n) {
					around = around.Union(box(i).Inset(-Margin, -Margin).Union(box(i).Moved(geom.Pt(0, -Margin-Header))))
				}
			}
			for i, n := range nodes {
				if !g.holds(n) && !around.Empty() && around.Overlaps(box(i)) {
					t.Fatalf("seed %d: %v lies in a group at %v", seed, box(i), around)
				}
			}
		}
	}
}

func TestPipesAreStraightAndInTheOrderOfTheirPorts(t *testing.T) {
	places := Layout(cards(6), []Wire{
		{From: 0, To: 1, Main: true}, {From: 2, To: 3, Main: true}, {From: 3, To: 4, In: -40, Main: true}, {From: 1, To: 4, In: 40}, {From: 4, To: 5, Main: true},
	})
	if x := places[2].X; places[0].X != places[1].X || places[3].X != x || places[4].X != x || places[5].X != x || x >= places[1].X {
		t.Errorf("got %v", places)
	}
}

func TestASourceSitsJustAboveItsFirstUse(t *testing.T) {
	places := Layout(cards(6), []Wire{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}, {From: 3, To: 4}, {From: 5, To: 3}, {From: 5, To: 4}})
	if places[5].Y != places[2].Y {
		t.Errorf("got %v", places)
	}
}

func TestALoopIsStillLaidOut(t *testing.T) {
	places := Layout(cards(3), []Wire{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}, {From: 1, To: 1}})
	if places[0] == places[1] || places[1] == places[2] || places[0] == places[2] {
		t.Errorf("got %v", places)
	}
}

func TestSpringsRelaxAsFarAsTryingEveryValue(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		var springs []spring
		for i := range 7 {
			to := 1 + i%3
			springs = append(springs, spring{random.IntN(to), to, random.IntN(5) - 2, 1 + random.IntN(9), 1 + random.IntN(9)})
		}
		cost := func(values ...int) (sum int) {
			for _, s := range springs {
				off := values[s.to] - values[s.from] - s.rest
				sum += max(off*s.long, -off*s.short)
			}
			return sum
		}
		least := math.MaxInt
		for i := range 13 * 13 * 13 {
			least = min(least, cost(0, i%13-6, i/13%13-6, i/169-6))
		}
		if got := cost(relax(4, springs)...); got != least {
			t.Fatalf("seed %d: the springs cost %d, and could cost %d", seed, got, least)
		}
	}
}
