package lamps

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// leastSquaresStep is the change of the unknowns that would bring the errors nearest to
// zero, given the errors with each unknown nudged. It is nil if there is none.
func leastSquaresStep(nudged [][]float64, errors []float64, nudge float64) []float64 {
	slopes := mat.NewDense(len(nudged), len(errors), nil)
	for i, column := range nudged {
		for j, row := 0, slopes.RawRowView(i); j < len(row); j++ {
			row[j] = (errors[j] - column[j]) / nudge
		}
	}
	// Products of rows, unlike those of whole matrices, start no goroutines.
	products, pulls := mat.NewSymDense(len(nudged), nil), mat.NewVecDense(len(nudged), nil)
	for i := range nudged {
		for j := range i + 1 {
			products.SetSym(i, j, floats.Dot(slopes.RawRowView(i), slopes.RawRowView(j)))
		}
		pulls.SetVec(i, floats.Dot(slopes.RawRowView(i), errors))
	}
	var factors mat.Cholesky
	var step mat.VecDense
	if !factors.Factorize(products) || factors.SolveVecTo(&step, pulls) != nil {
		return nil
	}
	return step.RawVector().Data
}
