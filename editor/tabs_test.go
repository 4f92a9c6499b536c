//go:build linux

package editor_test

import (
	"bytes"
	"image/png"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/input"
)

func TestTabsTwoViewersSeedsAndSizeInTheWindow(t *testing.T) {
	d := newDisplay(t)
	d.write("old/part.yaml", "tilewright: 1\nnodes:\n  n: {type: noise}\n  out: {type: output, in: n}\n")
	d.write("old/a.yaml", "tilewright: 1\nsize: 32\nnodes:\n  part: {type: subgraph, file: part.yaml}\n  flip: {type: invert, in: part}\n")
	d.write("b.yaml", "tilewright: 2\nsize: 32\n")
	w, ctrl := d.open("edit", "b.yaml", "old/a.yaml"), input.Mods{Ctrl: true}
	for _, name := range []string{"b.yaml", "old/a.yaml"} {
		d.must(w.twin.Open(filepath.Join(d.dir, name)))
	}
	w.expectTitle("a.yaml - Tilewright")
	w.moveTo(w.place("graph").At(0.3, 0.5))
	w.key("ctrl+a", "A", ctrl)
	w.agree(w.place("tab/Node"))
	w.key("ctrl+c", "C", ctrl)
	w.agree(w.place("status"))
	w.key("ctrl+Tab", "Tab", ctrl)
	w.expectTitle("b.yaml - Tilewright")
	w.key("ctrl+v", "V", ctrl)
	w.expectFile(autosaves, "file: old/part.yaml")

	w.key("ctrl+i", "I", ctrl)
	w.agree(w.place("right/viewer/a"))
	w.click(w.place("node/part").Center())
	w.place("viewer/zoom")
	w.place("right/viewer/zoom")
	w.until("the viewers to show different nodes", func() bool {
		left, right := w.agree(near(w.place("viewer").Center())), w.agree(near(w.place("right/viewer").Center()))
		return !bytes.Equal(left, right)
	})

	w.moveTo(w.place("viewer").Center())
	w.key("d", "D", input.Mods{})
	w.agree(near(w.place("viewer/sample/1").Center()))
	w.click(w.place("viewer/sample/1").Center())
	w.expectFile(autosaves, "seed: 1")

	w.click(w.place("tab/Graph").Center())
	w.agree(w.place("graph/sizes"))
	w.click(w.place("graph/sizes").Center())
	w.agree(w.place("menu/0/256 × 256"))
	w.click(w.place("menu/0/256 × 256").Center())
	w.expectFile(autosaves, "size: 32\nrender_size: 256")
	w.click(w.place("node/flip").Center())
	w.agree(w.place("tab/Node"))
	w.xdotool("key", "w")
	w.expectFile(autosaves, "type: write")
	w.xdotool("key", "F5")
	w.expectFile("b_write.png", "")
	if config, err := png.DecodeConfig(strings.NewReader(d.file("b_write.png"))); err != nil || config.Width != 256 {
		t.Errorf("the render is %d wide: %v", config.Width, err)
	}

	w.moveTo(w.place("tabs/2").Center())
	w.xdotool("click", "2", "key", "--delay", "0", "ctrl+s")
	w.expectFile("b.yaml", "render_size: 256")
	w.xdotool("key", "--delay", "0", "ctrl+w")
	w.expectTitle("Tilewright")
}
