package runtime

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// Check reports every slip in the catalogue's declarations, such as a knob with
// no Into, or with a Min and no Max. Each would otherwise show much later, as a
// crash or as a value that is never refused. What passes in one release passes
// in every later one.
func (c *Catalog) Check() error {
	var found []error
	for _, t := range c.types {
		for _, err := range t.check() {
			found = append(found, fmt.Errorf("node type %q: %w", t.name, err))
		}
	}
	return errors.Join(found...)
}

// slips gathers what is wrong with one declaration.
type slips []error

func (s *slips) addIf(wrong bool, message string) {
	if wrong {
		*s = append(*s, errors.New(message))
	}
}

func (s *slips) addOf(part, name string, found slips) {
	for _, err := range found {
		*s = append(*s, fmt.Errorf("%s %q: %w", part, name, err))
	}
}

func (t nodeType) check() (s slips) {
	n, _ := t.instance()
	again, _ := t.instance()
	s = checkName(n.Type, nil)
	s.addIf((n.Write == nil) != (n.Files == nil), "Write and Files go together")
	s.addIf(n.Filter && (len(n.Outputs) == 0 || n.Outputs[0].From.wire != ImageWire || n.Inputs[0].Name == maskInput || n.Inputs[0].Into.wire != ImageWire),
		"a Filter needs an image as its first input and its first output")
	s.addIf(n.Refine != nil && (!n.Unscaled || n.Filter || n.Reach != Pictures || len(n.Inputs) == 0 || n.Inputs[0].Optional || n.Inputs[0].Into.wire != ImageWire),
		"Refine is for an Unscaled node of Pictures that needs an image as its first input, and is no Filter")
	s.addIf(n.Search.run != nil && (n.Reach != Pictures || n.composes() || n.Write != nil), "a Search is for a node of Pictures that has kernels, and writes nothing")
	s.addIf(n.Named != nil && (n.Named.Most < 1 || n.Named.Check == nil || n.Named.Declare == nil), "Named needs its Most, Check and Declare")
	s.addIf(n.Repeatable && (n.Write == nil || n.Files == nil), "a Repeatable node needs Write and Files")
	s.addIf(n.composes() && (n.Filter || (n.Write == nil) != (n.Gather == nil)), "a node that composes maps is no Filter, and needs Gather if it writes")
	s = append(s, checkBox(n)...)
	s = append(s, checkGround(n)...)
	s = append(s, checkAliases(n)...)
	for i, in := range n.Inputs {
		found := checkName(in.Name, namesOf(n.Inputs[:i], func(in Input) string { return in.Name }))
		found.addIf(in.Into.wire == "", "it has no Into")
		found.addIf(in.Into.mask != nil && !slices.ContainsFunc(n.Knobs, func(k Knob) bool { return k.Into.target == &in.Into.mask.channel }),
			"the node lacks its mask's Knob")
		found.addIf(in.Moved && in.Into.wire != ImageWire, "only an image can be Moved")
		found.addIf(in.Into.wire != "" && in.Into.mask == nil && n.composes() != (in.Into.setPlanned != nil), "MaterialIn and MapIn go with MaterialOut and MapOut, and not with kernels")
		found.addIf(in.Guides != "" && !slices.ContainsFunc(n.Inputs, func(other Input) bool { return other.Name == in.Guides && other.Moved }), "it Guides no Moved input")
		found.addIf(in.MaterialTo != "" && !slices.ContainsFunc(n.Inputs, func(other Input) bool { return other.Name == in.MaterialTo && other.Into.wire == MaterialWire }),
			"its MaterialTo is no MaterialIn")
		s.addOf("input", in.Name, append(found, checkVariable("input", i, n.Inputs, again.Inputs, func(in Input) any { return in.Into.target })...))
	}
	for i, out := range n.Outputs {
		found := checkName(out.Name, namesOf(n.Outputs[:i], func(out Output) string { return out.Name }))
		found.addIf(out.From.wire == "", "it has no From")
		found.addIf(out.Main.set != nil && (i == 0 || out.Main.wire != n.Outputs[0].From.wire), "Main is for a later output, and takes the type of the first")
		found.addIf(out.From.wire != "" && n.composes() != out.From.composes(), "MaterialOut and MapOut do not go with kernels")
		s.addOf("output", out.Name, found)
	}
	taken := []string{"type", "in", disabledKey}
	for i, k := range n.Knobs {
		found := append(checkName(k.Name, taken), checkKnob(k, n.Inputs)...)
		found = slices.Concat(found, checkCondition(k.When, k, n), checkRole(k, n))
		s.addOf("knob", k.Name, append(found, checkVariable("knob", i, n.Knobs, again.Knobs, func(k Knob) any { return k.Into.target })...))
		taken = append(taken, k.Name)
	}
	return s
}

// checkVariable wants the i-th input or knob to have a variable to itself, both
// within its declaration and against another call of the declaring function.
func checkVariable[T any](part string, i int, parts, again []T, address func(T) any) (s slips) {
	own := address(parts[i])
	shares := func(other T) bool { return own != nil && address(other) == own }
	s.addIf(slices.ContainsFunc(again, shares), "every call of the declaring function binds the same variable, so two nodes would share it")
	s.addIf(slices.ContainsFunc(parts[:i], shares), "an earlier "+part+" has the same variable")
	return s
}

func checkName(name string, taken []string) (s slips) {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	plain := name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+"0123456789_") == ""
	s.addIf(!plain, "a name starts with a lower-case letter, and goes on with those, digits and underscores")
	s.addIf(slices.Contains(taken, name), "the name is taken")
	return s
}

func checkKnob(k Knob, inputs []Input) (s slips) {
	if k.Into.read == nil {
		return slips{errNoInto}
	}
	ranged := slices.Contains([]KnobKind{NumberKnob, IntegerKnob, LengthKnob, VectorKnob, LengthsKnob, PositionKnob}, k.Kind())
	s.addIf(ranged && !(k.Min < k.Max), "it needs a Max above its Min, or it would take any number")
	s.addIf(k.Slider != [2]float64{} && !(k.Min <= k.Slider[0] && k.Slider[0] < k.Slider[1] && k.Slider[1] <= k.Max),
		"its Slider is not a part of its range")
	s.addIf(k.Into.readsParams && k.Name != formulaKnob, `a Formula knob is named "formula"`)
	s.addIf(k.Input != "" && !slices.ContainsFunc(inputs, func(in Input) bool { return in.Name == k.Input && in.Optional }),
		"its Input is none of the node's optional inputs")
	s.addIf(slices.ContainsFunc(k.Common, func(choice string) bool { return !slices.Contains(k.Choices(), choice) }), "its Common lists what is none of its choices")
	if t, declared := k.FileType(); declared {
		s.addIf(t.Identify == nil || len(t.Extensions) == 0, "its FileType needs Identify and Extensions")
	}
	for _, version := range append([]int{1}, slices.Sorted(maps.Keys(k.Defaults))...) {
		if err := k.Check(Knob{Default: k.DefaultIn(version)}.DefaultValue()); err != nil {
			s = append(s, fmt.Errorf("it refuses its default for version %d: %w", version, err))
		}
	}
	for version := range k.Defaults {
		s.addIf(version < 2 || version > graph.NewestVersion, "Defaults is for the format versions after the first that this program knows")
	}
	return s
}
