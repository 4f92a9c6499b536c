package shade

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// The channels of a surface. Colours are linear, and a normal is as stored.
const (
	albedo, normal, emission                        = 0, 3, 6
	roughness, metallic, occlusion, opacity, height = 9, 10, 11, 12, 13
	channels                                        = 14
)

type texel [channels]float32

// A level is one size of the maps. A channel with no map has no plane.
type level struct {
	w, h   int
	planes [channels][]float32
}

// Surface is a material made ready to draw. It is safe to share between goroutines.
type Surface struct {
	// levels halve in size, down to one pixel.
	levels []level
	plain  texel
	// aspect is the maps' width over their height.
	aspect float32
	// depth is the material's, and lowest and highest are the height map's extremes.
	depth, lowest, highest float32
}

// Prepare derives missing maps, and makes their smaller copies.
func Prepare(w raster.Worker, m Material) *Surface {
	m = m.Derived(w)
	size := m.Size()
	s := &Surface{aspect: float32(size.W) / float32(size.H), depth: float32(m.Depth)}
	s.plain = texel{normal: 0.5, 0.5, 1, roughness: m.Plain.Roughness, metallic: m.Plain.Metallic, occlusion: 1, opacity: 1}
	tone.ToLinear(s.plain[albedo:albedo+3], m.Plain.Color[:])

	top := level{w: size.W, h: size.H}
	top.setColors(w, albedo, m.Albedo)
	top.setColors(w, emission, m.Emission)
	for c := 0; m.Normal != nil && c < min(m.Normal.Colors(), 3); c++ {
		top.planes[normal+c] = m.Normal.Plane(c)
	}
	for c, grey := range []*raster.Image{roughness: m.Roughness, metallic: m.Metallic, occlusion: m.Occlusion, height: m.Height} {
		if grey != nil {
			top.planes[c] = grey.Luminance(w).Plane(0)
		}
	}
	if m.Albedo != nil && m.Albedo.Alpha {
		top.planes[opacity] = m.Albedo.Plane(m.Albedo.Colors())
	}
	if m.Height != nil {
		s.lowest, s.highest = slices.Min(top.planes[height]), slices.Max(top.planes[height])
	}
	for s.levels = append(s.levels, top); top.w > 1 || top.h > 1; s.levels = append(s.levels, top) {
		top = top.halved(w)
	}
	return s
}

func (l *level) setColors(w raster.Worker, first int, m *raster.Image) {
	if m == nil {
		return
	}
	// Reading between pixels would bring hidden colour into view.
	wide := m.Scrubbed(w).Widened(w, raster.Format{Channels: 3})
	linear := w.NewImage(wide.Format)
	for c := range 3 {
		w.Parallel(m.H, func(lo, hi int) {
			for y := lo; y < hi; y++ {
				vec.Clamp(linear.Row(c, y), wide.Row(c, y), 0, 8)
				tone.ToLinear(linear.Row(c, y), linear.Row(c, y))
			}
		})
		l.planes[first+c] = linear.Plane(c)
	}
}

// halved averages as the values are, so that normals which disagree grow short.
func (l *level) halved(w raster.Worker) level {
	half := level{w: (l.w + 1) / 2, h: (l.h + 1) / 2}
	from, to := raster.Grey(raster.Size{W: l.w, H: l.h, D: 1}, raster.XY), raster.Grey(raster.Size{W: half.w, H: half.h, D: 1}, raster.XY)
	for c, plane := range l.planes {
		if plane == nil {
			continue
		}
		source := raster.FromPlanes(from, plane)
		if l.w%2+l.h%2 > 0 {
			half.planes[c] = source.Resample(w, to.Size).Plane(0)
			continue
		}
		out := w.NewImage(to)
		w.Parallel(half.h, func(lo, hi int) {
			for y := lo; y < hi; y++ {
				row, upper, lower := out.Row(0, y), source.Row(0, 2*y), source.Row(0, 2*y+1)
				for x := range row {
					row[x] = (upper[2*x] + upper[2*x+1] + lower[2*x] + lower[2*x+1]) / 4
				}
			}
		})
		half.planes[c] = out.Plane(0)
	}
	return half
}

// straddle finds the two of n repeating pixels around a coordinate, whose period is 1.
func straddle(at float32, n int) (before, after int, between float32) {
	if at < 0 || at >= 1 {
		at -= float32(math.Floor(float64(at)))
	}
	at = at*float32(n) + 0.5
	after = int(at)
	before, between = after-1, at-float32(after)
	if after == 0 || after == n {
		before, after = n-1, 0
	}
	return before, after, between
}

// add reads every map at (u, v), and adds a share of it to t.
func (l *level) add(t *texel, u, v, share float32) {
	left, right, across := straddle(u, l.w)
	top, bottom, down := straddle(v, l.h)
	top, bottom = top*l.w, bottom*l.w
	upper, lower := share*(1-down), share*down
	for c, p := range &l.planes {
		if p != nil {
			a, b := p[top+left], p[bottom+left]
			t[c] += upper*(a+across*(p[top+right]-a)) + lower*(b+across*(p[bottom+right]-b))
		}
	}
}

func (l *level) height(u, v float32) float32 { return l.one(height, u, v) }

// one reads a single channel.
func (l *level) one(channel int, u, v float32) float32 {
	left, right, across := straddle(u, l.w)
	top, bottom, down := straddle(v, l.h)
	upper, lower := l.planes[channel][top*l.w:], l.planes[channel][bottom*l.w:]
	a, b := upper[left]+across*(upper[right]-upper[left]), lower[left]+across*(lower[right]-lower[left])
	return a + down*(b-a)
}

// levelFor gives the level whose pixels have about a width, as a share of the
// maps', and how far that is on the way to the next.
func (s *Surface) levelFor(width float32) (index int, towardsNext float32) {
	// A float's bits are a fair logarithm.
	bits := math.Float32bits(max(width*float32(s.levels[0].w), 1))
	if index = int(bits>>23) - 127; index >= len(s.levels)-1 {
		return len(s.levels) - 1, 0
	}
	return index, float32(bits&(1<<23-1)) / (1 << 23)
}

// at reads the maps, averaged over a width. A sketch takes the nearest level alone.
func (s *Surface) at(u, v, width float32, sketch bool) texel {
	t := s.plain
	for c, plane := range &s.levels[0].planes {
		if plane != nil {
			t[c] = 0
		}
	}
	i, next := s.levelFor(width)
	if sketch {
		i, next = i+int(next+0.3), 0
	}
	s.levels[i].add(&t, u, v, 1-next)
	if next > 0 {
		s.levels[i+1].add(&t, u, v, next)
	}
	return t
}

// Aspect is the maps' width over their height.
func (s *Surface) Aspect() float64 { return float64(s.aspect) }
