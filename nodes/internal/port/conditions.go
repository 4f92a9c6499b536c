package port

import (
	"slices"

	"github.com/tilewright/tilewright/runtime"
)

// Is holds while a knob has one of some values.
func Is[T ~string](knob string, values ...T) runtime.Condition {
	return runtime.Condition{Knob: knob, Is: texts(values)}
}

// IsNot holds while a knob has none of some values.
func IsNot[T ~string](knob string, values ...T) runtime.Condition {
	return runtime.Condition{Knob: knob, IsNot: texts(values)}
}

func texts[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = string(v)
	}
	return list
}

// FileEndsIn holds while the knob "file" has one of some extensions.
func FileEndsIn(extensions ...string) runtime.Condition {
	return runtime.Condition{Knob: "file", EndsIn: extensions}
}

// Wired holds while an optional input has a wire.
func Wired(input string) runtime.Condition { return runtime.Condition{Wired: input} }

// Loose holds while an optional input has no wire.
func Loose(input string) runtime.Condition { return runtime.Condition{Loose: input} }

// Any holds while one of some conditions does.
func Any(conditions ...runtime.Condition) runtime.Condition {
	return runtime.Condition{Any: conditions}
}

// All holds while each of some conditions does.
func All(conditions ...runtime.Condition) runtime.Condition {
	var parts []runtime.Condition
	for _, c := range conditions {
		if parts = append(parts, c.All...); len(c.All) == 0 && !c.Always() {
			parts = append(parts, c)
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return runtime.Condition{All: parts}
}

// When adds a condition to those of a shared knob.
func When(c runtime.Condition, k runtime.Knob) runtime.Knob {
	k.When = All(c, k.Condition())
	return k
}

// WhenEach is When for several knobs.
func WhenEach(c runtime.Condition, knobs []runtime.Knob) []runtime.Knob {
	knobs = slices.Clone(knobs)
	for i, k := range knobs {
		knobs[i] = When(c, k)
	}
	return knobs
}

// As gives a knob a role.
func As(role runtime.Role, k runtime.Knob) runtime.Knob {
	k.Role = role
	return k
}
