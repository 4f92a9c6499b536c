package runtime

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// Condition says when a knob acts. It takes one of the forms below, and the
// zero value always holds. It changes no result: the editor dims a knob whose
// condition fails, and the reference names it.
type Condition struct {
	// Knob names another knob, whose value must be one of Is, or none of IsNot.
	// Values are written as in a graph file, and compared as the knob reads them.
	// A file's name must instead end in one of EndsIn, such as ".dds", in any case.
	Knob              string
	Is, IsNot, EndsIn []string
	// Wired names an optional input that must have a wire, and Loose one that must have none.
	Wired, Loose string
	// All holds if each of these does, and Any if one does.
	All, Any []Condition
}

// Always reports whether the condition asks nothing.
func (c Condition) Always() bool { return c.forms() == 0 }

func (c Condition) forms() (count int) {
	for _, used := range []bool{c.Knob != "", c.Wired != "", c.Loose != "", len(c.All) > 0, len(c.Any) > 0} {
		if used {
			count++
		}
	}
	return count
}

// String gives the condition in words, as in "mode is ring or unwrap".
func (c Condition) String() string {
	switch {
	case c.Wired != "":
		return "the input " + c.Wired + " is wired"
	case c.Loose != "":
		return "the input " + c.Loose + " is not wired"
	case len(c.Is) > 0:
		return c.Knob + " is " + either(c.Is)
	case len(c.IsNot) > 0:
		return c.Knob + " is not " + either(c.IsNot)
	case len(c.EndsIn) > 0:
		return c.Knob + " ends in " + either(c.EndsIn)
	case len(c.Any) > 0:
		return strings.Join(namesOf(c.Any, Condition.clause), ", or ")
	}
	return strings.Join(namesOf(c.All, Condition.clause), ", and ")
}

// clause is String for a part of another condition.
func (c Condition) clause() string {
	if len(c.All)+len(c.Any) > 1 {
		return "(" + c.String() + ")"
	}
	return c.String()
}

func either(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Condition is what the knob needs in order to act: its When, or else a wire into its Input.
func (k Knob) Condition() Condition {
	if k.When.Always() {
		return Condition{Wired: k.Input}
	}
	return k.When
}

// Unmet returns the part of a condition that fails, which is Always if none does.
// value gives each knob's value, with parameters and formulas worked out. A value
// that its knob refuses fails nothing.
func (n Node) Unmet(c Condition, value func(Knob) graph.Value, wired func(input string) bool) Condition {
	var holds bool
	switch {
	case c.Knob != "":
		holds = n.knobMeets(c, value)
	case c.Wired != "":
		holds = wired(c.Wired)
	case c.Loose != "":
		holds = !wired(c.Loose)
	case len(c.Any) > 0:
		holds = slices.ContainsFunc(c.Any, func(part Condition) bool { return n.Unmet(part, value, wired).Always() })
	default:
		var unmet []Condition
		for _, part := range c.All {
			if part = n.Unmet(part, value, wired); !part.Always() {
				unmet = append(unmet, part)
			}
		}
		if len(unmet) == 1 {
			return unmet[0]
		}
		return Condition{All: unmet}
	}
	if holds {
		return Condition{}
	}
	return c
}

func (n Node) knobMeets(c Condition, value func(Knob) graph.Value) bool {
	k, fits := n.subjectOf(c)
	if !fits {
		return true
	}
	if len(c.EndsIn) > 0 {
		name := strings.ToLower(strings.TrimSpace(value(k).Text))
		return slices.ContainsFunc(c.EndsIn, func(end string) bool { return strings.HasSuffix(name, strings.ToLower(end)) })
	}
	present, err := k.read(value(k), &setting{scale: 1})
	listed := slices.ContainsFunc(slices.Concat(c.Is, c.IsNot), func(text string) bool {
		other, err := k.read(Knob{Default: text}.DefaultValue(), &setting{scale: 1})
		return err == nil && other.key == present.key
	})
	return err != nil || listed == (len(c.Is) > 0)
}

// subjectOf finds the knob that a condition names, and reports whether that can be
// compared as asked, with no file opened.
func (n Node) subjectOf(c Condition) (k Knob, fits bool) {
	i := slices.IndexFunc(n.Knobs, func(k Knob) bool { return k.Name == c.Knob })
	if i < 0 {
		return k, false
	}
	k = n.Knobs[i]
	isFile := k.Kind() == InputFileKnob || k.Kind() == OutputFileKnob
	return k, !k.Into.readsParams && isFile == (len(c.EndsIn) > 0)
}

func checkCondition(c Condition, owner Knob, n Node) (s slips) {
	lists := min(len(c.Is), 1) + min(len(c.IsNot), 1) + min(len(c.EndsIn), 1)
	s.addIf(c.forms() > 1 || lists != min(len(c.Knob), 1), "a Condition takes one form: a Knob with Is, IsNot or EndsIn; Wired; Loose; All; or Any")
	if input := c.Wired + c.Loose; input != "" {
		s.addIf(!slices.ContainsFunc(n.Inputs, func(in Input) bool { return in.Name == input && in.Optional }), "its When names "+input+", which is no optional input")
	}
	if k, fits := n.subjectOf(c); fits && k.Name != owner.Name {
		for _, text := range slices.Concat(c.Is, c.IsNot) {
			s.addIf(k.Check(Knob{Default: text}.DefaultValue()) != nil, "its When names "+text+", which "+k.Name+" refuses")
		}
	} else {
		s.addIf(c.Knob != "", "its When names "+c.Knob+", which is no other knob that can be compared so")
	}
	for _, part := range slices.Concat(c.All, c.Any) {
		s = append(s, checkCondition(part, owner, n)...)
	}
	return s
}
