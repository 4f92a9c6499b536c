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
		Help: "Use it to give a photo bumps that catch the light. It weighs three cues by what the photo shows: shading along the light, darkness in " +
			"hollows, and the joints between stones, which may be light or dark. Rare stains and wide coats of paint stay level. Give it a photo " +
			"with its light still in it.",
		Credits: "The shading is integrated after Pentland (1990).",
		Aliases: port.Called("bitmap to material", "image to material", "photo to height"),
		Inputs:  port.Source(&k.source, "The photo, taken square on."),
		Knobs: []runtime.Knob{
			lightAngle(&k.hints),
			{Name: "light_joints", Into: runtime.Switch(&k.hints.LightJoints), Auto: &k.hints.FindJoints, Default: "auto", Help: "Whether the joints are the long, light lines, as with pale mortar, and not the dark ones."},
			{Name: "high_color", Into: runtime.Color(&k.high), Given: &k.hasHigh, Default: "1", Help: "A colour that lies high. It counts only once it is set."},
			{Name: "low_color", Into: runtime.Color(&k.low), Given: &k.hasLow, Default: "0", Help: "A colour that lies low. It counts only once it is set."},
		},
		Outputs:  port.Out(func(w raster.Worker) *raster.Image { return k.height(w, k.source) }, "A height from 0 to 1. Its depth is for the material to say."),
		Unscaled: true,
		Refine:   sharper(&k.source, infallible(k.height)),
	}
}

func lightAngle(hints *daylight.Hints) runtime.Knob {
	k := (*port.Angle)(&hints.Angle).Knob("light_angle", "auto", "Where the light comes from, anticlockwise from the right: 90 is the top. Auto looks for it, mostly in the upper half. An angle also says that it does come from one side.")
	k.Auto, k.Slider = &hints.FindAngle, [2]float64{0, 360}
	return k
}

func (k *reliefFinder) height(w raster.Worker, photo *raster.Image) *raster.Image {
	if k.hasHigh {
		k.hints.High = &k.high
	}
	if k.hasLow {
		k.hints.Low = &k.low
	}
	return daylight.Height(w, photo, k.hints)
}
