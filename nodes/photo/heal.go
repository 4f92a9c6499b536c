package photo

import (
	"cmp"
	"fmt"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/tiling/heal"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type healer struct {
	source, guide *raster.Image
	hole, avoid   runtime.Mask
	transparent   string
	request       heal.Request
	plan          *heal.Plan
}

func declareHeal() runtime.Node {
	k := new(healer)
	return runtime.Node{
		Type:    "heal",
		Summary: "Remove an object or fill a hole, with pieces from the rest of the picture.",
		Help: "Whole pieces are copied, so the fill is as sharp as the picture and a wall keeps its courses. Each hole is solved on its own, across " +
			"the wrap if the source tiles. Cover all of an object, and its shadow.",
		Credits: "Pieces are joined by minimum cuts, as by Kwatra and others (2003), with the maximum flow of Boykov and Kolmogorov (2004).",
		Aliases: port.Called("inpaint", "clone patch", "clone", "content aware fill"),
		Inputs: []runtime.Input{
			port.Moved(&k.source, "The picture to heal."),
			{Name: "hole", Into: runtime.MaskIn(&k.hole), Optional: true, OwnSize: true, Help: "White where to fill, such as from `paint` or `blemishes`. It is stretched to fit."},
			{
				Name: "guide", Into: runtime.ImageIn(&k.guide), Optional: true, OwnSize: true, Guides: "source", Outlined: true,
				Help: "Decides in place of the source. One guide and one hole keep all the maps of a material in register, each at its own size.",
			},
			{Name: "avoid", Into: runtime.MaskIn(&k.avoid), Optional: true, OwnSize: true, Help: "White where nothing may be copied from. It is stretched to fit."},
		},
		Knobs: []runtime.Knob{
			{
				Name: "margin", Into: runtime.Number(&k.request.Margin), Default: "0.4", Max: 1,
				Help: "How far beyond a hole the fill may reach to go round stones and leaves, as a share of half the hole's width. At 0 only a narrow join lies outside.",
			},
			{
				Name: "transparent", Into: runtime.Choice(&k.transparent, "keep", "fill"), Default: "keep",
				Help: "`fill` counts the transparent parts of the picture as holes too, and gives an opaque result.",
			},
			port.Channel("hole", &k.hole), port.Channel("avoid", &k.avoid), runtime.Seed(&k.request.Seed),
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The source with its holes filled."}},
		Search:   runtime.SearchInto(&k.plan, k.find),
		Unscaled: true,
		Refine:   sharper(&k.source, k.heal),
	}
}

func (k *healer) run(c *runtime.Context) (*raster.Image, error) { return k.heal(c, k.source) }

func (k *healer) heal(c *runtime.Context, picture *raster.Image) (_ *raster.Image, err error) {
	plan := k.plan
	if k.transparent == "fill" {
		if picture = opaque(c, picture); k.guide != nil && !k.guide.Alpha && k.source.Alpha { // The shared search has not seen these holes.
			if plan, err = k.find(c); err != nil {
				return nil, err
			}
		}
	}
	if plan.Cramped() {
		c.Warnf("no whole piece of the picture lies clear of the masks, so a hole is filled smoothly: make the masks smaller")
	}
	return plan.Apply(c, picture), nil
}

func (k *healer) find(w *runtime.Context) (*heal.Plan, error) {
	guide := cmp.Or(k.guide, k.source)
	fitted := func(mask *runtime.Mask) *raster.Image {
		if mask.Image == nil {
			return nil
		}
		return mask.Plane(w).Resample(w, guide.Size)
	}
	if k.request.Hole = fitted(&k.hole); k.transparent == "fill" {
		k.addTransparency(w, guide)
		guide = opaque(w, guide)
	}
	if k.request.Hole == nil {
		return new(heal.Plan), nil
	}
	k.request.Avoid = fitted(&k.avoid)
	plan, err := heal.Find(w, guide, k.request)
	if err != nil {
		return nil, fmt.Errorf("%w: white in a mask marks what is filled or avoided, so make it smaller, or invert it", err)
	}
	return plan, nil
}

// opaque drops the alpha, so that the half-covered rim of a hole leaves no trace.
func opaque(w raster.Worker, m *raster.Image) *raster.Image {
	m = m.Scrubbed(w)
	format, planes := m.Format, make([][]float32, m.Colors())
	for c := range planes {
		planes[c] = m.Plane(c)
	}
	format.Channels, format.Alpha = len(planes), false
	return raster.FromPlanes(format, planes...)
}

// addTransparency adds to the hole what is less than half opaque.
func (k *healer) addTransparency(w raster.Worker, guide *raster.Image) {
	outlined := guide
	if !guide.Alpha {
		outlined = k.source
	}
	if !outlined.Alpha {
		return
	}
	hole := w.NewImage(raster.Grey(guide.Size, 0))
	vec.ScaleOffset(hole.Plane(0), outlined.Channel(outlined.Colors()).Resample(w, guide.Size).Plane(0), -1, 1)
	if k.request.Hole != nil {
		vec.Max(hole.Plane(0), hole.Plane(0), k.request.Hole.Plane(0))
	}
	k.request.Hole = hole
}
