// Package expression reads formulas. One of a knob is worked out once. One of a
// picture becomes a program that fills an image a row at a time. The syntax is
// that of expr-lang/expr, whose parser it uses.
package expression

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

const (
	longestFormula = 8192
	deepestNesting = 200
	// mostSteps bounds the parts of a formula, and the operations made of them.
	mostSteps = 4000
)

// Formula is a picture's formula, whose names and calls are all known.
type Formula struct {
	*source
	// usesPlace is set when the compiler meets a coordinate, or the aspect.
	usesPlace bool
}

// UsesPlace reports whether the result depends on where a pixel is in the frame.
func (f *Formula) UsesPlace() bool { return f.usesPlace }

// Parse reads a formula, and vets it against the names of an environment, whose
// images it does not need. An error gives the place in the formula.
func Parse(text string, env Environment) (*Formula, error) {
	s, err := read(text, 0)
	if err != nil {
		return nil, err
	}
	grey := raster.New(raster.Grey(raster.Size{W: 1, H: 1, D: 1}, 0))
	env.Size, env.Inputs = grey.Size, slices.Clone(env.Inputs)
	for i := range env.Inputs {
		env.Inputs[i].Image = grey
	}
	f := &Formula{source: s}
	_, err = f.compile(env)
	return f, err
}
