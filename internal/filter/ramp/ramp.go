// Package ramp evaluates the values of gradient and curve knobs, for nodes and
// for the widgets that draw them. Beyond its ends a ramp keeps its end values.
package ramp

import "github.com/tilewright/tilewright/internal/base/vec"

// Interpolation says how a ramp gets from one point to the next.
type Interpolation string

// The interpolations. Smooth is the monotone cubic of Fritsch and Butland,
// which never overshoots a point.
const (
	Linear   Interpolation = "linear"
	Smooth   Interpolation = "smooth"
	Constant Interpolation = "constant"
)

const buckets = 256

// Ramp is a piecewise cubic function with one or four channels.
type Ramp struct {
	pieces []piece
	// skip holds, for each of equal spans, a piece at or before all of the span.
	skip       [buckets + 1]uint16
	start, end float32
	perBucket  float32
}

// A piece starts at from and holds up to until. Its cubics are in (x-from)*scale.
type piece struct {
	from, until, scale float32
	cubic              [4][4]float32
}

// Curve makes a ramp of one channel from points sorted by x.
func Curve(points [][2]float64, how Interpolation) *Ramp {
	stops := make([][5]float32, len(points))
	for i, p := range points {
		stops[i] = [5]float32{float32(p[0]), float32(p[1])}
	}
	return Gradient(stops, how)
}

// Gradient makes a ramp from stops sorted by position: position, red, green,
// blue and alpha. Two stops at one position make a hard edge.
func Gradient(stops [][5]float32, how Interpolation) *Ramp {
	last := len(stops) - 1
	r := &Ramp{pieces: make([]piece, len(stops)), start: stops[0][0], end: stops[last][0]}
	for i, stop := range stops {
		p := &r.pieces[i]
		p.from, p.until = stop[0], stops[min(i+1, last)][0]
		span := p.until - p.from
		for c := range p.cubic {
			p.cubic[c][0] = stop[c+1]
			if span < narrowest || how == Constant {
				continue
			}
			p.scale = 1 / span
			rise := stops[i+1][c+1] - stop[c+1]
			p.cubic[c][1] = rise
			if how == Smooth {
				a, b := span*tangent(stops, i, c+1), span*tangent(stops, i+1, c+1)
				p.cubic[c] = [4]float32{stop[c+1], a, 3*rise - 2*a - b, a + b - 2*rise}
			}
		}
	}
	r.pieces[last].until = r.end + 1
	if r.end-r.start >= narrowest {
		r.perBucket = buckets / (r.end - r.start)
	}
	i := 0
	for b := range r.skip {
		for i < last && r.bucket(r.pieces[i].until) < b {
			i++
		}
		r.skip[b] = uint16(i)
	}
	return r
}

// narrowest is the span below which two stops count as a hard edge.
const narrowest = 1e-9

func tangent(stops [][5]float32, i, column int) float32 {
	side := func(j int) (span, slope float32) {
		if j < 0 || j+1 >= len(stops) || stops[j+1][0]-stops[j][0] < narrowest {
			return 0, 0
		}
		span = stops[j+1][0] - stops[j][0]
		return span, (stops[j+1][column] - stops[j][column]) / span
	}
	leftSpan, left := side(i - 1)
	rightSpan, right := side(i)
	switch {
	case leftSpan == 0 || rightSpan == 0:
		return left + right
	case left*right <= 0:
		return 0
	}
	a, b := 2*rightSpan+leftSpan, rightSpan+2*leftSpan
	return (a + b) / (a/left + b/right)
}

func (r *Ramp) bucket(x float32) int { return int((x - r.start) * r.perBucket) }

func (r *Ramp) find(x float32) (*piece, float32) {
	if x >= r.end {
		return &r.pieces[len(r.pieces)-1], 0
	}
	if !(x >= r.start) {
		return &r.pieces[0], 0
	}
	i := r.skip[r.bucket(x)]
	for x >= r.pieces[i].until {
		i++
	}
	p := &r.pieces[i]
	return p, (x - p.from) * p.scale
}

func (p *piece) at(c int, t float32) float32 {
	k := &p.cubic[c]
	return cubicAt(t, k[0], k[1], k[2], k[3])
}

// cubicAt rounds each product, which arm64 would otherwise fuse, as the vector kernel does.
func cubicAt(t, k0, k1, k2, k3 float32) float32 {
	return k0 + float32(t*(k1+float32(t*(k2+float32(t*k3)))))
}

// At returns the colour at x. A curve's value is the first of the four.
func (r *Ramp) At(x float32) [4]float32 {
	p, t := r.find(x)
	return [4]float32{p.at(0, t), p.at(1, t), p.at(2, t), p.at(3, t)}
}

// Map looks up a row in the first channel. dst may be src.
func (r *Ramp) Map(dst, src []float32) {
	for i, x := range src[:len(dst)] {
		p, t := r.find(x)
		dst[i] = p.at(0, t)
	}
}

// mostLaid is the count of pieces up to which it is quicker to lay each over
// a whole row with vectors than to search for every pixel's own.
const mostLaid = 32

// MapColors looks up a row in every channel. The last of dst may be nil, and none may be src.
func (r *Ramp) MapColors(dst [4][]float32, src []float32) {
	if len(r.pieces) > mostLaid || vec.Active() == vec.Off {
		r.searchColors(dst, src)
		return
	}
	for c, row := range dst {
		if row == nil {
			continue
		}
		row = row[:len(src)]
		vec.Fill(row, r.pieces[0].cubic[c][0])
		for i := range r.pieces {
			p := &r.pieces[i]
			layPiece(row, src, p.from, p.scale, p.cubic[c][0], p.cubic[c][1], p.cubic[c][2], p.cubic[c][3])
		}
	}
}

// layPieceGo writes a cubic to dst wherever src has reached from.
func layPieceGo(dst, src []float32, from, scale, k0, k1, k2, k3 float32) {
	for i, x := range src {
		if t := (x - from) * scale; x >= from {
			dst[i] = cubicAt(t, k0, k1, k2, k3)
		}
	}
}

func (r *Ramp) searchColors(dst [4][]float32, src []float32) {
	red, green, blue, alpha := dst[0][:len(src)], dst[1][:len(src)], dst[2][:len(src)], dst[3]
	for i, x := range src {
		p, t := r.find(x)
		red[i], green[i], blue[i] = p.at(0, t), p.at(1, t), p.at(2, t)
		if alpha != nil {
			alpha[i] = p.at(3, t)
		}
	}
}
