package corner

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/heal"
	"github.com/tilewright/tilewright/raster"
)

// mostTint is the change of hue that levelling may make in a sharp picture.
const mostTint = 0.008

// level adds to a piece what makes it meet the atlas along its cut.
func (a *assembly) level(w raster.Worker, next *raster.Image, window image.Rectangle, p piece) {
	anchors := a.plane(func(i int) bool { return p.cells[i]&anchor != 0 })
	small := next.Tiling(0).Resample(w, anchors.Size)
	var levels *raster.Image
	switch {
	case vec.Dot(anchors.Plane(0), anchors.Plane(0)) > 0:
		under := view.Crop(w, a.out, window).Tiling(0)
		under.Unpremultiply(w)
		levels = heal.Levelling(under.Resample(w, anchors.Size), small, anchors)
		a.restrain(levels, p)
		a.limit(levels, next.Kind, 1, 1)
	case next.Kind == raster.Color:
		// Corners that differed in tone would show from afar as a chequer.
		levels = w.NewImage(small.Format)
		own := small.Mean(w)
		for c := range small.Colors() {
			vec.Fill(levels.Plane(c), float32(a.mean[c]-own[c]))
		}
		a.limit(levels, next.Kind, 3, 2)
	default:
		return
	}
	enlarged := view.Enlarge(w, levels, next.W, next.H)
	level, bound := make([]float32, next.W), make([]float32, next.W)
	for i := range next.Colors() * next.H {
		row := next.Row(i/next.H, i%next.H)
		enlarged.Row(level, i/next.H, i%next.H)
		vec.Add(level, level, row)
		// Levelling must not push a value out of the range that it was in.
		vec.Clamp(bound, row, -math.MaxFloat32, 0)
		vec.Max(level, level, bound)
		vec.Clamp(bound, row, 1, math.MaxFloat32)
		vec.Min(row, level, bound)
	}
}

// softness is 1 for a sharp picture. A soft one has nothing to hide a step, and is levelled so much more.
func (a *assembly) softness() float32 {
	extra := a.blur/sharpBlur - 1
	return float32(1 + extra*extra)
}

// restrain keeps a piece's middle near to its own tone, or each would hand its shift on to the next.
func (a *assembly) restrain(levels *raster.Image, p piece) {
	kept := min(0.25*a.softness(), 1)
	near := gauss.Blur(raster.Serial{}, a.plane(func(i int) bool { return p.cells[i]&taken == 0 }), float64(min(a.pitch.X, a.pitch.Y))/6).Plane(0)
	vec.ScaleOffset(near, near, 2*(1-kept), kept)
	vec.Clamp(near, near, 0, 1)
	for c := range levels.Channels {
		vec.Mul(levels.Plane(c), levels.Plane(c), near)
	}
}

// unevenness is about the widest gap in light between two parts of a grey picture.
func unevenness(w raster.Worker, m *raster.Image) float32 {
	const parts, least = 4, 0.015
	broad := view.Whole(m).ShrinkBy(w, max(m.W/parts, 1), max(m.H/parts, 1)).Plane(0)
	return least + (slices.Max(broad)-slices.Min(broad))/2
}

// limit bounds the changes to multiples of the source's own unevenness, and of mostTint. A wider gap is one
// between stones or materials, and evening it would leave dark blots, tilt normals, or turn bark beside moss purple.
func (a *assembly) limit(levels *raster.Image, kind raster.Kind, gaps, tints float32) {
	kept := func(square, most float32) float32 { return most / float32(math.Sqrt(float64(most*most+square))) }
	gaps, tint := gaps*a.softness(), tints*mostTint*a.softness()
	if kind != raster.Color || levels.Channels < 3 {
		for c := range levels.Colors() {
			for i, level := range levels.Plane(c) {
				levels.Plane(c)[i] *= kept(level*level, gaps*a.uneven[c])
			}
		}
		return
	}
	red, green, blue := levels.Plane(0), levels.Plane(1), levels.Plane(2)
	for i := range red {
		grey := (red[i] + green[i] + blue[i]) / 3
		r, g, b := red[i]-grey, green[i]-grey, blue[i]-grey
		grey *= kept(grey*grey, gaps*a.uneven[0])
		hue := kept(r*r+g*g+b*b, tint+abs(grey)/4) // light itself shifts a strong colour's channels unequally
		red[i], green[i], blue[i] = grey+hue*r, grey+hue*g, grey+hue*b
	}
}
