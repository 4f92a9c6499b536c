package equalize

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// What is compared between two places. Each is about the logarithm of a ratio.
const (
	brightness = iota
	redness
	blueness
	traits
)

// place is a pixel of the small copy, and the cell of the coarse grid that holds it.
type place struct{ pixel, cell int32 }

// pair is two places a cell or two apart.
type pair struct {
	from, to place
	// link is the index of the two cells' link.
	link int32
	// likeness is how sure it is that both show one material.
	likeness float32
}

// comparison holds pairs of places all over a picture. Light is what makes
// pairs of one material differ.
type comparison struct {
	mesh
	pairs []pair
}

// pairCount is enough for the light to be known to about 1% in coarse gravel.
const pairCount = 60000

// newComparison picks pairs of visible places. seen may be nil.
func newComparison(size raster.Format, cell float64, seen []float32) *comparison {
	k := &comparison{mesh: newMesh(size, cell)}
	each := min(max(pairCount/max(len(k.links), 1), 12), 4*size.Pixels()/k.grid.Pixels())
	k.pairs = make([]pair, 0, each*len(k.links))
	// Places follow Roberts's R2 sequence, which covers a cell more evenly than chance.
	within := func(cell int32, start hash.Seed) func(i int) place {
		column, row := float64(int(cell)%k.grid.W), float64(int(cell)/k.grid.W)
		u, v := start.At(0).Unit(), start.At(1).Unit()
		return func(i int) place {
			s, t := u+0.7548776662*float64(i), v+0.5698402910*float64(i)
			x, y := (column+s-math.Floor(s))*float64(size.W)/float64(k.grid.W), (row+t-math.Floor(t))*float64(size.H)/float64(k.grid.H)
			return place{int32(min(int(y), size.H-1)*size.W + min(int(x), size.W-1)), cell}
		}
	}
	for i, l := range k.links {
		seed := hash.Seed(1).At(i)
		from, to := within(l.from, seed.At(0)), within(l.to, seed.At(1))
		for n := range each {
			if p := (pair{from: from(n), to: to(3 * n), link: int32(i)}); seen == nil || min(seen[p.from.pixel], seen[p.to.pixel]) > 0.5 {
				k.pairs = append(k.pairs, p)
			}
		}
	}
	return k
}

// ratio is close to the logarithm of a over b, and stays within 2 either way.
func ratio(a, b float32) float32 { return 2 * (a - b) / (a + b) }

// shade is a colour as it is compared: brightness, then red, green and blue.
type shade [4]float32

// shadesOf pads each channel with some of the brightness, so that a channel near zero is no louder than the rest.
func shadesOf(m *raster.Image, shades []shade) {
	const dark, padding = 0.02, 0.25
	r, g, b := m.Plane(0), m.Plane(min(1, m.Channels-1)), m.Plane(min(2, m.Channels-1))
	for i := range shades {
		red, green, blue := max(r[i], 0), max(g[i], 0), max(b[i], 0)
		y := luma[0]*red + luma[1]*green + luma[2]*blue
		pad := dark + padding*y
		shades[i] = shade{y + dark, red + pad, green + pad, blue + pad}
	}
}

func (s *shade) over(t *shade) [traits]float32 {
	green := ratio(s[2], t[2])
	return [traits]float32{ratio(s[0], t[0]), ratio(s[1], t[1]) - green, ratio(s[3], t[3]) - green}
}

// However smooth or rough a picture is, its tolerances stay within these.
var toleranceLimits = [traits]struct{ least, most float32 }{brightness: {0.15, 1.2}, redness: {0.04, 0.4}, blueness: {0.04, 0.4}}

// tolerances are the differences at which two places surely show different
// materials: several times what is usual within one.
func (k *comparison) tolerances(shades []shade) (most [traits]float32) {
	const samples, quartiles = 1500, 13
	var sizes [traits][]float32
	for i := 0; i < len(k.pairs); i += len(k.pairs)/samples + 1 {
		p := k.pairs[i]
		for t, d := range shades[p.to.pixel].over(&shades[p.from.pixel]) {
			sizes[t] = append(sizes[t], max(d, -d))
		}
	}
	for t := range most {
		limit := toleranceLimits[t]
		if most[t] = limit.least; len(sizes[t]) > 0 {
			// The lower quartile is within one material even if half the pairs are not.
			slices.Sort(sizes[t])
			most[t] = min(max(quartiles*sizes[t][len(sizes[t])/4], limit.least), limit.most)
		}
	}
	return most
}

// compare weighs each pair by Tukey's biweight, and returns what to add to the
// known level of each trait in each cell, to explain the pairs best.
func (k *comparison) compare(w raster.Worker, shades []shade, known *raster.Image) *raster.Image {
	most := k.tolerances(shades)
	scale := [traits]float32{1 / most[0], 1 / most[1], 1 / most[2]}
	weights, steps := make([]float32, len(k.links)), make([]float32, traits*len(k.links))
	for i := range k.pairs {
		p := &k.pairs[i]
		from, to := &shades[p.from.pixel], &shades[p.to.pixel]
		d := to.over(from)
		y, r, b := d[0]*scale[0], d[1]*scale[1], d[2]*scale[2]
		near := 1 - y*y - r*r - b*b
		if p.likeness = 0; near > 0 {
			// Shadows say less of the light than what it falls on.
			p.likeness = near * near * min(from[0]*to[0], 1)
			weights[p.link] += p.likeness
			for t, v := range d {
				steps[t*len(k.links)+int(p.link)] += p.likeness * v
			}
		}
	}
	return k.levels(w, weights, steps, known, nil)
}

// shareAlike is the share of the pairs that showed one material, when they were last compared.
func (k *comparison) shareAlike() float64 {
	alike := 0.0
	for _, p := range k.pairs {
		if p.likeness > 0 {
			alike++
		}
	}
	return alike / float64(max(len(k.pairs), 1))
}

// levelsOf is how a positive quantity varies within the materials last compared, as a logarithm for each cell.
// Zero is about a material's own mean.
func (k *comparison) levelsOf(w raster.Worker, values []float32) *raster.Image {
	weights, from, steps := make([]float32, len(k.links)), make([]float32, len(k.links)), make([]float32, len(k.links))
	anchors := make([]float32, k.grid.Pixels())
	for _, p := range k.pairs {
		anchors[p.from.cell] += values[p.from.pixel]
		anchors[p.to.cell] += values[p.to.pixel]
		weights[p.link] += p.likeness
		from[p.link] += p.likeness * values[p.from.pixel]
		steps[p.link] += p.likeness * values[p.to.pixel]
	}
	usual := float32(average(weights)) + 1e-12
	for i, to := range steps {
		// The few like pairs that reach over a border between materials would tie their contrasts together.
		weights[i] *= min(1, weights[i]/usual)
		if steps[i] = 0; to > 0 && from[i] > 0 {
			steps[i] = weights[i] * float32(min(max(math.Log(float64(to)/float64(from[i])), -3), 3))
		}
	}
	return k.levels(w, weights, steps, nil, anchors)
}
