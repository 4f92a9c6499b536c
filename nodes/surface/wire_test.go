package surface_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/runtime"
)

func planOf(t *testing.T, engine *runtime.Engine, text string, options runtime.Options) *runtime.Plan {
	t.Helper()
	g, err := graph.Parse("g.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return engine.Plan(g, options)
}

const layered = `tilewright: 2
size: 32
nodes:
  hills: {type: perlin}
  grit: {type: perlin, seed: 1}
  tint: {type: gradient_map, in: grit, gradient: [[0, "#000"], [1, "%s"]]}
  shine: {type: worley}
  ground: {type: surface, in: {height: hills, roughness: shine}}
  sand: {type: surface, in: {height: grit, albedo: tint}}
  both: {type: layer, in: {b: ground, a: sand}}
  turned: {type: transform, in: both, rotate: 90}
  out: {type: material, in: turned}
`

// counter lists the node of each step that is computed.
type counter []string

func (c *counter) options() runtime.Options {
	return runtime.Options{Observe: func(e runtime.Event) {
		if e.State == runtime.Done {
			*c = append(*c, e.Node)
		}
	}}
}

func (c *counter) take() string {
	defer func() { *c = nil }()
	return strings.Join(slices.Sorted(slices.Values(*c)), " ")
}

func TestANewColourRecomputesNoReliefAndUnaskedMapsAreNotMade(t *testing.T) {
	engine, ran := runtime.NewEngine(nodes.Catalog(), runtime.Config{}), new(counter)
	if _, err := engine.Image(t.Context(), planOf(t, engine, fmt.Sprintf(layered, "#f00"), ran.options()), graph.ParseOutput("turned.height")); err != nil {
		t.Fatal(err)
	}
	if got := ran.take(); strings.Contains(got, "tint") || strings.Contains(got, "shine") || !strings.Contains(got, "hills") {
		t.Errorf("the height alone ran %s", got)
	}
	for _, color := range []string{"#f00", "#00f"} {
		ran.take()
		plan := planOf(t, engine, fmt.Sprintf(layered, color), ran.options())
		if _, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir(), Keep: true}); err != nil {
			t.Fatal(err)
		}
	}
	// One step each: the albedo's. The writing has several.
	if got := strings.ReplaceAll(ran.take(), "out ", ""); got != "both tint turned" {
		t.Errorf("a new colour ran %s", got)
	}
}

func TestASubgraphOffersItsMaterial(t *testing.T) {
	b := nodetest.Bench{}
	const text = "wall: {type: subgraph, file: example:sand}\nwhole: {type: material, in: wall.maps, shape: plane}"
	for version, first := range map[int]runtime.WireType{1: runtime.ImageWire, 2: runtime.MaterialWire} {
		b.Version = version
		if _, plan := b.Plan(t, text); plan.Type(graph.Output{Node: "wall"}) != first {
			t.Errorf("in version %d the bare name gives %s", version, plan.Type(graph.Output{Node: "wall"}))
		}
		for _, same := range []string{"wall", "wall.maps", "wall.maps.lit"} {
			nodetest.Near(t, b.Image(t, text, same), b.Image(t, text, "wall.material"), 0)
		}
		nodetest.Near(t, b.Image(t, text, "whole.normal"), b.Image(t, text, "wall.maps.normal"), 0)
	}
}

func TestMaterialsInTheWrongPlace(t *testing.T) {
	engine := runtime.NewEngine(nodes.Catalog(), runtime.Config{})
	const start = "nodes:\n  s: {type: surface}\n  p: {type: perlin}\n  wall: {type: subgraph, file: example:sand}\n  it: "
	for node, want := range map[string]string{
		"{type: blur, in: s}":             `5:24: node "it": input "source" takes an image, but "s" gives a material; pick one of its maps: s.albedo, .normal,`,
		"{type: layer, in: {b: s, a: p}}": `input "a" takes a material, but "p" gives an image; make a material of it with a surface node`,
		"{type: surface, in: p}":          `name the map that it is, as in {albedo: NODE}`,
		"{type: blur, in: later.hieght}\n  later: {type: transform, in: s}":           `did you mean "height"?`,
		"{type: blur, in: soil.ao}\n  soil: {type: subgraph, file: example:lib/soil}": `height, occlusion`,
		"{type: layer, in: {b: s, a: wall}}":                                          `for the material, write wall.maps`,
		"{type: blur, in: p.height}":                                                  `node "p" has no output "height"`,
		"{type: blur, in: wall.height}":                                               `write wall.maps.height`,
		"{type: blur, in: s.hieght}":                                                  `did you mean "height"?`,
		"{type: scatter, in: {source: s, source2: p}}":                                `input "source2" gets an image, but another gets a material`,
		"{type: material, in: {albedo: s, maps: s}}":                                  `input "albedo" takes an image`,
		"{type: surface, in: it}":                                                     `cycle`,
		"{type: transform, in: {source: s, mask: it.lit}}":                            `cycle`,
	} {
		if err := planOf(t, engine, start+node, runtime.Options{}).Problems().Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", node, err, want)
		}
	}
	for node, warns := range map[string]bool{
		"{type: blur, in: wall}": true, "{type: material, in: {albedo: wall}}": true,
		"{type: blur, in: wall.material}": false, "{type: write, in: wall}": false, "{type: transform, in: wall.maps}": false,
	} {
		plan := planOf(t, engine, start+node, runtime.Options{})
		if got := plan.Warnings().Error(); strings.Contains(got, "write wall.maps for the material") != warns || len(plan.Problems()) > 0 {
			t.Errorf("%s warns %q, with the problems %v", node, got, plan.Problems())
		}
	}
}

func TestADisabledNodeStillGivesMapsAndNoCoverage(t *testing.T) {
	b := materialBench()
	const text = twoMaterials + `soft: {type: blur, in: moved, disabled: true}
		moved: {type: transform, in: changed.height}
		changed: {type: surface, in: mossy, depth: 1, disabled: true}
		mossy: {type: subgraph, file: example:lib/moss, in: both, disabled: true}
		both: {type: layer, in: {b: drawn, a: scan}, disabled: true}
		out: {type: material, in: changed, disabled: true}`
	for _, same := range []string{"soft", "changed.height", "mossy.height", "out.height", "out.maps.height"} {
		nodetest.Near(t, b.Image(t, text, same), b.Feeds["grey0"], 0)
	}
	for _, coverage := range []string{"mossy.coverage", "both.coverage"} {
		nodetest.Near(t, b.Image(t, text, coverage), b.Image(t, text, "black"), 0)
	}
}

func TestAWrongWireIntoASubgraphIsToldOnceAtThatWire(t *testing.T) {
	const start = "nodes:\n  s: {type: surface}\n  p: {type: perlin}\n  it: {type: subgraph, file: example:lib/snow, in: "
	for _, wires := range []string{"p", "{source: s, mask: s}"} {
		problems := planOf(t, runtime.NewEngine(nodes.Catalog(), runtime.Config{}), start+wires+"}", runtime.Options{}).Problems()
		if len(problems) != 1 || problems[0].Pos.File != "g.yaml" || problems[0].Pos.Line != 4 {
			t.Errorf("in: %s gives %v", wires, problems)
		}
	}
}

func TestNoWeatherLeavesAResizedOcclusionAsItWas(t *testing.T) {
	const text = `hills: {type: perlin}
joints: {type: expression, formula: "step(0.5, fract(4 * x))"}
scan: {type: surface, in: {height: hills, occlusion: joints}}
moved: {type: resize, in: scan, size: [45, 45]}
none: {type: subgraph, file: example:lib/snow, in: moved, amount: 0}`
	b := materialBench()
	nodetest.Near(t, b.Image(t, text, "none.occlusion"), b.Image(t, text, "moved.occlusion"), 1e-4)
}
