package pattern

import (
	"slices"

	"github.com/tilewright/tilewright/internal/generate/bond"
	"github.com/tilewright/tilewright/internal/generate/paving"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type panels struct {
	paved
	cuts     bond.Panels
	least    runtime.Distance
	standing paving.Standing
}

func declarePanels() runtime.Node {
	k := new(panels)
	k.lay = k.layout
	return runtime.Node{
		Type:    "panels",
		Summary: "Split the frame at random into rectangles: hull plates, ashlar or patchwork.",
		Help:    "A few large rectangles are cut in two, again and again. Panels carry on across the wrap. Their joints lie on a grid, so two are either in line or clearly apart.",
		Aliases: port.Called("tile random", "uneven bricks", "greeble", "ashlar"),
		Knobs: slices.Concat([]runtime.Knob{
			{
				Name: "start", Into: runtime.Choice(&k.cuts.Start, bond.Interlocked, bond.Rows, bond.Columns), Default: string(bond.Interlocked),
				Help: "What is cut up. In a square, interlocked is eight rectangles with no joint that runs right through; rows and columns are two strips.",
			},
			{Name: "depth", Into: runtime.Integer(&k.cuts.Depth), Default: "2", Max: 12, Slider: [2]float64{0, 8}, Help: "The most times that a rectangle is cut in two."},
			port.Length("least", &k.least, "0.08", 0.25, 1, "The shortest side that a cut may leave."),
			share("regularity", &k.cuts.Regularity, "0.3", "At 1 each cut halves the longer side. At 0 it falls anywhere, and long strips appear."),
			port.When(port.IsNot("depth", "0"), share("variety", &k.cuts.Variety, "0.25", "The chance that a rectangle is left whole at each step, which mixes large panels with small.")),
		}, k.knobs("panel"), []runtime.Knob{standingKnob(&k.standing, paving.Level, "panel"), runtime.Seed(&k.cuts.Seed)}),
		Outputs:     k.outputs("panel", k.height, "upright", "1 where a panel is taller than wide, else 0."),
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

func (k *panels) layout(raster.Worker) paving.Layout {
	cuts := k.cuts
	cuts.Least = k.least.Pixels(k.frame.W) / float64(k.frame.W)
	return paving.Boxes{Bricks: cuts.Lay(k.frame, k.proportions), Frame: k.frame, Standing: k.standing}
}
