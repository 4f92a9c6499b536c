package app

import (
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/internal/files/diskcache"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func TestASlowResultOutlivesTheEditor(t *testing.T) {
	var runs atomic.Int32
	slow := func() runtime.Node {
		return runtime.Node{Type: "slow", Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
			runs.Add(1)
			time.Sleep(30 * time.Millisecond)
			return c.NewImage(raster.Grey(raster.Size{W: 8, H: 8, D: 1}, raster.XY)), nil
		})}}}
	}
	d := newDriver(t)
	d.catalog = d.catalog.With(runtime.Family{Name: "slow", Types: []func() runtime.Node{slow}})
	reopen := func(wantRuns int32) {
		t.Helper()
		d.Close()
		d = d.another().load("size: 8\nnodes: {a: {type: slow}}")
		if runs.Load() != wantRuns {
			t.Fatalf("the node has run %d times, not %d", runs.Load(), wantRuns)
		}
	}
	reopen(1)
	reopen(1)

	d.actions.Run(command.CacheShow)
	if text := d.question(); !strings.Contains(text, "of at most 4 GiB") || strings.Contains(text, " 0 B") {
		t.Errorf("the dialog says %q", text)
	}
	d.key("Enter")
	d.until("the clearing", func() bool { return strings.HasPrefix(d.status.text, "Cleared") })
	d.actions.Run(command.CacheUse)
	reopen(2)
	reopen(3)
	if entries, _, _ := diskcache.Open(d.path(".cache")).Usage(); entries != 0 {
		t.Errorf("turned off, the cache has gained %d entries", entries)
	}
}
