package cells

import (
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/generate/speckle"
	"github.com/tilewright/tilewright/internal/generate/stroke"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// scatter holds what decides a point pattern.
type scatter struct {
	frame raster.Size
	count int
	relax float64
	seed  hash.Seed
}

func (k *scatter) knobs(countName, countHelp string) []runtime.Knob {
	return []runtime.Knob{
		{Name: countName, Into: runtime.Integer(&k.count), Default: "80", Min: 1, Max: 100_000, Slider: [2]float64{1, 1000}, Help: countHelp},
		{
			Name: "relax", Into: runtime.Number(&k.relax), Default: "10", Max: 100, Slider: [2]float64{0, 30}, Unit: "rounds",
			Help: "How long the points push each other apart. 0 leaves them random; at 100 patches of honeycomb form.",
		},
	}
}

func (k *scatter) points(w raster.Worker) runtime.Points {
	return speckle.New(w, k.frame, k.count, k.relax, k.seed)
}

type speckleNode struct {
	scatter
	radius runtime.Distance
	made   runtime.Points
}

func declareSpeckle() runtime.Node {
	k := new(speckleNode)
	dots := port.Output("dots", k.dots, "A white dot on each point.")
	dots.Main = runtime.PointsIn(&k.made)
	return runtime.Node{
		Type:    "speckle",
		Summary: "Scatter points that wrap around, evenly but with no pattern.",
		Help:    "Wire them to scatter, voronoi_masks or spanning_tree. Random points repel each other until they lie like the receptors of a retina.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("poisson disc", "blue noise", "random points"),
		Knobs: append(k.knobs("count", "How many points."),
			runtime.Knob{
				Name: "radius", Into: runtime.Length(&k.radius), Default: "3px", Max: 0.5, Slider: [2]float64{0, 0.05},
				Help: "The size of a dot in the output dots, up to the spacing of the points.",
			},
			runtime.Seed(&k.seed),
		),
		Outputs: []runtime.Output{{Name: "out", From: runtime.PointsOut(k.run), Help: "The points, for voronoi_masks or spanning_tree."}, dots},
		Frame:   &k.frame,
	}
}

func (k *speckleNode) run(c *runtime.Context) (runtime.Points, error) { return k.points(c), nil }

func (k *speckleNode) dots(w raster.Worker) *raster.Image {
	return stroke.Dots(w, k.frame, k.made.Positions(), k.radius.Pixels(k.frame.W))
}
