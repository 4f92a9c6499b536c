package preview

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// slow takes some milliseconds at any size, and holds its value and seed.
func slow() runtime.Node {
	var (
		frame       raster.Size
		value, wait float64
		seed        uint64
	)
	return runtime.Node{
		Type: "slow", Frame: &frame,
		Knobs: []runtime.Knob{{Name: "value", Into: runtime.Number(&value), Default: "0"}, {Name: "wait", Into: runtime.Number(&wait), Default: "0"}, runtime.Seed(&seed)},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
			for range int(wait / 10) {
				c.Parallel(1, func(_, _ int) { time.Sleep(10 * time.Millisecond) })
			}
			m := c.NewImage(raster.Grey(frame, raster.XY))
			m.Plane(0)[0] = float32(value)
			return m, nil
		})}},
	}
}

var left, right = View{Output: graph.Output{Node: "left"}}, View{Output: graph.Output{Node: "right"}}

// inBubble runs a test on a clock of its own. want asks for nodes that take some milliseconds each.
func inBubble(t *testing.T, test func(p *Preview, want func(value, leftWait, rightWait int))) {
	synctest.Test(t, func(t *testing.T) {
		engine := runtime.NewEngine(runtime.NewCatalog(runtime.Family{Types: []func() runtime.Node{slow}}), runtime.Config{Memory: 1 << 28})
		p := New(engine, new(background.Queue))
		test(p, func(value, leftWait, rightWait int) {
			const text = "tilewright: 1\nsize: 8\nnodes:\n  left: {type: slow, value: %d, wait: %d}\n  right: {type: slow, value: %[1]d, wait: %[3]d, seed: 9}\n"
			g, err := graph.Parse("a.yaml", fmt.Appendf(nil, text, value, leftWait, rightWait))
			if err != nil {
				t.Fatal(err)
			}
			p.Want(g, [][]View{{left}, {right}}, true)
		})
		p.Close()
		time.Sleep(time.Second)
	})
}

func valueOf(p *Preview, view View) int {
	if picture, _ := p.State().Of(view); picture.Image != nil {
		return int(picture.Image.Plane(0)[0])
	}
	return 0
}

func TestADragStarvesNeitherViewer(t *testing.T) {
	// Either fits within the grace, and both together do not. In the other cases one never does.
	for _, waits := range [][2]int{{200, 200}, {5000, 20}, {20, 5000}} {
		inBubble(t, func(p *Preview, want func(int, int, int)) {
			const steps = 60
			for value := range steps {
				want(value+1, waits[0], waits[1])
				time.Sleep(50 * time.Millisecond)
			}
			for i, view := range []View{left, right} {
				if got := valueOf(p, view); waits[i] < 250 && got < steps-20 {
					t.Errorf("with %v ms, %s is at step %d of %d", waits, view.Output, got, steps)
				}
			}
			if time.Sleep(time.Minute); valueOf(p, left) != steps || valueOf(p, right) != steps || p.State().Busy || p.State().Refining {
				t.Errorf("with %v ms, it ended at %+v", waits, p.State())
			}
		})
	}
}

func TestAPausedPreviewStopsAndGoesOn(t *testing.T) {
	inBubble(t, func(p *Preview, want func(int, int, int)) {
		want(1, 1000, 1000)
		time.Sleep(100 * time.Millisecond)
		want(2, 1000, 1000)
		p.Pause()
		p.Refresh()
		if time.Sleep(time.Minute); len(p.State().Pictures) > 0 {
			t.Fatalf("while paused it made %+v", p.State().Pictures)
		}
		want(2, 1000, 1000)
		if time.Sleep(time.Minute); valueOf(p, left) != 2 || p.State().Busy {
			t.Errorf("it ended at %+v", p.State())
		}
	})
}

func TestSamplesArriveOneByOneAndStayUntilReplaced(t *testing.T) {
	inBubble(t, func(p *Preview, want func(int, int, int)) {
		var trials []Trial
		for seed := range 3 {
			trials = append(trials, Trial{View: left, Seeded: true, Seed: seed + 1, Side: 8})
		}
		// After the viewers' own pictures, each takes a second.
		expectAfter := func(wait time.Duration, fresh, stale int) {
			t.Helper()
			time.Sleep(wait)
			counts := map[bool]int{}
			for _, s := range p.State().Samples {
				counts[s.Stale]++
			}
			if counts[false] != fresh || counts[true] != stale {
				t.Fatalf("%d are fresh and %d stale, want %d and %d", counts[false], counts[true], fresh, stale)
			}
		}
		p.Try(trials)
		want(1, 1000, 0)
		expectAfter(2500*time.Millisecond, 1, 0)
		expectAfter(2*time.Second, 3, 0)
		want(1, 1000, 10)
		expectAfter(500*time.Millisecond, 3, 0)
		want(2, 1000, 10)
		expectAfter(2500*time.Millisecond, 1, 2)
	})
}
