package cells

import (
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type voronoiMasks struct {
	scatter
	sites runtime.Points
	fade  runtime.Distance
	taper blend.Taper
	made  *cells.Masks
}

func declareVoronoiMasks() runtime.Node {
	k := new(voronoiMasks)
	return runtime.Node{
		Type:    "voronoi_masks",
		Summary: "Divide the frame into cells that wrap around, each with a mask that fades across its walls.",
		Help:    "The masks sum to one everywhere. Fill them with crossfade, zmerge or hatch.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("cell masks"),
		Inputs: []runtime.Input{{
			Name: "points", Into: runtime.PointsIn(&k.sites), Optional: true, Instead: "wire a speckle, or nothing",
			Help: "The cells' sites. They take the place of the knobs cells and relax.",
		}},
		Knobs: append(port.WhenEach(port.Loose("points"), k.knobs("cells", "How many cells.")),
			runtime.Knob{
				Name: "fade", Into: runtime.Length(&k.fade), Default: "20px", Max: 1, Slider: [2]float64{0, 0.2},
				Help: "The width of the fade, half on each side of a wall. It is capped at the spacing of the cells.",
			},
			runtime.Knob{
				Name: "taper", Default: string(blend.Smoothstep), When: port.IsNot("fade", "0"),
				Into: runtime.Choice(&k.taper, blend.Linear, blend.Smoothstep, blend.Smootherstep, cells.Dome),
				Help: "The shape of the fade. Dome is steepest at the wall, which rounds each cell like a bubble.",
			},
			runtime.Seed(&k.seed),
		),
		Outputs: []runtime.Output{
			{Name: "out", From: runtime.MasksOut(k.run), Help: "The mask set."},
			k.picture("id", (*cells.Masks).IDs, "A random grey level for each cell."),
			k.picture("edge", (*cells.Masks).Edges, "The distance to the nearest wall: 0 on it, and 1 at half the spacing of the cells."),
			k.picture("weight", (*cells.Masks).Largest, "The largest mask: 1 inside a cell, a half on a wall."),
		},
		Frame: &k.frame,
	}
}

func (k *voronoiMasks) picture(name string, draw func(*cells.Masks, raster.Worker) *raster.Image, help string) runtime.Output {
	output := port.Output(name, func(w raster.Worker) *raster.Image { return draw(k.made, w) }, help)
	output.Main = runtime.MasksIn(&k.made)
	return output
}

func (k *voronoiMasks) run(c *runtime.Context) (runtime.Masks, error) {
	sites := k.sites
	if sites == nil {
		sites = k.points(c)
	}
	diagram, err := cells.NewDiagram(c, k.frame, sites.Positions())
	if err != nil {
		return nil, err
	}
	return cells.NewMasks(diagram, k.fade.Pixels(k.frame.W), k.taper, k.seed.At(-1)), nil
}
