package nodetest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// extremes lists a knob's ends, or all its values if it has few.
func extremes(k runtime.Knob) []string {
	var values []string
	switch k.Kind() {
	case runtime.ChoiceKnob:
		values = slices.Clone(k.Choices())
	case runtime.SwitchKnob:
		if values = slices.Clone(k.Choices()); values == nil {
			values = []string{"true", "false"}
		}
	case runtime.SeedKnob:
		values = []string{"-9000000000000000000", "9000000000000000000"}
	case runtime.ColorKnob:
		values = []string{"[0, 0, 0, 0]", "[-1000, 1000, 0.5]"}
	case runtime.GradientKnob:
		values = []string{`[[0.5, "#123456"]]`, `[[0.5, "#f000"], [0.5, "#0f0"], [9, 1]]`}
	case runtime.CurveKnob:
		values = []string{"[[0.5, 0.2]]", "[[0.5, 0], [0.5, 1], [0.5001, -1000]]"}
	case runtime.StrokesKnob:
		values = []string{"[paint size=0.0001 at 0 0]", "[paint size=2 hardness=0 at -8 -8 8 8, erase size=1 opacity=0 at 1 1 1 1]"}
	case runtime.TextKnob, runtime.InputFileKnob, runtime.OutputFileKnob:
	default:
		values = []string{literal.Format(k.Min), literal.Format(k.Max)}
		if k.Kind() == runtime.LengthKnob || k.Kind() == runtime.LengthsKnob {
			values = append(values, "0px", "1e-9px", literal.Format(k.Max*16384)+"px")
		}
	}
	if k.Auto != nil {
		values = append(values, "auto")
	}
	return settings(k, values)
}

// alternatives lists some ordinary values of a knob other than its default.
func alternatives(k runtime.Knob) []string {
	lo, hi := k.Min, k.Max
	if k.Slider != [2]float64{} {
		lo, hi = k.Slider[0], k.Slider[1]
	}
	at := func(share float64) string {
		if k.Kind() == runtime.IntegerKnob {
			return fmt.Sprint(int(lo + share*(hi-lo) + 0.5))
		}
		return fmt.Sprintf("%.4g", lo+share*(hi-lo))
	}
	switch k.Kind() {
	case runtime.NumberKnob, runtime.IntegerKnob, runtime.LengthKnob, runtime.VectorKnob, runtime.LengthsKnob, runtime.PositionKnob:
		return settings(k, []string{at(0.29), at(0.67), at(0.06), at(1)})
	case runtime.SeedKnob:
		return settings(k, []string{"1", "2"})
	case runtime.ColorKnob:
		return settings(k, []string{`"#c05020"`})
	case runtime.GradientKnob:
		return settings(k, []string{`[[0, "#102030"], [0.4, "#c05020"], [1, "#f0f0d0"]]`})
	case runtime.CurveKnob:
		return settings(k, []string{"[[0, 0.1], [0.4, 0.7], [1, 0.9]]"})
	case runtime.StrokesKnob:
		return settings(k, []string{"[paint size=0.2 hardness=0.5 at 0.3 0.2 0.8 0.6 1.1 1.2, erase size=0.1 at 0.5 0.1 0.6 0.7]"})
	}
	return extremes(k)
}

func settings(k runtime.Knob, values []string) []string {
	values = slices.DeleteFunc(slices.Compact(values), func(v string) bool { return v == k.Default })
	for i, v := range values {
		values[i] = k.Name + ": " + v
	}
	return values
}

// modes lists no setting, then each value of each choice and switch.
func modes(n subject) [][]string {
	list := [][]string{nil}
	for _, k := range n.Knobs {
		if (k.Kind() == runtime.ChoiceKnob || k.Kind() == runtime.SwitchKnob) && k.Input != "mask" && !picksChannel(k) {
			for _, setting := range extremes(k) {
				list = append(list, []string{setting})
			}
		}
	}
	return list
}

// picksChannel reports the knob of an optional mask. The runtime picks the channel, in
// the same way for every node, so its choices need not all be tried on each.
func picksChannel(k runtime.Knob) bool { return k.Input != "" && k.Name == k.Input+"_channel" }

// mixes reports whether settings have a filter blend its result with its source.
func mixes(settings []string) bool {
	return slices.ContainsFunc(settings, func(s string) bool { return strings.HasPrefix(s, "mix:") || strings.HasPrefix(s, "invert_mask:") })
}

// variants lists the modes, the subject's contexts, and some ordinary values of each
// other knob.
func variants(n subject, each int) [][]string {
	list := append([][]string{nil}, n.Contexts...)
	for _, k := range n.Knobs {
		values := alternatives(k)
		switch {
		case slices.Contains(n.FileKnobs, k.Name) || k.Kind() == runtime.SeedKnob:
			continue
		case k.Unit == "pixels":
			// The middle of such a slider is a vast image.
			values = []string{k.Name + ": " + literal.Format(min(max(100, k.Min), k.Max))}
		case k.Kind() != runtime.ChoiceKnob || picksChannel(k):
			values = values[:min(len(values), each)]
		}
		for _, setting := range values {
			list = append(list, []string{setting})
		}
	}
	return list
}
