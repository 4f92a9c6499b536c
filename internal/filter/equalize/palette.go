package equalize

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// distinct is about the least difference in colour that parts two materials.
const distinct = 0.04

// keepPalette gives each material its mean colour back, in place. A material that
// lay mostly in the shade has been brightened as a whole. This undoes that with
// one colour matrix for the whole picture, which cannot bring uneven light back.
// before and after are small copies of the source and of m.
func keepPalette(w raster.Worker, m, before, after *raster.Image) {
	matrix, ok := colourMatrix(after, before)
	if !ok {
		return
	}
	w.Parallel(m.H, func(lo, hi int) {
		scratch := make([]float32, 3*m.W)
		was := [][]float32{scratch[:m.W], scratch[m.W : 2*m.W], scratch[2*m.W:]}
		for y := lo; y < hi; y++ {
			for c := range was {
				copy(was[c], m.Row(c, y))
			}
			for c := range was {
				vec.WeightedSum(m.Row(c, y), was, matrix[c][:])
			}
		}
	})
}

// colourMatrix takes one picture's colours nearest to another's, by ridge regression towards no change.
func colourMatrix(from, to *raster.Image) (matrix [3][3]float32, ok bool) {
	products := func(other *raster.Image) *mat.Dense {
		sums := mat.NewDense(3, 3, nil)
		for i := range 9 {
			r, c, sum := i/3, i%3, 0.0
			for y := range from.H {
				sum += float64(vec.Dot(from.Row(r, y), other.Row(c, y)))
			}
			if r == c {
				sum += distinct * distinct * float64(from.Pixels())
			}
			sums.Set(r, c, sum)
		}
		return sums
	}
	var solved mat.Dense
	own, both := products(from), products(to)
	if total := mat.Sum(own) + mat.Sum(both); math.IsNaN(total) || math.IsInf(total, 0) || solved.Solve(own, both) != nil {
		return matrix, false
	}
	for i := range 9 {
		matrix[i/3][i%3] = float32(solved.At(i%3, i/3))
	}
	return matrix, true
}
