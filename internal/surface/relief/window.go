package relief

import (
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// window holds the part of a blurred height that lies within reach of a band of rows.
type window struct {
	raster.Format
	blurred *gauss.Rows
	reach   int
	// ring holds each row with a margin to either side. If it is as high as the picture, it never changes.
	ring   *raster.Image
	margin int
	// next is the first row that has not been made. It may lie beyond the picture.
	next int
}

func newWindow(w raster.Worker, height *raster.Image, sigma float64, reach int) *window {
	v := &window{Format: height.Format, blurred: gauss.BlurRows(w, height, sigma), reach: reach, margin: min(reach, height.W)}
	if height.Tiles.Has(raster.X) {
		v.margin = min(reach, height.W/2)
	}
	// With an odd count of cache lines in a row, a column does not crowd into a few of the cache's sets.
	const line = 16
	lines := (height.W+2*v.margin+line-1)/line | 1
	v.ring = w.NewImage(raster.Grey(raster.Size{W: lines * line, H: min(bandHeight+2*reach, height.H), D: 1}, 0))
	if !v.whole() {
		v.next = -reach
	}
	return v
}

func (v *window) whole() bool { return v.ring.H == v.H }

func (v *window) place(y int) []float32 {
	return v.ring.Row(0, raster.Edge(y, v.ring.H, !v.whole() || v.Tiles.Has(raster.Y)))
}

// row returns a picture's width of values from (x, y) rightwards.
func (v *window) row(x, y int) []float32 {
	if x < -v.margin || x > v.margin {
		if !v.Tiles.Has(raster.X) {
			x = min(max(x, -v.margin), v.margin)
		} else if x = raster.Edge(x, v.W, true); x > v.margin {
			x -= v.W
		}
	}
	return v.place(y)[v.margin+x:][:v.W]
}

// slide makes the rows that the band which ends at bottom needs. Bands come in order.
func slide(w raster.Worker, windows []*window, bottom int) {
	const rowsAtOnce = 32
	type job struct {
		*window
		lo, hi int
	}
	var jobs []job
	for _, v := range windows {
		end := bottom + v.reach
		if v.whole() {
			end = v.H
		}
		for ; v.next < end; v.next = min(v.next+rowsAtOnce, end) {
			jobs = append(jobs, job{v, v.next, min(v.next+rowsAtOnce, end)})
		}
	}
	w.Parallel(len(jobs), func(lo, hi int) {
		for _, j := range jobs[lo:hi] {
			j.make(j.lo, j.hi)
		}
	})
}

func (v *window) make(lo, hi int) {
	fill := v.blurred.Filler()
	for y := lo; y < hi; y++ {
		padded := v.place(y)
		inner := padded[v.margin:][:v.W]
		fill(inner, 0, raster.Edge(y, v.H, v.Tiles.Has(raster.Y)))
		for k := range v.margin {
			padded[k] = inner[raster.Edge(k-v.margin, v.W, v.Tiles.Has(raster.X))]
			padded[v.margin+v.W+k] = inner[raster.Edge(v.W+k, v.W, v.Tiles.Has(raster.X))]
		}
	}
}
