package preview

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// level fills the frame with its knob. At level 1 it never finishes at full
// size, and at level 2 it fails.
func level() runtime.Node {
	var frame raster.Size
	var value float64
	return runtime.Node{
		Type: "level", Frame: &frame, Knobs: []runtime.Knob{{Name: "value", Into: runtime.Number(&value), Default: "0"}},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
			for value == 1 && frame.W == 1024 {
				c.Parallel(1, func(_, _ int) { time.Sleep(time.Millisecond) })
			}
			if value == 2 {
				return nil, errors.New("out of ink")
			}
			m := c.NewImage(raster.Grey(frame, raster.XY))
			m.Plane(0)[0] = float32(value)
			return m, nil
		})}},
	}
}

func TestAProxyComesFirstAndAnEditCancelsStaleWork(t *testing.T) {
	catalog := runtime.NewCatalog(runtime.Family{Types: []func() runtime.Node{level}})
	p := New(runtime.NewEngine(catalog, runtime.Config{}), new(background.Queue))
	defer p.Close()
	show := func(value float64, done func(State) bool) State {
		t.Helper()
		g, err := graph.Parse("a.yaml", fmt.Appendf(nil, "tilewright: 1\nnodes:\n  a: {type: level, value: %v}\n  b: {type: level}\n", value))
		if err != nil {
			t.Fatal(err)
		}
		p.Want(g, [][]View{{{Output: graph.Output{Node: "a"}}}}, false)
		for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
			if s := p.State(); done(s) {
				return s
			}
		}
		t.Fatalf("level %v ended at %+v", value, p.State())
		return State{}
	}
	idle := func(s State) bool { return !s.Busy }

	s := show(1, func(s State) bool { return len(s.Pictures) > 0 && s.Nodes["a"].Working })
	if got := s.Pictures[0]; !got.Proxy || got.Image.W != proxySide || got.Size.W != 1024 || !s.Refining || s.Nodes["a"].Cached {
		t.Errorf("while the full picture is made: %+v", s)
	}
	s = show(0.5, idle)
	if got := s.Pictures[0]; got.Proxy || got.Image.W != 1024 || got.Image.Plane(0)[0] != 0.5 || !s.Nodes["a"].Cached {
		t.Errorf("after the edit: %+v", s)
	}
	s = show(2, idle)
	if a, b := s.Nodes["a"], s.Nodes["b"]; !strings.Contains(a.Failure, "out of ink") || a.Thumbnail != nil || b.Thumbnail == nil || b.Failure != "" {
		t.Errorf("after the failure: %+v", s)
	}
}
