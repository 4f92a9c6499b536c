package tile

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type crossfade struct {
	image    *raster.Image
	field    runtime.Field
	border   [3]runtime.Distance
	taper    blend.Taper
	preserve blend.Preserve
	frame    raster.Size
}

func declareCrossfade() runtime.Node {
	k := new(crossfade)
	return runtime.Node{
		Type:    "tile_crossfade",
		Summary: "Make a picture or a volume tile by fading its far borders into its near ones.",
		Help: "The quickest cure for a seam, in soft pictures such as clouds or plaster. An image comes out smaller by the border. A field is sampled " +
			"past the frame, so it keeps the graph's size. Features do not line up in the faded band: for stones or bricks use tile_cut.",
		Aliases: port.Called("make it tile photo", "make tileable"),
		Inputs: []runtime.Input{{
			Name: "source", Into: runtime.ImageOrFieldIn(&k.image, &k.field), Moved: true, Help: "A picture, a volume or a field.",
		}},
		Knobs: []runtime.Knob{
			{
				Name: "border", Into: runtime.Lengths(k.border[:]), Default: "0.15", Max: 1, Slider: [2]float64{0, 0.5},
				Help: "The width of the fade, as a fraction of the result's length on each axis. Give one value, or one an axis; 0 leaves that axis alone.",
			},
			knobs.Taper(&k.taper, blend.Smoothstep),
			knobs.Preserve(&k.preserve, blend.Variance),
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The tiling picture or volume."}},
		Reach:   runtime.Volumes,
		Frame:   &k.frame,
		Zoom:    knobs.PixelForPixel(&k.image),
	}
}

func (k *crossfade) run(c *runtime.Context) (*raster.Image, error) {
	size, tiles := k.frame, raster.Axes(0)
	if k.image != nil {
		size, tiles = k.image.Size, k.image.Tiles
	}
	var f fold
	for axis, given := range [3]int{size.W, size.H, size.D} {
		length, border, err := k.split(axis, given)
		if err != nil {
			return nil, runtime.Blame(&k.border[0], err)
		}
		if border > 0 || length == 1 {
			tiles |= raster.X << axis & size.Axes()
		}
		f[axis] = newFade(length, border, func(i int) float32 { return k.taper.At(float32(i) / float32(border)) })
	}
	if k.image != nil {
		return f.image(c, k.image, k.preserve, tiles), nil
	}
	return f.field(c, k.field, k.preserve, tiles), nil
}

// split gives the lengths of the result and of the border along one axis.
func (k *crossfade) split(axis, given int) (length, border int, err error) {
	asked := k.border[axis]
	if given == 1 || asked.Pixels(given) == 0 {
		return given, 0, nil
	}
	pixels, most := asked.Pixels(0), given
	if k.image == nil {
		border = int(math.Round(asked.Pixels(given)))
	} else {
		// A fraction is one of the result, which is what the border leaves.
		fraction := asked.Pixels(1) - pixels
		border, most = given-int(math.Round((float64(given)-pixels)/(1+fraction))), given/2
	}
	// Rounding alone must not make a reduced render fail.
	if pixels > float64(most)+1 {
		return 0, 0, fmt.Errorf("a border of %d pixels is too long for a %s of %d: it can be at most %d",
			border, [3]string{"width", "height", "depth"}[axis], given, most)
	}
	border = min(max(border, 1), most)
	if k.image == nil {
		return given, border, nil
	}
	return given - border, border, nil
}
