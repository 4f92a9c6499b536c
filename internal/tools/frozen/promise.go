package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// promises lists, one a line, what graphs may rely on in a declaration. A default
// is listed for the format versions that change it, or else for every version.
func (s subject) promises(everyVersion bool) (lines []string) {
	add := func(when bool, format string, args ...any) {
		if when {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf(format, args...)))
		}
	}
	for i, in := range s.node.Inputs {
		add(true, "input %s takes %s", in.Name, in.Into.Type())
		add(i == 0, "input %s is first", in.Name)
		add(in.Optional, "input %s is optional", in.Name)
	}
	for i, out := range s.node.Outputs {
		add(true, "output %s gives %s", out.Name, out.From.Type())
		add(i == 0, "output %s is first", out.Name)
	}
	for _, k := range s.node.Knobs {
		for v := 1; v <= newestVersion; v++ {
			add(everyVersion || v == 1 || defaultIn(k, v) != defaultIn(k, v-1), "knob %s in version %d defaults to %s", k.Name, v, strings.ReplaceAll(defaultIn(k, v), "\n", `\n`))
		}
		for _, value := range limits(k) {
			add(takes(k, value), "knob %s takes %s", k.Name, value)
		}
	}
	return lines
}

// keeps reports whether a promise still holds. A knob is asked whether it takes
// a value, so its range may widen, and its kind may become a more general one.
func (s subject) keeps(promise string) bool {
	return slices.ContainsFunc(s.node.Knobs, func(k runtime.Knob) bool {
		value, ok := strings.CutPrefix(promise, "knob "+k.Name+" takes ")
		return ok && takes(k, value)
	}) || slices.Contains(s.promises(true), promise)
}

func takes(k runtime.Knob, text string) bool {
	value, err := graph.ParseValue(text)
	return err == nil && k.Check(value) == nil
}

// limits lists the values that mark out what a knob may take.
func limits(k runtime.Knob) (values []string) {
	number := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	switch k.Kind() {
	case runtime.ChoiceKnob:
		values = slices.Clone(k.Choices())
	case runtime.SwitchKnob:
		if values = slices.Clone(k.Choices()); values == nil {
			values = []string{"false", "true"}
		}
	case runtime.SeedKnob:
		values = []string{"-9000000000000000000", "9000000000000000000"}
	case runtime.LengthKnob, runtime.LengthsKnob, runtime.PositionKnob:
		values = []string{"0px", "16384px"}
		fallthrough
	case runtime.NumberKnob, runtime.IntegerKnob, runtime.VectorKnob:
		values = append(values, number(k.Min), number(k.Max), "-1000000000", "1000000000")
	}
	if k.Components() > 1 {
		values = append(values, "["+strings.Join(slices.Repeat([]string{number(k.Max)}, k.Components()), ", ")+"]")
	}
	if k.Auto != nil {
		values = append(values, "auto")
	}
	return values
}
