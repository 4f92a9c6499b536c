// Package noise makes fractal noise: an endless OpenSimplex field, and Perlin,
// value, Worley and white noise that wrap.
package noise

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
)

// Mode says how each octave is folded before the octaves are summed.
type Mode string

// The modes, for a signed sample n.
const (
	// FBM is 0.5 + 0.5 n.
	FBM Mode = "fbm"
	// Ridged is (1 - |n|)^2: sharp bright crests.
	Ridged Mode = "ridged"
	// Billow is |n|: round puffs with dark creases.
	Billow Mode = "billow"
)

// curve is constant + linear n + abs |n| + square n^2, which covers every mode.
type curve struct{ constant, linear, abs, square float64 }

func (m Mode) curve() curve {
	switch m {
	case Ridged:
		return curve{constant: 1, abs: -2, square: 1}
	case Billow:
		return curve{abs: 1}
	}
	return curve{constant: 0.5, linear: 0.5}
}

func (c curve) at(n float64) float64 { return c.mean(moments{n, math.Abs(n), n * n}) }

// moments holds the means of n, |n| and n^2 over a signed noise.
type moments struct{ linear, abs, square float64 }

// mean is the level of an octave that is too fine to see.
func (c curve) mean(of moments) float64 {
	return c.constant + c.linear*of.linear + c.abs*of.abs + c.square*of.square
}

// terms is a curve less its constant, times an octave's weight.
type terms struct{ linear, abs, square float32 }

func (c curve) terms(weight float64) terms {
	return terms{float32(weight * c.linear), float32(weight * c.abs), float32(weight * c.square)}
}

func (t terms) at(n float32) float32 { return n*(t.linear+t.square*n) + t.abs*magnitude(n) }

// add adds the terms of each sample to dst.
func (t terms) add(dst, samples []float32) {
	addCurve(dst, samples[:len(dst)], t.linear, t.abs, t.square)
}

func addCurveGo(dst, samples []float32, linear, abs, square float32) {
	dst = dst[:len(samples)]
	for i, n := range samples {
		dst[i] += terms{linear, abs, square}.at(n)
	}
}

func magnitude(v float32) float32 { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }

// Fractal is a weighted mean of octaves of one noise.
type Fractal struct {
	Octaves          int
	Lacunarity, Gain float64
	Mode             Mode
	Seed             hash.Seed
}

// octave is one layer of a Fractal.
type octave struct {
	// zoom multiplies the frequency. The shares of all octaves sum to one.
	zoom, share float64
	seed        hash.Seed
}

func (f Fractal) layers() []octave {
	octaves := make([]octave, f.Octaves)
	zoom, amplitude, total := 1.0, 1.0, 0.0
	for i := range octaves {
		octaves[i] = octave{zoom: zoom, share: amplitude, seed: f.Seed.At(i)}
		total += amplitude
		zoom, amplitude = zoom*f.Lacunarity, amplitude*f.Gain
	}
	for i := range octaves {
		octaves[i].share /= total
	}
	return octaves
}

// finest is the most lattice units to a pixel at which a smooth noise shows.
const finest = 1.5

// visible is how much of an octave shows when a pixel spans this many of its
// lattice units: all of it up to a half, and none from gone. The rest is
// replaced by its mean, so a small render is as bright as a large one.
func visible(unitsPerPixel, gone float64) float64 {
	t := min(max((gone-unitsPerPixel)/(gone-0.5), 0), 1)
	return t * t * (3 - 2*t)
}
