package window

import (
	"image"
	"slices"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
)

// gated is an application whose steps with events last until the gate is closed.
type gated struct {
	gate   chan struct{}
	steps  [][]input.Event
	screen paint.Screen
}

func (g *gated) Step(_ time.Time, _ image.Point, _ float64, events []input.Event) []image.Rectangle {
	if g.steps = append(g.steps, events); len(events) > 0 {
		<-g.gate
	}
	return nil
}

func (g *gated) Due(time.Time) bool    { return false }
func (g *gated) Guard(work func())     { work() }
func (g *gated) Screen() *paint.Screen { return &g.screen }
func (g *gated) Title() string         { return spell(g.steps[len(g.steps)-1]) }
func (g *gated) Cursor() input.Cursor  { return input.Arrow }
func (g *gated) Done() bool            { return false }

func TestTicksGoOnDuringASlowStep(t *testing.T) {
	app := &gated{gate: make(chan struct{})}
	s, window, now := stepper{app: app, queue: new(background.Queue)}, shape{image.Pt(8, 8), 1}, time.Unix(1e9, 0)
	tick := func(events ...input.Event) { now = now.Add(time.Second); s.tick(now, window, events) }
	tick()
	if tick(); len(app.steps) != 1 {
		t.Fatalf("an idle window took %d steps", len(app.steps))
	}

	tick(at(input.Move, 1))
	notch, undo, held := input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, 1)}, input.Event{Kind: input.Key, Key: "Z"}, input.Event{Kind: input.Key, Key: "Z", Repeat: true}
	for _, e := range []input.Event{at(input.Move, 2), at(input.Move, 3), at(input.Press, 3), at(input.Release, 3), at(input.Move, 9), notch, notch, undo, undo, held, held} {
		tick(e)
	}
	close(app.gate)
	s.finish()
	tick()
	s.finish()
	if want := "move 3, press 3, release 3, move 9, wheel 2, key 0, key 0"; s.title != want {
		t.Errorf("got %s, want %s", s.title, want)
	}
	// Double clicks go by these times.
	if last := app.steps[2]; !slices.IsSortedFunc(last, func(a, b input.Event) int { return a.Time.Compare(b.Time) }) || last[2].Time.Sub(last[1].Time) != time.Second {
		t.Errorf("the events have lost their times: %v", last)
	}
}
