package corner

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/heal"
	"github.com/tilewright/tilewright/raster"
)

// Apply makes the atlas of a picture that shows what the guide does, with tiles of a size.
func (p *Plan) Apply(w raster.Worker, m *raster.Image, tile raster.Size) *raster.Image {
	m = m.Scrubbed(w).Tiling(p.guide.Tiles)
	if p.fit.Stretches() {
		m = p.fit.Apply(w, m.Resample(w, p.guide.Size))
	}
	// A piece lies on whole pixels of the source. So one that is finer than the atlas stays somewhat finer, for courses to meet exactly.
	working := func(pixels, guide, tile int, covered float64) int {
		const finest = 3
		needed := float64(guide*tile) / covered
		return max(min(max(pixels, round(needed)), round(finest*needed)), 1)
	}
	straight := p.fit.Size(p.guide.Size)
	a := assembly{Plan: p, tile: tile, source: m.Resample(w, sizeOf(image.Pt(working(m.W, straight.W, tile.W, p.tile.X), working(m.H, straight.H, tile.H, p.tile.Y))))}
	a.scaleX, a.scaleY = float64(a.source.W)/float64(straight.W), float64(a.source.H)/float64(straight.H)

	format := m.Format
	format.Size, format.Tiles = raster.Size{W: Side * tile.W, H: Side * tile.H, D: 1}, raster.XY
	a.out, a.mean = w.NewImage(format), a.source.Mean(w)
	// In a tile of few pixels, some may lie where every piece fades.
	for c := range format.Channels {
		vec.Fill(a.out.Plane(c), float32(a.mean[c]))
	}
	a.out = a.out.Premultiplied(w)
	for _, round := range p.rounds {
		w.Parallel(len(round), func(lo, hi int) {
			for _, piece := range round[lo:hi] {
				a.paste(heal.Scratch{Worker: w}, piece)
			}
		})
	}
	a.out.Unpremultiply(w)
	a.out.Renormalize(w)
	return a.out
}

// assembly is an atlas while it is being made.
type assembly struct {
	*Plan
	tile raster.Size
	// out is premultiplied.
	source, out *raster.Image
	// scaleX and scaleY lead from the guide's pixels to the source's.
	scaleX, scaleY float64
	mean           [4]float64
}

// pixelOf rounds a cell of the atlas to a pixel, the same way in every tile.
func (a *assembly) pixelOf(cell image.Point) image.Point {
	along := func(cell, cells, pixels int) int { return (2*(cell+cells)*pixels+cells)/(2*cells) - pixels }
	return image.Pt(along(cell.X, a.cells().X, a.tile.W), along(cell.Y, a.cells().Y, a.tile.H))
}

// inSource finds the part of the source that a piece shows in a window around its first centre.
func (a *assembly) inSource(p piece, window image.Rectangle) image.Rectangle {
	along := func(first, count, centre, cells, pixels, shift int, covered, scale float64) (start, end int) {
		perPixel := covered / float64(pixels) * scale
		at := float64(shift)*scale + float64(first-centre/cells*pixels)*perPixel
		length := float64(count) * perPixel
		start = round(at + (length-math.Round(length))/2)
		return start, start + max(round(length), 1)
	}
	left, right := along(window.Min.X, window.Dx(), p.centres[0].X, a.cells().X, a.tile.W, p.shift.X, a.Plan.tile.X, a.scaleX)
	top, bottom := along(window.Min.Y, window.Dy(), p.centres[0].Y, a.cells().Y, a.tile.H, p.shift.Y, a.Plan.tile.Y, a.scaleY)
	return image.Rect(left, top, right, bottom)
}

// paste levels a piece once, and lays it alike at each of its centres.
func (a *assembly) paste(w raster.Worker, p piece) {
	centre := a.pixelOf(p.centres[0])
	window := image.Rectangle{a.pixelOf(p.centres[0].Sub(a.pitch)), a.pixelOf(p.centres[0].Add(a.pitch))}.Sub(centre)
	if window.Empty() {
		return
	}
	next := view.Crop(w, a.source, a.inSource(p, window.Add(centre))).Tiling(0).Resample(w, sizeOf(window.Size()))
	a.level(w, next, window.Add(centre), p)
	next = next.Premultiplied(w)

	cover := view.Enlarge(w, gauss.Blur(w, a.plane(func(i int) bool { return p.cells[i]&taken != 0 }), a.blur), next.W, next.H)
	share, steepness := make([]float32, next.W), a.steepness()
	for y := range next.H {
		cover.Row(share, 0, y)
		vec.ScaleOffset(share, share, steepness, (1-steepness)/2)
		vec.Clamp(share, share, 0, 1)
		left, right := 0, len(share)
		for ; left < right && share[left] == 0; left++ {
		}
		for ; left < right && share[right-1] == 0; right-- {
		}
		for _, centre := range p.centres {
			at := a.pixelOf(centre).Add(window.Min)
			for x, n := left, 0; x < right; x += n {
				column := raster.Edge(at.X+x, a.out.W, true)
				n = min(right-x, a.out.W-column)
				for c := range next.Channels {
					row := a.out.Row(c, raster.Edge(at.Y+y, a.out.H, true))[column:][:n]
					vec.Lerp(row, row, next.Row(c, y)[x:], share[x:])
				}
			}
		}
	}
}

// steepness narrows the blurred cut of a sharp picture to about two pixels, and ends any within its guard.
func (a *assembly) steepness() float32 {
	const least = 1.2
	if !a.isSharp() {
		return least
	}
	return float32(min(max(float64(a.tile.W)/float64(a.cells().X), least), 4))
}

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
		if a.isSharp() {
			a.restrain(levels, p)
		}
	case next.Kind == raster.Color:
		// Corners that differed in tone would show from afar as a chequer.
		levels = w.NewImage(small.Format)
		own := small.Mean(w)
		for c := range small.Colors() {
			vec.Fill(levels.Plane(c), float32(a.mean[c]-own[c]))
		}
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

// restrain keeps a piece's middle near to its own tone, or each would hand its shift on to the next.
func (a *assembly) restrain(levels *raster.Image, p piece) {
	const kept = 0.25
	near := gauss.Blur(raster.Serial{}, a.plane(func(i int) bool { return p.cells[i]&taken == 0 }), float64(min(a.pitch.X, a.pitch.Y))/6).Plane(0)
	vec.ScaleOffset(near, near, 2*(1-kept), kept)
	vec.Clamp(near, near, 0, 1)
	for c := range levels.Channels {
		vec.Mul(levels.Plane(c), levels.Plane(c), near)
	}
	if a.source.Kind == raster.Color {
		limitTint(levels)
	}
}

// limitTint bounds the change of hue. A wide gap in hue is one between materials, and evening it would turn bark beside moss purple.
func limitTint(levels *raster.Image) {
	const most = 0.012
	if levels.Channels < 3 {
		return
	}
	red, green, blue := levels.Plane(0), levels.Plane(1), levels.Plane(2)
	for i := range red {
		grey := (red[i] + green[i] + blue[i]) / 3
		r, g, b := red[i]-grey, green[i]-grey, blue[i]-grey
		limit := most + abs(grey)/4 // light itself shifts a strong colour's channels unequally
		kept := limit / float32(math.Sqrt(float64(limit*limit+r*r+g*g+b*b)))
		red[i], green[i], blue[i] = grey+kept*r, grey+kept*g, grey+kept*b
	}
}
