package window

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// spell writes events as "move 5, press 5", with only their x.
func spell(events []input.Event) string {
	names := map[input.Kind]string{input.Move: "move", input.Press: "press", input.Release: "release", input.Wheel: "wheel", input.Key: "key"}
	var words []string
	for _, e := range events {
		words = append(words, fmt.Sprint(names[e.Kind], " ", e.At.X+e.Scroll.Y))
	}
	return strings.Join(words, ", ")
}

func at(kind input.Kind, x float64) input.Event { return input.Event{Kind: kind, At: geom.Pt(x, 0)} }

func TestTicksBecomeEvents(t *testing.T) {
	up, pressed, held, clicked := buttonState{}, buttonState{down: true, pressed: true}, buttonState{down: true}, buttonState{pressed: true}
	tick := func(x float64, left buttonState, exact ...input.Event) snapshot {
		return snapshot{at: geom.Pt(x, 0), buttons: [buttonCount]buttonState{left}, exact: exact}
	}
	for _, c := range []struct {
		name  string
		ticks []snapshot
		want  string
	}{
		{"a click in one tick", []snapshot{tick(5, clicked)}, "move 5, press 5, release 5"},
		{"a click, then a move", []snapshot{tick(5, pressed), tick(90, up)}, "move 5, press 5, release 5, move 90"},
		{"a drag", []snapshot{tick(5, pressed), tick(20, held), tick(90, up)}, "move 5, press 5, move 20, move 90, release 90"},
		{"a second press", []snapshot{tick(5, pressed), tick(5, pressed)}, "move 5, press 5, release 5, press 5"},
		{"an exact press", []snapshot{tick(90, pressed, at(input.Press, 5)), tick(90, held)}, "move 5, press 5, move 90"},
		{"an exact drag", []snapshot{tick(90, clicked, at(input.Press, 5), at(input.Release, 40))}, "move 5, press 5, move 40, release 40, move 90"},
		{
			"an exact press that Ebitengine sees late",
			[]snapshot{tick(5, clicked, at(input.Press, 5), at(input.Release, 5), at(input.Press, 5)), tick(5, pressed)},
			"move 5, press 5, release 5, press 5",
		},
		{"a release that is not told", []snapshot{tick(5, clicked, at(input.Press, 5)), tick(5, up)}, "move 5, press 5, release 5"},
	} {
		var m mouse
		var events []input.Event
		for _, s := range c.ticks {
			events = append(events, m.events(s)...)
		}
		if got := spell(events); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestNoButtonSticksWhateverIsTold(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var m mouse
	var down [buttonCount]bool
	for range 2000 {
		s, quiet := snapshot{at: geom.Pt(float64(random.IntN(3)), 0)}, random.IntN(3) == 0
		for i := range s.buttons {
			s.buttons[i] = buttonState{down: random.IntN(2) == 0, pressed: random.IntN(3) == 0}
			if !quiet {
				s.exact = append(s.exact, input.Event{Kind: input.Press + input.Kind(random.IntN(2)), Button: input.Button(random.IntN(buttonCount))})
			}
		}
		for _, e := range m.events(s) {
			if e.Kind == input.Move {
				continue
			}
			if down[e.Button] == (e.Kind == input.Press) {
				t.Fatalf("twice in a row: %+v", e)
			}
			down[e.Button] = e.Kind == input.Press
		}
		for i, b := range s.buttons {
			if quiet && down[i] != b.down {
				t.Fatalf("button %d is down: %v, after %+v", i, down[i], s)
			}
		}
	}
}
