// Package cut joins overlapping pictures along the path where the join shows
// least, and renders a layout of patches that are joined so.
package cut

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/raster"
)

// CostMap is a picture as a cut sees it.
type CostMap struct {
	// Look is brightness and colour without their broad changes, which a join
	// evens out anyway. It is scaled to a deviation of about 1.
	Look *raster.Image
	// Visibility is how much a cut shows that runs down (channel 0) or across
	// (channel 1): high on a smooth, lit face, and near 0 along an outline.
	Visibility *raster.Image
	// BaseCost is what a cut costs even where two pictures agree. Among loose things
	// they agree by chance, and a cut there would fuse two stones into one.
	BaseCost float32
	index    *index
	// marks is nil unless the cost map is Marked.
	marks             *raster.Image
	hasJoints, hasOdd bool
	// oddWidth is how many pixels of a stain it is as bad to show as to cut through one.
	oddWidth float32
}

// NewCostMap returns the cost map of a picture at a reduction.
func NewCostMap(w raster.Worker, m *raster.Image, factor int, l lattice.Lattice) CostMap {
	look := view.Whole(m).Look(w, factor)
	broad := math.Sqrt(float64(look.Pixels())) / 8
	removeBroad(w, look, broad)
	return newCostMaps(w, broad, 1-l.Strength*l.Strength, look)[0]
}

// FineLook returns brightness alone, at a reduction, without changes broader than
// some pixels: a look that is cheap enough to align on.
func FineLook(w raster.Worker, view view.View, factor int, broad float64) *raster.Image {
	brightness := view.Brightness(w, factor)
	removeBroad(w, brightness, broad/float64(factor))
	return brightness
}

// newCostMaps measures some looks together, so that their cost maps can be compared.
// It uses them up. Changes broader than some pixels are already gone from them.
// looseness runs from 0, for a pattern that is in step, to 1 for strewn things.
func newCostMaps(w raster.Worker, broad, looseness float64, looks ...*raster.Image) []CostMap {
	costMaps := make([]CostMap, len(looks))
	var energy, steepness, count float64
	for i, look := range looks {
		costMaps[i] = CostMap{Look: look, Visibility: slopes(w, look), BaseCost: float32(max(looseness, 0.03))}
		for y := range look.H {
			for c := range look.Channels {
				energy += float64(vec.Dot(look.Row(c, y), look.Row(c, y)))
			}
			for c := range 2 {
				steepness += float64(vec.Dot(costMaps[i].Visibility.Row(c, y), costMaps[i].Visibility.Row(c, y)))
			}
		}
		count += float64(look.Pixels())
	}
	const faint = 1e-4
	contrast, slope := float32(math.Sqrt(energy/count)+faint), float32(math.Sqrt(steepness/(2*count))+faint)
	for _, t := range costMaps {
		bodies := gauss.Blur(w, t.Look.Channel(0), broad/12)
		w.Parallel(t.Look.H, func(lo, hi int) {
			for y := lo; y < hi; y++ {
				// Loose things stand out in the light, and the gaps between them lie in shadow.
				body := bodies.Row(0, y)
				vec.ScaleOffset(body, body, float32(looseness)*bodyExposure/contrast, 1)
				vec.Clamp(body, body, 0.6, 8)
				for c := range t.Look.Channels {
					vec.ScaleOffset(t.Look.Row(c, y), t.Look.Row(c, y), 1/contrast, 0)
				}
				for c := range 2 {
					row := t.Visibility.Row(c, y)
					vec.ScaleOffset(row, row, outlineDiscount/slope, 1)
					vec.Div(row, body, row)
				}
			}
		})
	}
	return costMaps
}

// outlineDiscount is how much less a cut shows along an outline of usual strength.
const outlineDiscount = 3

// bodyExposure is how much more it shows on a body one deviation brighter than usual.
const bodyExposure = 3

func broadOf(w raster.Worker, look *raster.Image, sigma float64) view.Enlarged {
	factor := max(1, int(sigma/2))
	small := view.Whole(look).Shrink(w, factor).Tiling(look.Tiles)
	return view.Enlarge(w, gauss.Blur(w, small, sigma/float64(factor)), look.W, look.H)
}

func removeBroad(w raster.Worker, look *raster.Image, sigma float64) {
	broad := broadOf(w, look, sigma)
	w.Parallel(look.H, func(lo, hi int) {
		row := make([]float32, look.W)
		for c := range look.Channels {
			for y := lo; y < hi; y++ {
				broad.Row(row, c, y)
				vec.Sub(look.Row(c, y), look.Row(c, y), row)
			}
		}
	})
}

// slopes is the size of the step into each pixel from the left and from above.
// Brightness is blurred first, so that grain does not pass for an outline.
func slopes(w raster.Worker, look *raster.Image) *raster.Image {
	smooth := gauss.Blur(w, look.Channel(0), 0.9)
	format := raster.Grey(look.Size, 0)
	format.Channels = 2
	out := w.NewImage(format)
	w.Parallel(out.H, func(lo, hi int) {
		negative := make([]float32, out.W)
		for y := lo; y < hi; y++ {
			row := smooth.Row(0, y)
			vec.Sub(out.Row(0, y)[1:], row[1:], row)
			vec.Sub(out.Row(1, y), row, smooth.Row(0, max(y-1, 0)))
			for c := range 2 {
				vec.ScaleOffset(negative, out.Row(c, y), -1, 0)
				vec.Max(out.Row(c, y), out.Row(c, y), negative)
			}
		}
	})
	return out
}

// Transposed returns the cost map with rows for columns.
func (t CostMap) Transposed(w raster.Worker) CostMap {
	plain := view.Transposed(w, t.Visibility)
	t.Look, t.Visibility, t.index = view.Transposed(w, t.Look), raster.FromPlanes(plain.Format, plain.Plane(1), plain.Plane(0)), nil
	if t.marks != nil {
		t.marks = view.Transposed(w, t.marks)
	}
	return t
}
