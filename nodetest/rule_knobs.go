package nodetest

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func usesEveryKnob(t testing.TB, n subject) {
	for _, k := range n.Knobs {
		if len(alternatives(k)) == 0 || slices.Contains(n.FileKnobs, k.Name) {
			continue
		}
		if !slices.ContainsFunc(contexts(n, k), func(tr trial) bool { return changes(t, tr, k) }) {
			t.Errorf("knob %q changes nothing; if it shows only under other settings, give those as Contexts", k.Name)
		}
	}
}

// contexts lists trials in which a knob might act, the plainest first.
func contexts(n subject, k runtime.Knob) []trial {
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
	bases := []trial{plain, wired, rough, volume, normals, bare, rich, cutOut}

	if k.Name == "slopes" { // it acts only on normals, and the search would reach them late
		bases[0], bases[4] = normals, plain
	}
	list := slices.Clone(bases)
	for _, settings := range n.Contexts {
		settings = slices.DeleteFunc(slices.Clone(settings), func(s string) bool { return strings.HasPrefix(s, k.Name+":") })
		list = append(list, plain.with(settings...), wired.with(settings...))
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

func changes(t testing.TB, tr trial, k runtime.Knob) bool {
	before, err := tr.try(t)
	return err == nil && slices.ContainsFunc(alternatives(k), func(setting string) bool {
		after, err := tr.with(setting).try(t)
		return err == nil && !slices.EqualFunc(before, after, func(a, b *raster.Image) bool {
			return a.Format == b.Format && MaxDiff(a, b) < 1e-4
		})
	})
}
