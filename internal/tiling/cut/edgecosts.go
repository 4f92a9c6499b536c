package cut

import "github.com/tilewright/tilewright/internal/base/vec"

// leastStepCost is the least cost of a step, which keeps a path from wandering.
const leastStepCost = 0.01

// edgeCosts holds the cost of cutting beside and above each pixel of an overlap. Its
// rows are short, so a band of them is laid end to end and worked out at once.
type edgeCosts struct {
	// A cut may use so many columns. Each row holds pad more on both sides.
	columns, pad int
	// The band runs from row top to before bottom.
	top, bottom                     int
	mismatch, scratch, down, across []float32
	// spreadTaps spreads a mismatch sideways. In a pattern, a cut that slipped between
	// two joints that nearly meet would leave a sliver of a brick.
	spreadTaps []float32
}

// bandPixels keeps the buffers of a band in the nearest cache.
const bandPixels = 1024

func (p *edgeCosts) start(o *Overlap) {
	left := o.margin()
	p.columns, p.pad, p.top, p.bottom = max(1, o.Width-2*left), 0, 0, 0
	if weight := 0.6 - o.First.BaseCost; weight > 0 && 2*left < o.Width {
		p.pad = o.clearance()
		p.spreadTaps = sized(p.spreadTaps, 2*p.pad+1)
		vec.Fill(p.spreadTaps, weight/float32(len(p.spreadTaps)))
	}
}

func (p *edgeCosts) row(o *Overlap, y int) (down, across []float32) {
	width := p.columns + 2*p.pad
	if y < p.top || y >= p.bottom {
		p.top, p.bottom = y, min(o.Height, y+1+bandPixels/width)
		p.fill(o, width)
	}
	at := (y-p.top)*width + p.pad
	return p.down[at:][:p.columns], p.across[at:][:p.columns]
}

func (p *edgeCosts) fill(o *Overlap, width int) {
	n, left := (p.bottom-p.top)*width, o.margin()-p.pad
	p.mismatch, p.scratch, p.down, p.across = sized(p.mismatch, n), sized(p.scratch, n), sized(p.down, n), sized(p.across, n)
	firstW, secondW := o.First.Look.W, o.Second.Look.W
	gather := func(combine func(dst, a, b []float32), dst, first, second []float32) {
		a, b := (o.FirstAt.Y+p.top)*firstW+o.FirstAt.X+left, (o.SecondAt.Y+p.top)*secondW+o.SecondAt.X+left
		for at := 0; at < n; at, a, b = at+width, a+firstW, b+secondW {
			combine(dst[at:at+width], first[a:], second[b:])
		}
	}
	vec.Fill(p.mismatch, o.First.BaseCost)
	for c := range o.First.Look.Channels {
		gather(vec.Sub, p.scratch, o.First.Look.Plane(c), o.Second.Look.Plane(c))
		vec.MulAdd(p.mismatch, p.scratch, p.scratch)
	}
	if inner := p.mismatch[p.pad : n-p.pad]; p.pad > 0 {
		vec.FIR(p.scratch[:len(inner)], p.mismatch, p.spreadTaps)
		vec.Add(inner, inner, p.scratch)
	}
	for at := 0; at < n && o.Penalties != nil; at += width {
		vec.Mul(p.mismatch[at:at+width], p.mismatch[at:], o.Penalties[left:])
	}
	for c, cost := range [2][]float32{p.down, p.across} {
		gather(vec.Add, cost, o.First.Visibility.Plane(c), o.Second.Visibility.Plane(c))
		vec.Mul(cost, cost, p.mismatch)
		vec.Clamp(cost, cost, leastStepCost, 1e6) // bad numbers must not lead the path astray
	}
	if o.First.marks != nil {
		p.mindMarks(o, width)
	}
}
