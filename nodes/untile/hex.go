package untile

import (
	"github.com/tilewright/tilewright/internal/tiling/patches"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type hex struct {
	cover
	exponent int
}

func declareHex() runtime.Node {
	k := new(hex)
	return k.declare(runtime.Node{
		Type:    "untile_hex",
		Summary: "Hide repetition with hexagonal tiles, each showing its own part of the source.",
		Help: "For a large surface from a small patch of sand, soil or rock. No join runs straight across the frame, and no more than three patches " +
			"meet.",
		Credits: "The grid and the histogram-preserving blend are Eric Heitz and Fabrice Neyret's; the exponent is Brent Burley's; the turned tiles and " +
			"the blend of normals as slopes are Morten Mikkelsen's.",
		Aliases: port.Called("hex tiling", "stochastic tiling", "make it tile patch"),
		Knobs: append(knobs.Variation(&k.variation, swatch.MirrorNone), runtime.Knob{
			Name: "exponent", Into: runtime.Integer(&k.exponent), Default: "4", Min: 1, Max: 8,
			Help: "Narrows the zone in which tiles overlap. At 1 every pixel is a blend of three.",
		}),
	}, patchCellsHelp, k.run)
}

func (k *hex) run(w raster.Worker) *raster.Image {
	covering := k.covering(w)
	covering.Pattern = patches.Hex(k.divide(&covering, patches.HexPatch, patches.HexRowHeight, 2), k.exponent)
	return k.paint(w, covering)
}
