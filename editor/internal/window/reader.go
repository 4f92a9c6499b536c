package window

import (
	"io/fs"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/keyboard"
)

var buttons = [...]ebiten.MouseButton{
	input.Left: ebiten.MouseButtonLeft, input.Middle: ebiten.MouseButtonMiddle, input.Right: ebiten.MouseButtonRight,
}

// reader turns Ebitengine's snapshots of the mouse and keys into events, with
// positions in pixels.
type reader struct {
	mouse mouse
	keys  keyboard.Reader
	out   []input.Event
}

func (r *reader) emit(e input.Event) {
	e.At, e.Mods = r.mouse.at, r.mouse.mods
	r.out = append(r.out, e)
}

func (r *reader) events(now time.Time, x *x11) []input.Event {
	s, changed := snapshot{at: geom.Pt(ebiten.CursorPositionF()), mods: modifiers()}, false
	for i, button := range buttons {
		pressed, released := inpututil.IsMouseButtonJustPressed(button), inpututil.IsMouseButtonJustReleased(button)
		s.buttons[i], changed = buttonState{isHeld(button, pressed, released, r.mouse.down[i]), pressed}, changed || pressed || released
	}
	s.exact = x.poll(changed)
	r.out = append(r.out[:0], r.mouse.events(s)...)
	if scroll := geom.Pt(ebiten.Wheel()); scroll != (geom.Point{}) {
		r.emit(input.Event{Kind: input.Wheel, Scroll: scroll})
	}
	r.keyboard(now)
	if files := droppedFiles(); len(files) > 0 {
		r.emit(input.Event{Kind: input.Drop, Files: files})
	}
	if ebiten.IsWindowBeingClosed() {
		r.emit(input.Event{Kind: input.Close})
	}
	return r.out
}

func modifiers() input.Mods {
	ctrl := ebiten.KeyControl
	if runtime.GOOS == "darwin" {
		ctrl = ebiten.KeyMeta
	}
	return input.Mods{Ctrl: ebiten.IsKeyPressed(ctrl), Alt: ebiten.IsKeyPressed(ebiten.KeyAlt), Shift: ebiten.IsKeyPressed(ebiten.KeyShift)}
}

// isHeld tells whether a button ends the tick down. Ebitengine counts it as
// pressed in any tick that it went down in, so one that went both ways is as it was.
func isHeld(button ebiten.MouseButton, pressed, released, was bool) bool {
	if pressed && released {
		return was
	}
	return ebiten.IsMouseButtonPressed(button)
}

func (r *reader) keyboard(now time.Time) {
	mods := r.mouse.mods
	tick := keyboard.Tick{
		Now: now, Text: string(ebiten.AppendInputChars(nil)), Mods: mods, Down: isDown, Layout: layout,
		// Windows counts AltGr as Ctrl+Alt. On a Mac both Option keys are for shortcuts too.
		AltGr: runtime.GOOS != "darwin" && (ebiten.IsKeyPressed(ebiten.KeyAltRight) || mods.Ctrl && mods.Alt),
	}
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		tick.Pressed = append(tick.Pressed, keyboard.Place(key.String()))
	}
	for _, e := range r.keys.Events(tick) {
		e.At = r.mouse.at
		r.out = append(r.out, e)
	}
}

func isDown(place keyboard.Place) bool {
	var key ebiten.Key
	return key.UnmarshalText([]byte(place)) == nil && ebiten.IsKeyPressed(key)
}

// layout is read afresh each time, as the user may switch it at any moment.
func layout() keyboard.Layout {
	marks := keyboard.Layout{}
	for key := range ebiten.KeyMax + 1 {
		if place := keyboard.Place(key.String()); place.Varies() {
			marks[place] = ebiten.KeyName(key)
		}
	}
	return marks
}

func droppedFiles() []string {
	dropped := ebiten.DroppedFiles()
	if dropped == nil {
		return nil
	}
	// A file that cannot be listed is left out, and the others still count.
	entries, _ := fs.ReadDir(dropped, ".")
	var paths []string
	for _, entry := range entries {
		if file, ok := entry.(ebiten.AbsPather); ok {
			paths = append(paths, file.AbsPath())
		}
	}
	return paths
}
