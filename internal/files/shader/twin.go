package shader

import (
	"image"
	"math"
	"math/cmplx"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/raster"
)

// Maps holds a picture, or nil, for each kind. Normals have green up.
type Maps [mapset.Kinds]*raster.Image

// Twin draws what a shader would, on the CPU.
type Twin struct {
	// Setup needs its Width, Height and Levels, and none of its files.
	Setup
	// Maps stand in for a mipmap, and so should have about the pixels that they will cover.
	Maps Maps
	// Slot finds the atlas's tile for a cell of the grid whose corners have CornerColor.
	Slot func(cell image.Point) image.Point
}

// A tap is one read of the maps, at a share of their width and height.
type tap struct {
	u, v, weight float64
	turn         vector
}

// Draw fills some columns of pictures like the maps, which show so many repeats across from uv 0, 0.
func (t Twin) Draw(w raster.Worker, out Maps, left, right int, repeats float64) {
	var frame raster.Size
	for kind, m := range t.Maps {
		if m != nil {
			frame, t.Maps[kind] = out[kind].Size, asRead(w, mapset.Kind(kind), m)
		}
	}
	w.Parallel(frame.H, func(lo, hi int) {
		// Neighbours mostly have the same patches.
		patches := [4]patch{t.patch(0), t.patch(0), t.patch(0), t.patch(0)}
		var room [4]tap
		for y := lo; y < hi; y++ {
			for x := left; x < right; x++ {
				place := scaled(complex(float64(x)+0.5, float64(y)+0.5), repeats/float64(frame.W))
				taps := t.taps(room[:0], place, &patches)
				for kind, m := range out {
					if m != nil {
						t.store(m, y*frame.W+x, mapset.Kind(kind), t.read(mapset.Kind(kind), taps), place)
					}
				}
			}
		}
	})
}

// asRead gives a map's values as Measure takes them.
func asRead(w raster.Worker, kind mapset.Kind, m *raster.Image) *raster.Image {
	format := raster.Format{Size: m.Size, Channels: m.Channels, Tiles: raster.XY}
	if kind == mapset.Normal {
		format.Channels = 2
	}
	out := w.NewImage(format)
	w.Parallel(m.H, func(lo, hi int) {
		for i := lo * m.W; i < hi*m.W; i++ {
			value := texel(kind, m, i%m.W, i/m.W)
			for c := range out.Channels {
				out.Plane(c)[i] = float32(value[c])
			}
		}
	})
	return out
}

// taps appends those that have any weight.
func (t *Twin) taps(taps []tap, place vector, patches *[4]patch) []tap {
	width, height := 1.0, float64(t.Height)/float64(t.Width)
	if t.isAtlas() {
		width, height = t.Atlas[0], height*t.Atlas[1]
	}
	if u, v := real(place)/width, imag(place)/height; !t.Method.Blends() {
		if cell := image.Pt(int(4*u), int(4*v)); t.Method == Corner {
			to := t.Slot(cell).Sub(cell)
			u, v = u+float64(to.X)/4, v+float64(to.Y)/4
		}
		return append(taps, tap{u, v, 1, 1})
	}
	guide, channel := mapset.Height, 0
	if t.Maps[guide] == nil {
		guide, channel = mapset.Albedo, 1
	}
	all, best := taps[:t.Method.Taps()], 0.0
	chosen := t.choose(place)
	for i := range all {
		if patches[i].cell != chosen[i].cell {
			patches[i] = t.patch(chosen[i].cell)
		}
		at := place*patches[i].turn + patches[i].shift
		all[i] = tap{real(at) / width, imag(at) / height, chosen[i].weight, patches[i].turn}
		if m, levels := t.Maps[guide], &t.Levels[guide]; m != nil {
			level := (float64(sample(m, all[i])[min(channel, m.Channels-1)]) - levels.Mean[channel]) / max(levels.Spread[channel], 0.004)
			all[i].weight *= math.Exp2(patchInterlock * min(max(level, -3), 3))
		}
		best = max(best, all[i].weight)
	}
	total := 0.0
	for _, next := range all {
		if next.weight = smoothstep(1-patchFade, 1, next.weight/best); next.weight > 0 {
			taps, total = append(taps, next), total+next.weight
		}
	}
	for i := range taps {
		taps[i].weight /= total
	}
	return taps
}

func sample(m *raster.Image, at tap) [4]float32 {
	return m.Sample((at.u-math.Floor(at.u))*float64(m.W), (at.v-math.Floor(at.v))*float64(m.H))
}

// read mixes a map's taps. A normal comes as its slopes.
func (t *Twin) read(kind mapset.Kind, taps []tap) (mixed [4]float64) {
	var values [4][4]float64
	mean, power := t.Levels[kind].Mean, 0.0
	for i, at := range taps {
		for c, v := range sample(t.Maps[kind], at) {
			values[i][c] = float64(v)
		}
		if kind == mapset.Normal {
			slope := cmplx.Conj(at.turn) * complex(values[i][0]-mean[0], mean[1]-values[i][1])
			values[i][0], values[i][1] = mean[0]+real(slope), mean[1]-imag(slope)
		}
		for c, v := range values[i] {
			mixed[c] += at.weight * v
		}
		power += at.weight * at.weight
	}
	for c := 0; c < t.Maps[kind].Channels && len(taps) > 1; c++ {
		spread := 0.0
		for i, at := range taps {
			spread += at.weight * math.Abs(values[i][c]-mixed[c])
		}
		mixed[c] += min(max((mixed[c]-mean[c])*(1/math.Sqrt(power)-1), -spread), spread)
	}
	return mixed
}

// store encodes one pixel as the maps are.
func (t *Twin) store(out *raster.Image, at int, kind mapset.Kind, value [4]float64, place vector) {
	if kind == mapset.Normal {
		half := 0.5 / math.Sqrt(value[0]*value[0]+value[1]*value[1]+1)
		value = [4]float64{0.5 + half*value[0], 0.5 + half*value[1], 0.5 + half, 1}
	}
	tone := 1.0
	if kind == mapset.Albedo && t.Tone > 0 {
		tone = math.Exp2(t.Tone * clouds(scaled(place, 1.0/toneSize), 4))
	}
	for c := range out.Channels {
		v := max(value[c], 0)
		if c < 3 {
			v *= tone
		}
		if kind != mapset.Emission {
			v = min(v, 1)
		}
		if out.Plane(c)[at] = float32(v); c < 3 && isColor(kind) {
			out.Plane(c)[at] = raster.ToSRGB(float32(v))
		}
	}
}
