package photo

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type crop struct {
	source               *raster.Image
	topLeft, bottomRight [2]runtime.Distance
}

func declareCrop() runtime.Node {
	k := new(crop)
	return runtime.Node{
		Type:    "crop",
		Summary: "Keep a rectangle of a picture.",
		Help: "Use it to keep the good part of a photo. The corners snap to whole pixels within the picture, so no value changes. The result tiles " +
			"only on an axis that is kept whole.",
		Aliases: port.Called("trim", "cut out"),
		Inputs:  []runtime.Input{port.Moved(&k.source, "The picture to crop.")},
		Knobs: []runtime.Knob{
			{Name: "top_left", Into: runtime.Position(&k.topLeft), Default: "[0, 0]", Max: 1, Help: "The first corner: x of the width and y of the height, or pixels."},
			{Name: "bottom_right", Into: runtime.Position(&k.bottomRight), Default: "[1, 1]", Max: 1, Help: "The opposite corner."},
		},
		Outputs: port.Out(k.run, "The rectangle, at the source's pixel scale."),
		Reach:   runtime.Slices,
		Zoom:    knobs.PixelForPixel(&k.source),
	}
}

func (k *crop) run(w raster.Worker) *raster.Image {
	// span gives the pixels between two handles, in either order: at least one.
	span := func(axis, length int) (start, end int) {
		a, b := math.Round(k.topLeft[axis].Pixels(length)), math.Round(k.bottomRight[axis].Pixels(length))
		start = int(min(a, b, float64(length-1)))
		return start, min(max(int(max(a, b)), start+1), length)
	}
	left, right := span(0, k.source.W)
	top, bottom := span(1, k.source.H)
	var whole raster.Axes
	if right-left == k.source.W {
		whole |= raster.X
	}
	if bottom-top == k.source.H {
		whole |= raster.Y
	}
	if whole == raster.XY {
		return k.source
	}
	return view.Crop(w, k.source, image.Rect(left, top, right, bottom)).Tiling(k.source.Tiles & whole)
}
