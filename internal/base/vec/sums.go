package vec

// Dot returns the sum of a[i] * b[i] over a. It sums in float32, so give it a
// row at a time and add the rows up in float64.
func Dot(a, b []float32) float32 { return dot(a, fit(b, len(a))) }

func dotGo(a, b []float32) (sum float32) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// SquaredDistance returns the sum of (a[i] - b[i])^2 over a, summed as Dot does.
func SquaredDistance(a, b []float32) float32 { return squaredDistance(a, fit(b, len(a))) }

func squaredDistanceGo(a, b []float32) (sum float32) {
	for i, v := range a {
		d := v - b[i]
		sum += d * d
	}
	return sum
}

// FIR sets dst[i] to the sum of taps[k] * src[i+k]. src needs
// len(dst) + len(taps) - 1 elements, and must not overlap dst.
func FIR(dst, src, taps []float32) {
	if len(taps) == 0 {
		clear(dst)
		return
	}
	fir(dst, fit(src, len(dst)+len(taps)-1), taps)
}

func firGo(dst, src, taps []float32) {
	clear(dst)
	weighGo(dst, taps, func(k int) []float32 { return src[k:] })
}

// weighGo adds four rows in a sweep, so that dst is seldom loaded and stored.
func weighGo(dst, weights []float32, row func(k int) []float32) {
	k := 0
	for ; k+4 <= len(weights); k += 4 {
		addFourGo(dst, row(k), row(k+1), row(k+2), row(k+3), [4]float32(weights[k:]))
	}
	for ; k < len(weights); k++ {
		addScaledGo(dst, row(k)[:len(dst)], weights[k])
	}
}

func addFourGo(dst, a, b, c, d []float32, weights [4]float32) {
	a, b, c, d = a[:len(dst)], b[:len(dst)], c[:len(dst)], d[:len(dst)]
	p, q, r, s := weights[0], weights[1], weights[2], weights[3]
	for i, sum := range dst {
		dst[i] = sum + p*a[i] + q*b[i] + r*c[i] + s*d[i]
	}
}

// WeightedSum sets dst[i] to the sum of weights[k] * rows[k][i]. No row may
// overlap dst.
func WeightedSum(dst []float32, rows [][]float32, weights []float32) {
	if len(rows) == 0 {
		clear(dst)
		return
	}
	for _, row := range rows {
		_ = fit(row, len(dst))
	}
	// Memory keeps up with only so many rows that are read side by side.
	const together = 12
	weights = fit(weights, len(rows))
	first := (len(rows)-1)%together + 1
	weightedSum(dst, rows[:first], weights[:first])
	for k := first; k < len(rows); k += together {
		addWeighted(dst, rows[k:k+together], weights[k:k+together])
	}
}

func weightedSumGo(dst []float32, rows [][]float32, weights []float32) {
	clear(dst)
	addWeightedGo(dst, rows, weights)
}

func addWeightedGo(dst []float32, rows [][]float32, weights []float32) {
	weighGo(dst, weights, func(k int) []float32 { return rows[k] })
}
