package pattern

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type weave struct {
	frame, proportions raster.Size
	pattern            string
	threads            grid
	width              [2]float64
	uneven, crimp      float64
	seed               hash.Seed
}

func declareWeave() runtime.Node {
	k := new(weave)
	return runtime.Node{
		Type:    "weave",
		Summary: "Weave threads over and under each other.",
		Help: "For cloth, baskets and wire mesh. Warp threads run down the picture and weft threads across it. Their counts are rounded to whole " +
			"repeats of the pattern.",
		Aliases: port.Called("cloth", "weave generator").Choices("pattern", "twill", "satin"),
		Caption: "pattern",
		Knobs: []runtime.Knob{
			{Name: "pattern", Into: runtime.Choice(&k.pattern, "plain", "basket", "twill", "denim", "herringbone", "satin"), Default: "plain", Help: "Which thread lies on top at each crossing."},
			k.threads.knob("threads", "16", "Threads"),
			{Name: "width", Into: runtime.Vector(k.width[:]), Default: "0.85", Min: 0.05, Max: 1, Help: "The share of its room that a thread fills: warp, then weft."},
			share("uneven", &k.uneven, "0", "How much threads thin out here and there."),
			{Name: "crimp", Into: runtime.Number(&k.crimp), Default: "0.6", Min: 0.3, Max: 0.9, Help: "The share of the height that comes from rising and dipping, against the threads' own roundness."},
			runtime.Seed(&k.seed),
		},
		Outputs: []runtime.Output{
			port.Output("out", k.output(func(s *strands) []float32 { return s.height }), "The height, 0 in the gaps."),
			port.Output("warp", k.output(func(s *strands) []float32 { return s.warp }), "1 where a warp thread is on top, else 0."),
			port.Output("id", k.output(func(s *strands) []float32 { return s.id }), "A random value for each thread."),
			port.Output("position", k.output(func(s *strands) []float32 { return s.position }), "Where the top thread lies among its kind, from 0 to 1. Through a gradient_map it gives stripes and tartans."),
		},
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

// draft returns whether warp i lies over weft j, and the repeat across and down.
func (k *weave) draft() (over func(i, j int) bool, across, down int) {
	switch k.pattern {
	case "basket":
		return func(i, j int) bool { return (i/2+j/2)%2 == 0 }, 4, 4
	case "twill":
		return func(i, j int) bool { return (i+j)%4 < 2 }, 4, 4
	case "denim":
		return func(i, j int) bool { return (i+j)%4 < 3 }, 4, 4
	case "herringbone":
		return func(i, j int) bool {
			if i%16 < 8 {
				return (i+j)%4 < 2
			}
			return (17-i%16+j)%4 < 2
		}, 16, 4
	case "satin":
		return func(i, j int) bool { return (2*i+j)%5 != 0 }, 5, 5
	}
	return func(i, j int) bool { return (i+j)%2 == 0 }, 2, 2
}

// place is where a pixel lies among the threads of one axis.
type place struct {
	// thread is the nearest, and offset the way from its middle, from -1 to 1.
	thread int
	offset float32
	// The pixel lies between the middles of two threads, an eased share of the way.
	before, after int
	share         float32
}

func places(pixels, threads int) []place {
	list := make([]place, pixels)
	for i := range list {
		// The first thread straddles the wrap.
		at := (float64(i) + 0.5) * float64(threads) / float64(pixels)
		nearest, before := math.Round(at), math.Floor(at)
		list[i] = place{int(nearest) % threads, float32(2 * (at - nearest)), int(before) % threads, (int(before) + 1) % threads, tone.Ease(float32(at - before))}
	}
	return list
}

// yarn is all the warp or all the weft, as tables of each thread at each crossing.
type yarn struct {
	crossings   int
	lift, width []float32
	ids         []float32
	// pixel is the size of a pixel in half threads, and round the height of a thread's own curve.
	pixel, round float32
}

// spin fills the first two tables of threads x crossings.
func (k *weave) spin(tables []float32, axis, threads, crossings, pixels int, onTop func(thread, crossing int) bool) *yarn {
	y := &yarn{crossings: crossings, pixel: 2 * float32(threads) / float32(pixels), round: float32(1 - k.crimp)}
	y.width, y.lift = tables[:0], tables[threads*crossings:][:0]
	for thread := range threads {
		seed := k.seed.At(axis).At(thread)
		y.ids = append(y.ids, float32(seed.At(-1).Unit()))
		for crossing := range crossings {
			thinning := k.uneven * (0.35*seed.At(-2).Unit() + 0.35*seed.At(crossing).Unit())
			y.width = append(y.width, float32(k.width[axis]*(1-thinning)))
			y.lift = append(y.lift, tone.Pick(onTop(thread, crossing), float32(k.crimp*(1-thinning/2)), 0))
		}
	}
	return y
}

// strands is the warp or the weft along one row of pixels.
type strands struct {
	*yarn
	height, id, position, warp []float32
	// Each pixel has a place's offset across its thread, and share along it from one crossing to the next.
	offset, share                    []float32
	width, nextWidth, lift, nextLift []float32
}

func (y *yarn) strands(pixels int) *strands {
	s := &strands{yarn: y}
	for _, row := range []*[]float32{&s.height, &s.id, &s.position, &s.warp, &s.offset, &s.share, &s.width, &s.nextWidth, &s.lift, &s.nextLift} {
		*row = make([]float32, pixels)
	}
	return s
}

func (s *strands) set(x int, across, along *place) {
	i, j := across.thread*s.crossings+along.before, across.thread*s.crossings+along.after
	s.width[x], s.nextWidth[x], s.lift[x], s.nextLift[x] = s.yarn.width[i], s.yarn.width[j], s.yarn.lift[i], s.yarn.lift[j]
	s.id[x], s.position[x] = s.ids[across.thread], (float32(across.thread)+0.5)/float32(len(s.ids))
	s.offset[x], s.share[x] = across.offset, along.share
}

func (s *strands) findHeights() {
	threadHeights(s.height, s.offset, s.share, s.width, s.nextWidth, s.lift, s.nextLift, s.pixel, s.round)
}

// threadHeightsGo takes rows of one length. It rounds each product, so that the same thread is on top at every vector level.
func threadHeightsGo(dst, offset, share, width, nextWidth, lift, nextLift []float32, pixel, round float32) {
	n := len(dst)
	offset, share, width, nextWidth, lift, nextLift = offset[:n], share[:n], width[:n], nextWidth[:n], lift[:n], nextLift[:n]
	for x := range dst {
		wide := width[x] + float32(share[x]*(nextWidth[x]-width[x]))
		covered, t := tone.Unit((wide-tone.Abs(offset[x]))/pixel+0.5), offset[x]/wide
		curve := tone.Sqrt(tone.Unit(1 - float32(t*t)))
		lifted := lift[x] + float32(share[x]*(nextLift[x]-lift[x]))
		dst[x] = covered * (float32(lifted*(0.6+float32(0.4*curve))) + float32(round*curve))
	}
}

// pickHigherGo takes ofA where a is above b, else ofB. All have one length.
func pickHigherGo(dst, a, b, ofA, ofB []float32) {
	for x := range dst {
		dst[x] = tone.Pick(a[x] > b[x], ofA[x], ofB[x])
	}
}

func (k *weave) output(shown func(*strands) []float32) func(raster.Worker) *raster.Image {
	return func(w raster.Worker) *raster.Image {
		over, stepX, stepY := k.draft()
		across, down := k.threads.fit(k.proportions, stepX, stepY)
		tables := budget.Slice[float32](w, 4*across*down)
		warps := k.spin(tables, 0, across, down, k.frame.W, over)
		wefts := k.spin(tables[2*across*down:], 1, down, across, k.frame.H, func(j, i int) bool { return !over(i, j) })
		columns, rows := places(k.frame.W, across), places(k.frame.H, down)
		out := w.NewImage(raster.Grey(k.frame, raster.XY))
		// A band shares the work of reading the tables.
		const band = 64
		w.Parallel((out.H+band-1)/band, func(lo, hi int) {
			warp, weft := warps.strands(out.W), wefts.strands(out.W)
			vec.Fill(warp.warp, 1)
			last := place{thread: -1, before: -1}
			for y := lo * band; y < min(hi*band, out.H); y++ {
				row := &rows[y]
				for x := 0; row.before != last.before && x < out.W; x++ {
					warp.set(x, &columns[x], row)
				}
				for x := 0; row.thread != last.thread && x < out.W; x++ {
					weft.set(x, row, &columns[x])
				}
				last = *row
				vec.Fill(warp.share, row.share)
				vec.Fill(weft.offset, row.offset)
				warp.findHeights()
				weft.findHeights()
				pickHigher(out.Row(0, y), warp.height, weft.height, shown(warp), shown(weft))
			}
		})
		return out
	}
}
