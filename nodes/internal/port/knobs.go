package port

import (
	"math"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/runtime"
)

// Length declares a length from zero to most, whose slider ends at useful.
func Length(name string, into *runtime.Distance, initial string, useful, most float64, help string) runtime.Knob {
	return runtime.Knob{Name: name, Into: runtime.Length(into), Default: initial, Max: most, Slider: [2]float64{0, useful}, Help: help}
}

// SignedLength is Length for one that may be as far below zero.
func SignedLength(name string, into *runtime.Distance, initial string, useful, most float64, help string) runtime.Knob {
	k := Length(name, into, initial, useful, most, help)
	k.Min, k.Slider[0] = -most, -useful
	return k
}

// Angle is the value of an angle knob, in degrees anticlockwise from the right.
type Angle float64

// Knob declares the knob.
func (a *Angle) Knob(name, initial, help string) runtime.Knob {
	return runtime.Knob{
		Name: name, Into: runtime.Number((*float64)(a)), Default: initial, Min: -360, Max: 360, Slider: [2]float64{-180, 180}, Unit: "degrees", Help: help,
	}
}

// Direction is the unit vector in a picture, whose y runs down. It is exact at right angles.
func (a Angle) Direction() (x, y float64) {
	sin, cos := math.Sincos(float64(a) * math.Pi / 180)
	if math.Mod(float64(a), 90) == 0 {
		sin, cos = math.Round(sin), math.Round(cos)
	}
	return cos, -sin
}

// Filter declares the knob that says how to read between pixels.
func Filter(into *remap.Filter, initial remap.Filter) runtime.Knob {
	return runtime.Knob{
		Name: "filter", Into: runtime.Choice(into, remap.Cubic, remap.Linear, remap.Nearest), Default: string(initial),
		Help: "Cubic is sharpest, linear never overshoots, and nearest makes no new values, which suits ids.",
	}
}

// Newest gives a shared knob its newest default in every version, for a node or an input
// that no released graph has.
func Newest(k runtime.Knob) runtime.Knob {
	k.Default, k.Defaults = k.DefaultIn(graph.NewestVersion), nil
	return k
}

// About ties a knob to the optional input without which it does nothing.
func About(input string, k runtime.Knob) runtime.Knob {
	k.Input = input
	return k
}

// Channel declares the knob that picks the channel of a new, optional mask.
func Channel(input string, m *runtime.Mask) runtime.Knob { return About(input, Newest(m.Knob(input))) }

// Under puts knobs under a heading in an editor, after those that have none.
func Under(heading string, knobs []runtime.Knob) []runtime.Knob {
	for i := range knobs {
		knobs[i].Group = heading
	}
	return knobs
}
