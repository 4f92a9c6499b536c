package photo

import (
	"github.com/tilewright/tilewright/internal/tiling/periodic"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func declareTilePeriodic() runtime.Node {
	var source *raster.Image
	return runtime.Node{
		Type:    "tile_periodic",
		Summary: "Remove the steps between opposite edges, and keep every pixel in place.",
		Help:    "It suits fine grain and soft gradients. It does not line features up, so use tile_cut for stones and bricks.",
		Credits: "The periodic component of Lionel Moisan (2011): the picture less the smoothest one that has the same steps.",
		Aliases: port.Called("remove seam"),
		Inputs:  []runtime.Input{port.Moved(&source, "The picture. An axis on which it already tiles is left alone.")},
		Outputs: port.Out(func(w raster.Worker) *raster.Image { return periodic.Component(w, source) },
			"A tile of the same size and mean."),
		Reach: runtime.Slices,
	}
}
