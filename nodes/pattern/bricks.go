package pattern

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/generate/bond"
	"github.com/tilewright/tilewright/internal/generate/paving"
	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type bricks struct {
	paved
	wall     bond.Wall
	standing paving.Standing
}

func declareBricks() runtime.Node {
	k := new(bricks)
	k.lay = func(w raster.Worker) paving.Layout {
		return paving.Boxes{Bricks: k.wall.Lay(w, k.frame, k.proportions), Frame: k.frame, Standing: k.standing}
	}
	w, standing := &k.wall, standingKnob(&k.standing, paving.Mirrored, "brick")
	standing.When = port.Is("bond", "herringbone", "basket")
	standing.Defaults = map[int]string{2: string(paving.Turned)}
	return runtime.Node{
		Type:    "bricks",
		Summary: "Lay bricks, tiles or planks, with a random value and coordinates for each.",
		Help: "For walls, floors and paving. Its further outputs give each brick a shade or a picture of its own. Counts are rounded so that the bond " +
			"carries on across the wrap. Herringbone and basket take a brick's proportions from rows over columns, and their bricks are all one " +
			"size.",
		Aliases: port.Called("brick generator", "tile generator", "brick texture", "planks").Choices("bond", "herringbone", "basket", "flemish"),
		Caption: "bond",
		Knobs: slices.Concat([]runtime.Knob{
			{
				Name: "bond", Into: runtime.Choice(&w.Bond, bond.Running, bond.Stack, bond.Flemish, bond.English, bond.Random, bond.Herringbone, bond.Basket),
				Default: "running", Help: "The pattern. Random staggers its joints as a floor of planks does.",
			},
			count("rows", &w.Rows, "12", 64, "Courses to the length of the frame's width."),
			count("columns", &w.Columns, "4", 32, "Whole bricks across the width."),
			port.When(port.Is("bond", "running"), share("offset", &w.Offset, "0.5", "How far each course of a running bond moves on, in bricks.")),
			{Name: "uneven_rows", Into: runtime.Number(&w.UnevenRows), Default: "0", Max: 0.9, When: port.IsNot("bond", "herringbone", "basket"), Help: "How much the courses differ in height."},
			{Name: "uneven_lengths", Into: runtime.Number(&w.UnevenLengths), Default: "0", Max: 0.9, When: port.IsNot("bond", "herringbone", "basket"), Help: "How much the bricks of a course differ in length."},
		}, k.knobs("brick"), []runtime.Knob{standing, runtime.Seed(&w.Seed)}),
		Outputs:     k.outputs("brick", k.height, "upright", "1 where a brick's length runs down the picture, else 0."),
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

// eachRun calls run for each stretch of a row that lies in one brick.
func (k *bricks) eachRun(w raster.Worker, run func(b bond.Brick, out pixel.Row, from, to int, y float64)) *raster.Image {
	layout := k.wall.Lay(w, k.frame, k.proportions)
	return pixel.Fill(w, raster.Grey(k.frame, raster.XY), func(out pixel.Row, row int) {
		y := float64(row) + 0.5
		for x := 0; x < k.frame.W; {
			b := layout(float64(x)+0.5, y)
			end := min(max(int(math.Ceil(b.Right-0.5)), x+1), k.frame.W)
			run(b, out, x, end, y)
			x = end
		}
	})
}

// height is not that of paved, as stored graphs depend on it: wobble here shears a
// brick, and a joint thinner than a pixel is drawn too dark. Its rounding
// matters too, since the nodes that cut a picture meet exact ties between equal bricks.
func (k *bricks) height(w raster.Worker) *raster.Image {
	width := k.frame.W
	joint, round, wobble := k.mortar.Pixels(width)/2, k.round.Pixels(width), k.wobble.Pixels(width)
	bevel, flat := k.profile.Over(k.bevel.Pixels(width)), k.bevel.Pixels(width)+1
	return k.eachRun(w, func(b bond.Brick, out pixel.Row, from, to int, y float64) {
		random := func(i int) float64 { return b.Seed.At(i).Unit() }
		between := func(i int, t float64) float64 { return wobble * (random(i) + t*(random(i+1)-random(i))) }
		length, v := b.Right-b.Left, (y-b.Top)/(b.Bottom-b.Top)
		radius := max(min(round, min(length, b.Bottom-b.Top)/2-joint), 0)
		inset := joint + radius
		left, right := b.Left+inset+between(2, v), b.Right-inset-between(4, v)
		// Along the row, these three change in a straight line from u = 0 to u = 1.
		above, aboveSlope := b.Top+inset+between(6, 0)-y, between(6, 1)-between(6, 0)
		below, belowSlope := y-b.Bottom+inset+between(8, 0), between(8, 1)-between(8, 0)
		level, faceSlope, riseV := k.plane(b.Seed, k.tilt)
		face := level + riseV*v
		// The distance changes by at most this for each pixel, so the flat top is crossed in strides.
		slant := larger(math.Abs(aboveSlope), math.Abs(belowSlope)) / length
		perPixel, row := 1/(1+slant), out[0][:to]
		for x := from; x < to; {
			at := float64(x) + 0.5
			u := (at - b.Left) / length
			across, down := larger(left-at, at-right), larger(above+u*aboveSlope, below+u*belowSlope)
			inside := radius - edge.OutsideBox(across, down)
			height, stride := bevel.Height(inside), (inside-flat)*perPixel
			if slant == 0 {
				// Along a level side, the distance stays until an end is as near.
				stride = larger(stride, -larger(-down, 0)-across-1)
			}
			row[x] = height * float32(face+u*faceSlope)
			if x++; stride < 1 {
				continue
			}
			end := min(x+int(stride), to)
			if faceSlope == 0 {
				vec.Fill(row[x:end], row[x-1])
				x = end
			}
			for ; x < end; x++ {
				row[x] = height * float32(face+(float64(x)+0.5-b.Left)/length*faceSlope)
			}
		}
	})
}
