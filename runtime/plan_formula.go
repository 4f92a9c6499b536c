package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/expression"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// formulaKnob is the name that a Formula knob must have, as the graph goes by
// it when a parameter is renamed or copied.
const formulaKnob = "formula"

// workedOut returns the value as a knob reads it, with each formula's result in its place.
func (s sourced) workedOut(k Knob) (sourced, error) {
	switch kind := k.Kind(); {
	case k.Into.readsParams:
		return s.withParams()
	case kind == TextKnob || kind == StrokesKnob || kind == InputFileKnob || kind == OutputFileKnob:
		return s, nil
	case s.items != nil:
		s.Items = slices.Clone(s.Items)
		for i, item := range s.items {
			item, err := item.workedOut(k)
			if s.Items[i], s.formula = item.Value, cmp.Or(s.formula, item.formula); err != nil {
				return item, err
			}
		}
		return s, nil
	case !literal.IsFormula(s.Text):
		return s, nil
	}
	words := k.Choices()
	if k.Auto != nil {
		words = append(slices.Clip(words), "auto")
	}
	result, err := s.evaluate(words)
	if err != nil {
		return s, err
	}
	s.formula, s.Text = s.Text, result.Word
	if result.Word != "" {
		return s, nil
	}
	for _, n := range result.Numbers {
		s.Items = append(s.Items, graph.Value{Text: spell(n, k.Kind(), s.from.frame[0]), Pos: s.Pos})
	}
	if len(s.Items) == 1 {
		s.Value = s.Items[0]
	}
	return s, nil
}

// explain says where a value that its knob refuses came from.
func (s sourced) explain(err error) error {
	switch {
	case s.formula != "":
		return fmt.Errorf("the result of %s: %w", s.formula, err)
	case s.lacksEquals():
		return fmt.Errorf(`%w; a formula starts with "=", as in =%s`, err, s.Text)
	}
	return err
}

// lacksEquals reports whether a value is arithmetic that was not marked as a formula.
func (s sourced) lacksEquals() bool {
	if _, _, err := literal.Length(s.Text); err == nil || s.from == nil || !strings.ContainsAny(s.Text, "+-*/") {
		return false
	}
	// No parameter is worked out, as the plan may be in use by now.
	declared := func(name string) (expression.Constant, error) {
		_, _, err := s.from.param(name)
		return expression.Word("1"), err
	}
	_, err := expression.Evaluate("="+s.Text, expression.Scope{Width: 1, Height: 1, Param: declared})
	return err == nil
}

// spell writes a formula's result as it would be typed for a kind of knob.
func spell(n expression.Number, kind KnobKind, width int) string {
	// Twelve digits hide the rounding that would push 0.1 * 3 past a bound of 0.3.
	tidy := func(v float64) float64 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 11, 64), 64) // it reads what it wrote
		return v + 0
	}
	switch kind {
	case SwitchKnob:
		return strconv.FormatBool(n.Value != 0)
	case IntegerKnob, SeedKnob:
		return literal.Format(math.Round(tidy(n.Value)) + 0)
	case LengthKnob, LengthsKnob, PositionKnob:
		if n.Pixels {
			return literal.Format(tidy(n.Value*float64(width))) + "px"
		}
	case ColorKnob, GradientKnob:
		// Without a point, a bright level would be taken for a byte.
		if text := literal.Format(tidy(n.Value)); !strings.Contains(text, ".") {
			return text + ".0"
		}
	}
	return literal.Format(tidy(n.Value))
}

func (s sourced) evaluate(words []string) (expression.Constant, error) {
	return expression.Evaluate(s.Text, expression.Scope{Width: s.from.frame[0], Height: s.from.frame[1], Param: s.from.constant, Words: words})
}

type constant struct {
	expression.Constant
	err error
}

// mostChained bounds how many parameters may wait for each other's formulas.
const mostChained = 200

// constant is a parameter as a formula reads it. Each is worked out once, since
// formulas that name a parameter twice could double the work at every step.
func (a *arguments) constant(typed string) (expression.Constant, error) {
	value, name, err := a.param(typed)
	known, begun := a.constants[name]
	switch {
	case err != nil:
		return expression.Constant{}, err
	case begun && known == nil:
		return expression.Constant{}, fmt.Errorf("parameter %q depends on itself", name)
	case a.chained >= mostChained:
		return expression.Constant{}, fmt.Errorf("parameters depend on each other past the limit of %d deep", mostChained)
	case !begun:
		a.constants[name], known = nil, new(constant)
		a.chained++
		declared, _ := a.graph.Param(name)
		if known.Constant, err = value.constant(declared.Choices); err != nil {
			known.err = inParam(name, err)
		}
		known.Choices = declared.Choices
		a.chained--
		a.constants[name] = known
	}
	return known.Constant, known.err
}

// inParam names the parameter that an error is in. A long chain is cut short.
func inParam(name string, err error) error {
	const longest = 400
	if len(err.Error()) > longest {
		return err
	}
	return fmt.Errorf("in parameter %q: %w", name, err)
}

func (s sourced) constant(words []string) (c expression.Constant, err error) {
	if s.items != nil {
		for _, item := range s.items {
			one, err := item.constant(nil)
			if err != nil || len(one.Numbers) != 1 || len(s.items) > 4 {
				return c, cmp.Or(err, errors.New("a formula reads a list of at most 4 numbers"))
			}
			c.Numbers = append(c.Numbers, one.Numbers...)
		}
		return c, nil
	}
	if literal.IsFormula(s.Text) {
		return s.evaluate(words)
	}
	if amount, pixels, err := literal.Length(s.Text); err == nil {
		if pixels {
			amount /= float64(s.from.frame[0])
		}
		return expression.Constant{Numbers: []expression.Number{{Value: amount, Pixels: pixels}}}, nil
	}
	return expression.Word(s.Text), nil
}

// namedParams holds the parameters that a picture's formula names, by its spelling.
type namedParams struct {
	values map[string]ParamValue
	from   *arguments
}

func (p namedParams) lookUp(name string) (ParamValue, error) {
	if value, named := p.values[name]; named {
		return value, nil
	}
	if p.from == nil {
		return ParamValue{}, fmt.Errorf("there is no parameter %q", name)
	}
	_, _, err := p.from.param(name)
	return ParamValue{}, err
}

// withParams works out the parameters that a picture's formula names. One that
// is unknown is left for the node, which can point to it.
func (s sourced) withParams() (sourced, error) {
	s.params = namedParams{map[string]ParamValue{}, s.from}
	for _, m := range literal.Mentions(s.Text) {
		if _, _, err := s.from.param(m.Name); err != nil {
			continue
		}
		c, err := s.from.constant(m.Name)
		if err != nil {
			return s, err
		}
		value := ParamValue{Word: c.Word, Choices: c.Choices}
		for _, n := range c.Numbers {
			value.Numbers = append(value.Numbers, n.Value)
		}
		s.params.values[m.Name] = value
	}
	return s, nil
}
