package stamp

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// batch is the most pixels that are sampled at a time. A small stamp's rows are
// too short for vector kernels, so several are laid end to end.
const batch = 384

// A run is n pixels of one row of the frame, from the one with this index.
type run struct{ pixel, n int }

// brush draws on a canvas for one thread.
type brush struct {
	*canvas
	// runs lists the pixels that wait to be drawn, and count adds them up.
	runs        []run
	count       int
	along, down axis

	channels            [4][batch]float32
	cover, level, spare [batch]float32
}

// span narrows lo..hi to where start + slope x lies within a range.
func span(lo, hi, start, slope float64, within [2]float64) (float64, float64) {
	if math.Abs(slope) < 1e-9 {
		if start < within[0] || start > within[1] {
			return 0, 0
		}
		return lo, hi
	}
	a, b := (within[0]-start)/slope, (within[1]-start)/slope
	return max(lo, min(a, b)), min(hi, max(a, b))
}

// draw draws a stamp's part of rows top to bottom, which for the stamp lie shift further down.
func (b *brush) draw(p *placed, top, bottom, shift int) {
	for y := max(top, p.top-shift); y < min(bottom, p.bottom-shift); y++ {
		dy := float64(y+shift) + 0.5 - p.Y
		lo, hi := span(math.Inf(-1), math.Inf(1), -p.sin*dy, p.cos, p.along)
		if lo, hi = span(lo, hi, p.cos*dy, p.sin, p.down); lo >= hi {
			continue
		}
		x, end := int(math.Ceil(p.X+lo-0.5)), int(math.Ceil(p.X+hi-0.5))
		if b.clipped {
			x, end = max(x, 0), min(end, b.out.W)
		}
		for x < end {
			column := raster.Edge(x, b.out.W, true)
			n := min(end-x, b.out.W-column, batch-b.count)
			b.queue(p, run{y*b.out.W + column, n}, float64(x)+0.5, dy)
			x += n
		}
	}
	b.flush(p)
}

// queue adds a run whose first pixel is centred on x, and dy below the stamp's middle.
func (b *brush) queue(p *placed, r run, x, dy float64) {
	along, down := b.along.offsets[b.count:][:r.n], b.down.offsets[b.count:][:r.n]
	sin, cos, middle := p.sin, p.cos, p.X
	for i := range along {
		along[i], down[i] = cos*(x-middle)-sin*dy, sin*(x-middle)+cos*dy
		x++
	}
	b.runs = append(b.runs, r)
	if b.count += r.n; b.count == batch {
		b.flush(p)
	}
}

func (b *brush) flush(p *placed) {
	if b.count == 0 {
		return
	}
	s, first := b.sample(p), 0
	for _, r := range b.runs {
		b.lay(p, r, &s, first)
		first += r.n
	}
	b.runs, b.count = b.runs[:0], 0
}

// firstRise is how steeply a stamp with no alpha comes to cover, from black up.
const firstRise = 16

// sample reads the stamp at the queued pixels.
func (b *brush) sample(p *placed) samples {
	n, colors := b.count, b.source.Colors()
	b.along.locate(n, p.halfWidth, p.image.W, 1)
	b.down.locate(n, p.halfTop, p.image.H, p.image.W)
	s := samples{cover: b.cover[:n], level: b.level[:n], u: b.along.unit[:n], v: b.down.unit[:n], spare: b.spare[:n]}
	for c := range b.source.Channels {
		s.channels[c] = b.channels[c][:n]
		read(s.channels[c], p.image.Plane(c), &b.along, &b.down)
	}
	switch {
	case b.source.Alpha:
		copy(s.cover, s.channels[colors])
	case b.turnsNormals():
		vec.Fill(s.cover, 1)
	default:
		copy(s.cover, s.channels[0])
		for _, values := range s.channels[1:min(colors, 3)] {
			vec.Max(s.cover, s.cover, values)
		}
		tone.Scale(s.cover, s.cover, firstRise, 0, 0, 1)
	}
	if b.turnsNormals() {
		b.turn(p, s.channels[0], s.channels[1], s.cover)
	} else if !b.unshaded {
		for _, values := range s.channels[:colors] {
			b.mix(values, values, s.cover, p.Gain, p.Base)
		}
	}
	if p.heights != nil {
		read(s.level, p.heights.Plane(0), &b.along, &b.down)
		b.mix(s.level, s.level, s.cover, p.Gain, p.Base)
	}
	inside := b.along.inside[:n]
	vec.Mul(inside, inside, b.down.inside[:])
	for _, values := range s.channels[:b.source.Channels] {
		vec.Mul(values, values, inside)
	}
	vec.Mul(s.cover, s.cover, inside)

	luminance := s.channels[0]
	if p.heights != nil {
		luminance = s.level
		vec.Mul(luminance, luminance, inside)
	} else if colors >= 3 {
		luminance = s.level
		b.mix(luminance, s.channels[0], s.channels[1], 0.2126, 0.7152)
		b.mix(luminance, luminance, s.channels[2], 1, 0.0722)
	}
	// Black with alpha still has to beat an empty pixel.
	b.mix(s.level, luminance, s.cover, 1, 1e-6)
	if b.solid {
		vec.Clamp(s.spare, s.cover, 1e-3, tone.Huge)
		vec.Div(s.level, s.level, s.spare)
	}
	for c := 0; b.tinted && c < min(colors, 3); c++ {
		vec.ScaleOffset(s.channels[c], s.channels[c], p.Tint[c], 0)
	}
	return s
}

// turn turns premultiplied normals with their stamp.
func (b *brush) turn(p *placed, x, y, cover []float32) {
	cos, sin := float32(p.Steepness*p.cos), float32(p.Steepness*p.sin)
	for i, covered := range cover {
		nx, ny := x[i]-covered/2, y[i]-covered/2
		x[i], y[i] = covered/2+cos*nx-sin*ny, covered/2+sin*nx+cos*ny
	}
}

// mix is vec.Mix with each product rounded, so that the same stamp is on top at every vector level.
func (b *brush) mix(dst, x, y []float32, weightX, weightY float32) {
	spare := b.spare[:len(dst)]
	vec.ScaleOffset(spare, y, weightY, 0)
	vec.ScaleOffset(dst, x, weightX, 0)
	vec.Add(dst, dst, spare)
}
