// Package input describes what the user does, apart from any window system.
package input

import (
	"runtime"
	"strings"
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

// Kind says what happened.
type Kind int

// The kinds of event. Nothing is for a pass that only draws.
const (
	Nothing Kind = iota
	Move
	Press
	Release
	Wheel
	Key
	Text
	Drop
	Close
)

// Button is a mouse button.
type Button int

// The mouse buttons.
const (
	Left Button = iota
	Middle
	Right
)

// Mods is the set of modifier keys that are down. On a Mac, Ctrl is Command.
type Mods struct{ Ctrl, Alt, Shift bool }

// Event is one thing that the user did. At and Mods are set for every kind.
type Event struct {
	Kind Kind
	// Time is when it happened, or zero for now.
	Time   time.Time
	At     geom.Point
	Mods   Mods
	Button Button
	// Scroll is in notches of the wheel, positive up and left.
	Scroll geom.Point
	// Key is a capital letter, a digit, a sign, or a name such as "Enter".
	Key string
	// Repeat marks a key that is being held.
	Repeat bool
	Text   string
	Files  []string
}

// Chord is a key with its modifiers, written in the order "Ctrl+Alt+Shift+S".
type Chord string

// Chord gives the chord of a Key event.
func (e Event) Chord() Chord {
	chord := e.Key
	if chord == "Escape" {
		return "Escape" // It must work even if a modifier seems to be stuck.
	}
	if e.Mods.Shift {
		chord = "Shift+" + chord
	}
	if e.Mods.Alt {
		chord = "Alt+" + chord
	}
	if e.Mods.Ctrl {
		chord = "Ctrl+" + chord
	}
	return Chord(chord)
}

// Label is the chord as this system's keyboards name it.
func (c Chord) Label() string {
	if runtime.GOOS == "darwin" {
		return strings.NewReplacer("Ctrl+", "Cmd+", "Alt+", "Option+").Replace(string(c))
	}
	return string(c)
}

// Cursor is a shape of the pointer.
type Cursor int

// The shapes of the pointer.
const (
	Arrow Cursor = iota
	Beam
	Hand
	Cross
	Sideways
	UpDown
	Diagonal
	Grab
	Refuse
)
