// Package command is the one table of commands and their keys. The menus, the
// keyboard, the list behind F1 and docs/keys.md all come from it.
package command

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// Pane is where the pointer must be for a key to work.
type Pane string

// The panes.
const (
	Anywhere Pane = "Anywhere"
	Graph    Pane = "Node graph"
	Viewer   Pane = "Viewer"
)

// Panes lists them all.
var Panes = []Pane{Anywhere, Graph, Viewer}

// Command is something that the user can ask for.
type Command struct {
	Pane  Pane
	Label string
	// Keys starts with the chord that menus show.
	Keys []input.Chord
	// repeats lets a held key ask again and again.
	repeats bool
}

var all []*Command

func define(pane Pane, label string, keys ...input.Chord) *Command {
	c := &Command{Pane: pane, Label: label, Keys: keys}
	all = append(all, c)
	return c
}

func (c *Command) repeating() *Command {
	c.repeats = true
	return c
}

// All lists the commands in the order of the table.
func All() []*Command { return slices.Clone(all) }

// For finds the command that a key asks for in a pane, or returns nil.
func For(pane Pane, e input.Event) *Command {
	for _, c := range all {
		if (c.Pane == pane || c.Pane == Anywhere) && slices.Contains(c.Keys, e.Chord()) && (c.repeats || !e.Repeat) {
			return c
		}
	}
	return nil
}

// IsSign reports whether a character is a command's key, and no letter or digit.
func IsSign(character string) bool {
	return len(character) == 1 && !unicode.In(rune(character[0]), unicode.Letter, unicode.Digit) &&
		slices.ContainsFunc(all, func(c *Command) bool { return slices.Contains(c.Keys, input.Chord(character)) })
}

func (c *Command) key() string {
	if len(c.Keys) == 0 {
		return ""
	}
	return c.Keys[0].Label()
}

// Tip is the label with the key.
func (c *Command) Tip() string {
	if len(c.Keys) == 0 {
		return c.Label
	}
	return strings.TrimSuffix(c.Label, "…") + "  (" + c.key() + ")"
}

// Line is one row of the list of keys.
type Line struct{ Keys, Does string }

// Sheet lists the keys and gestures of a pane.
func Sheet(pane Pane) []Line {
	var lines []Line
	for _, c := range all {
		var keys []string
		for _, chord := range c.Keys {
			keys = append(keys, chord.Label())
		}
		if c.Pane == pane && keys != nil {
			lines = append(lines, Line{strings.Join(keys, " or "), strings.TrimSuffix(c.Label, "…")})
		}
	}
	return append(lines, gestures[pane]...)
}

// Action is what a command does.
type Action struct {
	Do func()
	// Enabled and On may be nil: always enabled, and no toggle.
	Enabled, On func() bool
}

// Actions binds commands to what they do.
type Actions map[*Command]Action

// Toggle is the action that flips a switch.
func Toggle(on *bool) Action {
	return Action{Do: func() { *on = !*on }, On: func() bool { return *on }}
}

// Forward is the action that stands for whichever one is in force at the time.
func Forward(to func() Action) Action {
	return Action{Do: func() { to().Do() }, Enabled: func() bool { return to().enabled() }, On: func() bool { return to().on() }}
}

func (a Action) enabled() bool { return a.Do != nil && (a.Enabled == nil || a.Enabled()) }

func (a Action) on() bool { return a.On != nil && a.On() }

// Run does a command, if it is bound and enabled.
func (a Actions) Run(c *Command) {
	if a[c].enabled() {
		a[c].Do()
	}
}

// Items makes menu lines. A nil command is a separator.
func (a Actions) Items(commands ...*Command) []ui.Item {
	items := make([]ui.Item, len(commands))
	for i, c := range commands {
		if c == nil {
			continue
		}
		if items[i] = (ui.Item{Label: c.Label, Keys: c.key(), Checked: a[c].on()}); a[c].enabled() {
			items[i].Do = a[c].Do
		}
	}
	return items
}

// Tool paints a toolbar button for a command.
func (a Actions) Tool(u *ui.Context, r geom.Rect, c *Command, picture icon.Icon) {
	button := ui.Button{Icon: picture, Tip: c.Tip(), Flat: true, On: a[c].on(), Disabled: !a[c].enabled()}
	if r.W >= 20 && u.Button("tool/"+c.Label, r, button) {
		a.Run(c)
	}
}
