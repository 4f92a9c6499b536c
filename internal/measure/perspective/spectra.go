package perspective

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/raster"
)

const (
	// Windows are windowSide pixels wide, and there are at most mostWindows along a side.
	windowSide, mostWindows = 64, 6
	// Waves are compared from longestWave to shortestWave cycles a window.
	longestWave, shortestWave = 3.0, 20.0
)

// window is the spectrum of one part of a picture.
type window struct {
	// middle counts from the picture's centre.
	middle homography.Point
	// strength holds the amplitude of each wave, times its frequency, so that fine waves
	// count as much as broad ones. Frequency zero is in the middle, and rows are windowSide + 1 long.
	strength []float32
	// detail is their whole strength, for the window's brightness.
	detail float64
}

// texture compares what the parts of a picture look like on the surface. On an
// even one they look alike, once the view is undone.
type texture struct {
	windows []window
	waves   []homography.Point
	// looks is scratch: for each window, the strength of each wave on the surface.
	looks [][]float32
	// apart lists the pairs of windows that share too few pixels to be alike by that alone.
	apart [][2]int
}

func textureOf(w raster.Worker, grey *raster.Image) *texture {
	t := &texture{waves: comparedWaves()}
	count := func(side int) int { return min(2*side/windowSide-1, mostWindows) }
	across, down := count(grey.W), count(grey.H)
	if min(across, down) < 3 {
		return t
	}
	spectrum, patch := fourier.New(w, windowSide, windowSide), make([]float32, windowSide*windowSide)
	for i := range across * down {
		left, top := i%across*(grey.W-windowSide)/(across-1), i/across*(grey.H-windowSide)/(down-1)
		brightness := taper(patch, grey, left, top)
		spectrum.Forward(raster.Serial{}, patch)
		here := window{middle: homography.Point{X: float64(2*left+windowSide-grey.W) / 2, Y: float64(2*top+windowSide-grey.H) / 2}, strength: strengths(spectrum)}
		here.detail = math.Sqrt(float64(vec.Dot(here.strength, here.strength))) / (max(float64(brightness), 0) + 0.1)
		for j, other := range t.windows {
			if max(math.Abs(other.middle.X-here.middle.X), math.Abs(other.middle.Y-here.middle.Y)) > 0.7*windowSide {
				t.apart = append(t.apart, [2]int{j, i})
			}
		}
		t.windows, t.looks = append(t.windows, here), append(t.looks, make([]float32, len(t.waves)))
	}
	return t
}

// comparedWaves covers half a ring along a spiral, more densely towards the long waves.
func comparedWaves() []homography.Point {
	waves := make([]homography.Point, 480)
	for i := range waves {
		root := math.Sqrt(longestWave) + (math.Sqrt(shortestWave)-math.Sqrt(longestWave))*math.Sqrt(float64(i)/float64(len(waves)))
		sin, cos := math.Sincos(float64(i) * math.Pi / math.Phi)
		waves[i] = homography.Point{X: root * root * cos, Y: root * root * sin}
	}
	return waves
}

// taper copies a window, less its mean, and fades it out as Hann's does. It returns the mean.
func taper(patch []float32, grey *raster.Image, left, top int) (mean float32) {
	var fade [windowSide]float32
	for i := range fade {
		fade[i] = float32(1-math.Cos(2*math.Pi*(float64(i)+0.5)/windowSide)) / windowSide
	}
	for y, share := range fade {
		mean += share * vec.Dot(fade[:], grey.Row(0, top+y)[left:][:windowSide])
	}
	for y, share := range fade {
		row := patch[y*windowSide:][:windowSide]
		vec.ScaleOffset(row, grey.Row(0, top+y)[left:][:windowSide], share, -share*mean)
		vec.Mul(row, row, fade[:])
	}
	return mean
}

func strengths(spectrum *fourier.Spectrum) []float32 {
	const side, half = windowSide + 1, windowSide / 2
	power := make([]float32, side*side)
	for y := -half; y <= half; y++ {
		re, im := spectrum.Row((y + windowSide) % windowSide)
		for x := range half + 1 {
			v := (re[x]*re[x] + im[x]*im[x]) * float32(x*x+y*y)
			power[(half+y)*side+half+x], power[(half-y)*side+half-x] = v, v
		}
	}
	// A little blur steadies what chance put into single waves.
	taps, across := []float32{0.25, 0.5, 0.25}, make([]float32, side*side)
	vec.FIR(across[1:len(across)-1], power, taps)
	vec.WeightedSum(power[side:len(power)-side], [][]float32{across[:len(across)-2*side], across[side : len(across)-side], across[2*side:]}, taps)
	for i, v := range power {
		power[i] = float32(math.Sqrt(float64(v)))
	}
	return power
}

// look reads a window's spectrum as it would be on the surface.
func (t *texture) look(i int, toSurface *homography.Map) {
	const side, half = windowSide + 1, windowSide / 2
	here, look := t.windows[i], t.looks[i]
	at := toSurface.At(here.middle)
	right, below := toSurface.At(homography.Point{X: here.middle.X + 1, Y: here.middle.Y}), toSurface.At(homography.Point{X: here.middle.X, Y: here.middle.Y + 1})
	var sum float32
	for n, wave := range t.waves {
		x, y := half+wave.X*(right.X-at.X)+wave.Y*(right.Y-at.Y), half+wave.X*(below.X-at.X)+wave.Y*(below.Y-at.Y)
		if look[n] = 0; x > 0 && x < windowSide && y > 0 && y < windowSide {
			column, row := int(x), int(y)
			u, v, s := float32(x-float64(column)), float32(y-float64(row)), here.strength[row*side+column:]
			look[n] = (1-v)*(s[0]+u*(s[1]-s[0])) + v*(s[side]+u*(s[side+1]-s[side]))
			sum += look[n]
		}
	}
	vec.ScaleOffset(look, look, 1, -sum/float32(len(look)))
	vec.ScaleOffset(look, look, float32(1/math.Sqrt(float64(vec.Dot(look, look))+1e-18)), 0)
}

// likeness is, for each window, its mean correlation with the others, on the
// surface that flat takes to the picture.
func (t *texture) likeness(flat homography.Map) []float64 {
	toSurface := flat.Inverse()
	for i := range t.windows {
		t.look(i, &toSurface)
	}
	each, others := make([]float64, len(t.windows)), make([]float64, len(t.windows))
	for _, pair := range t.apart {
		correlation := float64(vec.Dot(t.looks[pair[0]], t.looks[pair[1]]))
		for _, i := range pair {
			each[i], others[i] = each[i]+correlation, others[i]+1
		}
	}
	for i := range each {
		each[i] /= max(others[i], 1)
	}
	return each
}

// focus is the detail of the nearest quarter of the windows over that of the farthest.
func (t *texture) focus(flat homography.Map) float64 {
	depth := flat.Inverse()[2]
	nearness := func(here window) float64 {
		return (depth[0]*here.middle.X + depth[1]*here.middle.Y + depth[2]) / depth[2]
	}
	windows := slices.SortedStableFunc(slices.Values(t.windows), func(a, b window) int { return cmp.Compare(nearness(a), nearness(b)) })
	var near, far float64
	for i := range len(windows) / 4 {
		far, near = far+windows[i].detail, near+windows[len(windows)-1-i].detail
	}
	return near / far
}
