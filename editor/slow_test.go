//go:build linux

package editor_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/app"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/store"
	realwindow "github.com/tilewright/tilewright/editor/internal/window"
	"github.com/tilewright/tilewright/nodes"
)

// withSlowFrames makes the test binary an editor whose frame lasts as long as the file "hold" does.
const withSlowFrames = "TILEWRIGHT_TEST_SLOW_FRAMES"

type slowEditor struct{ *app.App }

func (s slowEditor) Step(now time.Time, size image.Point, scale float64, events []input.Event) []image.Rectangle {
	// With no second connection to X11, the mouse is read as on Windows and macOS.
	_ = os.Unsetenv("DISPLAY")
	for ; exists("hold"); time.Sleep(10 * time.Millisecond) {
		_ = os.WriteFile("held", []byte("yes"), 0o666) // The test gives up if it never comes.
	}
	return s.App.Step(now, size, scale, events)
}

func exists(path string) bool { _, err := os.Stat(path); return err == nil }

func runSlowEditor() error {
	editor := app.New(app.Config{Catalog: nodes.Catalog(), Store: store.Folder(filepath.Join(".config", "tilewright")), Cache: ".cache"})
	defer editor.Close()
	if err := editor.Open(os.Args[1]); err != nil {
		return err
	}
	return realwindow.Run(slowEditor{editor}, editor.Queue, nil)
}

func TestAPressKeepsItsPlaceOnASlowFrame(t *testing.T) {
	const apart = "tilewright: 1\nsize: 8\nnodes:\n  a: {type: constant}\n  b: {type: invert}\nlayout:\n  a: [0, 0]\n  b: [300, 0]\n"
	// use clicks b and moves away, drags a wire from a to b, and disables what is selected.
	use := func(w *window, pause string, stall func() (resume func())) {
		to := func(p geom.Point) string { return fmt.Sprintf("mousemove %.0f %.0f", p.X, p.Y) }
		w.must(w.twin.Open(filepath.Join(w.dir, "apart.yaml")))
		w.agree(near(w.place("in/b/source").Center()))
		empty := w.place("graph").At(0.1, 0.9)
		steps := []string{
			to(w.place("node/b").Center()), "mousedown 1", "mouseup 1", to(empty),
			to(w.place("out/a/out").Center()), "mousedown 1", to(w.place("in/b/source").Center()), "mouseup 1", to(empty),
		}
		resume := stall()
		w.xdotool(strings.Fields(strings.Join(steps, pause))...)
		resume()
		w.expectFile(autosaves, "in: a")
		w.xdotool("key", "d")
		w.expectFile(autosaves, "b: {type: invert, in: a, disabled: true}\nlayout:\n  a: [0, 0]\n  b: [300, 0]\n")
	}
	start := func(t *testing.T, env ...string) *window {
		d := newDisplay(t)
		d.env = append(d.env, env...)
		d.write("apart.yaml", apart)
		return d.open("apart.yaml")
	}

	t.Run("by short ticks", func(t *testing.T) {
		w := start(t, withSlowFrames+"=1")
		use(w, " sleep 0.4 ", func() func() {
			w.write("hold", "")
			w.moveTo(geom.Pt(5, 5))
			w.expectFile("held", "yes")
			return func() { w.must(os.Remove(filepath.Join(w.dir, "hold"))) }
		})
	})
	t.Run("by X11, with all of it in one tick", func(t *testing.T) {
		w := start(t)
		use(w, " ", func() func() {
			w.must(w.process.Process.Signal(syscall.SIGSTOP))
			return func() { w.must(w.process.Process.Signal(syscall.SIGCONT)) }
		})
	})
}
