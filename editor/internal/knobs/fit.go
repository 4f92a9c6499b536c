package knobs

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/ramp"
)

const (
	mostStops = 10
	// stopWorth is how much a further stop must lower the root mean square error: most of an 8-bit level.
	stopWorth = 0.003
)

// fitGradient finds a few opaque stops that match colours at even steps from 0 to 1. There must be two or more.
func fitGradient(colors []rgba, how ramp.Interpolation) (best [][5]float32) {
	least := math.Inf(1)
	var trials [][][5]float32
	for _, corners := range bestCorners(colors, how) {
		stops := make([][5]float32, len(corners))
		for n, i := range corners {
			stops[n] = [5]float32{float32(i) / float32(len(colors)-1), colors[i][0], colors[i][1], colors[i][2], 1}
		}
		trials = append(trials, stops)
		// A corner that lies between two samples takes a stop at each, where one between them will do.
		for n := 1; n+2 < len(corners); n++ {
			if corners[n+1] == corners[n]+1 {
				joined := slices.Delete(slices.Clone(stops), n, n+1)
				joined[n][0] = (stops[n][0] + stops[n+1][0]) / 2
				trials = append(trials, joined)
			}
		}
	}
	for _, stops := range trials {
		settle(stops, colors, how)
		fitted, squares := ramp.Gradient(stops, how), 0.0
		for i, color := range colors {
			got := fitted.At(float32(i) / float32(len(colors)-1))
			for c := range 3 {
				squares += float64((got[c] - color[c]) * (got[c] - color[c]))
			}
		}
		if cost := math.Sqrt(squares/float64(3*len(colors))) + stopWorth*float64(len(stops)); best == nil || cost < least {
			best, least = stops, cost
		}
	}
	return best
}

// settle moves each stop's colour by the mean error about it, as it starts with the noise of one sample.
func settle(stops [][5]float32, colors []rgba, how ramp.Interpolation) {
	last := float32(len(colors) - 1)
	for range 12 {
		fitted, errors, weights := ramp.Gradient(stops, how), make([]rgba, len(stops)), make([]float32, len(stops))
		left := 0
		for i, color := range colors {
			at := float32(i) / last
			for left+2 < len(stops) && at >= stops[left+1][0] {
				left++
			}
			share := (at - stops[left][0]) / (stops[left+1][0] - stops[left][0])
			if how == ramp.Constant {
				share = float32(int(share))
			}
			got := fitted.At(at)
			for side, weight := range [2]float32{1 - share, share} {
				weights[left+side] += weight
				for c := range 3 {
					errors[left+side][c] += weight * (color[c] - got[c])
				}
			}
		}
		for i := range stops {
			for c := range 3 {
				stops[i][c+1] = min(max(stops[i][c+1]+errors[i][c]/weights[i], 0), 1)
			}
		}
	}
}

// bestCorners picks the samples at which to put two stops, three stops and so on, by
// Bellman's dynamic programme for fitting line segments.
func bestCorners(colors []rgba, how ramp.Interpolation) (best [][]int) {
	type route struct {
		squares float64
		corners []int
	}
	count, span := len(colors), spanErrors(colors, how)
	// routes holds the best way to reach each sample with the stops so far.
	routes := make([]route, count)
	for i := range routes {
		routes[i] = route{span[0][i], []int{0, i}}
	}
	for stops := 2; stops <= min(mostStops, count); stops++ {
		best = append(best, routes[count-1].corners)
		for to := count - 1; to >= stops; to-- {
			via := stops - 1
			for from := via; from < to; from++ {
				if routes[from].squares+span[from][to] < routes[via].squares+span[via][to] {
					via = from
				}
			}
			routes[to] = route{routes[via].squares + span[via][to], append(slices.Clone(routes[via].corners), to)}
		}
	}
	return best
}

// spanErrors sums the squared errors between each two samples, if those were neighbouring stops.
func spanErrors(colors []rgba, how ramp.Interpolation) [][]float64 {
	span := make([][]float64, len(colors))
	for from := range span {
		span[from] = make([]float64, len(colors))
		for to := from + 1; to < len(colors); to++ {
			for c := range 3 {
				slope := (colors[to][c] - colors[from][c]) / float32(to-from)
				if how == ramp.Constant {
					slope = 0
				}
				for i := from + 1; i < to; i++ {
					miss := float64(colors[from][c] + slope*float32(i-from) - colors[i][c])
					span[from][to] += miss * miss
				}
			}
		}
	}
	return span
}
