package runtime

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/suggest"
)

// Binding connects a knob to a variable.
type Binding struct {
	kind       KnobKind
	choices    []string
	components int
	fileType   *FileType
	namesGraph bool
	target     any // the variable's address, for Blame to compare
	// readsParams marks the Formula knob.
	readsParams bool
	read        func(Knob, graph.Value, *setting) (reading, error)
}

// bind makes the Binding of a knob whose parsed value is also its cache key.
func bind[T any](kind KnobKind, into *T, parse func(Knob, graph.Value, *setting) (T, error)) Binding {
	if into == nil {
		return Binding{}
	}
	return Binding{kind: kind, target: into, read: func(k Knob, v graph.Value, s *setting) (reading, error) {
		parsed, err := parse(k, v, s)
		return reading{key: fmt.Sprint(parsed), store: func() { *into = parsed }}, err
	}}
}

// bindEach is bind for a list. One value stands for all; a short list leaves
// the rest at its last value.
func bindEach[T any](kind KnobKind, into []T, parse func(Knob, graph.Value, *setting) (T, error)) Binding {
	if len(into) == 0 {
		return Binding{}
	}
	b := Binding{kind: kind, target: &into[0], components: len(into)}
	b.read = func(k Knob, v graph.Value, s *setting) (reading, error) {
		items := v.Items
		if items == nil {
			items = []graph.Value{v}
		}
		if len(items) == 0 || len(items) > len(into) {
			return reading{}, fmt.Errorf("it takes 1 to %d numbers, not %d", len(into), len(items))
		}
		parsed := make([]T, len(into))
		for i := range parsed {
			var err error
			if parsed[i], err = parse(k, items[min(i, len(items)-1)], s); err != nil {
				return reading{}, err
			}
		}
		return reading{key: fmt.Sprint(parsed), store: func() { copy(into, parsed) }}, nil
	}
	return b
}

func fromText[T any](v graph.Value, parse func(string) (T, error)) (parsed T, err error) {
	text, err := scalar(v)
	if err != nil {
		return parsed, err
	}
	return parse(text)
}

func parseNumber(k Knob, v graph.Value, _ *setting) (float64, error) {
	number, err := fromText(v, literal.Number)
	if err != nil {
		return 0, err
	}
	return number, k.checkRange(number)
}

// Number binds a finite number within the knob's range.
func Number(into *float64) Binding { return bind(NumberKnob, into, parseNumber) }

// Vector binds up to len(into) numbers, such as one an axis or one a channel.
// One number stands for all, and a short list repeats its last.
func Vector(into []float64) Binding { return bindEach(VectorKnob, into, parseNumber) }

// Integer binds a whole number within the knob's range.
func Integer(into *int) Binding {
	return bind(IntegerKnob, into, func(k Knob, v graph.Value, _ *setting) (int, error) {
		n, err := fromText(v, literal.Integer)
		if err != nil {
			return 0, err
		}
		return n, k.checkRange(float64(n))
	})
}

// Distance is the value of a length knob: a fraction, or a count of pixels.
type Distance struct{ fraction, pixels float64 }

// Pixels is the distance at the scale of the render. whole is the length in
// pixels that a fraction is taken of: as a rule, the width of the node's result.
func (d Distance) Pixels(whole int) float64 { return d.fraction*float64(whole) + d.pixels }

// widestFrame turns a knob's range of fractions into its range of pixels.
const widestFrame = 16384

func parseLength(k Knob, v graph.Value, s *setting) (Distance, error) {
	text, err := scalar(v)
	if err != nil {
		return Distance{}, err
	}
	amount, pixels, err := literal.Length(text)
	switch {
	case err != nil:
		return Distance{}, fmt.Errorf("%w; a length is written like 20px, 0.02 or 2%%", err)
	case pixels:
		k.Min, k.Max = math.Min(k.Min, 0)*widestFrame, k.Max*widestFrame
		return Distance{pixels: amount * s.scale}, k.checkRange(amount)
	}
	if err = k.checkRange(amount); err != nil && amount > 1 {
		err = fmt.Errorf("%w; a plain number is a fraction of the width, so for pixels write %spx", err, literal.Format(amount))
	}
	return Distance{fraction: amount}, err
}

// Length binds a distance, typed as a fraction or as "20px". The range bounds
// the fraction only, so a kernel must cope with any count of pixels from zero up.
func Length(into *Distance) Binding { return bind(LengthKnob, into, parseLength) }

// Lengths is to Length what Vector is to Number.
func Lengths(into []Distance) Binding { return bindEach(LengthsKnob, into, parseLength) }

// Position binds a point on the main input: x of its width, and y of its height
// from the top. The viewer gives it a handle.
func Position(into *[2]Distance) Binding { return bindEach(PositionKnob, into[:], parseLength) }

// Switch binds true or false.
func Switch(into *bool) Binding {
	return bind(SwitchKnob, into, func(_ Knob, v graph.Value, _ *setting) (bool, error) {
		return fromText(v, literal.Switch)
	})
}

// SwitchOr binds a switch that also takes some words. The variable receives "true", "false" or the word.
func SwitchOr[T ~string](into *T, words ...T) Binding {
	names := []string{"true", "false"}
	for _, word := range words {
		names = append(names, string(word))
	}
	b := bind(SwitchKnob, into, func(_ Knob, v graph.Value, _ *setting) (T, error) {
		if on, err := fromText(v, literal.Switch); err == nil {
			return T(strconv.FormatBool(on)), nil
		}
		name, err := fromText(v, func(text string) (string, error) { return choose(text, names) })
		return T(name), err
	})
	b.choices = names
	return b
}

// Choice binds one of a list of names.
func Choice[T ~string](into *T, choices ...T) Binding {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	b := bind(ChoiceKnob, into, func(_ Knob, v graph.Value, _ *setting) (T, error) {
		name, err := fromText(v, func(text string) (string, error) { return choose(text, names) })
		return T(name), err
	})
	b.choices = names
	return b
}

func choose(text string, names []string) (string, error) {
	for _, name := range names {
		if literal.SameName(name, text) {
			return name, nil
		}
	}
	if near, ok := suggest.Nearest(text, names); ok {
		return "", fmt.Errorf("%q is not one of its choices; did you mean %q?", text, near)
	}
	return "", fmt.Errorf("%q is not one of its choices: %s", text, strings.Join(names, ", "))
}

// Text binds any text.
func Text(into *string) Binding {
	return bind(TextKnob, into, func(_ Knob, v graph.Value, _ *setting) (string, error) { return scalar(v) })
}

// ParamValue is a parameter as a formula reads it.
type ParamValue struct {
	// Numbers has 1 to 4 of them, or none if it is only a word.
	Numbers []float64
	Word    string
	// Choices lists all that the word may be, if the parameter says.
	Choices []string
}

// ParamLookup finds a parameter of the graph, or says that there is none. Only
// those that the formula names are in the cache key, so any other has no value.
type ParamLookup func(name string) (ParamValue, error)

// Formula binds the text of a picture's formula, in a knob named "formula", and
// the parameters that the text names as $name or ${any name}.
func Formula(into *string, params *ParamLookup) Binding {
	return Binding{kind: TextKnob, target: into, readsParams: true, read: func(_ Knob, v graph.Value, s *setting) (reading, error) {
		text, err := scalar(v)
		named := s.params
		return reading{key: fmt.Sprintf("%q%#v", text, named.values), store: func() { *into, *params = text, named.lookUp }}, err
	}}
}

// Color binds red, green, blue and alpha: "#ff8800", a grey level or a list.
func Color(into *[4]float32) Binding {
	return bind(ColorKnob, into, func(_ Knob, v graph.Value, _ *setting) ([4]float32, error) {
		return knobvalue.Color(v)
	})
}

// Gradient binds colour stops as position, red, green, blue and alpha, sorted
// by position. They are typed as [[0, "#000"], [1, "#fff"]].
func Gradient(into *[][5]float32) Binding {
	return bind(GradientKnob, into, func(_ Knob, v graph.Value, _ *setting) ([][5]float32, error) {
		return knobvalue.Gradient(v)
	})
}

// Curve binds points as x and y, sorted by x. They are typed as [[0, 0], [1, 1]].
func Curve(into *[][2]float64) Binding {
	return bind(CurveKnob, into, func(_ Knob, v graph.Value, _ *setting) ([][2]float64, error) {
		return knobvalue.Curve(v)
	})
}

// Seed is the knob "seed". The variable receives a hash of it and of the
// graph's seed, which is all the randomness that a node may use.
func Seed[T ~uint64](into *T) Knob {
	return Knob{
		Name: "seed", Default: "0", Help: "Picks another random result. The graph's seed changes it too.",
		Into: bind(SeedKnob, into, func(_ Knob, v graph.Value, s *setting) (T, error) {
			own, err := fromText(v, literal.Integer)
			return T(hash.Seed(0).At(s.seed).At(own)), err
		}),
	}
}
