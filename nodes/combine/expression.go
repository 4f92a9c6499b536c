package combine

import (
	"cmp"
	"fmt"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/text/expression"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type formula struct {
	env    expression.Environment
	text   string
	params runtime.ParamLookup
	// inputs holds a to d, and then those that the file has named.
	inputs   []*expression.Input
	renderer expression.Renderer
}

const lettered, mostInputs = 4, 16

func declareExpression() runtime.Node {
	k := new(formula)
	n := runtime.Node{
		Type:    "expression",
		Summary: "Work out each pixel by a formula.",
		Help: "A formula reads its inputs by the names that you wire them under, as in `in: {height: a_node, wear: b_node}`, or as a, b, c and d. " +
			"It also reads their channels (a.r, a.g, a.b, a.a, a.luma), the coordinates x, y and z from 0 to 1, the graph's parameters as $name, " +
			"and the knobs k1 to k4. It gives a number, or a colour such as [a.g, a.r, 0]. docs/formulas.md lists the functions.",
		Aliases: port.Called("math", "pixel processor", "formula", "function"),
		Caption: "formula",
		Named:   &runtime.NamedInputs{Most: mostInputs, Check: expression.CheckInputName, Declare: k.input},
		Knobs: []runtime.Knob{
			{Name: "formula", Into: runtime.Formula(&k.text, &k.params), Default: "a", Help: "For example: mix(a, b, smoothstep(0.4, 0.6, c)) * $amount"},
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The result. It keeps the main input's alpha unless the formula gives four numbers."}},
		Reach:    runtime.Volumes,
		Reusable: true,
		PerPixel: func() bool {
			parsed, err := k.parse()
			return err == nil && !parsed.UsesPlace()
		},
		Filter: true,
		Frame:  &k.env.Size,
		Check: func() error {
			_, err := k.parse()
			return err
		},
	}
	for i, name := range [lettered]string{"a", "b", "c", "d"} {
		input := k.input(name)
		input.Spare = i > 1
		n.Inputs = append(n.Inputs, input)
		n.Knobs = append(n.Knobs, runtime.Knob{
			Name: fmt.Sprint("k", i+1), Into: runtime.Number(&k.env.Knobs[i]), Default: "0", Min: -1e6, Max: 1e6, Slider: [2]float64{0, 1},
			Help: "A number for the formula, with a slider of its own.",
		})
	}
	n.Knobs = append(n.Knobs, runtime.Seed(&k.env.Seed))
	return n
}

func (k *formula) input(name string) runtime.Input {
	in := &expression.Input{Name: name}
	k.inputs = append(k.inputs, in)
	return port.Optional(name, &in.Image, "The formula's "+name+".")
}

// environment gives the formula its names. Without a, the first named input takes its role.
func (k *formula) environment() expression.Environment {
	env := k.env
	for _, in := range k.inputs {
		env.Inputs = append(env.Inputs, *in)
	}
	if len(env.Inputs) > lettered && env.Inputs[0].Image == nil {
		env.Inputs[0].Image = env.Inputs[lettered].Image
	}
	env.Param = func(name string) (expression.Constant, error) {
		param, err := k.params(name)
		value := expression.Constant{Word: param.Word, Choices: param.Choices}
		for _, n := range param.Numbers {
			value.Numbers = append(value.Numbers, expression.Number{Value: n})
		}
		return value, err
	}
	return env
}

func (k *formula) parse() (*expression.Formula, error) {
	parsed, err := expression.Parse(k.text, k.environment())
	return parsed, runtime.Blame(&k.text, err)
}

func (k *formula) run(c *runtime.Context) (*raster.Image, error) {
	env := k.environment()
	var main *raster.Image
	for _, in := range env.Inputs {
		main = cmp.Or(main, in.Image)
	}
	if main != nil {
		env.Size = main.Size
	} else if k.text == "a" {
		// A node just made shows black, not an error.
		k.text = "0"
	}
	if k.renderer.Formula == nil {
		var err error
		if k.renderer.Formula, err = k.parse(); err != nil {
			return nil, err
		}
	}
	out, err := k.renderer.Render(c, env)
	if err != nil {
		return nil, runtime.Blame(&k.text, err)
	}
	out.Alpha = out.Channels == 4 && (main == nil || main.Colors() < 4)
	switch {
	case main != nil && out.Colors() == main.Colors():
		out.Kind = main.Kind
	case out.Colors() == 3:
		out.Kind = raster.Color
	}
	if out.Alpha {
		vec.Clamp(out.Plane(3), out.Plane(3), 0, 1)
	} else if a := env.Inputs[0].Image; a != nil && a.Alpha && out.Channels < 4 {
		out.Tiles &= a.Tiles
		return pixel.WithAlphaOf(out, a), nil
	}
	return out, nil
}
