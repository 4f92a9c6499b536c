package pattern

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type scratches struct {
	frame                 raster.Size
	count                 int
	length, width         runtime.Distance
	angle                 port.Angle
	spread, bend, variety float64
	seed                  hash.Seed
}

func declareScratches() runtime.Node {
	k := new(scratches)
	return runtime.Node{
		Type:    "scratches",
		Summary: "Scatter thin, tapering strokes: scratches, fibres, straw.",
		Help:    "Subtract it from a height, or use it as a mask for roughness or bare metal.",
		Aliases: port.Called("scratches generator", "fibers", "hair", "fur"),
		Knobs: []runtime.Knob{
			{Name: "count", Into: runtime.Integer(&k.count), Default: "120", Min: 1, Max: 100000, Slider: [2]float64{1, 2000}, Help: "Strokes in the frame."},
			port.Length("length", &k.length, "0.25", 1, 2, "The longest stroke."),
			port.Length("width", &k.width, "0.003", 0.02, 0.05, "The widest stroke. One thinner than a pixel is drawn fainter."),
			k.angle.Knob("angle", "0", "The mean direction, anticlockwise from the right."),
			{Name: "spread", Into: runtime.Number(&k.spread), Default: "90", Max: 90, Unit: "degrees", Help: "How far a stroke may turn from that, either way."},
			{Name: "bend", Into: runtime.Number(&k.bend), Default: "25", Max: 360, Unit: "degrees", Help: "How far a stroke may curve from end to end."},
			share("variety", &k.variety, "0.8", "How much shorter, thinner and fainter than the greatest a stroke may be."),
			runtime.Seed(&k.seed),
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "White strokes on black. Where they cross, the stronger shows."}},
		Frame:   &k.frame,
	}
}

func (k *scratches) scratch(i int) scratch {
	seed, width := k.seed.At(i), float64(k.frame.W)
	// Squaring makes small strokes common and large ones rare.
	vary := func(n int) float64 {
		u := seed.At(n).Unit()
		return 1 - k.variety*(1-float64(u*u))
	}
	return scratch{
		x: seed.At(0).Unit() * width, y: seed.At(1).Unit() * float64(k.frame.H),
		heading: -(float64(k.angle) + k.spread*seed.At(2).Signed()) * math.Pi / 180, turn: k.bend * seed.At(3).Signed() * math.Pi / 180,
		length: min(k.length.Pixels(k.frame.W), 2*width) * vary(4), radius: min(k.width.Pixels(k.frame.W), width/20) * vary(5) / 2, strength: vary(6),
	}
}

// Strokes may lie this deep, which is twice what the knobs allow on a square frame.
// Deeper ones are refused only if they also cover minutes' worth of pixels.
const mostScratchLayers, mostScratchArea = 20_000, 1e10

func (k *scratches) run(c *runtime.Context) (*raster.Image, error) {
	c.Reserve(int64(k.count) * int64(unsafe.Sizeof(scratch{})))
	list := make([]scratch, k.count)
	c.Parallel(len(list), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			list[i] = k.scratch(i)
		}
	})
	area := 0.0
	for i := range list {
		area += list[i].area()
	}
	if layers := area / float64(k.frame.Pixels()); layers > mostScratchLayers && area > mostScratchArea {
		return nil, runtime.Blame(&k.count, fmt.Errorf("the strokes would lie %.0f deep, past the limit of %d: make them smaller or fewer", layers, mostScratchLayers))
	}
	// The stronger shows whatever the order. With it first, most of a crowd need not be drawn.
	slices.SortFunc(list, func(a, b scratch) int { return cmp.Compare(b.strength, a.strength) })
	out := c.NewImage(raster.Grey(k.frame, raster.XY))
	// Each band traces every stroke that may cross it, so bands are few.
	const bands = 16
	c.Parallel(bands, func(lo, hi int) {
		if b := (band{out: out, top: lo * out.H / bands, bottom: hi * out.H / bands}); b.top < b.bottom {
			b.drawAll(c, list)
		}
	})
	return out, nil
}
