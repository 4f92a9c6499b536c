package perspective

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// edge is a pixel on an outline: its place from the picture's centre, and its gradient.
type edge struct{ x, y, dx, dy float64 }

func (e edge) strength() float64 { return math.Sqrt(e.dx*e.dx + e.dy*e.dy) }

// edgesOf lists every other pixel that is steep, each against its
// surroundings so that a blurred or dim part has its say.
func edgesOf(w raster.Worker, m *raster.Image) []edge {
	grey := gauss.Blur(w, m, 1)
	steepness := w.NewImage(grey.Format)
	gradient := func(x, y int) (dx, dy float32) {
		return grey.Row(0, y)[x+1] - grey.Row(0, y)[x-1], grey.Row(0, y+1)[x] - grey.Row(0, y-1)[x]
	}
	for y := 1; y < grey.H-1; y++ {
		for x, row := 1, steepness.Row(0, y); x < grey.W-1; x++ {
			dx, dy := gradient(x, y)
			row[x] = dx*dx + dy*dy
		}
	}
	usual := gauss.Blur(w, steepness, math.Sqrt(float64(grey.Pixels()))/12)
	var edges []edge
	for y := 2; y < grey.H-2; y++ {
		for x := 2 + y%2; x < grey.W-2; x += 2 {
			if around := usual.Row(0, y)[x] + 1e-6; steepness.Row(0, y)[x] > 1.2*around {
				dx, dy := gradient(x, y)
				scale := 1 / math.Sqrt(float64(around))
				edges = append(edges, edge{float64(x) + 0.5 - float64(grey.W)/2, float64(y) + 0.5 - float64(grey.H)/2, float64(dx) * scale, float64(dy) * scale})
			}
		}
	}
	return edges
}

// directions weighs the edges by the degree, from 0 to 179, at which they run.
type directions [180]float64

func directionsOf(edges []edge) (d directions) {
	total := 1e-12
	for _, e := range edges {
		d[int(math.Atan2(e.dx, -e.dy)*180/math.Pi+360.5)%180] += e.strength()
		total += e.strength()
	}
	for i := range d {
		d[i] /= total
	}
	return d
}

// commonest returns the angle, within reach degrees of one, that has the largest
// share of the edges within spread of it.
func (d *directions) commonest(around, reach int) (degrees int, share float64) {
	const spread = 10
	peak := 0.0
	for angle := around - reach; angle <= around+reach; angle++ {
		var within, weighted float64
		for off := -spread; off <= spread; off++ {
			v := d[raster.Edge(angle+off, len(d), true)]
			within, weighted = within+v, weighted+v*float64(spread*spread-off*off)
		}
		if weighted > peak {
			degrees, share, peak = angle, within, weighted
		}
	}
	return degrees, share
}

// lineFamily is lines that meet at one vanishing point, or are parallel.
type lineFamily struct {
	// angle, in radians, is that of the line through the centre.
	angle float64
	// spread is how much the gap between two lines grows for a pixel along them.
	spread float64
	// straightness is the share of the edges' energy that whole lines explain.
	straightness float64
}

// length is how far a picture reaches along the lines.
func (p lineFamily) length(size raster.Size) float64 {
	sin, cos := math.Sincos(p.angle)
	return math.Abs(cos)*float64(size.W) + math.Abs(sin)*float64(size.H)
}

// turned gives an edge's place and gradient along and across the lines, as x and y.
func turned(e edge, sin, cos float64) edge {
	return edge{e.x*cos + e.y*sin, e.y*cos - e.x*sin, e.dx*cos + e.dy*sin, e.dy*cos - e.dx*sin}
}

// fitLineFamily fits the edges that run near an angle, first by their own directions
// and then by how well they add up along whole lines.
func fitLineFamily(edges []edge, degrees int, size raster.Size) lineFamily {
	p := lineFamily{angle: float64(degrees) * math.Pi / 180}
	radius := math.Hypot(float64(size.W), float64(size.H)) / 2
	var inliers []edge
	for _, tolerance := range []float64{0.4, 0.3, 0.2, 0.15, 0.12} {
		p, inliers = p.regress(edges, tolerance, inliers[:0])
		p.spread = min(max(p.spread, -0.8/radius), 0.8/radius)
	}
	profile := make([]float64, int(4*radius)+4)
	p, best := p.aligned(inliers, profile, [][2]float64{{1, 0}, {-1, 0}, {0, 2 / radius}, {0, -2 / radius}})
	// A lone line, such as a road marking, fits any vanishing point that lies on it.
	const asGood = 0.97
	parallel := lineFamily{angle: p.angle + math.Atan(p.spread*p.strongest(inliers, profile))}
	if parallel, alignment := parallel.aligned(inliers, profile, [][2]float64{{1, 0}, {-1, 0}}); alignment >= asGood*best {
		p, best = parallel, alignment
	}
	energy := 1e-12
	for _, e := range inliers {
		energy += e.dx*e.dx + e.dy*e.dy
	}
	sin, cos := math.Sincos(p.angle)
	// Every other pixel was sampled, so a whole line has half its length in edges.
	length := float64(size.W*size.H) / (math.Abs(sin)*float64(size.W) + math.Abs(cos)*float64(size.H)) / 2
	p.straightness = best / (energy * length)
	return p
}

// aligned climbs to the best alignment nearby, by ever smaller steps of angle and spread.
func (p lineFamily) aligned(edges []edge, profile []float64, ways [][2]float64) (lineFamily, float64) {
	best := p.alignment(edges, profile)
	for step := 0.016; step > 0.0004; step /= 2 {
		for range 4 {
			centre := p
			for _, way := range ways {
				next := lineFamily{angle: centre.angle + way[0]*step, spread: centre.spread + way[1]*step}
				if alignment := next.alignment(edges, profile); alignment > best {
					p, best = next, alignment
				}
			}
			if p == centre {
				break
			}
		}
	}
	return p, best
}

// strongest is how far from the centre the line with the most edges passes.
func (p lineFamily) strongest(edges []edge, profile []float64) float64 {
	p.alignment(edges, profile)
	peak := slices.MaxFunc(profile, func(a, b float64) int { return cmp.Compare(a*a, b*b) })
	return float64(slices.Index(profile, peak) - len(profile)/2)
}

// regress fits each edge's slope as a straight function of its line, with
// Tukey's weights, and appends to inliers the edges that counted.
func (p lineFamily) regress(edges []edge, tolerance float64, inliers []edge) (lineFamily, []edge) {
	sin, cos := math.Sincos(p.angle)
	var n, sumT, sumTT, sumS, sumTS float64
	for _, original := range edges {
		e := turned(original, sin, cos)
		if math.Abs(e.dx) >= math.Abs(e.dy) {
			continue
		}
		line, slope := e.y/(1+p.spread*e.x), -e.dx/e.dy
		if off := (slope - p.spread*line) / tolerance; off*off < 1 {
			weight := (1 - off*off) * (1 - off*off) * e.strength()
			n, sumT, sumTT, sumS, sumTS = n+weight, sumT+weight*line, sumTT+weight*line*line, sumS+weight*slope, sumTS+weight*line*slope
			inliers = append(inliers, original)
		}
	}
	// The added term keeps one lone line from deciding the spread.
	sumTT += 25 * n
	if det := n*sumTT - sumT*sumT; det > 0 {
		p.angle += math.Atan((sumS*sumTT - sumT*sumTS) / det)
		p.spread = (n*sumTS - sumT*sumS) / det
	}
	return p, inliers
}

// alignment sums the gradients along each line, and returns the energy of the sums.
func (p lineFamily) alignment(edges []edge, profile []float64) float64 {
	clear(profile)
	sin, cos := math.Sincos(p.angle)
	for _, e := range edges {
		e = turned(e, sin, cos)
		if at := e.y/(1+p.spread*e.x) + float64(len(profile))/2; at >= 0 && at < float64(len(profile)-1) {
			i := int(at)
			profile[i] += e.dy * (float64(i+1) - at)
			profile[i+1] += e.dy * (at - float64(i))
		}
	}
	energy := 0.0
	for _, v := range profile {
		energy += v * v
	}
	return energy
}
