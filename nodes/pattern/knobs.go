package pattern

import (
	"math"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const mostRepeats = 1024

func count(name string, into *int, initial string, useful float64, help string) runtime.Knob {
	return runtime.Knob{Name: name, Into: runtime.Integer(into), Default: initial, Min: 1, Max: mostRepeats, Slider: [2]float64{1, useful}, Help: help}
}

// share declares a number from 0 to 1.
func share(name string, into *float64, initial, help string) runtime.Knob {
	return runtime.Knob{Name: name, Into: runtime.Number(into), Default: initial, Max: 1, Help: help}
}

// grid is a count of things across and down, each to the length of the frame's width.
type grid [2]float64

func (g *grid) knob(name, initial, things string) runtime.Knob {
	return runtime.Knob{
		Name: name, Into: runtime.Vector(g[:]), Default: initial, Min: 1, Max: mostRepeats, Slider: [2]float64{1, 64},
		Help: things + " to the length of the frame's width: one number, or one across and one down.",
	}
}

// fit rounds the counts in a frame of these proportions to multiples of the steps. A frame far
// taller than wide gets longer cells, so that their number stays bounded.
func (g grid) fit(proportions raster.Size, stepX, stepY int) (across, down int) {
	round := func(n float64, step int) int { return step * max(int(math.Round(n/float64(step))), 1) }
	return round(g[0], stepX), round(min(g[1]*float64(proportions.H)/float64(proportions.W), 4*mostRepeats), stepY)
}

// centre is a point of the frame.
type centre [2]runtime.Distance

func (c *centre) knob() runtime.Knob {
	return runtime.Knob{Name: "center", Into: runtime.Position((*[2]runtime.Distance)(c)), Default: "0.5", Max: 1, Help: "The middle, from the top left corner."}
}

func (c centre) pixels(frame raster.Size) (x, y float64) {
	return c[0].Pixels(frame.W), c[1].Pixels(frame.H)
}

// larger is max without its care for NaN, which costs a kernel dearly.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}
