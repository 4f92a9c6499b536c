package board

import (
	"math"
	"slices"
)

// StubHeight is the room over a card that the stubs of its hidden wires take.
const StubHeight = 20

// A wire is short if it comes from about the row above, and long if its source is most of a pane away.
const shortDrop, shortRun, longWire = 200, 560, 600

func (in *Inlet) fromAfar() bool {
	if in.Source == nil {
		return false
	}
	span := in.At().Sub(in.Source.At())
	return math.Abs(span.Y) > shortDrop || math.Abs(span.X) > shortRun
}

// Hidden reports whether a stub stands for the input's wire. A card that hides its
// inputs keeps its short wires, if it has longer ones to hide.
func (in *Inlet) Hidden() bool {
	return in.Card.InputsHidden && in.Source != nil && (in.fromAfar() || !slices.ContainsFunc(in.Card.In, (*Inlet).fromAfar))
}

// HasLongWire reports whether a wire on show comes to the card from far away.
func (c *Card) HasLongWire() bool {
	return !c.InputsHidden && slices.ContainsFunc(c.In, func(in *Inlet) bool {
		return in.Source != nil && in.At().Distance(in.Source.At()) > longWire
	})
}

// Names lists the cards that pass a test.
func (b *Board) Names(wanted func(*Card) bool) (names []string) {
	for _, c := range b.Cards {
		if wanted(c) {
			names = append(names, c.Name)
		}
	}
	return names
}
