package photo

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// joins is what the nodes that cut have in common.
type joins struct {
	source, guide *raster.Image
	frame         raster.Size
	feather       runtime.Distance
	search        string
	even          float64
	lattice       knobs.Lattice
	avoid         knobs.Avoid
}

func (j *joins) inputs(avoiding string) []runtime.Input {
	return []runtime.Input{port.Moved(&j.source, "The photo. Even out its light first, with equalize."), knobs.Guide(&j.guide), j.avoid.Input(avoiding)}
}

func (j *joins) knobs() []runtime.Knob {
	return append([]runtime.Knob{
		{
			Name: "feather", Into: runtime.Length(&j.feather), Default: "2px", Max: 0.05, Slider: [2]float64{0, 0.02},
			Help: "The width over which one side of a cut gives way to the other. It widens where the photo is out of focus. A fraction is of the source's width.",
		},
		{Name: "even", Into: runtime.Number(&j.even), Default: "1", Max: 1, Help: "How much of a step in brightness across a cut to spread over the overlap."},
		{
			Name: "search", Into: runtime.Choice(&j.search, "basic", "thorough"), Default: "basic", Defaults: map[int]string{2: "thorough"},
			Help: "`thorough` keeps large structure. It cuts along joints and round what catches the eye, knows patterns that repeat one way only, " +
				"and warns if the result falls short.",
		},
		j.avoid.Knob(),
	}, j.lattice.Knobs(knobs.LatticeAuto)...)
}

func (j *joins) thorough() bool { return j.search == "thorough" }

func (j *joins) findLattice(w raster.Worker, guide *raster.Image) lattice.Lattice {
	if j.thorough() {
		return j.lattice.Examine(w, guide)
	}
	return j.lattice.Find(w, guide)
}

// warn tells of a result that breaks its photo's structure. advice says what may help.
func (j *joins) warn(c *runtime.Context, breaks cut.Breaks, advice string) {
	const mostOutOfStep, mostLooseEnds = 0.2, 0.3
	switch {
	case !j.thorough():
	case breaks.OutOfStep > mostOutOfStep:
		c.Warnf("the pattern falls out of step along %.0f%% of the cuts; %s", 100*breaks.OutOfStep, advice)
	case breaks.LooseEnds > mostLooseEnds:
		c.Warnf("many joints stop short at the cuts; %s", advice)
	}
}

// style is for a search, whose source is the guide.
func (j *joins) style() cut.Style {
	return cut.Style{Feather: j.feather.Pixels(j.source.W), Even: j.even, Thorough: j.thorough()}
}

// searched is the picture that a search looks at.
func searched(w raster.Worker, guide *raster.Image) *raster.Image { return guide.Tiling(0).Scrubbed(w) }

// registered gives a source the size of its guide, if it has one, so that maps of any resolution get the very same cuts.
func registered(w raster.Worker, source, guide *raster.Image) *raster.Image {
	return source.Resample(w, cmp.Or(guide, source).Size).Tiling(0)
}

// guidesItself reports whether the search has cut this very source.
func guidesItself(source, guide *raster.Image) bool {
	return cmp.Or(guide, source) == source && !source.Alpha
}

// axesOf reads the knob axes.
func axesOf(choice string) raster.Axes {
	switch choice {
	case "x":
		return raster.X
	case "y":
		return raster.Y
	}
	return raster.XY
}

// refine adds to an enlarged result the detail that only sharp has. The plan
// needs a source of least pixels a side, or it does more than move them. width
// is that of the result at scale 1, or 0 if that is as it was cut.
func (j *joins) refine(w raster.Worker, enlarged, sharp *raster.Image, plan cut.Plan, least, width int) *raster.Image {
	source := registered(w, j.source, j.guide)
	size := source.Size
	if min(size.W, size.H) < least || width == 0 && sharp.W <= source.W {
		return enlarged
	}
	places := plan.Places(w, size)
	if 0 < width && width < places.W {
		source = source.Resample(w, source.Scaled(float64(width)/float64(places.W)))
	}
	if sharp.W <= source.W {
		return enlarged
	}
	return cut.Detailing{Places: places, Cut: size, Soft: source, Sharp: sharp}.Add(w, enlarged)
}
