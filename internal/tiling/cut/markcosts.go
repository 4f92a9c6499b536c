package cut

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// The channels of a cost map's marks.
const (
	// onJoint is 1 on a joint. nearJoint is what it costs to step on or off one.
	onJoint = iota
	nearJoint
	// oddCost is the cost of showing a pixel.
	oddCost
	markChannels
)

// Marked returns the cost map with marks for the same view and reduction. side is
// that of the whole photo, by which a loose end or a stain is weighed against a cut.
func (t CostMap) Marked(w raster.Worker, marks view.View, factor int, side float64) CostMap {
	if marks.Image == nil {
		return t
	}
	small := marks.Shrink(w, factor).Tiling(0)
	format := small.Format
	format.Channels = markChannels
	t.marks, side = w.NewImage(format), side/float64(factor)
	on, near, odd := t.marks.Plane(onJoint), t.marks.Plane(nearJoint), t.marks.Plane(oddCost)
	vec.ScaleOffset(on, small.Plane(0), 2.5, 0)
	vec.Clamp(on, on, 0, 1)
	vec.ScaleOffset(odd, small.Plane(0), float32(-oddWeight/side), 0)
	vec.Clamp(odd, odd, 0, math.MaxFloat32)
	t.oddWidth = float32(0.1 * side)
	t.hasJoints, t.hasOdd = vec.Dot(on, on) > 0, vec.Dot(odd, odd) > 0
	if sigma := max(1, side/170); t.hasJoints {
		// A cut steps round the corners of pixels, and needs two of them to stay on a slanted joint.
		vec.ScaleOffset(on, gauss.Blur(w, t.marks.Channel(onJoint), 0.6).Plane(0), 2, 0)
		vec.Clamp(on, on, 0, 1)
		vec.ScaleOffset(near, gauss.Blur(w, t.marks.Channel(onJoint), sigma).Plane(0), 3, 0)
		vec.Clamp(near, near, 0, 1)
		vec.ScaleOffset(near, near, float32(looseEnd*side/sigma), 0)
	}
	return t
}

const (
	// A joint that ends in the open costs about as much as a cut of looseEnd times the photo's side.
	looseEnd = 0.1
	// alongJoint is the cost of a step along a joint, where one in the open costs about 2.
	alongJoint = 0.3
	oddWeight  = 300
)

// HasJoints reports whether any are marked.
func (t CostMap) HasJoints() bool { return t.hasJoints }

// OddCost is the cost of showing each column.
func (t CostMap) OddCost() []float32 {
	costs := make([]float32, t.Look.W)
	for y := 0; t.hasOdd && y < t.Look.H; y++ {
		vec.Add(costs, costs, t.marks.Row(oddCost, y))
	}
	return costs
}

// mindMarks changes the costs of a band. A joint of either picture hides a cut,
// since it is kept. One that the cut crosses or leaves, and the other does not carry on, is a loose end.
func (p *edgeCosts) mindMarks(o *Overlap, width int) {
	left, scratch := o.margin()-p.pad, p.scratch[:width]
	for y := p.top; y < p.bottom; y++ {
		rows := func(c int) (first, second []float32) {
			return o.First.marks.Row(c, o.FirstAt.Y+y)[o.FirstAt.X+left:][:width], o.Second.marks.Row(c, o.SecondAt.Y+y)[o.SecondAt.X+left:][:width]
		}
		down, across := p.down[(y-p.top)*width:][:width], p.across[(y-p.top)*width:][:width]
		if o.First.hasJoints || o.Second.hasJoints {
			first, second := rows(nearJoint)
			onFirst, onSecond := rows(onJoint)
			for x := range scratch {
				loose, on, both := first[x]-second[x], onFirst[x], onSecond[x]
				if loose < 0 {
					loose = -loose
				}
				if on < both {
					on, both = both, on
				}
				along := on * alongJoint * (1 - 0.7*both)
				down[x], across[x] = along+(1-on)*(down[x]+loose), along+(1-on)*(across[x]+loose)
			}
		}
		if o.First.hasOdd || o.Second.hasOdd {
			first, second := rows(oddCost)
			var shown float32
			for _, cost := range second {
				shown += cost
			}
			for x := range down {
				through := o.First.oddWidth * (first[x] + second[x])
				down[x], across[x] = down[x]+through+max(shown, 0), across[x]+through
				shown += first[x] - second[x]
			}
		}
	}
}

// keepJoints moves a cut, which a mask gives, to the far side of each joint that it
// runs along, so that the joint shows whole. It returns where joints are.
func keepJoints(w raster.Worker, mask *raster.Image, first, second CostMap, reach float64) *raster.Image {
	grown := func(t CostMap) *raster.Image {
		return morph.Dilate(w, t.marks.Channel(onJoint).Tiling(mask.Tiles), morph.Diamond, math.Ceil(reach/4))
	}
	ofFirst, ofSecond := grown(first), grown(second)
	high, low := morph.Dilate(w, mask, morph.Square, 1), morph.Erode(w, mask, morph.Square, 1)
	vec.Sub(high.Plane(0), high.Plane(0), low.Plane(0))
	// followed is near to where the cut lies on a joint of one picture alone.
	followed := func(own, other *raster.Image) []float32 {
		vec.Sub(low.Plane(0), own.Plane(0), other.Plane(0))
		vec.Mul(low.Plane(0), low.Plane(0), high.Plane(0))
		near := morph.Dilate(w, low, morph.Square, reach).Plane(0)
		vec.Min(near, near, own.Plane(0))
		return near
	}
	keepFirst, keepSecond := followed(ofFirst, ofSecond), followed(ofSecond, ofFirst)
	const rim = 2 // of the overlap, which must stay as it is
	for i := range mask.Pixels() {
		at, length := i%mask.W, mask.W
		if mask.Tiles.Has(raster.X) {
			at, length = i/mask.W, mask.H
		}
		a, b := keepFirst[i] > 0.5, keepSecond[i] > 0.5
		if !a && !b || at < rim || at >= length-rim {
			continue
		}
		if ofFirst.Plane(0)[i] > 0.5 && ofSecond.Plane(0)[i] > 0.5 { // where two meet, the margin of one must not part them
			x, y := first.Look.Plane(0)[i], second.Look.Plane(0)[i]
			b = y*y > x*x
		}
		mask.Plane(0)[i] = tone.Pick(b, 1, 0)
	}
	vec.Max(ofFirst.Plane(0), ofFirst.Plane(0), ofSecond.Plane(0))
	return ofFirst
}
