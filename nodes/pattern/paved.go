package pattern

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/generate/paving"
	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// paved is what bricks, tiles and panels share: the knobs and outputs that hold for any layout.
type paved struct {
	frame, proportions                  raster.Size
	mortar, bevel, round, wobble, inset runtime.Distance
	profile                             edge.Profile
	sink, tilt                          float64
	lay                                 func(raster.Worker) paving.Layout
}

// knobs calls a tile by a name such as "brick".
func (k *paved) knobs(tile string) []runtime.Knob {
	return []runtime.Knob{
		port.Length("mortar", &k.mortar, "0.01", 0.04, 0.5, "The width of the joints."),
		port.Length("bevel", &k.bevel, "0.006", 0.05, 0.5, "How far in from its edge a "+tile+" reaches its full height."),
		k.profile.Knob(),
		port.Length("round", &k.round, "0.003", 0.05, 0.5, "The radius of the corners."),
		port.Length("wobble", &k.wobble, "0", 0.02, 0.5, "How far each side may stray inwards and askew, as when laid by hand."),
		share("sink", &k.sink, "0", "How far a "+tile+" may lie below the full height."),
		share("tilt", &k.tilt, "0", "How far a "+tile+"'s face may fall from one side to the other."),
		port.Length("inset", &k.inset, "0.015", 0.05, 0.5, "How far the points of the output corners lie from the joints. A "+tile+" too small for that has none."),
	}
}

// outputs takes the kernel of the height, and the name and help of the mask of alternate tiles.
func (k *paved) outputs(tile string, height func(raster.Worker) *raster.Image, alternate, help string) []runtime.Output {
	return []runtime.Output{
		port.Output("out", height, "The height: 0 in the joints, up to 1 on the "+tile+"s."),
		port.Output("id", k.id, "A random value for each "+tile+", which reaches to the middle of the joints."),
		port.Output("uv", k.coordinates, "Data, for lookup: red runs from 0 to 1 along each "+tile+" and green across it. Blue is a second random value."),
		port.Output(alternate, k.alternate, help),
		{Name: "middles", From: runtime.PointsOut(k.middles), Help: "A point in each " + tile + ", turned as its uv is and as large as the circle that it holds."},
		{Name: "corners", From: runtime.PointsOut(k.corners), Help: "A point inside each corner, twice inset in size, and turned so that a stamp's top left faces the corner."},
	}
}

// standingKnob declares how uv lies on upright rectangles.
func standingKnob(into *paving.Standing, initial paving.Standing, tile string) runtime.Knob {
	return runtime.Knob{
		Name: "upright_uv", Into: runtime.Choice(into, paving.Level, paving.Turned, paving.Mirrored), Default: string(initial),
		Help: "How uv lies on an upright " + tile + ". Level keeps red running right. Turned runs it down, by a quarter turn. Mirrored swaps red and green, so lettering reads backwards.",
	}
}

// paint calls run for each stretch of a row that lies in one tile, with its first pixel's centre.
func (k *paved) paint(w raster.Worker, channels int, run func(t *paving.Tile, out pixel.Row, start paving.Point)) *raster.Image {
	layout, format := k.lay(w), raster.Grey(k.frame, raster.XY)
	format.Channels = channels
	return pixel.Fill(w, format, func(row pixel.Row, y int) {
		var t paving.Tile
		for x := 0; x < k.frame.W; {
			start := paving.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}
			layout.At(start, &t)
			end := min(max(int(math.Ceil(t.Exit(start)-0.5)), x+1), k.frame.W)
			var out pixel.Row
			for c := range channels {
				out[c] = row[c][x:end]
			}
			run(&t, out, start)
			x = end
		}
	})
}

// plane is the height of a tile's face at the origin of its uv, and its rise along u and v.
func (k *paved) plane(seed hash.Seed, tilt float64) (level, riseU, riseV float64) {
	riseU, riseV = tilt*(seed.At(10).Unit()-0.5), tilt*(seed.At(11).Unit()-0.5)
	top := 1 - k.sink*seed.At(12).Unit()
	return top * (1 - max(riseU, 0) - max(riseV, 0)), top * riseU, top * riseV
}

// face wobbles a tile, and returns what the joints leave of it.
func (k *paved) face(t *paving.Tile) paving.Face {
	t.Wobble(k.wobble.Pixels(k.frame.W))
	return t.Face(k.mortar.Pixels(k.frame.W)/2, k.round.Pixels(k.frame.W))
}

func (k *paved) height(w raster.Worker) *raster.Image {
	width, mortar := k.bevel.Pixels(k.frame.W), k.mortar.Pixels(k.frame.W)
	bevel := k.profile.Over(width)
	return k.paint(w, 1, func(t *paving.Tile, out pixel.Row, p paving.Point) {
		tilt := k.tilt
		if t.Endless {
			tilt = 0
		}
		level, riseU, riseV := k.plane(t.Seed, tilt)
		level += riseU*t.U.At(p) + riseV*t.V.At(p)
		rise, face, row := riseU*t.U.Slope.X+riseV*t.V.Slope.X, k.face(t), out[0]
		for x := 0; x < len(row); {
			inside := face.Inside(paving.Point{X: p.X + float64(x), Y: p.Y})
			height := bevel.Height(inside)
			// A joint thinner than a pixel shares it with the tile on the other side.
			if beyond := -inside - mortar; beyond > -0.5 && inside > -mortar/2 {
				height += bevel.Height(beyond)
			}
			// A distance changes by at most a pixel for each, so the flat top is crossed in strides.
			for end := min(x+1+int(larger(inside-width-0.5, 0)), len(row)); x < end; x++ {
				row[x] = height * float32(level+rise*float64(x))
			}
		}
	})
}

func (k *paved) id(w raster.Worker) *raster.Image {
	return k.paint(w, 1, func(t *paving.Tile, out pixel.Row, _ paving.Point) { vec.Fill(out[0], float32(t.Seed.At(0).Unit())) })
}

func (k *paved) alternate(w raster.Worker) *raster.Image {
	return k.paint(w, 1, func(t *paving.Tile, out pixel.Row, _ paving.Point) { vec.Fill(out[0], tone.Pick(t.Alternate, 1, 0)) })
}

func (k *paved) coordinates(w raster.Worker) *raster.Image {
	return k.paint(w, 3, func(t *paving.Tile, out pixel.Row, p paving.Point) {
		for c, ramp := range [2]paving.Ramp{t.U, t.V} {
			double.Ramp(out[c], ramp.Slope.X, ramp.At(p))
		}
		vec.Fill(out[2], float32(t.Seed.At(1).Unit()))
	})
}
