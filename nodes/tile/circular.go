package tile

import (
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// bentAxes names the axes that tile_circular bends into circles.
type bentAxes string

const (
	bendBoth bentAxes = "xy"
	bendX    bentAxes = "x"
	bendY    bentAxes = "y"
)

func (b bentAxes) axes() raster.Axes {
	switch b {
	case bendX:
		return raster.X
	case bendY:
		return raster.Y
	}
	return raster.XY
}

type circular struct {
	source runtime.Field
	bent   bentAxes
	frame  raster.Size
}

func declareCircular() runtime.Node {
	k := new(circular)
	return runtime.Node{
		Type:    "tile_circular",
		Summary: "Make a field tile, with no blending, by walking circles through it.",
		Help: "The best way to make the noise node tile. Each axis becomes a circle in a plane of its own, so the picture lies on a torus in 4D noise. " +
			"Features keep their size and stay round, and contrast is the same everywhere.",
		Credits: "The method is from Game Developer magazine's article on seamless noise.",
		Aliases: port.Called("torus", "4d noise"),
		Inputs: []runtime.Input{{
			Name: "source", Into: runtime.FieldIn(&k.source), Help: "The field to sample, such as noise.",
			Instead: "to make an image tile, use tile_crossfade",
		}},
		Knobs: []runtime.Knob{{
			Name: "axes", Into: runtime.Choice(&k.bent, bendBoth, bendX, bendY), Default: string(bendBoth),
			Help: "The axes that tile. One alone gives a cylinder through 3D noise.",
		}},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The tiling picture."}},
		Frame:   &k.frame,
	}
}

func (k *circular) run(c *runtime.Context) (*raster.Image, error) {
	out := c.NewImage(raster.Grey(k.frame, k.bent.axes()))
	k.source.FillTorus(c, out, out.Tiles)
	return out, nil
}
