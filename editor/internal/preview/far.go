package preview

import (
	"fmt"
	"hash/maphash"
	"image"
	"strconv"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/runtime"
)

// Far asks for many repeats of an output, as the node far_view draws them. The zero value does not.
type Far struct {
	// Method is a value of the knob untile. Atlas takes the output for that of a tile set instead.
	Method  string
	Atlas   bool
	Repeats float64
	// Size is in pixels.
	Size  image.Point
	Light shade.Light
}

// farNode names the node that a far view adds to the graph that is evaluated, and to no other.
func (v View) farNode() string {
	return fmt.Sprintf("far_view_of_the_editor_%x", maphash.Comparable(farSeed, v))
}

var farSeed = maphash.MakeSeed()

// withFarView adds the node for a far view, if one is wanted. A material node lends it the knobs of its shader.
func withFarView(engine *runtime.Engine, g *graph.Graph, callers []runtime.Caller, view View) *graph.Graph {
	far, source := view.Far, view.Output
	if far == (Far{}) {
		return g
	}
	number := func(v float64) graph.Value { return graph.Value{Text: strconv.FormatFloat(v, 'f', 2, 64)} }
	pixels := func(count int) graph.Value { return graph.Value{Text: fmt.Sprint(count, "px")} }
	node := graph.Node{Name: view.farNode(), Type: "far_view", Knobs: []graph.Knob{
		{Name: "untile", Value: graph.Value{Text: far.Method}},
		{Name: "atlas", Value: graph.Value{Text: strconv.FormatBool(far.Atlas)}},
		{Name: "repeats", Value: number(far.Repeats)},
		{Name: "size", Value: graph.Value{Items: []graph.Value{pixels(far.Size.X), pixels(far.Size.Y)}}},
		{Name: "light_angle", Value: number(far.Light.Azimuth)},
		{Name: "light_elevation", Value: number(far.Light.Elevation)},
	}}
	plan := engine.Plan(g, runtime.Options{Callers: callers, Lenient: true})
	if _, lit := plan.Map(source, runtime.AlbedoMap); lit && plan.Type(source) != runtime.MaterialWire {
		source.Port = "maps"
	}
	if viewed, _ := g.Node(source.Node); viewed.Type == "material" {
		for _, name := range []string{"patch_size", "patch_turn", "tone_variation", "lattice", "lattice_u", "lattice_v"} {
			if k, set := viewed.Knob(name); set {
				node.Knobs = append(node.Knobs, graph.Knob{Name: name, Value: k.Value})
			}
		}
	}
	node.Inputs = []graph.Input{{From: source}}
	if added, err := g.AddNode(node); err == nil {
		return added
	}
	return g // The other viewer has added it, or else the view fails and says that its node is missing.
}
