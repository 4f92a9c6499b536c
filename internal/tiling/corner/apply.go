package corner

import (
	"image"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/heal"
	"github.com/tilewright/tilewright/raster"
)

// Apply makes the atlas of a picture that shows what the guide does, with tiles of a size.
func (p *Plan) Apply(w raster.Worker, m *raster.Image, tile raster.Size) *raster.Image {
	m = m.Scrubbed(w).Tiling(p.guide.Tiles)
	// What is avoided must sway no measure of the picture.
	usable := avoid.New(w, p.avoided, m.Size, avoid.Fine).Blanked(w, m)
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
	a := assembly{layout: p.layout, size: tile, source: m.Resample(w, sizeOf(image.Pt(working(m.W, straight.W, tile.W, p.tile.X), working(m.H, straight.H, tile.H, p.tile.Y))))}
	a.scaleX, a.scaleY = float64(a.source.W)/float64(straight.W), float64(a.source.H)/float64(straight.H)

	// A smooth height may have guided a map with crisp edges, which a wide join would ghost.
	inCells := usable.Resample(w, straight.Scaled(min(float64(p.cells().X)/p.tile.X, 1)))
	brightness := inCells.Luminance(w)
	a.blur = min(a.blur, blurFor(brightness, min(p.pitch.X, p.pitch.Y)))
	for c := range m.Colors() {
		if m.Kind == raster.Color {
			a.uneven[c] = unevenness(w, brightness)
		} else {
			a.uneven[c] = unevenness(w, inCells.Channel(c))
		}
	}

	format := m.Format
	format.Size, format.Tiles = raster.Size{W: Side * tile.W, H: Side * tile.H, D: 1}, raster.XY
	a.out, a.mean = w.NewImage(format), usable.Mean(w)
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
	layout
	// size is a tile's, in pixels of the atlas.
	size raster.Size
	// out is premultiplied.
	source, out *raster.Image
	// scaleX and scaleY lead from the guide's pixels to the source's.
	scaleX, scaleY float64
	mean           [4]float64
	// uneven is how far each channel of the source varies from part to part. In a colour picture, all have that of its brightness.
	uneven [4]float32
}

// pixelOf rounds a cell of the atlas to a pixel, the same way in every tile.
func (a *assembly) pixelOf(cell image.Point) image.Point {
	along := func(cell, cells, pixels int) int { return (2*(cell+cells)*pixels+cells)/(2*cells) - pixels }
	return image.Pt(along(cell.X, a.cells().X, a.size.W), along(cell.Y, a.cells().Y, a.size.H))
}

// inSource finds the part of the source that a piece shows in a window around its first centre.
func (a *assembly) inSource(p piece, window image.Rectangle) image.Rectangle {
	along := func(first, count, centre, cells, pixels, shift int, covered, scale float64) (start, end int) {
		perPixel := covered / float64(pixels) * scale
		at := float64(shift)*scale + float64(first-centre/cells*pixels)*perPixel
		length := float64(count) * perPixel
		start = round(at + (length-float64(round(length)))/2)
		return start, start + max(round(length), 1)
	}
	left, right := along(window.Min.X, window.Dx(), p.centres[0].X, a.cells().X, a.size.W, p.shift.X, a.tile.X, a.scaleX)
	top, bottom := along(window.Min.Y, window.Dy(), p.centres[0].Y, a.cells().Y, a.size.H, p.shift.Y, a.tile.Y, a.scaleY)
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
			for x := left; x < right; {
				column := raster.Edge(at.X+x, a.out.W, true)
				n := min(right-x, a.out.W-column)
				for c := range next.Channels {
					row := a.out.Row(c, raster.Edge(at.Y+y, a.out.H, true))[column:][:n]
					vec.Lerp(row, row, next.Row(c, y)[x:], share[x:])
				}
				x += n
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
	return float32(min(max(float64(a.size.W)/float64(a.cells().X), least), 4))
}
