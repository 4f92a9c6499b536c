package stamp

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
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
	// depth holds the level of the topmost stamp, from the pixel firstDeep on. It may be ownDepth, which serves one band.
	depth, ownDepth []float32
	firstDeep       int
	// runs lists the pixels that wait to be drawn, and count adds them up.
	runs   []run
	count  int
	course course
	spots  spots

	channels, marks     [4][batch]float32
	cover, level, spare [batch]float32
}

// start readies the brush for the rows of a band.
func (b *brush) start(top, bottom int) {
	switch {
	case b.wholeDepth != nil:
		b.depth, b.firstDeep = b.wholeDepth.Plane(0), 0
	case b.needsDepth():
		if b.ownDepth == nil {
			b.ownDepth = make([]float32, min(bandRows, b.out.H)*b.out.W)
		}
		b.depth, b.firstDeep = b.ownDepth[:(bottom-top)*b.out.W], top*b.out.W
		clear(b.depth)
	}
}

// span gives the offsets from a stamp's middle between which it draws, on the row dy below that.
func (p *placed) span(dy float64) (lo, hi float64) {
	lo, hi = math.Inf(-1), math.Inf(1)
	for i := range p.slabs {
		s := &p.slabs[i]
		if left := s.left + s.drift*dy; left > lo {
			lo = left
		}
		if right := s.right + s.drift*dy; right < hi {
			hi = right
		}
	}
	return lo, hi
}

// draw draws a stamp's part of rows top to bottom, which for the stamp lie shift further down.
func (b *brush) draw(p *placed, top, bottom, shift int) {
	setAxis(b.course[:], p.cos, p.halfWidth, p.columns, 1)
	setAxis(b.course[courseNumbers:], p.sin, p.halfTop, p.image.H, p.image.W)
	for y := max(top, p.top-shift); y < min(bottom, p.bottom-shift); y++ {
		dy := float64(y+shift) + 0.5 - p.Y
		lo, hi := p.span(dy)
		if lo >= hi {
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
	along, down := p.cos*(x-p.X)-p.sin*dy, p.sin*(x-p.X)+p.cos*dy
	b.course[atStart], b.course[courseNumbers+atStart] = along, down
	b.spots.locate(b.count, r.n, &b.course)
	if b.part == Coordinates {
		double.Ramp(b.marks[0][b.count:][:r.n], p.cos/(2*p.halfWidth), 0.5+along/(2*p.halfWidth))
		double.Ramp(b.marks[1][b.count:][:r.n], p.sin/(2*p.halfTop), 0.5+down/(2*p.halfTop))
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
		b.lay(r, &s, first)
		first += r.n
	}
	b.runs, b.count = b.runs[:0], 0
}

// firstRise is how steeply a stamp with no alpha comes to cover, from black up.
const firstRise = 16

// sample reads the stamp at the queued pixels.
func (b *brush) sample(p *placed) samples {
	n, colors := b.count, b.source.Colors()
	s, inside := samples{cover: b.cover[:n], level: b.level[:n], spare: b.spare[:n]}, b.spots.inside[:n]
	if b.source.Alpha {
		s.cover = b.spots.read(b.cover[:], n, p.image, colors)
		if s.channels[colors] = s.cover; b.part != Picture && p.heights != nil {
			colors = 0 // the guide alone decides
		}
	}
	for c := range colors {
		s.channels[c] = b.spots.read(b.channels[c][:], n, p.image, c)
	}
	switch {
	case b.source.Alpha:
	case b.turnsNormals():
		vec.Fill(s.cover, 1)
	default:
		brightest := s.channels[0]
		for _, values := range s.channels[1:min(colors, 3)] {
			vec.Max(s.cover, brightest, values)
			brightest = s.cover
		}
		tone.Scale(s.cover, brightest, firstRise, 0, 0, 1)
	}
	if b.turnsNormals() && colors > 0 {
		b.turn(p, s.channels[0], s.channels[1], s.cover)
	}
	for _, values := range s.channels[:colors] {
		if b.unshaded || b.turnsNormals() {
			vec.Mul(values, values, inside)
		} else {
			weigh(values, values, s.cover, inside, p.Gain, p.Base)
		}
	}
	if p.heights != nil && b.needsDepth() {
		weigh(s.level, b.spots.read(b.level[:], n, p.heights, 0), s.cover, inside, p.Gain, p.Base)
	}
	vec.Mul(s.cover, s.cover, inside)
	if b.needsDepth() {
		b.findLevels(p, &s)
	}
	if b.part != Picture {
		b.mark(p, &s)
		return s
	}
	for c := 0; b.tinted && c < min(colors, 3); c++ {
		vec.ScaleOffset(s.channels[c], s.channels[c], p.Tint[c], 0)
	}
	return s
}

// faint is the cover below which a stamp leaves no id.
const faint = 1e-3

var ones, zeros, faints = repeated(1), repeated(0), repeated(faint)

func repeated(v float32) []float32 { return slices.Repeat([]float32{v}, batch) }

func (b *brush) findLevels(p *placed, s *samples) {
	luminance := s.channels[0]
	if p.heights != nil {
		luminance = s.level
	} else if b.source.Colors() >= 3 {
		luminance = s.level
		weigh(luminance, s.channels[0], s.channels[1], ones, 0.2126, 0.7152)
		weigh(luminance, luminance, s.channels[2], ones, 1, 0.0722)
	}
	// Black with alpha still has to beat an empty pixel.
	weigh(s.level, luminance, s.cover, ones, 1, 1e-6)
	if b.solid {
		vec.Clamp(s.spare, s.cover, 1e-3, tone.Huge)
		vec.Div(s.level, s.level, s.spare)
	}
}

// mark puts what IDs or Coordinates show in the place of the colours. It leaves in spare the levels, but zero where they are faint.
func (b *brush) mark(p *placed, s *samples) {
	n := len(s.level)
	for c := range b.out.Channels {
		s.channels[c] = b.marks[c][:n]
	}
	if b.part == IDs {
		vec.Fill(s.channels[0], p.Random[0])
	} else {
		vec.Fill(s.channels[2], p.Random[1])
	}
	copy(s.spare, s.level)
	replaceHigher(s.spare, zeros[:n], faints[:n], s.cover)
}

// turn turns premultiplied normals with their stamp.
func (b *brush) turn(p *placed, x, y, cover []float32) {
	cos, sin := float32(p.Steepness*p.cos), float32(p.Steepness*p.sin)
	for i, covered := range cover {
		nx, ny := x[i]-covered/2, y[i]-covered/2
		x[i], y[i] = covered/2+cos*nx-sin*ny, covered/2+sin*nx+cos*ny
	}
}
