package ink

import (
	"fmt"
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/files/svg"
	"github.com/tilewright/tilewright/raster"
)

// MostOverdraw bounds how often the boxes of a drawing's layers may cover its page.
const MostOverdraw = 2000

// layer is an svg.Layer that is ready to be scanned.
type layer struct {
	*svg.Layer
	bounds image.Rectangle
	table  *table
	layers []layer
	mask   *layer
}

// Paint draws an SVG's page over a whole picture. It moves the drawing's polygons there, so it can do so once.
func Paint(w raster.Worker, drawing svg.Drawing, size raster.Size) (*raster.Image, error) {
	var work effort
	if work.add(&drawing.Layer, drawing.Size); work.travel > MostTravel {
		return nil, ErrLong
	} else if work.overdraw > MostOverdraw {
		return nil, fmt.Errorf("it has too many large shapes: they would cover the page more than %d times", MostOverdraw)
	}
	out := w.NewImage(raster.Format{Size: size, Channels: 4, Kind: raster.Color, Alpha: true})
	page := prepare(w, &drawing.Layer, size, outline.Scale(float64(size.W)/drawing.Size.X, float64(size.H)/drawing.Size.Y))
	w.Parallel((size.H+bandRows-1)/bandRows, func(lo, hi int) {
		p := painter{covered: make([]float32, size.W)}
		for top := lo * bandRows; top < hi*bandRows; top += bandRows {
			band := page.within(image.Rect(0, top, size.W, top+bandRows))
			for y := top; y < min(top+bandRows, size.H); y++ {
				to := row{out.Row(0, y), out.Row(1, y), out.Row(2, y), out.Row(3, y)}
				p.paintAll(band.layers, y, to)
				to.unpremultiply()
			}
		}
	})
	return out, nil
}

// effort is the work of painting, in pages, and so the same at any size.
type effort struct{ travel, overdraw float64 }

// add counts a layer, and returns its box on the page.
func (e *effort) add(l *svg.Layer, page outline.Point) (box image.Rectangle) {
	const grid = 1 << 14
	onPage := func(p outline.Point) outline.Point {
		return outline.Point{X: min(max(p.X/page.X, 0), 1), Y: min(max(p.Y/page.Y, 0), 1)}
	}
	Region{Polygons: l.Polygons}.sides(func(from, to outline.Point, _ bool) {
		step := onPage(to).Minus(onPage(from))
		e.travel += math.Abs(step.X) + math.Abs(step.Y)
	})
	bounds := l.Polygons.Bounds()
	box = pixelsOf(outline.Rect{Min: onPage(bounds.Min).Times(grid), Max: onPage(bounds.Max).Times(grid)})
	for i := range l.Layers {
		box = box.Union(e.add(&l.Layers[i], page))
	}
	if l.Mask != nil {
		e.add(l.Mask, page)
	}
	e.overdraw += float64(box.Dx()*box.Dy()) / (grid * grid)
	return box
}

func pixelsOf(r outline.Rect) image.Rectangle {
	whole := func(v float64) int { return int(min(max(v, 0), math.MaxInt32)) }
	return image.Rect(whole(r.Min.X), whole(r.Min.Y), whole(math.Ceil(r.Max.X)), whole(math.Ceil(r.Max.Y)))
}

func prepare(w raster.Worker, from *svg.Layer, size raster.Size, toPixels outline.Matrix) layer {
	l := layer{Layer: from}
	if from.Polygons != nil {
		from.Polygons.Map(toPixels.Apply)
		l.bounds = pixelsOf(from.Polygons.Bounds().Grown(1)).Intersect(image.Rect(0, 0, size.W, size.H))
		l.table = Region{Polygons: from.Polygons, EvenOdd: from.EvenOdd}.table(w, size, clipped)
	}
	for i := range from.Layers {
		l.layers = append(l.layers, prepare(w, &from.Layers[i], size, toPixels))
		l.bounds = l.bounds.Union(l.layers[i].bounds)
	}
	if from.Mask != nil {
		mask := prepare(w, from.Mask, size, toPixels)
		l.mask = &mask
	}
	return l
}

// within is the layer without the parts that miss a band.
func (l layer) within(band image.Rectangle) layer {
	all := l.layers
	l.layers = nil
	for i := range all {
		if all[i].bounds.Overlaps(band) {
			l.layers = append(l.layers, all[i].within(band))
		}
	}
	if l.mask != nil {
		mask := l.mask.within(band)
		l.mask = &mask
	}
	return l
}

// row holds red, green, blue and alpha, premultiplied.
type row [4][]float32

func (r row) unpremultiply() {
	for x, alpha := range r[3] {
		if alpha > 0 && alpha < 1 {
			r[0][x], r[1][x], r[2][x] = r[0][x]/alpha, r[1][x]/alpha, r[2][x]/alpha
		}
	}
}

// painter holds the buffers of one thread.
type painter struct {
	scan
	covered []float32
	// spare holds clear rows.
	spare []row
}

func (p *painter) paintAll(layers []layer, y int, to row) {
	for i := range layers {
		switch l := &layers[i]; {
		case y < l.bounds.Min.Y || y >= l.bounds.Max.Y:
		case l.table != nil:
			p.paintShape(l, y, to)
		default:
			p.paintGroup(l, y, to)
		}
	}
}

func (p *painter) paintShape(l *layer, y int, to row) {
	lo, hi := p.cover(l.table, y, p.covered)
	covered := p.covered[lo:hi]
	red, green, blue, alpha := to[0][lo:hi], to[1][lo:hi], to[2][lo:hi], to[3][lo:hi]
	color, opacity := l.Color, l.Opacity
	for x, share := range covered {
		if share *= opacity; share == 1 {
			red[x], green[x], blue[x], alpha[x] = color[0], color[1], color[2], 1
		} else if share > 0 {
			red[x] += share * (color[0] - red[x])
			green[x] += share * (color[1] - green[x])
			blue[x] += share * (color[2] - blue[x])
			alpha[x] += share * (1 - alpha[x])
		}
	}
}

func (p *painter) paintGroup(l *layer, y int, to row) {
	own := p.apart(l, y)
	defer p.release(own, l)
	var mask row
	if l.mask != nil {
		mask = p.apart(l.mask, y)
		defer p.release(mask, l.mask)
	}
	for x := l.bounds.Min.X; x < l.bounds.Max.X; x++ {
		if own[3][x] == 0 {
			continue
		}
		share := l.Opacity
		if l.Luminance {
			share *= 0.2126*mask[0][x] + 0.7152*mask[1][x] + 0.0722*mask[2][x]
		} else if l.mask != nil {
			share *= mask[3][x]
		}
		rest := 1 - share*own[3][x]
		for c := range to {
			to[c][x] = share*own[c][x] + rest*to[c][x]
		}
	}
}

// apart paints a group's layers on a clear row, which the caller must release.
func (p *painter) apart(l *layer, y int) (r row) {
	if last := len(p.spare) - 1; last >= 0 {
		r, p.spare = p.spare[last], p.spare[:last]
	} else {
		for c := range r {
			r[c] = make([]float32, len(p.covered))
		}
	}
	p.paintAll(l.layers, y, r)
	return r
}

func (p *painter) release(r row, l *layer) {
	for _, channel := range r {
		clear(channel[l.bounds.Min.X:l.bounds.Max.X])
	}
	p.spare = append(p.spare, r)
}
