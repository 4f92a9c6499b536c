// Package brush turns brush strokes into pixels.
package brush

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/text/strokes"
	"github.com/tilewright/tilewright/raster"
)

// Laid is a stroke on a picture of some size.
type Laid struct {
	strokes.Stroke
	width, height float64
	wraps         raster.Axes
	// Coverage falls to nothing between core and reach, in pixels from the line.
	core, reach float64
	strength    float32
	// The stroke touches nothing outside these, before it wraps.
	Left, Top, Right, Bottom float64
}

// Lay puts a stroke on a picture that is so many pixels wide and high.
func Lay(s strokes.Stroke, width, height float64, wraps raster.Axes) Laid {
	// A brush under a pixel wide is drawn fainter instead.
	radius := max(s.Size*width/2, 0.5)
	l := Laid{
		Stroke: s, width: width, height: height, wraps: wraps,
		core: radius*s.Hardness - 0.5, reach: radius + 0.5, strength: float32(s.Opacity * min(s.Size*width, 1)),
		Left: math.Inf(1), Top: math.Inf(1), Right: math.Inf(-1), Bottom: math.Inf(-1),
	}
	for _, p := range s.Points {
		l.Left, l.Right = min(l.Left, p[0]*width-l.reach), max(l.Right, p[0]*width+l.reach)
		l.Top, l.Bottom = min(l.Top, p[1]*height-l.reach), max(l.Bottom, p[1]*height+l.reach)
	}
	return l
}

// Row is the room in which Cover works. One goroutine may reuse it.
type Row struct {
	// squares holds each pixel's least squared distance from the stroke, or is negative.
	squares []float32
	lo, hi  int
}

const untouched = -1

// Cover calls covered for each pixel that the stroke touches, among count that
// start at column x of row y. They may lie outside the picture, on its repeats.
func (l *Laid) Cover(r *Row, x, y, count int, covered func(i int, amount float32)) {
	if r.lo, r.hi = count, 0; len(r.squares) < count {
		r.squares = make([]float32, count)
		for i := range r.squares {
			r.squares[i] = untouched
		}
	}
	at := float64(y) + 0.5
	if !l.wraps.Has(raster.Y) {
		l.measure(r, x, count, at)
	} else {
		for at -= l.height * math.Floor((at-l.Top)/l.height); at < l.Bottom; at += l.height {
			l.measure(r, x, count, at)
		}
	}
	reach, perPixel := float32(l.reach), float32(1/(l.reach-l.core))
	// A hard edge stays a straight ramp, from which a bevel can tell where it lies.
	eased := tone.Unit(float32(l.reach - l.core - 1))
	for i := r.lo; i < r.hi; i++ {
		if square := r.squares[i]; square != untouched {
			r.squares[i] = untouched
			if t := (reach - tone.Sqrt(square)) * perPixel; t > 0 {
				t = min(t, 1)
				covered(i, l.strength*(t+eased*(tone.Ease(t)-t)))
			}
		}
	}
}

// measure lowers the row's distances to those from the stroke, at the height y.
func (l *Laid) measure(r *Row, start, count int, y float64) {
	if y <= l.Top || y >= l.Bottom {
		return
	}
	for i := range max(len(l.Points)-1, 1) {
		from, to := l.Points[i], l.Points[min(i+1, len(l.Points)-1)]
		below, dy := y-from[1]*l.height, (to[1]-from[1])*l.height
		if below < -l.reach && below-dy < -l.reach || below > l.reach && below-dy > l.reach {
			continue
		}
		// Only the part of the line that is within reach of the row matters.
		x, dx, first, last := from[0]*l.width-float64(start), (to[0]-from[0])*l.width, 0.0, 1.0
		if math.Abs(dy) > 1e-6 {
			first, last = min(max((below-l.reach)/dy, 0), 1), min(max((below+l.reach)/dy, 0), 1)
		}
		left, right := min(first*dx, last*dx)-l.reach, max(first*dx, last*dx)+l.reach
		if !l.wraps.Has(raster.X) {
			r.line(count, x, left, right, float32(below), float32(dx), float32(dy))
			continue
		}
		for x -= l.width * math.Floor((x+right)/l.width); x+left < float64(count); x += l.width {
			r.line(count, x, left, right, float32(below), float32(dx), float32(dy))
		}
	}
}

// line measures from a line that starts at column x, below pixels above the row.
func (r *Row) line(count int, x, left, right float64, below, dx, dy float32) {
	lo, hi := int(min(max(x+left, 0), float64(count))), int(min(max(x+right+1, 0), float64(count)))
	if lo >= hi {
		return
	}
	r.lo, r.hi = min(r.lo, lo), max(r.hi, hi)
	inverse, offset := 1/(dx*dx+dy*dy+1e-12), float32(float64(lo)+0.5-x)
	squares := r.squares[lo:hi]
	for i, least := range squares {
		beside := offset + float32(i)
		t := tone.Unit((beside*dx + below*dy) * inverse)
		offX, offY := beside-t*dx, below-t*dy
		if square := offX*offX + offY*offY; square < least || least < 0 {
			squares[i] = square
		}
	}
}

// Paint lays strokes on a grey picture in turn: towards 1, or towards 0 where they erase.
func Paint(w raster.Worker, m *raster.Image, list []strokes.Stroke, wraps raster.Axes) {
	laid := make([]Laid, len(list))
	for i, s := range list {
		laid[i] = Lay(s, float64(m.W), float64(m.H), wraps)
	}
	w.Parallel(m.H, func(lo, hi int) {
		var room Row
		var row []float32
		var goal float32
		blend := func(x int, amount float32) { row[x] += (goal - row[x]) * amount }
		for i := range laid {
			goal = tone.Pick(laid[i].Erases, 0, 1)
			for y := lo; y < hi; y++ {
				row = m.Row(0, y)
				laid[i].Cover(&room, 0, y, m.W, blend)
			}
		}
	})
}

// Work is about how many times the strokes' pieces would cover a square picture.
func Work(list []strokes.Stroke) (frames float64) {
	for _, s := range list {
		last := s.Points[0]
		for _, p := range s.Points {
			frames += s.Size * (s.Size + math.Abs(p[0]-last[0]) + math.Abs(p[1]-last[1]))
			// Each row that a stroke spans looks at each of its pieces.
			frames += 0.001 * (1 + math.Abs(p[1]-s.Points[0][1]))
			last = p
		}
	}
	return frames
}
