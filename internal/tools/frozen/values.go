package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// ordinaryValues lists, as YAML, values other than the default that a user might
// give a knob. It cannot guess text, or a file to read.
func ordinaryValues(k runtime.Knob) []string {
	var values []string
	switch k.Kind() {
	case runtime.ChoiceKnob, runtime.SwitchKnob:
		values = limits(k)
	case runtime.NumberKnob, runtime.LengthKnob, runtime.VectorKnob, runtime.LengthsKnob, runtime.PositionKnob:
		values = []string{along(k, 0.29), along(k, 0.67), along(k, 0.06), along(k, 1)}
	case runtime.IntegerKnob:
		values = []string{along(k, 0.29), along(k, 0.67), along(k, 0.06), along(k, 1)}
		// A few whole numbers may each pick an input.
		for v := k.Min; k.Max-k.Min <= 16 && v <= k.Max; v++ {
			values = append(values, fmt.Sprint(v))
		}
	case runtime.SeedKnob:
		values = []string{"1", "2"}
	case runtime.ColorKnob:
		values = []string{"#c05020", "#2050c080"}
	case runtime.GradientKnob:
		values = []string{`[[0, "#102030"], [0.4, "#c05020"], [1, "#f0f0d0"]]`, `[[0.2, "#f0c08000"], [0.5, "#20c040"], [0.8, "#20408080"]]`}
	case runtime.CurveKnob:
		values = []string{"[[0, 0.1], [0.4, 0.7], [1, 0.9]]"}
	case "strokes": // by name, as this tool is also built in releases that lack it
		values = []string{"[paint size=0.2 hardness=0.5 at 0.3 0.2 0.8 0.6 1.1 1.2, erase size=0.1 opacity=0.7 at 0.5 0.1 0.6 0.7]"}
	case runtime.OutputFileKnob:
		values = []string{"maps/{node}_{seed}.png"}
	}
	var distinct []string
	for _, value := range values {
		if value != k.Default && !slices.Contains(distinct, quoted(value)) {
			distinct = append(distinct, quoted(value))
		}
	}
	return distinct
}

// along gives the number at a share of a knob's useful range.
func along(k runtime.Knob, share float64) string {
	lo, hi := k.Min, k.Max
	if k.Slider != [2]float64{} {
		lo, hi = k.Slider[0], k.Slider[1]
	}
	if k.Kind() == runtime.IntegerKnob {
		return strconv.Itoa(int(math.Round(lo + share*(hi-lo))))
	}
	return fmt.Sprintf("%.4g", lo+share*(hi-lo))
}

// ends lists the ends of a number's useful range, where a node's own bounds act.
func ends(k runtime.Knob) []string {
	if k.Min >= k.Max {
		return nil
	}
	return []string{along(k, 0), along(k, 1)}
}

// otherForms lists the ways to write a knob that one plain number leaves untried.
func otherForms(k runtime.Knob) (values []string) {
	if k.Components() > 1 {
		items := make([]string, k.Components())
		for i := range items {
			items[i] = along(k, 0.21+0.13*float64(i))
		}
		values = append(values, "["+strings.Join(items, ", ")+"]")
	}
	if takes(k, "7px") && k.Kind() != runtime.TextKnob && k.Kind() != runtime.InputFileKnob && k.Kind() != runtime.OutputFileKnob {
		values = append(values, "7px")
	}
	if k.Auto != nil && k.Default != "auto" {
		values = append(values, "auto")
	}
	return values
}

// quoted turns a value as on a command line into YAML.
func quoted(text string) string {
	if value, err := graph.ParseValue(text); err == nil {
		return value.String()
	}
	return strconv.Quote(text)
}
