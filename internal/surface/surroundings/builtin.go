package surroundings

import (
	"sync"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Name is that of built-in surroundings.
type Name string

// The built-in surroundings.
const (
	Studio   Name = "studio"
	Overcast Name = "overcast"
	Sunny    Name = "sunny"
	Dusk     Name = "dusk"
	Interior Name = "interior"
)

// Names lists them.
func Names() []Name { return []Name{Studio, Overcast, Sunny, Dusk, Interior} }

// Map gives the surroundings, or nil for any other name. They are painted when first asked for.
func (n Name) Map() *Map {
	if paint := builtIn[n]; paint != nil {
		return paint()
	}
	return nil
}

var builtIn = map[Name]func() *Map{
	Studio:   painted(studioKey, studio),
	Overcast: painted(overcastKey, overcast),
	Sunny:    painted(sunnyKey, sunny),
	Dusk:     painted(duskKey, dusk),
	Interior: painted(interiorKey, interior),
}

func painted(key Key, light func(space.Vector) space.Vector) func() *Map {
	return sync.OnceValue(func() *Map { return New(raster.Serial{}, key, 512, light) })
}

// sunRadius is wider than the real sun's, whose glint would be smaller than a pixel.
const sunRadius = 0.025

// past rises from 0 to 1 as v passes an edge of some width.
func past(v, edge, width float32) float32 { return tone.Ease(0.5 + (v-edge)/width) }

// within is 1 where v lies less than half from a middle.
func within(v, middle, half, width float32) float32 { return past(half, tone.Abs(v-middle), width) }

// whole splits a number into its floor and the rest.
func whole(v float32) (int, float32) {
	floor := int(v)
	if v < float32(floor) {
		floor--
	}
	return floor, v - float32(floor)
}

// lines is 1 on a line at every whole number.
func lines(v, half, width float32) float32 {
	_, rest := whole(v + 0.5)
	return within(rest, 0.5, half, width)
}

func random(x, y int) float32 { return float32(hash.Seed(7).At(x).At(y).Unit()) }

// billows is value noise of three octaves, from 0 to 1.
func billows(x, y float32) (sum float32) {
	for _, weight := range [...]float32{0.57, 0.29, 0.14} {
		i, s := whole(x)
		j, t := whole(y)
		s, t = tone.Ease(s), tone.Ease(t)
		sum += weight * ((1-t)*((1-s)*random(i, j)+s*random(i+1, j)) + t*((1-s)*random(i, j+1)+s*random(i+1, j+1)))
		x, y = 1.9*x+1.3*y+5, 1.9*y-1.3*x+9
	}
	return sum
}
