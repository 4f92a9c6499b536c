package untile

import (
	"github.com/tilewright/tilewright/internal/tiling/patches"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type grid struct{ cover }

func declareGrid() runtime.Node {
	k := new(grid)
	return k.declare(runtime.Node{
		Type:    "untile_grid",
		Summary: "Hide repetition with square tiles, each showing its own part of the source.",
		Help: "For a large surface from a small source. Its patches are the largest of the untile nodes', so it has the fewest joins. Set mirror to xy " +
			"for a source with no up, and to none for a slanted grain.",
		Credits: "Inigo Quilez's first technique, made to wrap.",
		Aliases: port.Called("no tile"),
		Knobs:   knobs.Variation(&k.variation, swatch.MirrorX),
	}, patchCellsHelp, k.run)
}

func (k *grid) run(w raster.Worker) *raster.Image {
	covering := k.covering(w)
	covering.Pattern = patches.Grid(k.divide(&covering, patches.GridPatch, 1, 1))
	return k.paint(w, covering)
}
