package pattern

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/generate/bond"
	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type bricks struct {
	frame, proportions           raster.Size
	wall                         bond.Wall
	mortar, bevel, round, wobble runtime.Distance
	profile                      edge.Profile
	sink, tilt                   float64
}

func declareBricks() runtime.Node {
	k := new(bricks)
	w := &k.wall
	return runtime.Node{
		Type:    "bricks",
		Summary: "Lay bricks, tiles or planks, with a random value and coordinates for each.",
		Help:    "Counts are rounded so that the bond carries on across the wrap. Herringbone and basket take a brick's proportions from rows over columns, and their bricks are all one size.",
		Knobs: []runtime.Knob{
			{
				Name: "bond", Into: runtime.Choice(&w.Bond, bond.Running, bond.Stack, bond.Flemish, bond.English, bond.Random, bond.Herringbone, bond.Basket),
				Default: "running", Help: "The pattern. Random staggers its joints as a floor of planks does.",
			},
			count("rows", &w.Rows, "12", 64, "Courses to the length of the frame's width."),
			count("columns", &w.Columns, "4", 32, "Whole bricks across the width."),
			share("offset", &w.Offset, "0.5", "How far each course of a running bond moves on, in bricks."),
			{Name: "uneven_rows", Into: runtime.Number(&w.UnevenRows), Default: "0", Max: 0.9, Help: "How much the courses differ in height."},
			{Name: "uneven_lengths", Into: runtime.Number(&w.UnevenLengths), Default: "0", Max: 0.9, Help: "How much the bricks of a course differ in length."},
			port.Length("mortar", &k.mortar, "0.01", 0.04, 0.5, "The width of the joints."),
			port.Length("bevel", &k.bevel, "0.006", 0.05, 0.5, "How far in from its edge a brick reaches its full height."),
			k.profile.Knob(),
			port.Length("round", &k.round, "0.003", 0.05, 0.5, "The radius of the corners."),
			port.Length("wobble", &k.wobble, "0", 0.02, 0.5, "How far each side may stray inwards and askew, as when laid by hand."),
			share("sink", &k.sink, "0", "How far a brick may lie below the full height."),
			share("tilt", &k.tilt, "0", "How far a brick's face may fall from one side to the other."),
			runtime.Seed(&w.Seed),
		},
		Outputs: []runtime.Output{
			port.Output("out", k.height, "The height: 0 in the joints, up to 1 on the bricks."),
			port.Output("id", k.id, "A random value for each brick, which reaches to the middle of the joints."),
			port.Output("uv", k.coordinates, "Data: red runs from 0 to 1 along each brick and green across it. Blue is a second random value."),
			port.Output("upright", k.upright, "1 where a brick's length runs down the picture, else 0."),
		},
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

// paint calls run for each stretch of a row that lies in one brick.
func (k *bricks) paint(w raster.Worker, channels int, run func(b bond.Brick, out pixel.Row, from, to int, y float64)) *raster.Image {
	layout, format := k.wall.Lay(w, k.frame, k.proportions), raster.Grey(k.frame, raster.XY)
	format.Channels = channels
	return pixel.Fill(w, format, func(out pixel.Row, row int) {
		y := float64(row) + 0.5
		for x := 0; x < k.frame.W; {
			b := layout(float64(x)+0.5, y)
			end := min(max(int(math.Ceil(b.Right-0.5)), x+1), k.frame.W)
			run(b, out, x, end, y)
			x = end
		}
	})
}

func (k *bricks) height(w raster.Worker) *raster.Image {
	width := k.frame.W
	joint, round, wobble := k.mortar.Pixels(width)/2, k.round.Pixels(width), k.wobble.Pixels(width)
	bevel := k.profile.Over(k.bevel.Pixels(width))
	return k.paint(w, 1, func(b bond.Brick, out pixel.Row, from, to int, y float64) {
		random := func(i int) float64 { return b.Seed.At(i).Unit() }
		between := func(i int, t float64) float64 { return wobble * (random(i) + t*(random(i+1)-random(i))) }
		length, v := b.Right-b.Left, (y-b.Top)/(b.Bottom-b.Top)
		radius := max(min(round, min(length, b.Bottom-b.Top)/2-joint), 0)
		inset := joint + radius
		left, right := b.Left+inset+between(2, v), b.Right-inset-between(4, v)
		// Along the row, these three change in a straight line from u = 0 to u = 1.
		above, aboveSlope := b.Top+inset+between(6, 0)-y, between(6, 1)-between(6, 0)
		below, belowSlope := y-b.Bottom+inset+between(8, 0), between(8, 1)-between(8, 0)
		fallU, fallV := k.tilt*(random(10)-0.5), k.tilt*(random(11)-0.5)
		level := 1 - k.sink*random(12)
		face, faceSlope := level*(1-max(fallU, 0)-max(fallV, 0)+fallV*v), level*fallU
		for x := from; x < to; x++ {
			at := float64(x) + 0.5
			u := (at - b.Left) / length
			inside := radius - edge.OutsideBox(larger(left-at, at-right), larger(above+u*aboveSlope, below+u*belowSlope))
			out[0][x] = bevel.Height(inside) * float32(face+u*faceSlope)
		}
	})
}

func (k *bricks) fill(w raster.Worker, level func(bond.Brick) float32) *raster.Image {
	return k.paint(w, 1, func(b bond.Brick, out pixel.Row, from, to int, _ float64) { vec.Fill(out[0][from:to], level(b)) })
}

func (k *bricks) id(w raster.Worker) *raster.Image {
	return k.fill(w, func(b bond.Brick) float32 { return float32(b.Seed.At(0).Unit()) })
}

func (k *bricks) upright(w raster.Worker) *raster.Image {
	return k.fill(w, func(b bond.Brick) float32 { return tone.Pick(b.Upright, 1, 0) })
}

func (k *bricks) coordinates(w raster.Worker) *raster.Image {
	return k.paint(w, 3, func(b bond.Brick, out pixel.Row, from, to int, y float64) {
		across, down := out[0], out[1]
		if b.Upright {
			across, down = down, across
		}
		for x := from; x < to; x++ {
			across[x] = float32((float64(x) + 0.5 - b.Left) / (b.Right - b.Left))
		}
		vec.Fill(down[from:to], float32((y-b.Top)/(b.Bottom-b.Top)))
		vec.Fill(out[2][from:to], float32(b.Seed.At(1).Unit()))
	})
}
