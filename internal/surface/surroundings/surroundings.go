// Package surroundings gives the light that falls on a shape from all sides: a
// panorama, blurred once for every roughness, and a key light that casts shadows.
package surroundings

import (
	"math"
	"math/bits"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Key is the main light.
type Key struct {
	// Bearing and Height are as in space.Heading.
	Bearing, Height float64
	// Color is what a white matt surface that faces it shows.
	Color space.Vector
	// Radius is in radians.
	Radius float32
}

func (k Key) towards() space.Vector { return space.Heading(k.Bearing, k.Height) }

// Map is surroundings made ready for shading. It is safe to share between goroutines.
type Map struct {
	Key Key
	// glossy is blurred for even steps of roughness, from a mirror to 1.
	glossy [steps + 1]*globe
	matt   *globe
}

const steps = 7

// New paints a panorama from the linear light in each direction, where y is up.
// Its sharpness is a power of two of at least 256: about the points in a half circle.
func New(w raster.Worker, key Key, sharpness int, light func(towards space.Vector) space.Vector) *Map {
	return prefiltered(w, key, paintGlobe(w, sharpness, light))
}

// Glossy is what a surface of some roughness mirrors about a direction.
func (m *Map) Glossy(towards space.Vector, roughness float32) space.Vector {
	x, y := unfolded(towards)
	at := roughness * steps
	step := max(min(int(at), steps-1), 0)
	return m.glossy[step].at(x, y).Towards(m.glossy[step+1].at(x, y), at-float32(step))
}

// Matt is what a white matt surface shows, without the key light.
func (m *Map) Matt(normal space.Vector) space.Vector { return m.matt.at(unfolded(normal)) }

// prefiltered is the first half of Karis's split sum: each direction is blurred by
// the GGX lobe of a surface that is seen square on.
func prefiltered(w raster.Worker, key Key, sharp *globe) *Map {
	const coarsest = 32
	var pyramid []*globe
	for pyramid = append(pyramid, sharp); sharp.cells > coarsest; pyramid = append(pyramid, sharp) {
		sharp = sharp.halved()
	}
	m, lamps := &Map{Key: key}, lampsOf(sharp)
	m.glossy[0], m.matt = pyramid[0], paintGlobe(w, 16, summed(lamps, 1))
	for step := 1; step <= steps; step++ {
		alpha := float32(step*step) / (steps * steps)
		switch step {
		case 1:
			m.glossy[step] = paintGlobe(w, 176, sampled(pyramid, alpha, 16))
		case 2:
			m.glossy[step] = paintGlobe(w, 80, sampled(pyramid, alpha, 64))
		case steps: // This lobe is the cosine.
			m.glossy[step] = m.matt
		default:
			m.glossy[step] = paintGlobe(w, 120/step, summed(lamps, alpha))
		}
	}
	return m
}

// A lamp is one point of a coarse globe.
type lamp struct {
	towards, color space.Vector
	solidAngle     float32
}

func lampsOf(g *globe) []lamp {
	lamps := make([]lamp, len(g.colors))
	for i := range lamps {
		lamps[i] = lamp{g.onOctahedron(i).Unit(), g.colors[i], g.solidAngle(i)}
	}
	return lamps
}

// summed weighs every lamp, which suits a wide lobe.
func summed(lamps []lamp, alpha float32) func(space.Vector) space.Vector {
	return func(normal space.Vector) (sum space.Vector) {
		var total float32
		for i := range lamps {
			if cos := lamps[i].towards.Dot(normal); cos > 0 {
				d := (1+cos)/2*(alpha*alpha-1) + 1
				weight := lamps[i].solidAngle * cos / (d * d)
				sum, total = sum.Plus(lamps[i].color.Times(weight)), total+weight
			}
		}
		return sum.Times(1 / total)
	}
}

// sampled reads a narrow lobe at a few places, each from a level as coarse as
// the gap to the next (Křivánek and Colbert).
func sampled(pyramid []*globe, alpha float32, count int) func(space.Vector) space.Vector {
	type sample struct {
		towards space.Vector
		weight  float32
		level   *globe
	}
	var samples []sample
	var total float32
	for i := range count {
		// The lobe's long tail gets more than its share of samples, or a bright lamp there would leave ghosts.
		left, a2 := 1-(float32(i)+0.5)/float32(count), alpha*alpha
		share, part := 1-left*left, 2*left/float32(count)
		halfway := (1 - share) / (1 + (a2-1)*share) // the square of a cosine
		cos, d := 2*halfway-1, halfway*(a2-1)+1
		if cos <= 0 {
			break
		}
		const goldenAngle = 2.399963229728653
		y, x := math.Sincos(float64(i) * goldenAngle)
		solidAngle := 4 * math.Pi * d * d / a2 * part
		level := bits.Len(uint(float32(pyramid[0].cells) * tone.Sqrt(solidAngle/(4*math.Pi)) * 0.4))
		sin := tone.Sqrt(1 - cos*cos)
		samples, total = append(samples, sample{space.V(float32(x)*sin, float32(y)*sin, cos), cos * part, pyramid[min(level, len(pyramid)-1)]}), total+cos*part
	}
	return func(normal space.Vector) (sum space.Vector) {
		right, up := normal.Square()
		for _, s := range samples {
			sum = sum.Plus(s.level.at(unfolded(right.Times(s.towards.X).Plus(up.Times(s.towards.Y)).Plus(normal.Times(s.towards.Z)))).Times(s.weight))
		}
		return sum.Times(1 / total)
	}
}
