package tile

import (
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type frameBlend struct {
	source   runtime.Field
	taper    blend.Taper
	preserve blend.Preserve
	frame    raster.Size
}

func declareBlend() runtime.Node {
	k := new(frameBlend)
	return runtime.Node{
		Type:    "tile_blend",
		Summary: "Make a field tile by blending four neighbouring frames of it, or eight in a volume.",
		Help: "For a field that tile_circular does not suit. The corners show one frame and the centre the mean of all, so with preserve: none the " +
			"centre is flat, and shows as a grid once repeated.",
		Credits: "The method is from Game Developer magazine's article on seamless noise.",
		Aliases: port.Called("seamless blend"),
		Inputs: []runtime.Input{{
			Name: "source", Into: runtime.FieldIn(&k.source), Help: "The field to sample, such as noise.",
			Instead: "to make an image tile, use tile_crossfade",
		}},
		Knobs:   []runtime.Knob{knobs.Taper(&k.taper, blend.Linear), knobs.Preserve(&k.preserve, blend.Variance)},
		Outputs: port.Out(k.run, "The tiling picture or volume."),
		Reach:   runtime.Volumes,
		Frame:   &k.frame,
	}
}

func (k *frameBlend) run(w raster.Worker) *raster.Image {
	var f fold
	for axis, length := range [3]int{k.frame.W, k.frame.H, k.frame.D} {
		border := length
		if length == 1 {
			border = 0
		}
		f[axis] = newFade(length, border, func(i int) float32 { return k.taper.At((float32(i) + 0.5) / float32(length)) })
	}
	return f.field(w, k.source, k.preserve, k.frame.Axes())
}
