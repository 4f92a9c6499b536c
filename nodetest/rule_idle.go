package nodetest

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// ignoresIdleKnobs turns all the knobs whose conditions fail, in each mode that a condition names.
func ignoresIdleKnobs(t testing.TB, n subject) {
	// The runtime itself answers for the knobs of a mask.
	conditional := slices.DeleteFunc(slices.Clone(n.Knobs), func(k runtime.Knob) bool {
		return k.Condition().Always() || n.Filter && k.Input == "mask" || picksChannel(k) && k.When.Always() || slices.Contains(n.FileKnobs, k.Name)
	})
	for i, base := range idleBases(n, conditional) {
		modes := namedModes(n, conditional)
		if i == 0 { // The next is the same trial with more at work.
			modes = modes[:1]
		}
		for _, mode := range modes {
			before := base.setting(mode...)
			after := before.turningIdle(conditional)
			if slices.Equal(before.knobs, after.knobs) {
				continue
			}
			a, refusedBefore := before.try(t)
			b, refusedAfter := after.try(t)
			if refusedBefore == nil && refusedAfter == nil && !slices.EqualFunc(a, b, func(a, b *raster.Image) bool { return a.Format == b.Format && MaxDiff(a, b) < 1e-6 }) {
				t.Errorf("%v: a knob acts though its Condition fails, for the result changes with %v", before, after.knobs)
			}
		}
	}
}

// turningIdle gives another value to each of some knobs that is idle at its turn.
func (tr trial) turningIdle(knobs []runtime.Knob) trial {
	for _, k := range knobs {
		others := slices.DeleteFunc(alternatives(k), func(setting string) bool { return slices.Contains(tr.knobs, setting) })
		if len(others) > 0 && tr.idle(k) {
			tr = tr.setting(others[0])
		}
	}
	return tr
}

// idleBases lists trials with the fewest wires and with the most. In some, the knobs
// that rest at zero are turned, since others may act only through them.
func idleBases(n subject, conditional []runtime.Knob) []trial {
	if len(conditional) == 0 {
		return nil
	}
	bare := trial{node: n, format: Picture(32, 24, 3, raster.XY), threads: 1}
	bare.node.Inputs = slices.DeleteFunc(slices.Clone(n.Inputs), func(in runtime.Input) bool { return in.Optional })
	stirred := bare
	for _, k := range n.Knobs {
		if others := alternatives(k); k.Default == "0" && k.Kind() != runtime.SeedKnob && len(others) > 0 {
			stirred = stirred.setting(others[0])
		}
	}
	bases := []trial{bare, stirred}
	if len(n.Inputs) > 0 {
		wired := stirred
		wired.node, wired.everyInput, wired.format = n, true, Picture(32, 24, 4, 0)
		bases = append(bases, wired)
	}
	if slices.ContainsFunc(n.Inputs, func(in runtime.Input) bool { return in.Moved }) {
		bases[0].format.Kind, bases[1].rich = raster.Normal, true
	}
	return bases
}

// namedModes lists no setting, and then those that may make a condition fail.
func namedModes(n subject, conditional []runtime.Knob) [][]string {
	var named []string
	var gather func(runtime.Condition)
	gather = func(c runtime.Condition) {
		for _, part := range slices.Concat(c.All, c.Any) {
			gather(part)
		}
		for _, k := range n.Knobs {
			if k.Name == c.Knob && len(c.Is) > 0 {
				named = append(named, alternatives(k)...)
			} else if k.Name == c.Knob {
				named = append(named, settings(k, slices.Clone(c.IsNot))...)
			}
		}
	}
	for _, k := range conditional {
		gather(k.When)
	}
	slices.Sort(named)
	modes := [][]string{nil}
	for _, setting := range slices.Compact(named) {
		modes = append(modes, []string{setting})
	}
	return modes
}

// setting is with, but replaces what the trial already sets.
func (tr trial) setting(knobs ...string) trial {
	for _, setting := range knobs {
		name, _, _ := strings.Cut(setting, ":")
		tr.knobs = append(slices.DeleteFunc(slices.Clone(tr.knobs), func(old string) bool { return strings.HasPrefix(old, name+":") }), setting)
	}
	return tr
}

// idle reports whether a knob's condition fails in the trial.
func (tr trial) idle(k runtime.Knob) bool {
	value := func(other runtime.Knob) graph.Value {
		for _, setting := range slices.Concat(tr.knobs, tr.node.Settings) {
			if text, sets := strings.CutPrefix(setting, other.Name+":"); sets {
				v, _ := graph.ParseValue(strings.TrimSpace(text)) // The trial's own run reports a wrong one.
				return v
			}
		}
		return other.DefaultValue()
	}
	return !tr.node.Unmet(k.Condition(), value, tr.wires).Always()
}
