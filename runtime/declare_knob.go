package runtime

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// Knob declares one setting of a node.
type Knob struct {
	Name string
	// Into gives the knob its kind, and the variable that receives it.
	Into Binding
	// Default is written as in a graph file: "0.5", "20px", "[1, 2]", "#ff8800".
	// It holds from format version 1. Stored graphs rely on it, so it never changes.
	Default string
	// Defaults gives a better default from a later format version on, as in
	// {2: "smooth"}. The kernel sees only the value.
	Defaults map[int]string
	// Min and Max bound a number, a length as a fraction, or each of a vector.
	// Such a knob needs a Max above its Min.
	Min, Max float64
	// Slider is the useful part of the range, if that is narrower.
	Slider [2]float64
	// Unit labels a number: "degrees", "cells".
	Unit string
	// Auto, if set, lets the knob be "auto", and receives whether it is.
	Auto *bool
	// Given, if set, receives whether the knob was set, and not left to its default.
	Given *bool
	// Input, if set, names the optional input that the knob is about. With no
	// wire there the knob does nothing, so an upgrade need not spell it out.
	Input string
	// When, if set, says when the knob acts. Otherwise Input does.
	When Condition
	// Role, if set, gives the knob a handle on the histogram, or a place in the curve editor.
	Role Role
	// Common lists the choices that an editor offers first, if there are many.
	Common []string
	// Group is the heading that an editor shows the knob under, if any.
	Group string
	Help  string
}

// KnobKind says what a knob holds, and so which widget edits it.
type KnobKind string

// The kinds of knob, one for each function that makes a Binding.
const (
	NumberKnob     KnobKind = "number"
	IntegerKnob    KnobKind = "integer"
	LengthKnob     KnobKind = "length"
	VectorKnob     KnobKind = "vector"
	LengthsKnob    KnobKind = "lengths"
	PositionKnob   KnobKind = "position"
	SwitchKnob     KnobKind = "switch"
	ChoiceKnob     KnobKind = "choice"
	ColorKnob      KnobKind = "color"
	GradientKnob   KnobKind = "gradient"
	CurveKnob      KnobKind = "curve"
	StrokesKnob    KnobKind = "strokes"
	TextKnob       KnobKind = "text"
	SeedKnob       KnobKind = "seed"
	InputFileKnob  KnobKind = "input_file"
	OutputFileKnob KnobKind = "output_file"
)

// Kind says what the knob holds.
func (k Knob) Kind() KnobKind { return k.Into.kind }

// Choices lists the values of a ChoiceKnob, or of a SwitchKnob that also takes words.
func (k Knob) Choices() []string { return k.Into.choices }

// Components is the most numbers that a vector, lengths or position knob takes.
func (k Knob) Components() int { return k.Into.components }

// DefaultIn is the default in a file of a format version.
func (k Knob) DefaultIn(version int) string {
	for ; version > 1; version-- {
		if text, ok := k.Defaults[version]; ok {
			return text
		}
	}
	return k.Default
}

// DefaultValue is Default as a graph file would hold it.
func (k Knob) DefaultValue() graph.Value {
	if strings.HasPrefix(k.Default, "[") {
		if v, err := graph.ParseValue(k.Default); err == nil {
			return v
		}
	}
	return graph.Value{Text: k.Default}
}

// Check reports why the knob would refuse a value. It opens no file.
func (k Knob) Check(v graph.Value) error {
	if k.Kind() == InputFileKnob || k.Kind() == OutputFileKnob {
		_, err := scalar(v)
		return err
	}
	_, err := k.read(v, &setting{scale: 1})
	return err
}

var errNoInto = errors.New("it has no Into")

// reading is a knob's value, parsed and checked.
type reading struct {
	// key is the value in a form that is the same however it was typed.
	key string
	// store puts the value in the knob's variable.
	store func()
}

func (k Knob) read(v graph.Value, s *setting) (reading, error) {
	if k.Auto != nil && strings.EqualFold(strings.TrimSpace(v.Text), "auto") {
		return reading{key: "auto", store: func() { *k.Auto = true }}, nil
	}
	if k.Into.read == nil {
		return reading{}, errNoInto
	}
	r, err := k.Into.read(k, v, s)
	r.key = "=" + r.key
	return r, err
}

func (k Knob) checkRange(v float64) error {
	if k.Min < k.Max && (v < k.Min || v > k.Max) {
		return fmt.Errorf("%s is out of range: it must be from %s to %s",
			literal.Format(v), literal.Format(k.Min), literal.Format(k.Max))
	}
	return nil
}

func scalar(v graph.Value) (string, error) {
	if v.Items != nil {
		return "", errors.New("it takes one value, not a list")
	}
	return v.Text, nil
}

// blamed is an error that belongs to the knob whose variable is target.
type blamed struct {
	target any // a pointer, only ever compared
	error
}

func (b blamed) Unwrap() error { return b.error }

// Blame ties an error to the knob that fills variable, so that the message
// points to that knob in the file. For a vector, pass its first element.
func Blame[T any](variable *T, err error) error {
	if err == nil {
		return nil
	}
	return blamed{target: variable, error: err}
}
