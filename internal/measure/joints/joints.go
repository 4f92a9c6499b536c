// Package joints finds the long, thin lines that part a surface into pieces: the
// gaps between flagstones and planks, the cracks in mud.
package joints

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	workingSide = 420
	// As shares of the picture's side, a joint is at most twice widest across, and at least shortest long.
	widest, shortest = 0.016, 0.17
	// Joints are clearest times as deep as the grain. Those longer than spanning hold leastShare of all that is so deep.
	clearest, spanning, leastShare = 3.0, 0.65, 0.45
	// mostUneven bounds the spacing of the joints over that of an even net.
	mostUneven = 1.5
)

// Network is the joints of a picture. The zero value has none.
type Network struct {
	// Mask is 1 on a joint, at a reduction by Factor.
	Mask   *raster.Image
	Factor int
	// Spacing is about the width of a piece, in the picture's pixels.
	Spacing float64
}

// Find returns the dark joints of a picture, or its light ones if they are clearer.
func Find(w raster.Worker, m *raster.Image) Network {
	if min(m.W, m.H) < 48 {
		return Network{}
	}
	factor := view.Factor(m.Size, workingSide)
	brightness := gauss.Blur(w, view.Whole(m).Brightness(w, factor).Tiling(0), 0.8)
	mask, dark := valleys(w, brightness)
	vec.ScaleOffset(brightness.Plane(0), brightness.Plane(0), -1, 0)
	// A lit edge beside a dark joint is no second joint.
	if ridges, light := valleys(w, brightness); light > 1.5*dark {
		mask = ridges
	}
	if mask == nil {
		return Network{}
	}
	// The two agree for a net, but not for lines that crowd together, as petals do.
	apart := spacing(w, mask)
	if apart > mostUneven*evenSpacing(mask) {
		return Network{}
	}
	return Network{mask, factor, float64(factor) * apart}
}

// valleys marks the long lines that a closing fills in, and sums their depth. The
// mask is nil if they do not stand out from the grain, or from specks and blots.
func valleys(w raster.Worker, brightness *raster.Image) (mask *raster.Image, weight float64) {
	side := math.Sqrt(float64(brightness.Pixels()))
	radius := max(2, math.Round(widest*side))
	depths := morph.Erode(w, morph.Dilate(w, brightness, morph.Square, radius), morph.Square, radius)
	depth := depths.Plane(0)
	vec.Sub(depth, depth, brightness.Plane(0))
	var samples []float32
	for i := 0; i < len(depth); i += 1 + len(depth)/4001 {
		samples = append(samples, depth[i])
	}
	slices.Sort(samples)
	grain, deep := samples[len(samples)/2], samples[len(samples)*99/100]
	level := max(clearest*grain, 0.42*deep, 0.02)
	if !(deep > 1.4*level) {
		return nil, 0
	}
	// A joint that fades for a pixel or two is still one.
	found := regions.Find(w, morph.Dilate(w, depths, morph.Square, 1), level)
	mask, all, net := w.NewImage(depths.Format), 0.0, 0.0
	for y := range mask.H {
		for _, run := range found.Row(y) {
			r := found.Regions[run.Region]
			length := math.Hypot(float64(r.Max[0]-r.Min[0]), float64(r.Max[1]-r.Min[1])) / side
			sum := 0.0
			for x := run.X; x < run.End; x++ {
				if v := depths.Row(0, y)[x]; v > 0.8*level {
					if sum += float64(v); length > shortest {
						mask.Row(0, y)[x], weight = 1, weight+float64(v)
					}
				}
			}
			if all += sum; length > spanning {
				net += sum
			}
		}
	}
	if net < leastShare*all {
		return nil, 0
	}
	return mask, weight
}

// evenSpacing is that of a square net of the same length, which each row and column would meet as often.
func evenSpacing(mask *raster.Image) float64 {
	var edges float32
	for y := 1; y < mask.H; y++ {
		row := mask.Row(0, y)
		edges += vec.SquaredDistance(row, mask.Row(0, y-1)) + vec.SquaredDistance(row[1:], row)
	}
	return 4 * float64(mask.Pixels()) / float64(edges)
}

// spacing follows from the mean distance to a joint, which in a square is a sixth of its side.
func spacing(w raster.Worker, mask *raster.Image) float64 {
	nearest, sum, count := distance.Marked(w, mask.Format, func(i int) bool { return mask.Plane(0)[i] > 0 }), 0.0, 0.0
	for i := 0; i < mask.Pixels(); i += 7 {
		at := nearest.At(i)
		sum, count = sum+math.Hypot(float64(at%mask.W-i%mask.W), float64(at/mask.W-i/mask.W)), count+1
	}
	return 6 * sum / count
}
