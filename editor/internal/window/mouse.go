package window

import (
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const buttonCount = int(input.Right) + 1

// buttonState is what Ebitengine tells of a button in one tick.
type buttonState struct{ down, pressed bool }

// snapshot is the mouse at the end of a tick.
type snapshot struct {
	at      geom.Point
	mods    input.Mods
	buttons [buttonCount]buttonState
	// exact lists the tick's presses and releases with their own places, where the system tells them.
	exact []input.Event
}

// mouse turns snapshots into events, with presses and releases in pairs.
type mouse struct {
	at   geom.Point
	mods input.Mods
	down [buttonCount]bool
	// still is set from a press until the pointer moves.
	still bool
	// told marks the buttons that had exact events in the last tick. Ebitengine may hear of those a tick later.
	told [buttonCount]bool
	out  []input.Event
}

func (m *mouse) moveTo(at geom.Point, mods input.Mods) {
	if at != m.at || mods != m.mods {
		m.still = m.still && at.Distance(m.at) < 1
		m.at, m.mods = at, mods
		m.out = append(m.out, input.Event{Kind: input.Move, At: at, Mods: mods})
	}
}

func (m *mouse) set(button input.Button, down bool) {
	if m.down[button] == down {
		return
	}
	kind := input.Release
	if m.down[button], m.still = down, down; down {
		kind = input.Press
	}
	m.out = append(m.out, input.Event{Kind: kind, Button: button, At: m.at, Mods: m.mods})
}

func (m *mouse) events(s snapshot) []input.Event {
	var told [buttonCount]bool
	m.out = m.out[:0]
	for _, e := range s.exact {
		m.moveTo(e.At, e.Mods)
		m.set(e.Button, e.Kind == input.Press)
		told[e.Button] = true
	}
	// No hand begins and ends a drag within a tick, so this was a click and then a move.
	for i, b := range s.buttons {
		if m.still && !told[i] && !b.down {
			m.set(input.Button(i), false)
		}
	}
	m.moveTo(s.at, s.mods)
	for i, b := range s.buttons {
		button := input.Button(i)
		if told[i] {
			continue
		}
		if b.pressed && !m.told[i] {
			m.set(button, false)
			m.set(button, true)
		}
		m.set(button, b.down)
	}
	m.told = told
	return m.out
}
