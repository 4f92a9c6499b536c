package tilesearch

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

const (
	searchSide = 200
	// mostKept leaves a sliver of overlap, for a pattern that needs nearly the whole photo.
	mostKept  = 0.95
	mostCrops = 6
)

// reduce makes the small copy that is searched, both ways round.
func reduce(w raster.Worker, guide *raster.Image, request Request) (axes [2]axis, factor int) {
	factor = view.Factor(guide.Size, searchSide)
	newCostMap := cut.NewCostMap
	if request.Thorough {
		newCostMap = cut.NewMaterialCostMap
	}
	costMap := newCostMap(w, guide, factor, request.Lattice)
	if request.Marks != nil {
		costMap = costMap.Marked(w, view.Whole(request.Marks), factor, math.Sqrt(float64(guide.Pixels())))
	}
	l := request.Lattice.Scaled(1 / float64(factor))
	fine := view.Whole(guide).Brightness(w, view.Factor(guide.Size, cut.SmallSide))
	var across, down hues
	if request.Thorough {
		look := view.Whole(guide).Look(w, factor)
		across, down = huesAlong(look), huesAlong(view.Transposed(w, look))
	}
	return [2]axis{
		{costMap.Indexed(), l, focusAlong(w, fine, costMap.Look.W), across, guide.W, factor, request.Thorough},
		{costMap.Transposed(w).Indexed(), l.Transposed(), focusAlong(w, view.Transposed(w, fine), costMap.Look.H), down, guide.H, factor, request.Thorough},
	}, factor
}

// search ranks crops on a small copy, by the cost of the cut that each allows.
// It returns the best few, and the reduction.
func search(w raster.Worker, guide *raster.Image, request Request) (crops []crop, factor int) {
	axes, factor := reduce(w, guide, request)
	var longest [2]float64
	for i, cut := range [2]raster.Axes{raster.X, raster.Y} {
		longest[i] = float64(axes[i].length)
		if request.Axes.Has(cut) {
			longest[i] *= mostKept
		}
	}
	if request.Aspect > 0 {
		longest = [2]float64{min(longest[0], longest[1]*request.Aspect), min(longest[1], longest[0]/request.Aspect)}
	}
	var spans [2][]span
	for i, cut := range [2]raster.Axes{raster.X, raster.Y} {
		shortest := longest[i] * min(request.Keep[i]/mostKept, 1)
		if request.Aspect > 0 && request.Lattice.Rank > 0 { // few pairs of whole courses have the aspect
			shortest *= request.leeway().shrink
		}
		if request.Axes.Has(cut) {
			spans[i] = axes[i].candidates(w, shortest, longest[i])
		} else {
			spans[i] = axes[i].crops(shortest, longest[i], request.Aspect > 0)
		}
	}
	return bestCrops(spans[0], spans[1], request, factor), factor
}

// leeway is how far a crop may fall short.
type leeway struct {
	// Whole courses come by an aspect through keeping less than was asked, down to a
	// share of shrink, or through a stretch.
	shrink, stretch float64
	// No crop is offered whose score is above nearlyAsGood times the best.
	nearlyAsGood float64
}

func (r Request) leeway() leeway {
	if r.Thorough { // what catches the eye spreads the scores wider
		return leeway{shrink: 0.85, stretch: 0.06, nearlyAsGood: 2.2}
	}
	return leeway{shrink: 0.5, stretch: 0.02, nearlyAsGood: 1.5}
}

// bestCrops pairs spans, with the aspect if there is one. It returns the best
// pair, and then a few others that are unlike it and nearly as good.
func bestCrops(xs, ys []span, request Request, factor int) (crops []crop) {
	aspect, mostStretch := request.Aspect, request.leeway().stretch
	score := func(c crop) float64 {
		if aspect == 0 {
			return c.x.score * c.y.score
		}
		stretch := math.Abs(math.Log(float64(c.x.period) / float64(c.y.period) / aspect))
		stretch = max(0, stretch-0.5*float64(factor)/float64(min(c.x.period, c.y.period))) / mostStretch
		return c.x.score * c.y.score * (1 + stretch*stretch*stretch*stretch)
	}
	// Each x keeps its best few partners, which is all that the few crops can need.
	var pairs []crop
	byScore := func(a, b crop) int { return cmp.Compare(score(a), score(b)) }
	for _, x := range xs {
		partners := make([]crop, len(ys))
		for i, y := range ys {
			partners[i] = crop{x, y}
		}
		for range mostCrops / 2 {
			if len(partners) > 0 {
				best := slices.MinFunc(partners, byScore)
				pairs, partners = append(pairs, best), slices.DeleteFunc(partners, best.resembles)
			}
		}
	}
	slices.SortStableFunc(pairs, byScore)
	for _, c := range pairs {
		if len(crops) == mostCrops || score(c) > request.leeway().nearlyAsGood*score(pairs[0]) {
			break
		}
		if !slices.ContainsFunc(crops, c.resembles) {
			crops = append(crops, c)
		}
	}
	return crops
}

func (c crop) resembles(other crop) bool {
	near := func(a, b span) bool {
		return 25*max(a.period-b.period, b.period-a.period, a.start-b.start, b.start-a.start) <= a.period
	}
	return near(c.x, other.x) && near(c.y, other.y)
}

// aligned turns a crop found at a reduction into one that is right to the pixel.
func (c crop) aligned(w raster.Worker, guide *raster.Image, factor int, request Request) crop {
	aspect := request.Aspect
	x, y := align(w, guide, c.x, raster.X, factor, request.straightened), align(w, guide, c.y, raster.Y, factor, request.straightened)
	switch {
	case aspect == 0:
	case x.mismatch >= cut.Alike && x.mismatch >= y.mismatch:
		x.period = max(2, int(math.Round(float64(y.period)*aspect)))
	case y.mismatch >= cut.Alike:
		y.period = max(2, int(math.Round(float64(x.period)/aspect)))
	}
	return crop{x.within(guide.W), y.within(guide.H)}
}

// focusAlong is the sharpness at each column of a smaller copy, which would hide a blur.
func focusAlong(w raster.Worker, brightness *raster.Image, columns int) []float32 {
	profile, reduced := cut.Focus(w, brightness, float64(brightness.W)/32), make([]float32, columns)
	for x := range reduced {
		reduced[x] = profile[x*len(profile)/columns]
	}
	return reduced
}
