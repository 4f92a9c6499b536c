package grain

import (
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/internal/generate/stroke"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type spanningTree struct {
	points  runtime.Points
	frame   raster.Size
	width   runtime.Distance
	veins   grain.Veins
	profile stroke.Profile
}

func declareSpanningTree() runtime.Node {
	k := new(spanningTree)
	return runtime.Node{
		Type:    "spanning_tree",
		Summary: "Join points by the shortest tree: veins, cracks and branches.",
		Help:    "Wire speckle to it, and warp the result so that the lines wander.",
		Credits: "The minimum spanning tree of the points on the torus, after Mark Zimmer.",
		Aliases: port.Called("branches", "lightning", "roots"),
		Inputs:  []runtime.Input{{Name: "points", Into: runtime.PointsIn(&k.points), Instead: "wire a speckle", Help: "The points to join."}},
		Knobs: []runtime.Knob{
			{
				Name: "width", Into: runtime.Length(&k.width), Default: "3px", Max: 0.5, Slider: [2]float64{0, 0.03},
				Help: "The width of a twig. No line gets wider than twice the spacing of the points.",
			},
			{
				Name: "trunk", Into: runtime.Number(&k.veins.Trunk), Default: "1", Min: 1, Max: 50, Slider: [2]float64{1, 12},
				Help: "How many times wider the trunk is. Lines swell with the number of points that they lead to.",
			},
			{Name: "curved", Into: runtime.Switch(&k.veins.Curved), Default: "false", Help: "Rounds the bends and forks, and points the twigs."},
			{
				Name: "profile", Into: runtime.Choice(&k.profile, stroke.Flat, stroke.Round), Default: string(stroke.Flat),
				Help: "Flat draws white lines. Round draws the height of tubes, for relief.",
			},
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The tree, light on black."}},
		Frame:   &k.frame,
	}
}

func (k *spanningTree) run(c *runtime.Context) (*raster.Image, error) {
	diagram, err := cells.NewDiagram(c, k.frame, k.points.Positions())
	if err != nil {
		return nil, err
	}
	k.veins.Radius = k.width.Pixels(k.frame.W) / 2
	return stroke.Draw(c, k.frame, k.veins.Strokes(c, diagram), k.profile), nil
}
