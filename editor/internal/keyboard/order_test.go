package keyboard

import (
	"cmp"
	"slices"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/input"
)

func usTick(at time.Duration, down bool, mods input.Mods, text string, pressed ...Place) Tick {
	return Tick{Now: time.Unix(1e9, 0).Add(at), Pressed: pressed, Text: text, Mods: mods, Down: func(Place) bool { return down }, Layout: func() Layout { return us }}
}

func TestAWholeSearchInOneTickKeepsItsOrder(t *testing.T) {
	var got []string
	for _, e := range new(Reader).Events(usTick(0, false, input.Mods{}, "bs", "B", "Enter", "S", "Tab")) {
		got = append(got, cmp.Or(e.Text, e.Key))
	}
	if want := []string{"Tab", "bs", "B", "S", "Enter"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAHeldArrowRepeatsAfterADelayTakesShiftAndStops(t *testing.T) {
	var r Reader
	var got []input.Chord
	r.Events(usTick(0, true, input.Mods{}, "", "ArrowLeft"))
	for _, tick := range []Tick{
		usTick(400*time.Millisecond, true, input.Mods{}, ""),
		usTick(500*time.Millisecond, true, input.Mods{}, ""),
		usTick(510*time.Millisecond, true, input.Mods{}, ""),
		usTick(5*time.Second, true, input.Mods{Shift: true}, ""), // A long frame gives one repeat, not all that it missed.
		usTick(6*time.Second, false, input.Mods{}, ""),
		usTick(7*time.Second, true, input.Mods{}, ""),
	} {
		for _, e := range r.Events(tick) {
			if got = append(got, e.Chord()); !e.Repeat {
				t.Errorf("%v is not marked as a repeat", e.Chord())
			}
		}
	}
	if want := []input.Chord{"Left", "Shift+Left"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
