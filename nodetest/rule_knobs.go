package nodetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func usesEveryKnob(t testing.TB, n subject) {
	// Most knobs are tried in the same few contexts.
	untouched := map[string][]*raster.Image{}
	for _, k := range n.Knobs {
		if len(alternatives(k)) == 0 || slices.Contains(n.FileKnobs, k.Name) {
			continue
		}
		if !slices.ContainsFunc(contexts(n, k), func(c situation) bool { return changes(t, c, k, untouched) }) {
			t.Errorf("knob %q changes nothing; if it shows only under other settings, give those as Contexts", k.Name)
		}
	}
}

// situation is a trial in which a knob might act. Its base and its knobs tell it from any other.
type situation struct {
	trial
	base string
}

func (s situation) with(knobs ...string) situation { return situation{s.trial.with(knobs...), s.base} }

// contexts lists trials in which a knob might act, the plainest first.
func contexts(n subject, k runtime.Knob) []situation {
	plain := trial{node: n, format: Picture(64, 48, 3, raster.XY)}
	wired, rough, volume, normals := plain, plain, plain, plain
	wired.everyInput, wired.format = true, Picture(64, 48, 4, 0)
	rough.feed = func(f raster.Format, port int) *raster.Image {
		noise := Random(f, port)
		return Make(f, func(c, x, y int) float64 { return 2*float64(noise.Row(c, y)[x]) - 0.5 })
	}
	volume.format.Size = raster.Size{W: 24, H: 20, D: 8}
	normals.format.Kind = raster.Normal
	bare := plain
	bare.node.Inputs = slices.DeleteFunc(slices.Clone(n.Inputs), func(in runtime.Input) bool { return in.Optional })
	rich := plain
	rich.everyInput, rich.rich = true, true
	cutOut := wired
	cutOut.everyInput, cutOut.feed = false, softDiscs
	bases := []situation{
		{plain, "plain"}, {wired, "wired"}, {rough, "rough"}, {volume, "volume"}, {normals, "normals"}, {bare, "bare"}, {rich, "rich"}, {cutOut, "cut-out"},
	}

	if k.Name == "slopes" { // it acts only on normals, and the search would reach them late
		bases[0], bases[4] = bases[4], bases[0]
	}
	list := slices.Clone(bases)
	for _, settings := range n.Contexts {
		settings = slices.DeleteFunc(slices.Clone(settings), func(s string) bool { return strings.HasPrefix(s, k.Name+":") })
		list = append(list, situation{plain.with(settings...), "plain"}, situation{wired.with(settings...), "wired"})
	}
	var others [][]string
	for _, other := range n.Knobs {
		for i, setting := range alternatives(other) {
			if other.Name != k.Name && (i < 2 || other.Kind() == runtime.ChoiceKnob) {
				others = append(others, []string{setting})
			}
		}
	}
	for _, base := range bases {
		for _, settings := range others {
			list = append(list, base.with(settings...))
		}
	}
	return list
}

func changes(t testing.TB, tr situation, k runtime.Knob, untouched map[string][]*raster.Image) bool {
	name := fmt.Sprint(tr.base, tr.knobs)
	before, known := untouched[name]
	if !known {
		before, _ = tr.try(t) // none if it is refused
		untouched[name] = before
	}
	return before != nil && slices.ContainsFunc(alternatives(k), func(setting string) bool {
		after, err := tr.with(setting).try(t)
		return err == nil && !slices.EqualFunc(before, after, func(a, b *raster.Image) bool {
			return a.Format == b.Format && MaxDiff(a, b) < 1e-4
		})
	})
}
