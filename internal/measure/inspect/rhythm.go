package inspect

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

const (
	// outlineSamples is the most that a profile of outlines has.
	outlineSamples = 512
	// Courses are at least shortestCourse samples apart, and there are at least fewestCourses.
	shortestCourse, fewestCourses = 10, 3.6
	// steadyBeat is how well the usual course must match the next, before the wrap is held to the same.
	steadyBeat = 0.7
)

// outlines is how much the picture changes from layer to layer, around the wrap.
// Courses are its peaks, however their bricks are laid.
func (j joints) outlines(w raster.Worker) []float32 {
	profile, places := make([]float32, min(j.layers, outlineSamples)), j.places(192)
	plane := j.img.Plane(min(1, j.img.Colors()-1)) // green stands for brightness
	w.Parallel(len(profile), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			at := (i*j.layers + len(profile)/2) / len(profile)
			reach := max(1, j.layers/len(profile))
			near, next := j.offset(at-reach), j.offset(at+reach)
			for _, p := range places {
				before, after := plane[p+near], plane[p+next]
				if j.alpha != nil {
					before, after = before*j.alpha[p+near], after*j.alpha[p+next]
				}
				profile[i] += abs(after-before) / float32(len(places))
			}
		}
	})
	return profile
}

// brokenRhythm compares each course of a profile with the next. It passes 1 when
// the one at the wrap keeps under half of the usual likeness.
func brokenRhythm(profile []float32) float64 {
	n := len(profile)
	twice := slices.Concat(profile, profile)
	period := periodOf(profile)
	if period == 0 {
		return 0
	}
	// A course may be a tenth out, as a bricklayer is.
	slack := period/10 + 1
	likeness := func(top int) float64 {
		best := -1.0
		for shift := period - slack; shift <= period+slack; shift++ {
			best = max(best, correlation(twice[top:][:period], twice[top+shift:][:period]))
		}
		return best
	}
	var inside []float64
	for top := 0; top+2*period+slack <= n; top += max(period/4, 1) {
		inside = append(inside, likeness(top))
	}
	slices.Sort(inside)
	usual := inside[len(inside)/5]
	if !(usual > steadyBeat) {
		return 0
	}
	// A line on the wrap itself is cut in two by one window, and whole in the others.
	wrap := max(likeness(n-period), min(likeness(n-period-period/3), likeness(n-period+period/3)))
	return finite(max(0, 2*(1-wrap/usual)))
}

// periodOf is the shortest shift at which a profile matches itself about as well
// as at any, or 0 if it has no clear beat.
func periodOf(profile []float32) int {
	n := len(profile)
	matches := make([]float64, int(float64(n)/fewestCourses)+2)
	var peaks []int
	best, lowest := 0.0, 1.0
	for shift := 1; shift < len(matches); shift++ {
		matches[shift] = correlation(profile[:n-shift], profile[shift:])
		lowest = min(lowest, matches[shift])
		if at := shift - 1; at > 1 && matches[at] > matches[at-1] && matches[at] >= matches[shift] && matches[at] > max(0.4, lowest+0.4) {
			peaks, best = append(peaks, at), max(best, matches[at])
		}
	}
	for _, at := range peaks {
		if matches[at] > 0.7*best {
			if at < shortestCourse {
				break
			}
			return at
		}
	}
	return 0
}

// correlation is Pearson's. Changes that the eye cannot see count as none.
func correlation(a, b []float32) float64 {
	n := float64(len(a))
	var sumA, sumB float64
	for i := range a {
		sumA, sumB = sumA+float64(a[i]), sumB+float64(b[i])
	}
	spread := func(v []float32, sum float64) float64 {
		return max(float64(vec.Dot(v, v))-sum*sum/n, 0) + n*level*level/4
	}
	return (float64(vec.Dot(a, b)) - sumA*sumB/n) / math.Sqrt(spread(a, sumA)*spread(b, sumB))
}
