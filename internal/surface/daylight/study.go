package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// workingSide is the side of a square with as many pixels as the working copy
// has at most. Every length in this package is in its pixels.
const workingSide = 512

// brightest bounds linear light, so that the squares of an HDR's sun stay finite.
const brightest = 1e4

// These shares of the mean light are added to it before a log is taken, so that black is not bottomless.
const softFloor, hueFloor, deepFloor = 0.3, 0.1, 0.03

var luma = []float32{0.2126, 0.7152, 0.0722}

// A study is the working copy of a photo, as the eye would take it apart.
type study struct {
	w *scratch
	// linear is red, green and blue light, and level their mean luminance.
	linear    [3]layer
	luminance layer
	level     float64
	// soft and deep are the log luminance. soft spares shadows, which say little of
	// a slope. deep tells them apart, as hollows need.
	soft, deep layer
	// blue is the log of blue over red, which tells sky from sun, and green that of green over both.
	blue, green layer
}

func workingSize(size raster.Size) raster.Size {
	return size.Scaled(min(1, workingSide/math.Sqrt(float64(size.Pixels()))))
}

// lightChannels counts the channels that are read as light: three, or one for grey.
func lightChannels(photo *raster.Image) int {
	if photo.Colors() < 3 {
		return 1
	}
	return 3
}

// linearRows decodes a row of a photo. A grey one fills all three.
func linearRows(rgb [][]float32, photo *raster.Image, y int) {
	for c, row := range rgb {
		vec.Clamp(row, photo.Row(c%lightChannels(photo), y), 0, brightest)
		tone.ToLinear(row, row)
		vec.Clamp(row, row, 0, brightest)
	}
}

// reduce makes the working copy of a photo that has been scrubbed.
func reduce(w raster.Worker, photo *raster.Image) *study {
	format, planes := photo.Format, make([][]float32, lightChannels(photo))
	for c := range planes {
		planes[c] = photo.Plane(c)
	}
	format.Channels, format.Alpha, format.Kind = len(planes), false, raster.Data
	small := raster.FromPlanes(format, planes...).Resample(w, workingSize(photo.Size))
	room := &scratch{Worker: w}
	var linear [3]layer
	for c := range linear {
		linear[c] = layer{room, small}.blank()
	}
	w.Parallel(small.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			linearRows([][]float32{linear[0].Row(0, y), linear[1].Row(0, y), linear[2].Row(0, y)}, small, y)
		}
	})
	return newStudy(linear)
}

func luminanceOf(rgb [3]layer) layer {
	out := rgb[0].blank()
	vec.WeightedSum(out.values(), [][]float32{rgb[0].values(), rgb[1].values(), rgb[2].values()}, luma)
	return out
}

func newStudy(linear [3]layer) *study {
	s := &study{w: linear[0].w, linear: linear, luminance: luminanceOf(linear)}
	// A black photo has only noise, which must not be stretched into a relief.
	s.level = max(s.luminance.mean(), 0.005)
	s.soft, s.deep = s.luminance.log(softFloor*s.level), s.luminance.log(deepFloor*s.level)
	m := s.w.mark()
	red, green, blue := linear[0].log(hueFloor*s.level), linear[1].log(hueFloor*s.level), linear[2].log(hueFloor*s.level)
	s.blue, s.green = blue.minus(red), green.minus(red.mixed(0.5, blue, 0.5))
	m.release(s.blue, s.green)
	return s
}

// traitsOf says what the study's layers would hold for an sRGB colour.
func (s *study) traitsOf(color [4]float32) (soft, blue, green float64) {
	var channels [3]float64
	for c := range channels {
		light := float64(raster.ToLinear(tone.Limit(color[c], 0, brightest)))
		soft, channels[c] = soft+float64(luma[c])*light, math.Log(light+hueFloor*s.level)
	}
	return math.Log(soft + softFloor*s.level), channels[2] - channels[0], channels[1] - (channels[0]+channels[2])/2
}

func threeRows(width int) [][]float32 {
	return [][]float32{make([]float32, width), make([]float32, width), make([]float32, width)}
}
