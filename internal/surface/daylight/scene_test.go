package daylight

import (
	"math"
	"math/rand/v2"

	"github.com/tilewright/tilewright/raster"
)

const side = 192

var serial raster.Serial

// A scene is a surface whose photos are worked out pixel by pixel, by Lambert's law and a march to the sun.
type scene struct {
	// height is in pixels, and paint in linear light.
	height func(x, y int) float64
	paint  func(x, y int) [3]float64
}

func sand(int, int) [3]float64 { return [3]float64{0.4, 0.33, 0.22} }

// pebbles are domes of several sizes, which wrap.
func pebbles(seed uint64) scene {
	random := rand.New(rand.NewPCG(seed, 1))
	var heights [side][side]float64
	for range 520 {
		x, y, radius := random.IntN(side), random.IntN(side), 4+5*random.Float64()
		for dy := -9; dy <= 9; dy++ {
			for dx := -9; dx <= 9; dx++ {
				at := &heights[(y+dy+side)%side][(x+dx+side)%side]
				*at = max(*at, 0.4*radius*(1-float64(dx*dx+dy*dy)/(radius*radius)))
			}
		}
	}
	return scene{func(x, y int) float64 { return heights[(y+side)%side][(x+side)%side] }, sand}
}

func inJoint(x, y int) bool {
	x, y = x+side, y+side
	return y%24 < 4 || (x+y/24%2*32)%64 < 4
}

// wall has sunken joints, and bricks that are each of their own tone.
func wall(brick, mortar [3]float64) scene {
	return scene{
		func(x, y int) float64 {
			if inJoint(x, y) {
				return 0
			}
			return 1.5
		},
		func(x, y int) [3]float64 {
			if inJoint(x, y) {
				return mortar
			}
			return scaled(brick, 1+0.15*math.Sin(float64(7*(y/24)+3*((x+y/24%2*32)%side/64))))
		},
	}
}

func scaled(rgb [3]float64, gain float64) [3]float64 {
	return [3]float64{rgb[0] * gain, rgb[1] * gain, rgb[2] * gain}
}

// painted changes the paint within a part.
func (s scene) painted(within func(x, y int) bool, change func([3]float64) [3]float64) scene {
	return scene{s.height, func(x, y int) [3]float64 {
		if within(x, y) {
			return change(s.paint(x, y))
		}
		return s.paint(x, y)
	}}
}

func disc(cx, cy, radius int) func(x, y int) bool {
	return func(x, y int) bool { return (x-cx)*(x-cx)+(y-cy)*(y-cy) < radius*radius }
}

// sky is the share of an even sky that a point sees, by its horizon in eight directions.
func (s scene) sky(x, y int) (share float64) {
	for _, step := range [][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}} {
		rise := 0.0
		for i := 1; i <= 8; i *= 2 {
			rise = max(rise, (s.height(x+i*step[0], y+i*step[1])-s.height(x, y))/(float64(i)*math.Hypot(float64(step[0]), float64(step[1]))))
		}
		share += 1 / (1 + rise*rise) / 8
	}
	return share
}

func (s scene) sun(x, y int, degrees float64) float64 {
	const rise = 0.8
	up, right := math.Sincos(degrees * math.Pi / 180)
	for i := 2.0; i < 8; i++ {
		if s.height(x+int(math.Round(i*right)), y-int(math.Round(i*up))) > s.height(x, y)+i*rise {
			return 0
		}
	}
	dx, dy := (s.height(x+1, y)-s.height(x-1, y))/2, (s.height(x, y-1)-s.height(x, y+1))/2
	return max(1-(dx*right+dy*up)/rise, 0) / math.Sqrt(1+dx*dx+dy*dy)
}

func (s scene) under(light func(x, y int) [3]float64) *raster.Image {
	m := raster.New(raster.Format{Size: raster.Size{W: side, H: side, D: 1}, Channels: 3, Kind: raster.Color})
	for i := range side * side {
		paint, lit := s.paint(i%side, i/side), light(i%side, i/side)
		for c := range paint {
			m.Plane(c)[i] = raster.ToSRGB(float32(paint[c] * lit[c]))
		}
	}
	return m
}

var white, blueSky = [3]float64{1, 1, 1}, [3]float64{0.28, 0.35, 0.46}

func (s scene) albedo() *raster.Image { return s.under(func(int, int) [3]float64 { return white }) }

func (s scene) overcast() *raster.Image {
	return s.under(func(x, y int) [3]float64 { return scaled(white, s.sky(x, y)) })
}

func (s scene) sunlit(degrees float64) *raster.Image {
	return s.under(func(x, y int) [3]float64 {
		sun, sky := 0.7*s.sun(x, y, degrees), scaled(blueSky, s.sky(x, y))
		return [3]float64{sun + sky[0], sun + sky[1], sun + sky[2]}
	})
}

func grey(value func(x, y int) float64) *raster.Image {
	m := raster.New(raster.Grey(raster.Size{W: side, H: side, D: 1}, 0))
	for i := range m.Plane(0) {
		m.Plane(0)[i] = float32(value(i%side, i/side))
	}
	return m
}

func valueOf(m *raster.Image) func(x, y int) float64 {
	return func(x, y int) float64 { return float64(m.At(0, x, y)) }
}

// stopsOf is the log of one channel's light.
func stopsOf(m *raster.Image, c int) func(x, y int) float64 {
	return func(x, y int) float64 { return math.Log2(float64(raster.ToLinear(m.At(c, x, y))) + 0.003) }
}

func difference(a, b func(x, y int) float64) func(x, y int) float64 {
	return func(x, y int) float64 { return a(x, y) - b(x, y) }
}

func everywhere(int, int) bool { return true }

func measure(value func(x, y int) float64, within func(x, y int) bool) (mean, deviation float64) {
	var count, squares float64
	for i := range side * side {
		if x, y := i%side, i/side; within(x, y) {
			v := value(x, y)
			count, mean, squares = count+1, mean+v, squares+v*v
		}
	}
	mean /= count
	return mean, math.Sqrt(max(squares/count-mean*mean, 0))
}

func meanOf(value func(x, y int) float64, within func(x, y int) bool) float64 {
	mean, _ := measure(value, within)
	return mean
}

func spreadOf(value func(x, y int) float64) float64 {
	_, deviation := measure(value, everywhere)
	return deviation
}

func correlation(a, b func(x, y int) float64) float64 {
	product := meanOf(func(x, y int) float64 { return a(x, y) * b(x, y) }, everywhere)
	return (product - meanOf(a, everywhere)*meanOf(b, everywhere)) / (spreadOf(a) * spreadOf(b))
}
