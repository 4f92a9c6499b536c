package draw

import (
	"fmt"

	"github.com/tilewright/tilewright/internal/generate/brush"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type paint struct {
	frame   raster.Size
	source  runtime.Mask
	strokes []runtime.Stroke
	wrap    bool
}

// mostPaint bounds the work at that many passes over the frame.
const mostPaint = 2000

func declarePaint() runtime.Node {
	k := new(paint)
	return runtime.Node{
		Type:    "paint",
		Summary: "Paint a mask by hand, or retouch one.",
		Help:    "Select the node, and drag in the viewer over any node's picture. The strokes are kept in the graph as lines, and are drawn afresh at each size.",
		Aliases: port.Called("brush", "rotopaint", "draw"),
		Inputs: []runtime.Input{{
			Name: "source", Into: runtime.MaskIn(&k.source), Optional: true,
			Help: "A mask to paint on and erase from. Without it, black at the frame's size.",
		}},
		Knobs: []runtime.Knob{
			{
				Name: "strokes", Into: runtime.Strokes(&k.strokes), Default: "[]",
				Help: "One line for each, as in: paint size=0.04 hardness=0.8 opacity=0.5 at 0.1 0.3 0.5 0.35. Erase takes the place of paint.",
			},
			{Name: "wrap", Into: runtime.Switch(&k.wrap), Default: "true", Help: "Carries strokes across the edges: with a source, across those on which it tiles."},
			port.Channel("source", &k.source),
		},
		Outputs: port.Out(k.run, "1 where it was painted, and 0 where it was erased."),
		Frame:   &k.frame,
		Check:   k.check,
	}
}

func (k *paint) check() error {
	if work := brush.Work(k.strokes); work > mostPaint {
		return runtime.Blame(&k.strokes, fmt.Errorf("the strokes would cover the picture %.0f times, past the limit of %d: use fewer, or smaller brushes", work, mostPaint))
	}
	return nil
}

func (k *paint) run(w raster.Worker) *raster.Image {
	var out *raster.Image
	switch {
	case k.source.Image == nil:
		out = w.NewImage(raster.Grey(k.frame, raster.XY))
	case len(k.strokes) == 0:
		out = k.source.Plane(w)
	default:
		out = k.source.Plane(w).Clone(w)
	}
	format := raster.Grey(out.Size, out.Tiles)
	if !k.wrap {
		format.Tiles = 0
	}
	brush.Paint(w, out, k.strokes, format.Tiles)
	return raster.FromPlanes(format, out.Plane(0))
}
