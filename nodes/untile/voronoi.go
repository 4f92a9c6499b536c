package untile

import (
	"github.com/tilewright/tilewright/internal/tiling/patches"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type voronoi struct {
	cover
	falloff   float64
	pivot     [3]float64
	autoPivot bool
}

func declareVoronoi() runtime.Node {
	k := new(voronoi)
	return k.declare(runtime.Node{
		Type:    "untile_voronoi",
		Summary: "Hide repetition with patches of the source around scattered points.",
		Help:    "The cells are irregular, so it suits sources whose grain changes from place to place.",
		Credits: "Inigo Quilez's second technique, made to wrap. The knobs tiling, offset, scale and pivot (its contrast) are those of the Nuke plug-in " +
			"on Nukepedia that the article \"Texture Tiling with Voronoi\" describes.",
		Aliases: port.Called("texture bombing"),
		Knobs: append(knobs.Variation(&k.variation, swatch.MirrorNone),
			runtime.Knob{
				Name: "falloff", Into: runtime.Number(&k.falloff), Default: "5", Max: 20,
				Help: "How fast a patch fades away from its point: its weight is exp(-falloff r^2), with r in cells.",
			},
			runtime.Knob{
				Name: "pivot", Into: runtime.Vector(k.pivot[:]), Auto: &k.autoPivot, Default: "auto", Max: 1, When: port.IsNot("preserve", "none"),
				Help: "The level or colour about which blends get their contrast back. Auto is the source's mean; a lower one lightens the joins.",
			},
		),
	}, patchCellsHelp, k.run)
}

func (k *voronoi) run(w raster.Worker) *raster.Image {
	covering := k.covering(w)
	covering.Pattern = patches.Voronoi(k.divide(&covering, patches.VoronoiPatch, 1, 1), k.falloff, k.patternSeed())
	if !k.autoPivot {
		covering.Pivot = &[4]float32{float32(k.pivot[0]), float32(k.pivot[1]), float32(k.pivot[2]), float32(k.pivot[2])}
	}
	return k.paint(w, covering)
}
