package heal

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// widestFeather, in cells, is the width of a piece's cover as it is.
const widestFeather = 2

// Apply fills the holes of a picture that shows what the guide does. With none it returns the picture.
func (p *Plan) Apply(w raster.Worker, source *raster.Image) *raster.Image {
	if len(p.fills) == 0 {
		return source
	}
	from := source.Scrubbed(w).Tiling(p.tiles)
	out := from.Clone(w)
	for _, f := range p.fills {
		for _, piece := range f.pieces {
			scaled := func(shift, to, of int) int { return int(math.Round(float64(shift) * float64(to) / float64(of))) }
			piece.shift = image.Pt(scaled(piece.shift.X, out.W, p.size.W), scaled(piece.shift.Y, out.H, p.size.H))
			f.paste(w, out, from, piece)
		}
	}
	if p.Cramped() {
		p.smoothOver(w, out)
	}
	return out.Tiling(source.Tiles & p.tiles)
}

// smoothOver stretches a membrane over the parts for which no piece was found.
func (p *Plan) smoothOver(w raster.Worker, out *raster.Image) {
	cramped := w.NewImage(raster.Grey(p.size, p.tiles))
	for _, r := range p.cramped {
		vec.Fill(cramped.Row(0, r.y)[r.x:r.end], 1)
	}
	cramped = cramped.Resample(w, out.Size)
	weights := w.NewImage(cramped.Format)
	for i, v := range cramped.Plane(0) {
		if v < 0.01 {
			weights.Plane(0)[i] = 1
		}
	}
	smooth := cut.Spread(w, out.Premultiplied(w), weights, 16)
	smooth.Unpremultiply(w)
	smooth.Renormalize(w)
	for c := range out.Channels {
		vec.Lerp(out.Plane(c), smooth.Plane(c), out.Plane(c), weights.Plane(0))
	}
}

func (f fill) paste(w raster.Worker, out, source *raster.Image, p piece) {
	levels := Levelling(reduce(w, out, p.window, f.cells, image.Point{}), reduce(w, source, p.window, f.cells, p.shift), p.anchors)
	span := func(first, end, cells, pixels int) (from, to int) {
		from = floorDiv(first*pixels, cells)
		return from, min(floorDiv(end*pixels, cells), from+pixels)
	}
	left, right := span(p.window.Min.X, p.window.Max.X, f.cells.X, out.W)
	top, bottom := span(p.window.Min.Y, p.window.Max.Y, f.cells.Y, out.H)
	cellsX, cellsY := float64(f.cells.X)/float64(out.W), float64(f.cells.Y)/float64(out.H)
	wrapsX, wrapsY, colors := out.Tiles.Has(raster.X), out.Tiles.Has(raster.Y), out.Colors()
	w.Parallel(bottom-top, func(lo, hi int) {
		for y := top + lo; y < top+hi; y++ {
			v := (float64(y)+0.5)*cellsY - float64(p.window.Min.Y)
			row, fromRow := raster.Edge(y, out.H, wrapsY)*out.W, raster.Edge(y+p.shift.Y, out.H, wrapsY)*out.W
			for x := left; x < right; x++ {
				u := (float64(x)+0.5)*cellsX - float64(p.window.Min.X)
				share := min((p.cover.Sample(u, v)[0]-0.5)*widestFeather/f.feather+0.5, 1)
				if share <= 0 {
					continue
				}
				to, from := row+raster.Edge(x, out.W, wrapsX), fromRow+raster.Edge(x+p.shift.X, out.W, wrapsX)
				if out.Alpha {
					alpha := out.Plane(colors)
					laid := share * source.Plane(colors)[from]
					if alpha[to] = (1-share)*alpha[to] + laid; alpha[to] > 0 {
						share = laid / alpha[to]
					}
				}
				level := levels.Sample(u, v)
				for c := range colors {
					value := source.Plane(c)[from]
					// Levelling must not push a value out of the range that it was in.
					value = min(max(value+level[c], min(value, 0)), max(value, 1))
					out.Plane(c)[to] = (1-share)*out.Plane(c)[to] + share*value
				}
				if out.Kind == raster.Normal {
					renormalize(out, to)
				}
			}
		}
	})
}

// renormalize makes one vector unit length, so that no pixel outside a fill changes.
func renormalize(m *raster.Image, i int) {
	if m.Colors() < 3 {
		return
	}
	x, y, z := 2*m.Plane(0)[i]-1, 2*m.Plane(1)[i]-1, 2*m.Plane(2)[i]-1
	if length := float32(math.Sqrt(float64(x*x + y*y + z*z))); length > 1e-6 {
		m.Plane(0)[i], m.Plane(1)[i], m.Plane(2)[i] = 0.5+0.5*x/length, 0.5+0.5*y/length, 0.5+0.5*z/length
	}
}
