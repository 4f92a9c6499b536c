//go:build linux

package editor_test

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/input"
)

func TestSearchHideLayOutAndEnlargeInTheWindow(t *testing.T) {
	w, graph := newDisplay(t).openPipe()
	w.click(w.place("node/b").Center())
	w.key("Tab", "Tab", input.Mods{})
	w.agree(w.place("picker/query"))
	w.typeText("subtract")
	w.agree(w.place("picker/item/merge"))
	w.key("Return", "Enter", input.Mods{})
	w.agree(w.place("name/merge"))

	w.moveTo(graph.At(0.1, 0.5))
	w.key("l", "L", input.Mods{})
	// Keys that fall in one frame share its modifiers, so L must be seen before Alt goes down.
	w.agree(near(w.place("in/merge/b").Center()))
	w.key("alt+h", "H", input.Mods{Alt: true})
	w.agree(w.place("stub/merge/b"))
	w.agree(w.place("node/merge")) // with its operation under its name
	w.click(w.place("stub/merge/b").Center())
	w.agree(w.place("name/b"))

	w.key("alt+p", "P", input.Mods{Alt: true})
	w.agree(w.place("thumbnail/b"))
	w.key("ctrl+s", "S", input.Mods{Ctrl: true})
	w.expectFile("pipe.yaml", "operation: from")
	w.expectFile("pipe.yaml", "hide_inputs]")
}
