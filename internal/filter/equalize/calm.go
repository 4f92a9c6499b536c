package equalize

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Faint changes of tone are unseen up close and plain from afar, so they can go.
// Strong ones are the materials themselves, which would turn grey. Each limit is a
// root mean square of stored values.
const (
	// Tone that varies by materialTone, or colour by materialColour, is half calmed, and beyond that soon not at all.
	materialTone, materialColour = 0.06, 0.05
	// mostColour is the most colour that is removed, so that moss keeps its patches.
	mostColour = 0.02
	// mostCalm leaves a little, or a surface would look printed.
	mostCalm = 0.85
	// A blotch is what stands out by more than blotch times the usual.
	blotch = 2
	// mostContrast bounds the change of contrast.
	mostContrast = 1.5
)

// calmSide is about the side of the copy that stands for a tile seen from afar.
const calmSide = 100

// calming is what shows of a tile from afar, as far as it can go unnoticed.
type calming struct {
	// local is the mean colour, with those changes.
	local *raster.Image
	sigma float64
	// share is how far the tile is of one material, from 0 to 1.
	share float64
}

func newCalming(w raster.Worker, m *raster.Image, mean [4]float64, sigma float64) calming {
	k := calming{local: Trend(w, m, sigma), sigma: sigma}
	rest := w.NewImage(m.Format)
	for _, shown := range []func(raster.Worker, *raster.Image, float64) *raster.Image{bands, blotches} {
		for c := range m.Channels {
			vec.Sub(rest.Plane(c), m.Plane(c), k.local.Plane(c))
		}
		found := shown(w, rest, sigma)
		for c := range m.Channels {
			vec.Add(k.local.Plane(c), k.local.Plane(c), found.Plane(c))
		}
	}
	keepRowsOfTrim(k.local)
	tone, colour := variation(k.local, mean)
	k.share = mostCalm / (1 + math.Pow(max(tone/materialTone, colour/materialColour), 8))
	if m.Channels == 3 {
		keepCasts(k.local, mean, float32(max(0, 1-mostColour/(colour+1e-9))))
	}
	for c := range m.Channels {
		vec.ScaleOffset(k.local.Plane(c), k.local.Plane(c), float32(k.share), float32((1-k.share)*mean[c]))
	}
	return k
}

// keepRowsOfTrim takes out what changes only across a picture that tiles on one axis. That does not repeat.
func keepRowsOfTrim(m *raster.Image) {
	for c := range m.Channels {
		mean, columns := float32(average(m.Plane(c))), columnMeans(m, c)
		for y := range m.H {
			switch row := m.Row(c, y); m.Tiles & raster.XY {
			case raster.X:
				vec.ScaleOffset(row, row, 1, mean-float32(average(row)))
			case raster.Y:
				vec.Sub(row, row, columns)
				vec.ScaleOffset(row, row, 1, mean)
			}
		}
	}
}

func columnMeans(m *raster.Image, c int) []float32 {
	means := make([]float32, m.W)
	for y := range m.H {
		vec.AddScaled(means, m.Row(c, y), 1/float32(m.H))
	}
	return means
}

// variation is how much a picture's brightness varies, and its colour once that is evened.
func variation(m *raster.Image, mean [4]float64) (tone, colour float64) {
	gain := make([]float32, m.Pixels())
	evenBrightness(gain, m, mean)
	for i, g := range gain {
		var step float64
		for c, weight := range lumaOf(m) {
			v := float64(m.Plane(c)[i])
			step += float64(weight) * (v - mean[c])
			off := (v+black)*float64(g) - black - mean[c]
			colour += off * off
		}
		tone += step * step
	}
	return math.Sqrt(tone / float64(len(gain))), math.Sqrt(colour / float64(len(gain)))
}

// bands are the rows and columns that are off on the whole. They join up from
// tile to tile, so narrower ones show than of any other shape.
func bands(w raster.Worker, m *raster.Image, sigma float64) *raster.Image {
	out := w.NewImage(m.Format)
	for c := range m.Channels {
		columns := columnMeans(m, c)
		for y := range m.H {
			vec.ScaleOffset(out.Row(c, y), columns, 1, float32(average(m.Row(c, y))))
		}
	}
	return smooth(w, out, sigma/2, false)
}

// blotches are the places that stand out far more than the rest, by as much as they do.
func blotches(w raster.Worker, m *raster.Image, sigma float64) *raster.Image {
	out, strength := smooth(w, m, sigma/3, false), make([]float32, m.Pixels())
	for c := range m.Channels {
		vec.MulAdd(strength, out.Plane(c), out.Plane(c))
	}
	for i, v := range strength {
		strength[i] = float32(math.Sqrt(float64(v)))
	}
	usual := float32(average(strength))
	for i, v := range strength {
		strength[i] = max(0, 1-blotch*usual/(v+1e-9))
	}
	for c := range m.Channels {
		vec.Mul(out.Plane(c), out.Plane(c), strength)
	}
	return smooth(w, out, sigma/5, false)
}

// energy is the broad shape of the energy of detail, kept near its mean.
func (k calming) energy(w raster.Worker, energy *raster.Image) *raster.Image {
	broad, mean := smooth(w, energy, k.sigma, false), average(energy.Plane(0))+1e-12
	rest := w.NewImage(energy.Format)
	vec.Sub(rest.Plane(0), energy.Plane(0), broad.Plane(0))
	vec.Add(broad.Plane(0), broad.Plane(0), bands(w, rest, k.sigma).Plane(0))
	keepRowsOfTrim(broad)
	most := 2 * math.Log(mostContrast)
	for i, v := range broad.Plane(0) {
		broad.Plane(0)[i] = float32(mean * math.Exp(k.share*most*math.Tanh(math.Log((max(float64(v), 0)+1e-12)/mean)/most)))
	}
	return broad
}
