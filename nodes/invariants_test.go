package nodes_test

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/runtime"
)

const (
	rawChannels = "it exists to read channels as they are stored"
	uncovers    = "it is asked to uncover what was hidden"
)

func drawnPoints(outputs ...string) (list []nodetest.Exemption) {
	for _, output := range outputs {
		list = append(list, nodetest.Exemption{Rule: "scale", Output: output, Why: "the picture of a point is a dot of at least a pixel; the family's tests compare the points"})
	}
	return list
}

// particulars holds what the declarations of a few types cannot say.
var particulars = []nodetest.Subject{
	{Name: "noise", NeverTiles: true},
	{Name: "spectrum", NeverTiles: true, Unscalable: true},
	{Name: "material", NeverTiles: true, FileKnobs: []string{"preset", "engine_file", "bits", "compression", "dx10_header", "dither", "embed", "quality", "mipmaps", "keep_coverage", "alpha_cutoff", "alpha_mode", "bright_emission", "physical", "untile", "patch_size", "patch_turn", "tone_variation", "lattice", "lattice_u", "lattice_v"}},
	{Name: "white", Unscalable: true, Contexts: [][]string{{"frequency: 4", "octaves: 3"}}},
	{Name: "shuffle", Exempt: []nodetest.Exemption{{Rule: "hidden_colour", Why: rawChannels}, {Rule: "soft_edges", Why: rawChannels}}},
	{Name: "invert", Exempt: []nodetest.Exemption{
		{Rule: "hidden_colour", Setting: "channels: alpha", Why: uncovers},
		{Rule: "soft_edges", Setting: "channels: alpha", Why: uncovers},
	}},
	{Name: "merge", Exempt: []nodetest.Exemption{{Rule: "scale", Setting: "operation: divide", Why: "a quotient has no bound near zero, so single pixels outweigh the rest"}}},
	{Name: "tile_cut", Exempt: []nodetest.Exemption{{Rule: "moved_normals", Setting: "size: graph", Why: "it crops and then scales, so the depth stays neither a share nor a count of pixels"}}},
	{Name: "tile_set", Exempt: []nodetest.Exemption{{Rule: "moved_normals", Why: "it scales by its span, so the depth stays neither a share nor a count of pixels, and joins fill such small tiles; the test of moved materials judges its slopes"}}},
	{Name: "far_view", NeverTiles: true, Exempt: []nodetest.Exemption{{Rule: "scale", Why: "it shows the shader of this render, whose steps and tiles are measured from its own maps"}}},
	{Name: "gradient_map", Contexts: [][]string{{`gradient: [[0, "#00000000"], [1, "#c05020"]]`}}},
	{Name: "zmerge", OnlyMoves: []string{"unmask: true"}},
	{Name: "blemishes", Contexts: [][]string{{"sensitivity: 1"}}},
	{Name: "heal", Contexts: [][]string{{"hole_channel: luminance", "avoid_channel: luminance"}}},
	{Name: "untile_quilt", OnlyMoves: []string{"even: 0", "patch: auto"}},
	{Name: "scatter", OnlyMoves: []string{"grid: 2", "shade: true", "align: true", "map_angle: 360", "atlas_grid: 2", "relief: add", "offset: 0"}, Contexts: [][]string{{"vary_value: 0"}, {"vary_value: 0", "merge: over"}, {"atlas: grid"}}},
	{Name: "atlas", Exempt: []nodetest.Exemption{{Rule: "moved_normals", Why: "an engine shows each decal at its own size, so its normals stay as strong as they are"}}},
	{Name: "transform", Contexts: [][]string{{"scale: 0.5", "outside: black"}}},
	{Name: "pad", OnlyMoves: []string{"level: 0"}},
	{Name: "place", Contexts: [][]string{{"center: 0.1"}}},
	{Name: "points", Contexts: [][]string{{"layout: ring"}, {"layout: grid"}}},
	{Name: "expression", Exempt: []nodetest.Exemption{{Rule: "hidden_colour", Why: rawChannels}}, Contexts: [][]string{{`formula: "a * 2 + k1 + k2 + k3 + k4 + random(floor(x * 4))"`}}},
	{Name: "paint", Contexts: [][]string{{"strokes: [paint size=0.3 at 0.1 0.1 0.9 0.6]"}}},
	{Name: "bricks", Exempt: drawnPoints("middles", "corners")},
	{Name: "tiles", Exempt: drawnPoints("middles", "corners")},
	{Name: "panels", Exempt: drawnPoints("middles", "corners")},
	{Name: "polar", Settings: []string{"inner: 0.1", "outer: 0.3"}},
	{Name: "resize", Contexts: [][]string{{"scale: 0.5", "filter: nearest"}}},
	{Name: "text", Contexts: [][]string{{`text: "A 8\nBOLD"`, "size: 0.25"}}},
	{Name: "path", Contexts: [][]string{{"mode: fill", "d: M.1 .1H.9V.9H.1ZM.3 .3H.7V.7H.3Z"}, {"d: M.2 .2H.8V.8", "dash: 0.25", "width: 0.15"}}},
}

// A new node is tested by being in the catalogue.
func TestInvariants(t *testing.T) {
	t.Parallel()
	var subjects []nodetest.Subject
	for _, n := range nodes.Catalog().Types() {
		s := nodetest.Subject{Name: n.Type}
		if i := slices.IndexFunc(particulars, func(p nodetest.Subject) bool { return p.Name == n.Type }); i >= 0 {
			s = particulars[i]
		}
		if slices.ContainsFunc(n.Knobs, func(k runtime.Knob) bool { return k.Name == "lattice" }) {
			s.Contexts = append(s.Contexts, []string{"lattice: manual"})
		}
		if slices.ContainsFunc(n.Knobs, func(k runtime.Knob) bool { return k.Name == "slopes" }) {
			s.Exempt = append(s.Exempt, nodetest.Exemption{Rule: "moved_normals", Setting: "slopes: keep", Why: "it asks for the strength to stay"})
		}
		if slices.ContainsFunc(n.Knobs, func(k runtime.Knob) bool { return k.Name == "interlock" }) {
			s.OnlyMoves = []string{"interlock: 0", "sharpness: 8", "light: keep", "cells: 2"}
		}
		s.Sparse = append(s.Sparse, "avoid")
		subjects = append(subjects, s)
	}
	nodetest.Invariants(t, nodes.Catalog(), subjects...)
}
