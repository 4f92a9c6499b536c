package lamps

// leastSquaresStep is the change of the unknowns that would bring the errors nearest to zero.
func leastSquaresStep(nudged [][]float64, errors []float64, nudge float64) []float64 {
	n := len(nudged)
	for _, column := range nudged {
		for i := range column {
			column[i] = (column[i] - errors[i]) / nudge
		}
	}
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n+1)
		for j := range i + 1 {
			rows[i][j] = dot(nudged[i], nudged[j])
			rows[j][i] = rows[i][j]
		}
		rows[i][n] = -dot(nudged[i], errors)
	}
	// The matrix is positive definite, so elimination needs no pivoting.
	for i, pivot := range rows {
		for j, row := range rows {
			if factor := row[i] / pivot[i]; j != i {
				for c := range row {
					row[c] -= factor * pivot[c]
				}
			}
		}
	}
	step := make([]float64, n)
	for i, row := range rows {
		step[i] = row[n] / row[i]
	}
	return step
}

func dot(a, b []float64) (sum float64) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}
