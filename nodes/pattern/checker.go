package pattern

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type checker struct {
	frame, proportions raster.Size
	squares            grid
}

func declareChecker() runtime.Node {
	k := new(checker)
	return runtime.Node{
		Type:        "checker",
		Summary:     "Draw a chessboard.",
		Help:        "For floors, and to see what a warp or a transform does. Counts are rounded to even numbers, so that it tiles.",
		Aliases:     port.Called("checkerboard", "checker texture"),
		Knobs:       []runtime.Knob{k.squares.knob("squares", "8", "Squares")},
		Outputs:     port.Out(k.run, "White at the top left and black beside it, antialiased."),
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

func (k *checker) run(w raster.Worker) *raster.Image {
	// stripes is the share of each pixel that lies in an even square.
	stripes := func(pixels, squares int) []float32 {
		list, span := make([]float32, pixels), float64(squares)/2/float64(pixels)
		for i := range list {
			list[i] = float32(meanOfSquare((float64(i)+0.5)*span, span, 0.5))
		}
		return list
	}
	across, down := k.squares.fit(k.proportions, 2, 2)
	columns, rows := stripes(k.frame.W, across), stripes(k.frame.H, down)
	return pixel.Fill(w, raster.Grey(k.frame, raster.XY), func(out pixel.Row, y int) {
		vec.ScaleOffset(out[0], columns, 2*rows[y]-1, 1-rows[y])
	})
}
