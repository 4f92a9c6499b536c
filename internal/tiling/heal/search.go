package heal

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	// searchSide is about the most blocks across a window that is searched for.
	searchSide = 20
	// searchReach is about the most blocks from it that are searched.
	searchReach = 48
	// spares is how many more places are aligned than asked for, as blocks blur a fine pattern.
	spares = 6
	// calm is the variance under which two places are both flat, and so alike.
	calm = 0.02
	// The weights of what counts against a place, beside a mismatch of 0 to 1.
	toneWeight, sharpnessWeight, blockedWeight, usedWeight, chanceWeight = 0.12, 2.5, 1.0, 0.3, 0.06
)

// haystack is the canvas's source, reduced to blocks of cells.
type haystack struct {
	look, squares, sharpness, sharpnessSquares, blocked *raster.Image
}

func (c *canvas) haystack(block int) *haystack {
	if c.reduced[block] == nil {
		shrunk := func(m *raster.Image) *raster.Image { return view.Whole(m).Shrink(c.w, block) }
		squared := func(m *raster.Image) *raster.Image {
			out := raster.New(raster.Grey(m.Size, 0))
			for ch := range m.Channels {
				vec.MulAdd(out.Plane(0), m.Plane(ch), m.Plane(ch))
			}
			return out
		}
		h := &haystack{look: shrunk(c.source), sharpness: shrunk(c.sharpness), blocked: shrunk(c.blocked)}
		h.squares, h.sharpnessSquares = squared(h.look), squared(h.sharpness)
		c.reduced[block] = h
	}
	return c.reduced[block]
}

// site is a place for a piece.
type site struct {
	window image.Rectangle
	// forced marks the cells that the piece must take, and weights says how much each counts in a match.
	forced, weights *raster.Image
	// needed marks those for which it must have a source, so that it has room to fade.
	needed *raster.Image
}

// match is a source for a piece: a shift in cells, and how badly it suits.
type match struct {
	shift image.Point
	score float32
}

// search returns the best sources for a site, and how many there were to pick from.
func (c *canvas) search(s site, count int) (best []match, choices int) {
	block, reach := 1, max(c.reach*s.window.Dx()/(2*c.half(c.core)), c.reach/2)
	for (max(s.window.Dx(), s.window.Dy()) > searchSide*block || min(reach, max(c.Dx(), c.Dy())/2) > searchReach*block) && min(s.window.Dx(), s.window.Dy()) > 4*block {
		block++
	}
	h := c.haystack(block)
	corner := s.window.Min.Sub(c.Min).Div(block)
	blocks := image.Rectangle{corner, s.window.Max.Sub(c.Min).Add(image.Pt(block-1, block-1)).Div(block)}.Intersect(image.Rect(0, 0, h.look.W, h.look.H))
	places := image.Rectangle{corner, corner.Add(image.Pt(1, 1))}.Inset(-reach / block).
		Intersect(image.Rect(0, 0, h.look.W-blocks.Dx()+1, h.look.H-blocks.Dy()+1))
	if places.Empty() || blocks.Empty() {
		return nil, 0
	}
	scores := c.scores(s, h, block, blocks, places)
	for _, score := range scores.Plane(0) {
		if !math.IsInf(float64(score), 1) {
			choices++
		}
	}
	// The best of each neighbourhood, so that the few that are tried all differ.
	for range count + spares {
		at := slices.Index(scores.Plane(0), slices.Min(scores.Plane(0)))
		if at < 0 || math.IsInf(float64(scores.Plane(0)[at]), 1) {
			break
		}
		p := image.Pt(at%scores.W, at/scores.W)
		best = append(best, match{p.Add(places.Min).Sub(corner).Mul(block), scores.Plane(0)[at]})
		each(image.Rect(p.X-2, p.Y-2, p.X+3, p.Y+3).Intersect(image.Rect(0, 0, scores.W, scores.H)), func(_ int, p image.Point) {
			scores.Row(0, p.Y)[p.X] = float32(math.Inf(1))
		})
	}
	c.w.Parallel(len(best), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			best[i] = c.align(s, best[i], block)
		}
	})
	slices.SortStableFunc(best, func(a, b match) int { return cmp.Compare(a.score, b.score) })
	best = slices.DeleteFunc(best, func(m match) bool { return math.IsInf(float64(m.score), 1) })
	return best[:min(count, len(best))], choices * block * block
}

// scores rates each place for the corner of some blocks. One that cannot be used is infinite.
func (c *canvas) scores(s site, h *haystack, block int, blocks, places image.Rectangle) *raster.Image {
	cells := image.Rectangle{blocks.Min.Mul(block), blocks.Max.Mul(block)}.Add(c.Min)
	shrunk := func(m *raster.Image) *raster.Image { return view.Whole(m).Shrink(raster.Serial{}, block) }
	padded := func(m *raster.Image) *raster.Image {
		out := planes(cells, 1)
		each(s.window.Intersect(cells), func(_ int, p image.Point) {
			out.Row(0, p.Y-cells.Min.Y)[p.X-cells.Min.X] = m.Row(0, p.Y-s.window.Min.Y)[p.X-s.window.Min.X]
		})
		return out
	}
	weights, look := padded(s.weights), c.crop(c.shown, cells)
	for ch := range look.Channels {
		vec.Mul(look.Plane(ch), look.Plane(ch), weights.Plane(0))
	}
	weights, look = shrunk(weights), shrunk(look)
	needed, wanted, even := shrunk(padded(s.needed)), shrunk(c.crop(c.wanted, cells)), planes(blocks, 1)
	vec.Fill(even.Plane(0), 1/float32(even.Pixels()))
	total := max(vec.Dot(weights.Plane(0), even.Plane(0))*float32(even.Pixels()), 1e-6)
	var means [3]float32
	var variance float32
	for ch := range look.Channels {
		for i, v := range look.Plane(ch) {
			means[ch] += v / total
			variance += v * v / max(weights.Plane(0)[i], 1e-6) / total
		}
		variance -= means[ch] * means[ch]
		vec.ScaleOffset(look.Plane(ch), look.Plane(ch), 1/total, 0)
	}
	vec.ScaleOffset(weights.Plane(0), weights.Plane(0), 1/total, 0)
	wantedSquare := vec.Dot(wanted.Plane(0), wanted.Plane(0)) / float32(even.Pixels())
	vec.Mul(wanted.Plane(0), wanted.Plane(0), even.Plane(0))

	area := image.Rectangle{places.Min, places.Max.Add(blocks.Size()).Sub(image.Pt(1, 1))}
	used := view.View{Image: c.used, Rectangle: image.Rectangle{area.Min.Mul(block), area.Max.Mul(block)}}.Shrink(raster.Serial{}, block)
	part := func(m *raster.Image) *raster.Image { return view.Crop(raster.Serial{}, m, area) }
	// These need only their mean over the window, so one sum does for all.
	costs, blocked := part(h.sharpnessSquares), part(h.blocked)
	vec.Mix(costs.Plane(0), costs.Plane(0), blocked.Plane(0), sharpnessWeight, blockedWeight)
	vec.AddScaled(costs.Plane(0), used.Plane(0), usedWeight)
	pairs := [][2]*raster.Image{{blocked, needed}, {costs, even}, {part(h.sharpness), wanted}, {part(h.squares), weights}}
	for ch := range look.Channels {
		plane := part(h.look.Channel(ch))
		pairs = append(pairs, [2]*raster.Image{plane, weights}, [2]*raster.Image{plane, look.Channel(ch)})
	}
	sums := make([][]float32, len(pairs))
	c.w.Parallel(len(pairs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			sums[i] = correlate(pairs[i][0], pairs[i][1])
		}
	})
	out, seed := planes(places, 1), c.seed.At(len(c.pieces))
	each(places, func(i int, p image.Point) {
		at := (p.Y-places.Min.Y)*area.Dx() + p.X - places.Min.X
		if sums[0][at] > 0 {
			out.Plane(0)[i] = float32(math.Inf(1))
			return
		}
		spread, shared, tone := sums[3][at], float32(0), float32(0)
		for ch := range look.Channels {
			mean := sums[4+2*ch][at]
			spread -= mean * mean
			shared += sums[5+2*ch][at] - mean*means[ch]
			tone += (mean - means[ch]) * (mean - means[ch])
		}
		// Over the energy of both, or a flat place would be the best match for anything.
		both := max(spread+variance, 0) + calm
		shift := p.Sub(blocks.Min)
		out.Plane(0)[i] = 1 - (2*shared+calm)/both + toneWeight*tone/(variance+0.2) +
			sums[1][at] + sharpnessWeight*(wantedSquare-2*sums[2][at]) + chanceWeight*float32(seed.At(shift.X/3).At(shift.Y/3).Unit())
	})
	return out
}

// correlate slides a kernel over a picture. The sums have the picture's row length.
func correlate(m, kernel *raster.Image) []float32 {
	n := (m.H-kernel.H)*m.W + m.W - kernel.W + 1
	sums, part := make([]float32, n), make([]float32, n)
	for y := range kernel.H {
		if taps := kernel.Row(0, y); slices.ContainsFunc(taps, func(v float32) bool { return v != 0 }) {
			vec.FIR(part, m.Plane(0)[y*m.W:], taps)
			vec.Add(sums, sums, part)
		}
	}
	return sums
}

// align takes a match that was found on blocks to the best cell nearby, and rates it anew.
func (c *canvas) align(s site, m match, block int) match {
	shown, weighted := c.crop(c.shown.Channel(0), s.window), make([]float32, s.window.Dx())
	var total, mean, square float64
	for i, weight := range s.weights.Plane(0) {
		v := float64(shown.Plane(0)[i])
		total, mean, square = total+float64(weight), mean+float64(weight)*v, square+float64(weight)*v*v
	}
	total = max(total, 1e-6)
	mean /= total
	mismatch := func(shift image.Point) float64 {
		from := s.window.Add(shift)
		if !from.In(c.Rectangle) {
			return math.Inf(1)
		}
		var sum, squares, products float64
		for y := range shown.H {
			at := c.index(from.Min.Add(image.Pt(0, y)))
			if vec.Dot(s.needed.Row(0, y), c.blocked.Plane(0)[at:]) > 0 {
				return math.Inf(1)
			}
			source := c.source.Plane(0)[at:]
			vec.Mul(weighted, s.weights.Row(0, y), source)
			sum += float64(vec.Dot(s.weights.Row(0, y), source))
			squares += float64(vec.Dot(weighted, source))
			products += float64(vec.Dot(weighted, shown.Row(0, y)))
		}
		sum /= total
		return 1 - (2*(products/total-sum*mean)+calm)/(max((squares+square)/total-sum*sum-mean*mean, 0)+calm)
	}
	m.shift = descend(m.shift, block/2, block-1, mismatch)
	m.score = 0.6*m.score + 0.4*float32(mismatch(m.shift))
	return m
}

// descend walks downhill in halving steps, no further than limit from the start on either axis.
func descend(start image.Point, step, limit int, cost func(image.Point) float64) image.Point {
	if step == 0 {
		return start
	}
	best, least := start, cost(start)
	for ; step > 0; step /= 2 {
		centre := best
		each(image.Rect(-1, -1, 2, 2), func(_ int, d image.Point) {
			p := centre.Add(d.Mul(step))
			if p != centre && p.Sub(start).In(image.Rect(-limit, -limit, limit+1, limit+1)) {
				if c := cost(p); c < least {
					best, least = p, c
				}
			}
		})
	}
	return best
}
