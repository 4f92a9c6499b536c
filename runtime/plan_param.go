package runtime

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// checkParam holds a parameter's value to its own bounds. The knobs that use it
// check it again.
func (s *scope) checkParam(param graph.Param) error {
	value := s.given[param.Name]
	k := Knob{Into: Length(new(Distance)), Auto: new(bool)}
	if len(param.Choices) > 0 {
		k.Into = Choice(new(string), param.Choices...)
	}
	// Unless the parameter is a number, the text may be meant for a knob that takes it as it is.
	if result, err := value.workedOut(k); err == nil {
		value = result
	} else if _, _, noNumber := literal.Length(param.Default.Text); noNumber == nil {
		s.given[param.Name] = s.plain(param.Default, s.graph) // so that its uses do not all repeat the fault
		return err
	}
	if err := checkBounds(param, value.Value); err != nil {
		return value.explain(err)
	}
	return nil
}

func checkBounds(param graph.Param, v graph.Value) error {
	for _, item := range v.Items {
		if err := checkBounds(param, item); err != nil {
			return err
		}
	}
	if len(param.Choices) > 0 && v.Items == nil {
		_, err := choose(v.Text, param.Choices)
		return err
	}
	amount, pixels, err := literal.Length(v.Text)
	switch {
	case err != nil, pixels != inPixels(param):
		// The bounds speak only of numbers in the default's unit.
		return nil
	case param.Min != nil && amount < *param.Min:
		return fmt.Errorf("%s is out of range: its min is %s", v.Text, literal.Format(*param.Min))
	case param.Max != nil && amount > *param.Max:
		return fmt.Errorf("%s is out of range: its max is %s", v.Text, literal.Format(*param.Max))
	}
	return nil
}

func inPixels(param graph.Param) bool {
	_, pixels, _ := literal.Length(param.Default.Text)
	return pixels
}

func (s *scope) paramKnobs() []Knob {
	knobs := make([]Knob, len(s.graph.Params))
	uses := s.firstUses()
	for i, param := range s.graph.Params {
		// A file stays one in spite of choices, so that packing and moving find it.
		k, used := uses[strings.ToLower(param.Name)]
		if !used || len(param.Choices) > 0 && k.Kind() != InputFileKnob {
			k = guessKnob(param)
		}
		if literal.IsFormula(param.Default.Text) && s.owner != nil {
			// The file that uses this one could not work the formula out.
			if result, err := s.plain(param.Default, s.graph).workedOut(k); err == nil {
				param.Default = result.Value
			}
		}
		k.Name, k.Group, k.Default, k.Input, k.Given = param.Name, param.Group, param.Default.Text, "", nil
		k.When, k.Role = Condition{}, "" // They speak of the knob's own node.
		if param.Default.Items != nil {
			k.Default = param.Default.String()
		}
		if param.Doc != "" {
			k.Help = param.Doc
		}
		if !inPixels(param) {
			narrow(&k, param)
		}
		knobs[i] = k
	}
	return knobs
}

func narrow(k *Knob, param graph.Param) {
	if param.Min != nil {
		k.Min, k.Slider = *param.Min, [2]float64{}
	}
	if param.Max != nil {
		k.Max, k.Slider = *param.Max, [2]float64{}
	}
}

// firstUses finds, for each parameter in lower case, the first knob whose whole value it is.
// A file to read comes before any other use, so that packing and moving find it.
func (s *scope) firstUses() map[string]Knob {
	uses := map[string]Knob{}
	for _, n := range s.nodes {
		for _, set := range n.def.Knobs {
			name, isParam := set.Value.Param()
			first, found := uses[strings.ToLower(name)]
			if !isParam || first.Kind() == InputFileKnob {
				continue
			}
			i := slices.IndexFunc(n.decl.Knobs, func(k Knob) bool { return literal.SameName(k.Name, set.Name) })
			if i >= 0 && (!found || n.decl.Knobs[i].Kind() == InputFileKnob) {
				uses[strings.ToLower(name)] = n.decl.Knobs[i]
			}
		}
	}
	return uses
}

// guessKnob goes by the look of the default.
func guessKnob(param graph.Param) Knob {
	if len(param.Choices) > 0 {
		return Knob{Into: Choice(new(string), param.Choices...)}
	}
	if literal.IsFormula(param.Default.Text) {
		param.Default.Text = "0"
	}
	if strings.HasPrefix(param.Default.Text, "#") {
		return Knob{Into: Color(new([4]float32))}
	}
	const unbounded = 1e6
	for _, into := range []Binding{
		Number(new(float64)), Length(new(Distance)), Switch(new(bool)), Vector(make([]float64, max(len(param.Default.Items), 1))),
		Curve(new([][2]float64)), Gradient(new([][5]float32)),
	} {
		if k := (Knob{Into: into, Min: -unbounded, Max: unbounded, Slider: [2]float64{0, 1}}); k.Check(param.Default) == nil {
			return k
		}
	}
	return Knob{Into: Text(new(string))}
}
