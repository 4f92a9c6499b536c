package photo

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/tiling/quilt"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type untileQuilt struct {
	joins
	// further holds the other photos of the surface.
	further                [3]guidedSource
	axes                   string
	patch                  runtime.Distance
	autoPatch, autoOverlap bool
	request                quilt.Request
	plan                   quilt.Plan
}

type guidedSource struct{ source, guide *raster.Image }

func declareUntileQuilt() runtime.Node {
	k := new(untileQuilt)
	return runtime.Node{
		Type:    "untile_quilt",
		Summary: "Cover the frame with patches of a photo, joined by cuts: no ghosts and no repeat.",
		Help: "For a large, sharp surface from a small photo. Each patch is the one that can best be cut into its neighbours, around the wrap too. " +
			"Places that show nearby, or often, or that hold something eye-catching are avoided. A source pixel is a pixel of the result. With a " +
			"guide, the source is first brought to the guide's size.",
		Credits: "After the image quilting of Efros and Freeman (2001).",
		Aliases: port.Called("texture synthesis", "image quilting"),
		Inputs:  append(k.inputs("Patches are made smaller until they fit between them."), k.furtherInputs()...),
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
		Search:   runtime.SearchInto(&k.plan, k.find),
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
	k.warn(c, k.plan.First().Breaks, "use a larger size, a photo that shows more of it square on, or tile_cut")
	if !slices.ContainsFunc(k.photos(), func(p guidedSource) bool { return !guidesItself(p.source, p.guide) }) {
		return k.plan.First().Guided, nil
	}
	var maps []*raster.Image
	for _, p := range k.photos() {
		maps = append(maps, registered(c, p.source, p.guide))
	}
	return k.plan.Apply(c, maps...), nil
}

// photos lists those that are wired.
func (k *untileQuilt) photos() []guidedSource {
	all := append([]guidedSource{{k.source, k.guide}}, k.further[:]...)
	return slices.DeleteFunc(all, func(p guidedSource) bool { return p.source == nil })
}

func (k *untileQuilt) addDetail(c *runtime.Context, enlarged, sharp *raster.Image) (*raster.Image, error) {
	if len(k.photos()) > 1 { // only the first comes with its detail
		return enlarged, nil
	}
	return k.refine(c, enlarged, sharp, k.plan.First(), quilt.SmallestSource, 0), nil
}

func (k *untileQuilt) find(w *runtime.Context) (quilt.Plan, error) {
	k.request.Style, k.request.Size, k.request.Axes = k.style(), k.frame, axesOf(k.axes)
	if k.autoOverlap {
		k.request.Overlap = 0
	}
	if !k.autoPatch {
		k.request.Patch = max(k.patch.Pixels(k.source.W), 1)
	}
	var photos []quilt.Photo
	for i, p := range k.photos() {
		photo := quilt.Photo{Guide: searched(w, p.source)}
		if i == 0 {
			photo.Tiles = p.source.Tiles
			photo = photo.Avoiding(w, k.avoid.Plane(w))
		}
		photo.Lattice = k.findLattice(w, photo.Guide)
		photos = append(photos, photo)
	}
	return quilt.Find(w, photos, k.request)
}
