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
	w.agree(w.place("name/b"))
	w.key("ctrl+g", "G", ctrl)
	w.expectTitle("pipe.yaml * - Tilewright")
	w.key("ctrl+Return", "Enter", ctrl)
	w.agree(w.place("trail/0"))
	w.click(w.place("node/b_invert").Center())
	w.agree(w.place("name/b_invert"))
	w.key("d", "D", input.Mods{})
	w.agree(w.place("node/disable"))
	w.xdotool("key", "ctrl+s")
	w.expectFile("pipe.yaml", "      b_invert: {type: invert, in: a, disabled: true}")
	w.expectTitle("pipe.yaml - Tilewright")
	w.key("alt+Up", "Up", input.Mods{Alt: true})
	w.agree(w.place("group/name"))
	w.xdotool("key", "ctrl+alt+g")
	w.expectTitle("pipe.yaml * - Tilewright")
	w.xdotool("key", "ctrl+s")
	w.expectFile("pipe.yaml", "\n  b: {type: invert, in: a, disabled: true}")
}
