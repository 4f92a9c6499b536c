package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// Box gives a node a box in the viewer, by which it is moved, turned and scaled.
type Box struct {
	// Move names a knob of two lengths, which are shares of the result's width and
	// height. Turn names one of degrees anticlockwise. Scale names one that the
	// box's sides are proportional to: both, or one for each of its two values.
	Move, Turn, Scale string
	// AlsoScale names further knobs that must grow with Scale for the box to keep its shape.
	AlsoScale []string
	// Outline finds the box. The knobs and the frame are filled, and the inputs are
	// not: it gets their sizes in order, with zero for one that is loose.
	Outline func(inputs []raster.Size) (Outline, error)
}

// Outline is where a Box lies, in shares of the result's width and height.
type Outline struct {
	// Corners starts with the one that is at the top left before any turn, and then goes right.
	Corners [4][2]float64
	// Pivot is the point that turning and scaling leave in place.
	Pivot [2]float64
}

func checkBox(n Node) (s slips) {
	has := func(name string, kinds ...KnobKind) bool {
		return slices.ContainsFunc(n.Knobs, func(k Knob) bool { return k.Name == name && slices.Contains(kinds, k.Kind()) })
	}
	if b := n.Box; b != nil {
		s.addIf(b.Outline == nil, "its Box has no Outline")
		s.addIf(!has(b.Move, PositionKnob, LengthsKnob), "its Box's Move is no position or lengths")
		s.addIf(!has(b.Turn, NumberKnob), "its Box's Turn is no number")
		s.addIf(!has(b.Scale, NumberKnob, VectorKnob, LengthKnob, LengthsKnob), "its Box's Scale is no number or length")
		s.addIf(slices.ContainsFunc(b.AlsoScale, func(name string) bool { return !has(name, NumberKnob, LengthKnob) }), "its Box's AlsoScale names what is no single number or length")
	}
	return s
}
