//go:build linux

package editor_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// openBall opens a material with an albedo, a height and a roughness.
func openBall(t testing.TB, size string) (w *window, file string) {
	d := newDisplay(t)
	file = filepath.Join(d.dir, "ball.yaml")
	d.must(os.WriteFile(file, []byte("tilewright: 2\nsize: "+size+"\nnodes:\n  bumps: {type: perlin}\n  out: {type: material, in: {albedo: bumps, height: bumps, roughness: bumps}}\n"), 0o666))
	w = d.open("edit", file)
	d.must(w.twin.Open(file))
	return w, file
}

func TestOrbitAMaterialAndExportTheView(t *testing.T) {
	w, file := openBall(t, "64")
	middle := w.place("viewer/lit/sharp").Center()
	ball := geom.Around(middle, 64, 64)
	w.agree(ball)

	w.click(w.place("tool/3D view's shape and surroundings…").Center())
	cube := w.place("viewer/3d/cube")
	w.agree(cube)
	w.click(cube.Center())
	w.key("Escape", "Escape", input.Mods{})
	w.place("viewer/lit/sharp")
	w.agree(ball)

	w.moveTo(middle)
	w.press()
	before := w.agree(ball)
	w.moveTo(middle.Add(geom.Pt(60, 20)))
	w.until("a sketch", func() bool { return !bytes.Equal(w.pixels(w.twin.UI.Pixels(ball)), before) })
	w.release()
	w.place("viewer/lit/sharp")
	w.agree(ball)

	w.key("ctrl+e", "E", input.Mods{Ctrl: true})
	w.agree(w.place("browser/name"))
	w.xdotool("key", "Return")
	w.until("the export", func() bool { _, err := os.Stat(filepath.Join(filepath.Dir(file), "ball_out.png")); return err == nil })
}

func BenchmarkOrbit(b *testing.B) { dragLitView(b, "") }

func BenchmarkDragTheLight(b *testing.B) { dragLitView(b, "viewer/lit/plane") }

// dragLitView picks a tool, if any, and drags without a pause in a maximised viewer under
// software OpenGL. It counts the pictures that reach the screen.
func dragLitView(b *testing.B, tool string) {
	w, _ := openBall(b, "1024")
	if tool != "" {
		w.click(w.place(tool).Center())
	}
	w.moveTo(w.place("viewer/lit/sharp").Center())
	w.key("shift+space", "Space", input.Mods{Shift: true})
	w.agree(near(w.place("viewer/lit/sharp").Center()))
	w.xdotool("mousedown", "1")
	var moves []string
	for i := range 600 {
		moves = append(moves, "mousemove", fmt.Sprint(200+i%300), "250", "sleep", "0.008")
	}
	screen, err := os.Open(filepath.Join(w.dir, "Xvfb_screen0"))
	w.must(err)
	defer screen.Close() //nolint:errcheck // only read
	const rowBytes = 4 * 1152
	frames, before, row, last := 0, w.processorTime(), make([]byte, rowBytes), make([]byte, rowBytes)
	for b.Loop() {
		drag := w.command("xdotool", moves...)
		ended := make(chan error)
		go func() { ended <- drag.Run() }()
		for dragging := true; dragging; {
			select {
			case err := <-ended:
				w.must(err)
				dragging = false
			case <-time.After(3 * time.Millisecond):
			}
			_, err := screen.ReadAt(row, 400*rowBytes)
			if w.must(err); !bytes.Equal(row, last) {
				frames, row, last = frames+1, last, row
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(frames), "ms/frame")
	b.ReportMetric(float64((w.processorTime()-before).Milliseconds())/float64(frames), "cpu-ms/frame")
}
