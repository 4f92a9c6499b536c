package pattern

import (
	"math"
	"slices"
	"sort"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// scratch is an arc about its middle point, in pixels.
type scratch struct {
	x, y, heading, turn      float64
	length, radius, strength float64
}

// point is the place at t, from -1/2 to 1/2 along the arc.
func (s *scratch) point(t float64) (x, y float64) {
	chord, half := s.length*t, s.turn*t/2
	if half != 0 {
		chord *= math.Sin(half) / half
	}
	sin, cos := math.Sincos(s.heading + half)
	return s.x + chord*cos, s.y + chord*sin
}

// thinnest is the least radius that is drawn, in pixels. A thinner stroke is fainter.
const thinnest = 1

func (s *scratch) reach() float64 { return max(s.radius, thinnest) }

func (s *scratch) pieces() int { return int(s.length/max(8, 2*s.radius)) + 4 }

func (s *scratch) area() float64 { return 2 * s.reach() * (s.length + 2*s.reach()) }

// brightest bounds the values that a stroke draws from its start to a share t of its length, up to half.
func (s *scratch) brightest(t float64) float64 {
	const rounding = 1e-5
	taper := 4*t*(1-t) + rounding
	return (1 + rounding) * s.strength * min(s.radius*taper/thinnest, 1) * (0.5 + taper/2)
}

// band is the rows from top to bottom of a picture being drawn on.
type band struct {
	out         *raster.Image
	top, bottom int
	// floor is a value that all its pixels have reached, so that nothing darker can show.
	floor float64
}

// distance is how far a height lies outside the band, the short way round.
func (b *band) distance(y float64) float64 {
	away, lap := math.Abs(y-float64(b.top+b.bottom)/2), float64(b.out.H)
	if away > lap/2 {
		away = math.Abs(away - lap*math.Floor(away/lap+0.5))
	}
	return away - float64(b.bottom-b.top)/2
}

func (b *band) drawAll(w raster.Worker, list []scratch) {
	pixels, covered := b.out.Strip(b.top, b.bottom).Plane(0), 0.0
	for i := range list {
		s := &list[i]
		if i%64 == 0 {
			w.Parallel(0, nil)
		}
		if s.brightest(0.5) <= b.floor || b.distance(s.y) > s.length/2+s.radius+2 {
			continue
		}
		b.draw(s)
		// The floor is sought again once the strokes since could cover the frame twice.
		if covered += s.area(); covered > 2*float64(b.out.Pixels()) {
			b.floor, covered = float64(slices.Min(pixels)), 0
		}
	}
}

// draw traces the arc in short straight pieces, but for those that cannot show in the band.
func (b *band) draw(s *scratch) {
	pieces := s.pieces()
	dark := 0
	if b.floor > 0 {
		dark = sort.Search(pieces/2, func(piece int) bool { return s.brightest(float64(piece+1)/float64(pieces)) > b.floor })
	}
	start := func(piece int) (x, y float64) { return s.point(float64(piece)/float64(pieces) - 0.5) }
	x0, y0 := start(dark)
	perPiece := float64(pieces) / max(s.length, 1e-9)
	for piece := dark; piece < pieces-dark; {
		if away := (b.distance(y0) - s.reach() - 2) * perPiece; away >= 1 {
			piece += int(min(away, float64(pieces)))
			x0, y0 = start(piece)
			continue
		}
		x1, y1 := start(piece + 1)
		b.drawPiece(s, piece, pieces, x0, y0, x1, y1)
		piece, x0, y0 = piece+1, x1, y1
	}
}

// The places of the numbers that drawStroke takes.
const (
	// The centre of the box's first pixel, and the piece's end, both from the piece's start.
	atLeft = iota
	atTop
	atDX
	atDY
	// One over the piece's squared length.
	atPerLength
	// The piece runs from atFrom on by atBy, where the whole stroke runs from -1 to 1.
	atFrom
	atBy
	atRadius
	atHalfStrength
	// atRow counts the box's rows before those to draw. It is not added to atTop, or rounding would depend on the bands.
	atRow
	strokeNumbers
)

var counting = func() (steps [256]float32) {
	for i := range steps {
		steps[i] = float32(i)
	}
	return steps
}()

// drawPiece draws the box around a piece, in parts that neither wrap nor leave the band.
func (b *band) drawPiece(s *scratch, piece, pieces int, x, y, endX, endY float64) {
	dx, dy := endX-x, endY-y
	out, reach, by := b.out, s.reach(), 2/float64(pieces)
	numbers := [strokeNumbers]float32{
		atDX: float32(dx), atDY: float32(dy), atPerLength: float32(1 / larger(dx*dx+dy*dy, 1e-12)),
		atFrom: float32(float64(piece)*by - 1), atBy: float32(by), atRadius: float32(s.radius), atHalfStrength: float32(s.strength / 2),
	}
	bounds := func(from, step float64) (first, end int) {
		return int(math.Ceil(from - larger(-step, 0) - reach - 0.5)), int(math.Ceil(from + larger(step, 0) + reach - 0.5))
	}
	left, right := bounds(x, dx)
	first, bottom := bounds(y, dy)
	numbers[atTop] = float32(float64(first) + 0.5 - y)
	for top := first; top < bottom; {
		row := raster.Edge(top, out.H, true)
		switch {
		case row < b.top:
			top += b.top - row
			continue
		case row >= b.bottom:
			top += out.H - row
			continue
		}
		rows := min(bottom-top, b.bottom-row)
		for from := left; from < right; {
			column := raster.Edge(from, out.W, true)
			n := min(right-from, out.W-column, len(counting))
			numbers[atLeft], numbers[atRow] = float32(float64(from)+0.5-x), float32(top-first)
			drawStroke(out.Plane(0)[row*out.W+column:], out.W, rows, counting[:n], &numbers)
			from += n
		}
		top += rows
	}
}

// drawStrokeGo raises some rows, as wide as steps and stride apart, to a piece of a stroke.
func drawStrokeGo(dst []float32, stride, rows int, steps []float32, p *[strokeNumbers]float32) {
	dx, dy := p[atDX], p[atDY]
	// Only pixels within reach of the piece's line can be drawn on.
	farthest := max(p[atRadius], thinnest) * tone.Sqrt(dx*dx+dy*dy)
	slanted, perRow, across := tone.Abs(dy) > 1e-2, dx/dy, farthest/tone.Abs(dy)+0.01
	for y := range rows {
		row, from, py := dst[y*stride:][:len(steps)], 0, p[atTop]+(p[atRow]+float32(y))
		if slanted {
			middle, width := py*perRow-p[atLeft], float32(len(row))
			from, row = int(tone.Limit(middle-across+1, 0, width)), row[:int(tone.Limit(middle+across+1, 0, width))]
		}
		for x := from; x < len(row); x++ {
			px := p[atLeft] + steps[x]
			along := tone.UnitOfNoise((px*dx + py*dy) * p[atPerLength])
			square := (px-along*dx)*(px-along*dx) + (py-along*dy)*(py-along*dy)
			t := p[atFrom] + along*p[atBy]
			taper := 1 - t*t
			thick, bright := taper*p[atRadius], (taper+1)*p[atHalfStrength]
			v := tone.UnitOfNoise(1-square) * bright * thick
			if thick > thinnest {
				v = (1 - square/(thick*thick)) * bright
			}
			row[x] = math.Float32frombits(uint32(max(int32(math.Float32bits(v)), int32(math.Float32bits(row[x])))))
		}
	}
}
