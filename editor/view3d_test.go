//go:build linux

package editor_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

func TestOrbitAMaterialAndExportTheView(t *testing.T) {
	d := newDisplay(t)
	file := filepath.Join(d.TempDir(), "ball.yaml")
	d.must(os.WriteFile(file, []byte("tilewright: 2\nsize: 64\nnodes:\n  bumps: {type: perlin}\n  out: {type: material, in: {albedo: bumps, height: bumps}}\n"), 0o666))
	w := d.open("edit", file)
	d.must(w.twin.Open(file))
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
