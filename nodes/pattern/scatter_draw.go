package pattern

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/nodes/internal/overlay"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// A motif is one picture to stamp: a source, or a piece of an atlas.
type motif struct {
	image, guide *raster.Image
	// width is its own, and whole that of its source, in stamp sizes.
	width, whole float64
}

// opaque reports whether no source has alpha before it is cut out.
func (k *scatter) opaque() bool {
	return !slices.ContainsFunc(k.sources[:], func(m *raster.Image) bool { return m != nil && m.Alpha })
}

func (k *scatter) motifs(w raster.Worker) (motifs []motif) {
	guided := k.guides != [4]*raster.Image{}
	for i, source := range k.sources {
		if source == nil {
			continue
		}
		guide := cmp.Or(k.guides[i], source)
		m := motif{image: source, width: 1, whole: 1}
		switch {
		case guided:
			m.guide = stamp.CutOut(w, guide, guide)
			m.image = stamp.CutOut(w, source, guide)
		case k.base != nil && source.Kind == raster.Normal:
			m.image = stamp.CutOut(w, source, source)
		case k.opaque() && (k.edges == "soft" || k.base != nil) && k.merge == stamp.Over && source.Kind != raster.Normal:
			m.image = stamp.Matted(w, source)
		}
		motifs = append(motifs, k.pieces(w, m, guide.Tiles)...)
	}
	return motifs
}

// pieces takes an atlas apart. The guide decides, so that the maps of a material agree.
func (k *scatter) pieces(w raster.Worker, atlas motif, tiles raster.Axes) (motifs []motif) {
	if k.atlas == noAtlas {
		return []motif{atlas}
	}
	outline := cmp.Or(atlas.guide, atlas.image)
	if !outline.Alpha {
		outline = stamp.CutOut(w, outline, outline)
	}
	cover := outline.Channel(outline.Channels - 1).Tiling(tiles)
	var pieces stamp.Pieces
	if k.atlas == gridAtlas {
		pieces = stamp.Cells(w, cover, int(math.Round(k.atlasGrid[0])), int(math.Round(k.atlasGrid[1])))
	} else {
		pieces = stamp.Islands(w, cover)
	}
	for _, image := range pieces.Cut(w, atlas.image) {
		motifs = append(motifs, motif{image: image, width: float64(image.W) / pieces.Unit, whole: float64(cover.W) / pieces.Unit})
	}
	if atlas.guide != nil {
		for i, guide := range pieces.Cut(w, atlas.guide) {
			motifs[i].guide = guide
		}
	}
	return motifs
}

// largest is the most pixels that a whole source could span.
func (k *scatter) largest(motifs []motif) float64 {
	return k.widest() * slices.MaxFunc(motifs, func(a, b motif) int { return cmp.Compare(a.whole, b.whole) }).whole
}

func (k *scatter) zoom(w raster.Worker, result raster.Size) float64 {
	k.fitBase()
	if k.atlas == noAtlas {
		return k.widest() / float64(result.W)
	}
	return k.largest(k.motifs(w)) / float64(result.W)
}

// fitBase takes the base for the frame. Counts go by its shape only if that is another than the frame's, as it is rounded.
func (k *scatter) fitBase() {
	if k.base == nil {
		return
	}
	if tall := float64(k.base.W*k.proportions.H) / float64(k.proportions.W); math.Abs(tall-float64(k.base.H)) > 1+tall/float64(k.base.W) {
		k.proportions = k.base.Size
	}
	k.frame = k.base.Size
}

func (k *scatter) sheet(w raster.Worker) stamp.Sheet {
	sheet := stamp.Sheet{Frame: k.frame, Merge: k.merge, Unshaded: k.guides[0] != nil && !k.shade}
	if moving := k.slopes.Moving; moving != "" {
		sheet.Solid, sheet.Unshaded = true, moving != runtime.HeightMap && moving != runtime.NormalMap
		if k.merge == stamp.Sum && moving != runtime.HeightMap { // colours do not add up
			sheet.Merge = stamp.Over
		}
	}
	motifs := k.motifs(w)
	for _, m := range motifs {
		if sheet.Sources = append(sheet.Sources, m.image); m.guide != nil {
			sheet.Guides = append(sheet.Guides, m.guide)
		}
	}
	tint, colors := k.tints(w)
	sheet.Stamps, sheet.Tinted = k.stamps(w, motifs, tint), colors
	return sheet
}

// mostLayers bounds the work at that many passes over the frame.
const mostLayers = 500

func (k *scatter) output(part stamp.Part) runtime.Maker {
	return runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
		k.fitBase()
		sheet := k.sheet(c)
		if layers := sheet.Layers(); layers > mostLayers {
			return nil, runtime.Blame(&k.size, fmt.Errorf("the stamps would lie %.0f deep, past the limit of %d: make them smaller or fewer", layers, mostLayers))
		}
		drawn := sheet.Draw(c, part)
		switch {
		case part != stamp.Picture:
			return drawn, nil
		case k.slopes.Moving != "":
			return overlay.AsMap(c, drawn, k.slopes.Moving, k.base != nil), nil
		case k.base != nil:
			return k.onBase(c, drawn), nil
		case k.opaque():
			return drawn.Flattened(c), nil
		}
		return drawn, nil
	})
}

// onBase lays cut-outs over the base. Stamps on black merge with it as they do with each other.
func (k *scatter) onBase(w raster.Worker, drawn *raster.Image) *raster.Image {
	switch {
	case k.merge == stamp.Sum && k.opaque() && drawn.Kind != raster.Normal:
		return overlay.Lay(w, k.base, drawn, overlay.Plus)
	case drawn.Alpha:
		return overlay.Lay(w, k.base, drawn, overlay.Over)
	}
	return overlay.Lay(w, k.base, drawn, overlay.Max)
}
