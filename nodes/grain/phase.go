package grain

import (
	"fmt"

	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type motion string

const (
	boil  motion = "boil"
	drift motion = "drift"
)

type phase struct {
	source *raster.Image
	frame  raster.Size
	motion motion
	how    grain.Phasing
}

func declarePhase() runtime.Node {
	k := new(phase)
	return runtime.Node{
		Type:    "phase",
		Summary: "Move a picture's waves and keep their strengths: the same grain anew, or a looping animation.",
		Help: "For another piece of the same fine grain, or water that moves. In a volume graph the phases make one full turn through the depth, so a " +
			"picture becomes a loop.",
		Credits: "After Mark Zimmer, and the random phase noise of Galerne, Gousseau and Morel. A source that does not tile first loses the step between " +
			"its edges, by Moisan's method.",
		Aliases: port.Called("random phase", "animate"),
		Inputs:  port.Source(&k.source, "A picture of fine grain. Edges and objects dissolve."),
		Knobs: []runtime.Knob{
			{
				Name: "randomize", Into: runtime.Number(&k.how.Randomize), Default: "1", Max: 1,
				Help: "From the source's own phases (0) to wholly random ones (1).",
			},
			{
				Name: "angle", Into: runtime.Number(&k.how.Angle), Default: "0", Min: -360, Max: 360, Slider: [2]float64{0, 360}, Unit: "degrees",
				Help: "Turns every phase. At 180, light and dark have changed places.",
			},
			{
				Name: "motion", Into: runtime.Choice(&k.motion, boil, drift), Default: string(boil),
				Help: "As the phases turn, each wave goes a random way (boil), or all go with the direction (drift).",
			},
			{
				Name: "direction", Into: runtime.Number(&k.how.Direction), Default: "0", Min: -360, Max: 360, Slider: [2]float64{0, 360}, Unit: "degrees", When: port.Is("motion", drift),
				Help: "Where waves drift to, anticlockwise from the right.",
			},
			runtime.Seed(&k.how.Seed),
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "A picture or a loop that tiles, with the source's spectrum."}},
		Reach:   runtime.Volumes,
		Frame:   &k.frame,
	}
}

func (k *phase) run(c *runtime.Context) (*raster.Image, error) {
	size := k.source.Size
	if size.D == 1 {
		size.D = k.frame.D
	}
	if err := size.Check(); err != nil {
		return nil, fmt.Errorf("the loop is too large: %w", err)
	}
	k.how.Drift = k.motion == drift
	return grain.Rephase(c, k.source, k.how, size.D), nil
}
