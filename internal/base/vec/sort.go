package vec

import (
	"math"
	"slices"
)

// Sort puts values in rising order. A long list is sorted by its bits, a byte at a
// time, which is several times quicker than comparing.
func Sort(values []float32) {
	const fewest = 256
	if len(values) < fewest || slices.ContainsFunc(values, func(v float32) bool { return math.IsNaN(float64(v)) }) {
		slices.Sort(values)
		return
	}
	// A key rises as its value does: negative numbers have all bits flipped, and others their sign.
	key := func(v float32) uint32 {
		bits := math.Float32bits(v)
		return bits ^ (uint32(int32(bits)>>31) | 1<<31)
	}
	var places [4][256]int
	for _, v := range values {
		k := key(v)
		places[0][uint8(k)]++
		places[1][uint8(k>>8)]++
		places[2][uint8(k>>16)]++
		places[3][k>>24]++
	}
	from, to := values, make([]float32, len(values))
	for pass := range places {
		next, start := &places[pass], 0
		for digit, count := range next {
			next[digit], start = start, start+count
		}
		for _, v := range from {
			digit := uint8(key(v) >> (8 * pass))
			to[next[digit]] = v
			next[digit]++
		}
		from, to = to, from
	}
}
