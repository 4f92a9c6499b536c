package stamp

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Pieces are the stamps that lie side by side in an atlas.
type Pieces struct {
	// Bounds has the rectangle of each. That of an island may cross the wrap.
	Bounds []image.Rectangle
	// Unit is the length in pixels that stands for a stamp's size: a cell's width,
	// or the longest side of any island.
	Unit float64

	islands *regions.Map
	// numbers has each island's place in Bounds, or -1 for a speck.
	numbers []int
}

// speck is the share of the largest piece's area below which one is dust, or a neighbour's overspill.
const speck = 1.0 / 400

// Cells divides an atlas into a grid, and leaves out the cells where cover is empty.
func Cells(w raster.Worker, cover *raster.Image, across, down int) Pieces {
	across, down = min(across, cover.W), min(down, cover.H)
	edge := func(i, of, pixels int) int { return (2*i*pixels + of) / (2 * of) }
	cells, areas := make([]image.Rectangle, across*down), make([]float64, across*down)
	w.Parallel(len(cells), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			column, row := i%across, i/across
			r := image.Rect(edge(column, across, cover.W), edge(row, down, cover.H), edge(column+1, across, cover.W), edge(row+1, down, cover.H))
			for y := r.Min.Y; y < r.Max.Y; y++ {
				for _, v := range cover.Row(0, y)[r.Min.X:r.Max.X] {
					areas[i] += float64(v)
				}
			}
			cells[i] = r
		}
	})
	p, least := Pieces{Unit: float64(cover.W) / float64(across)}, speck*slices.Max(areas)
	for i, r := range cells {
		if !(areas[i] < least) {
			p.Bounds = append(p.Bounds, r)
		}
	}
	return p
}

// Islands finds the separate shapes of cover. While they stay apart, their order as a rule does not depend on the resolution.
func Islands(w raster.Worker, cover *raster.Image) Pieces {
	// Low, so that an island keeps its soft fringe.
	const level = 0.05
	found := regions.Find(w, cover, level)
	if slices.ContainsFunc(found.Regions, func(r regions.Region) bool { return r.Endless != 0 }) {
		found = regions.Find(w, cover.Tiling(0), level)
	}
	if len(found.Regions) == 0 {
		return Cells(w, cover, 1, 1)
	}
	areas := make([]float64, len(found.Regions))
	for y := range cover.H {
		for _, run := range found.Row(y) {
			areas[run.Region] += float64(run.End - run.X)
		}
	}
	var kept []int
	least := speck * slices.Max(areas)
	for i, area := range areas {
		if area >= least {
			kept = append(kept, i)
		}
	}
	// A centroid hardly moves with the resolution. The odd numbers keep those of a grid from tying, or lying on the wrap.
	middles := regions.Middles(w, found, cover.Size)
	rank := func(i int) float64 {
		x, y := float64(middles[i][0])/float64(cover.W)+0.0137, float64(middles[i][1])/float64(cover.H)+0.0137
		return x - math.Floor(x) + math.E*(y-math.Floor(y))
	}
	slices.SortStableFunc(kept, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	p := Pieces{islands: found, numbers: slices.Repeat([]int{-1}, len(areas))}
	for number, i := range kept {
		r := found.Regions[i]
		bounds := image.Rect(int(r.Min[0]), int(r.Min[1]), int(r.Max[0]), int(r.Max[1]))
		p.Bounds, p.numbers[i], p.Unit = append(p.Bounds, bounds), number, max(p.Unit, float64(bounds.Dx()), float64(bounds.Dy()))
	}
	return p
}

// Cut copies the pieces out of a picture of the atlas's size. An island comes without those that reach into its rectangle.
func (p Pieces) Cut(w raster.Worker, m *raster.Image) []*raster.Image {
	cut := make([]*raster.Image, len(p.Bounds))
	for i, r := range p.Bounds {
		if p.islands == nil {
			cut[i] = view.Crop(w, m, r)
		} else {
			cut[i] = w.NewImage(view.Sized(m, r.Dx(), r.Dy()))
		}
	}
	if p.islands == nil {
		return cut
	}
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for _, run := range p.islands.Row(y) {
				if i := p.numbers[run.Region]; i >= 0 {
					at := image.Pt(int(run.X+run.Shift[0]), y+int(run.Shift[1])).Sub(p.Bounds[i].Min)
					for c := range m.Channels {
						copy(cut[i].Row(c, at.Y)[at.X:], m.Row(c, y)[run.X:run.End])
					}
				}
			}
		}
	})
	return cut
}
