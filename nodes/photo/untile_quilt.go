package photo

import (
	"cmp"
	"fmt"

	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/quilt"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type untileQuilt struct {
	joins
	// further holds the other photos of the surface.
	further                [3]struct{ source, guide *raster.Image }
	axes                   string
	patch                  runtime.Distance
	autoPatch, autoOverlap bool
	request                quilt.Request
}

func declareUntileQuilt() runtime.Node {
	k := new(untileQuilt)
	return runtime.Node{
		Type:    "untile_quilt",
		Summary: "Cover the frame with patches of a photo, joined by cuts: no ghosts and no repeat.",
		Help: "Each patch is the one that can best be cut into its neighbours, around the wrap too. Places that show nearby, or often, " +
			"or that hold something eye-catching are avoided. A source pixel is a pixel of the result. " +
			"After the image quilting of Efros and Freeman (2001). With a guide, the source is first brought to the guide's size.",
		Inputs: append(k.inputs("Patches are made smaller until they fit between them."), k.furtherInputs()...),
		Knobs: append([]runtime.Knob{
			{
				Name: "patch", Into: runtime.Length(&k.patch), Auto: &k.autoPatch, Default: "auto", Min: 0.02, Max: 0.45,
				Help: "The distance between patches, as a share of the source's width. Larger keeps large features whole; smaller mixes more. `auto` is about a quarter of each side, and one course high on a wall.",
			},
			{
				Name: "overlap", Into: runtime.Number(&k.request.Overlap), Auto: &k.autoOverlap, Default: "0.6", Defaults: map[int]string{2: "auto"}, Min: 0.1, Max: 0.8,
				Help: "How far patches overlap, as a share of that distance: the room that a cut has to go round things. `auto` is 0.6, or more for large stones.",
			},
			{Name: "variety", Into: runtime.Number(&k.request.Variety), Default: "1", Max: 4, Help: "How much to shun what the result already shows. At 0 only the joins count."},
			{
				Name: "axes", Into: runtime.Choice(&k.axes, "xy", "x", "y"), Default: "xy",
				Help: "The axes to cover. One lengthens a trim: `x` keeps the source's rows and its height, and `y` its columns and its width.",
			},
		}, append(k.knobs(), runtime.Seed(&k.request.Seed))...),
		Outputs:  []runtime.Output{{Name: "out", Help: "A texture of the graph's size that tiles.", From: runtime.ImageOut(k.run)}},
		Unscaled: true,
		Refine:   k.addDetail,
		Frame:    &k.frame,
		Zoom:     knobs.PixelForPixel(&k.guide, &k.source),
	}
}

func (k *untileQuilt) furtherInputs() []runtime.Input {
	var sources, guides []runtime.Input
	for i := range k.further {
		source := port.Moved(&k.further[i].source, "Another photo of the surface, of any size. It is given the first one's brightness, and the scale of its pattern.")
		guide := knobs.Guide(&k.further[i].guide)
		source.Name, guide.Name = fmt.Sprint("source", i+2), fmt.Sprint("guide", i+2)
		source.Optional, source.OwnSize, source.Spare = true, true, i > 0
		guide.Guides, guide.Spare, guide.Help = source.Name, i > 0, "The guide of "+source.Name+"."
		sources, guides = append(sources, source), append(guides, guide)
	}
	return append(sources, guides...)
}

func (k *untileQuilt) run(c *runtime.Context) (*raster.Image, error) {
	source, guide := k.maps(c)
	out, breaks, err := k.quilt(c, source, guide, k.style())
	k.warn(c, breaks, "use a larger size, a photo that shows more of it square on, or tile_cut")
	return out, err
}

func (k *untileQuilt) addDetail(c *runtime.Context, enlarged, sharp *raster.Image) (*raster.Image, error) {
	for _, other := range k.further {
		if other.source != nil { // only the first comes with its detail
			return enlarged, nil
		}
	}
	return k.refine(c, enlarged, sharp, k.quilt, quilt.SmallestSource, 0)
}

func (k *untileQuilt) quilt(w raster.Worker, source, guide *raster.Image, style cut.Style) (*raster.Image, cut.Breaks, error) {
	k.request.Style, k.request.Size, k.request.Axes = style, k.frame, axesOf(k.axes)
	if k.autoOverlap {
		k.request.Overlap = 0
	}
	if !k.autoPatch {
		k.request.Patch = max(k.patch.Pixels(source.W), 1)
	}
	photos := []quilt.Photo{quilt.Photo{Source: source, Guide: guide, Tiles: cmp.Or(k.guide, k.source).Tiles}.Avoiding(w, k.avoid.Plane(w))}
	for _, other := range k.further {
		if other.source != nil {
			source, guide := registered(w, other.source, other.guide)
			photos = append(photos, quilt.Photo{Source: source, Guide: guide})
		}
	}
	for i := range photos {
		photos[i].Lattice = k.findLattice(w, photos[i].Guide)
	}
	made, err := quilt.Make(w, photos, k.request)
	return made.Image, made.Breaks, err
}
