//go:build linux

package editor_test

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/input"
)

func TestGroupEnterSaveAndUngroupInTheWindow(t *testing.T) {
	w, _ := newDisplay(t).openPipe()
	ctrl := input.Mods{Ctrl: true}
	w.click(w.place("node/b").Center())
	w.key("ctrl+g", "G", ctrl)
	w.expectTitle("pipe.yaml * - Tilewright")
	w.key("ctrl+Return", "Enter", ctrl)
	w.agree(w.place("trail/0"))
	w.click(w.place("node/b_invert").Center())
	w.key("d", "D", input.Mods{})
	w.xdotool("key", "ctrl+s")
	w.expectFile("pipe.yaml", "      b_invert: {type: invert, in: a, disabled: true}")
	w.xdotool("key", "alt+Up", "ctrl+alt+g", "ctrl+s")
	w.expectFile("pipe.yaml", "\n  b: {type: invert, in: a, disabled: true}")
}
