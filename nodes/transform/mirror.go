package transform

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type mirror struct {
	source     *raster.Image
	axis, mode string
}

func declareMirror() runtime.Node {
	k := new(mirror)
	return runtime.Node{
		Type:    "mirror",
		Summary: "Make a picture symmetric, or flip it.",
		Help:    "A picture made symmetric tiles along that axis, whether or not the source does. Normals are mirrored too.",
		Aliases: port.Called("symmetry").Choices("mode", "flip"),
		Caption: "axis",
		Inputs:  []runtime.Input{port.Moved(&k.source, "The picture to mirror.")},
		Knobs: []runtime.Knob{
			{Name: "axis", Into: runtime.Choice(&k.axis, "x", "y", "both"), Default: "x", Help: "x swaps left and right, y top and bottom."},
			{
				Name: "mode", Into: runtime.Choice(&k.mode, "first_half", "second_half", "flip"), Default: "first_half",
				Help: "Keeps the left or top half and reflects it, does so with the other half, or flips the whole.",
			},
		},
		Outputs: port.Out(k.run, "The mirrored picture."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

// reflected gives the part of n pixels that shows its mirror image.
func (k *mirror) reflected(axis string, n int) (lo, hi int) {
	switch {
	case k.axis != axis && k.axis != "both":
		return 0, 0
	case k.mode == "first_half":
		return (n + 1) / 2, n
	case k.mode == "second_half":
		return 0, n / 2
	}
	return 0, n
}

func (k *mirror) run(w raster.Worker) *raster.Image {
	format, normals := k.source.Format, k.source.Kind == raster.Normal && k.source.Colors() > 1
	if k.mode != "flip" && k.axis != "y" {
		format.Tiles |= raster.X
	}
	if k.mode != "flip" && k.axis != "x" {
		format.Tiles |= raster.Y
	}
	left, right := k.reflected("x", format.W)
	top, bottom := k.reflected("y", format.H)
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		upsideDown := y >= top && y < bottom
		if upsideDown {
			y = format.H - 1 - y
		}
		for c := range format.Channels {
			in := k.source.Row(c, y)
			copy(out[c], in)
			for x := left; x < right; x++ {
				out[c][x] = in[format.W-1-x]
			}
		}
		if normals {
			vec.ScaleOffset(out[0][left:right], out[0][left:right], -1, 1)
		}
		if normals && upsideDown {
			vec.ScaleOffset(out[1], out[1], -1, 1)
		}
	})
}
