package lamps

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// twist sums the products of the curl and the divergence of some slopes.
type twist struct{ curls, both, divergences float64 }

func (t *twist) add(curl, divergence float64) {
	t.curls, t.both, t.divergences = t.curls+curl*curl, t.both+curl*divergence, t.divergences+divergence*divergence
}

// least returns the least curl that turning the slopes leaves, and that turn in degrees.
func (t twist) least() (curls, turn float64) {
	half := (t.divergences - t.curls) / 2
	return t.curls + half - math.Hypot(half, t.both), math.Atan2(t.both, half) * 90 / math.Pi
}

// likelier returns the first angle and the turn under which the slopes would be those of a surface,
// if the given ones are clearly wrong, and else those. Half a turn cannot be told: it swaps bumps and pits.
func likelier(given Setup, slopes *raster.Image) Setup {
	const samples, clearly = 128, 2
	var same, mirrored twist
	reach := max(min(slopes.W, slopes.H)/512, 1)
	for y := reach; y < slopes.H-reach; y += max(slopes.H/samples, 1) {
		for x := reach; x < slopes.W-reach; x += max(slopes.W/samples, 1) {
			var right, up [2]float64
			for c := range 2 {
				// Walls must not outweigh all the rest.
				right[c] = math.Atan(float64(slopes.At(c, x+reach, y) - slopes.At(c, x-reach, y)))
				up[c] = math.Atan(float64(slopes.At(c, x, y-reach) - slopes.At(c, x, y+reach)))
			}
			same.add(up[0]-right[1], right[0]+up[1])
			mirrored.add(up[0]+right[1], right[0]-up[1])
		}
	}
	curls, turn := same.least()
	better := given
	better.First += turn
	if others, turn := mirrored.least(); others*math.Sqrt(clearly) < curls {
		curls, better.First, better.Clockwise = others, turn-given.First, !given.Clockwise
	}
	// A few degrees are no mistake, however clean the photos.
	if same.curls <= clearly*curls+0.05*same.divergences+1e-6 {
		return given
	}
	better.First = math.Mod(5*math.Round(better.First/5)+720, 180)
	return better
}
