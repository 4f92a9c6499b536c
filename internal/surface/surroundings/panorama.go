package surroundings

import (
	"errors"
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// FromPanorama takes a picture in latitude and longitude. Its brightest spot becomes the
// key light, and the whole is scaled so that a matt surface on the bright side shows about its albedo.
func FromPanorama(w raster.Worker, picture *raster.Image) (*Map, error) {
	if ratio := float64(picture.W) / float64(picture.H); picture.D != 1 || ratio < 1.8 || ratio > 2.2 {
		return nil, fmt.Errorf("it is %s, and a panorama in latitude and longitude is twice as wide as it is high", picture.Size)
	}
	const sharpness = 1024
	linear := reduced(w, picture, 2*sharpness)
	g := paintGlobe(w, sharpness, func(towards space.Vector) space.Vector {
		bearing, height := towards.Angles()
		pixel := linear.Sample((0.5-bearing/360)*float64(linear.W), (0.5-height/180)*float64(linear.H))
		return space.V(pixel[0], pixel[1], pixel[2])
	})
	m := prefiltered(w, g.takeKey(), g)
	facing := m.Matt(m.Key.towards()).Plus(m.Key.Color).Luminance()
	if facing < 1e-12 {
		return nil, errors.New("it is black, and gives no light")
	}
	const facingTheKey = 1.35
	gain := facingTheKey / facing
	m.Key.Color = m.Key.Color.Times(gain)
	for _, level := range m.glossy { // The last is also the matt one.
		for i, color := range level.colors {
			level.colors[i] = color.Times(gain)
		}
	}
	return m, nil
}

// reduced is linear light, averaged over boxes: a sharper filter would ring around the sun.
func reduced(w raster.Worker, picture *raster.Image, width int) *raster.Image {
	const brightest = 1e3 // in sRGB, and past any sun
	box := (picture.W + width - 1) / width
	out := w.NewImage(raster.Format{Size: raster.Size{W: picture.W / box, H: picture.H / box, D: 1}, Channels: 3, Kind: raster.Data, Tiles: raster.X})
	w.Parallel(out.H, func(lo, hi int) {
		row := make([]float32, picture.W)
		for c := range 3 {
			for y := lo * box; y < hi*box; y++ {
				for x, v := range picture.Row(min(c, picture.Colors()-1), y) {
					row[x] = tone.Pick(v > 0, min(v, brightest), 0)
				}
				tone.ToLinear(row, row)
				sums := out.Row(c, y/box)
				for x, v := range row[:out.W*box] {
					sums[x/box] += v / float32(box*box)
				}
			}
		}
	})
	return out
}

// takeKey finds the brightest part, and moves what stands far above the mean there into a key light.
func (g *globe) takeKey() Key {
	coarse := g
	for coarse.cells > 64 {
		coarse = coarse.halved()
	}
	var mean float32
	var peak lamp
	for _, l := range lampsOf(coarse) {
		if mean += l.color.Luminance() * l.solidAngle / (4 * math.Pi); l.color.Luminance() >= peak.color.Luminance() {
			peak = l
		}
	}
	// Within 12 degrees, what is 12 times the mean.
	const cone, standsOut = 0.978, 12
	var key Key
	var middle space.Vector
	var total, spread float32
	for i, color := range g.colors {
		excess := color.Luminance() - standsOut*mean
		if excess <= 0 {
			continue
		}
		if towards := g.onOctahedron(i).Unit(); towards.Dot(peak.towards) > cone {
			taken, angle := color.Times(excess/color.Luminance()), g.solidAngle(i)
			g.colors[i], key.Color = color.Minus(taken), key.Color.Plus(taken.Times(angle/math.Pi))
			off := towards.Minus(peak.towards)
			middle, total, spread = middle.Plus(off.Times(excess*angle)), total+excess*angle, spread+off.Dot(off)*excess*angle
		}
	}
	if total > 0 {
		middle, spread = middle.Times(1/total), spread/total
	}
	key.Bearing, key.Height = peak.towards.Plus(middle).Angles()
	key.Radius = max(tone.Sqrt(2*max(spread-middle.Dot(middle), 0)), sunRadius)
	return key
}
