package photo

import (
	"github.com/tilewright/tilewright/internal/surface/daylight"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type reliefFinder struct {
	source          *raster.Image
	hints           daylight.Hints
	high, low       [4]float32
	hasHigh, hasLow bool
}

func declareRelief() runtime.Node {
	k := new(reliefFinder)
	return runtime.Node{
		Type:    "relief",
		Summary: "Guess a height from one photo.",
		Help:    "It weighs the shading along the light, the darkness in hollows, and the joints between stones.",
		Inputs:  port.Source(&k.source, "The photo, with its light still in it."),
		Knobs: []runtime.Knob{
			lightAngle(&k.hints),
			{Name: "light_joints", Into: runtime.Switch(&k.hints.LightJoints), Default: "false", Help: "Says that the joints are lighter than the stones, as mortar often is."},
			{Name: "high_color", Into: runtime.Color(&k.high), Given: &k.hasHigh, Default: "1", Help: "A colour that lies high. It counts only once it is set."},
			{Name: "low_color", Into: runtime.Color(&k.low), Given: &k.hasLow, Default: "0", Help: "A colour that lies low. It counts only once it is set."},
		},
		Outputs: port.Out(k.run, "A height from 0 to 1."),
		Reach:   runtime.Slices,
	}
}

func lightAngle(hints *daylight.Hints) runtime.Knob {
	k := (*port.Angle)(&hints.Angle).Knob("light_angle", "auto", "Where the light comes from, anticlockwise from the right: 90 is the top.")
	k.Auto, k.Slider = &hints.FindAngle, [2]float64{0, 360}
	return k
}

func (k *reliefFinder) run(w raster.Worker) *raster.Image {
	if k.hasHigh {
		k.hints.High = &k.high
	}
	if k.hasLow {
		k.hints.Low = &k.low
	}
	return daylight.Height(w, k.source, k.hints)
}
