package surface

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// The tolerant limits of Allegorithmic's PBR Guide (McDermott, 2018), as sRGB luminance.
const (
	darkestAlbedo   = 30
	brightestAlbedo = 240
	darkestMetal    = 155
)

// fault is a way in which a pixel is like nothing real.
type fault int

const (
	physical fault = iota
	tooDark
	tooBright
	darkMetal
	halfMetal
	faultKinds
)

var faultLegend = [faultKinds]struct {
	color [4]float32
	// tolerated is the share that passes without a warning: crevices are dark,
	// and much of a metal may be tarnished or dusty.
	tolerated float64
	what      string
}{
	tooDark:   {[4]float32{0, 0.35, 1, 1}, 0.25, fmt.Sprintf("darker than coal (sRGB %d)", darkestAlbedo)},
	tooBright: {[4]float32{1, 0, 0, 1}, 0.25, fmt.Sprintf("brighter than snow (sRGB %d)", brightestAlbedo)},
	darkMetal: {[4]float32{1, 0.85, 0, 1}, 2.0 / 3, fmt.Sprintf("darker than any bare metal (sRGB %d)", darkestMetal)},
	halfMetal: {[4]float32{1, 0, 1, 1}, 2.0 / 3, "neither metal nor non-metal"},
}

const faultsHelp = "An overlay that is clear where albedo and metallic are physical. Blue is darker than coal, red brighter than snow, " +
	"yellow too dark for bare metal, and magenta half metal."

func faultOf(luminance, metallic float32) fault {
	// A level that a file of 8 bits would round to the limit is within it.
	switch level := luminance * 255; {
	case metallic >= 0.8 && level < darkestMetal-0.5:
		return darkMetal
	case metallic >= 0.8:
		return physical
	case metallic > 0.2:
		return halfMetal
	case level < darkestAlbedo-0.5:
		return tooDark
	case level > brightestAlbedo+0.5:
		return tooBright
	}
	return physical
}

// judge returns the fault of each pixel. What is clear or glows has none, as its albedo hardly shows.
func judge(w raster.Worker, albedo, metallic, emission *raster.Image) func(pixel int) fault {
	luminance, metal := albedo.Luminance(w).Plane(0), metallic.Luminance(w).Plane(0)
	var alpha, glow []float32
	if albedo.Alpha {
		alpha = albedo.Plane(albedo.Colors())
	}
	if emission != nil {
		glow = emission.Luminance(w).Plane(0)
	}
	return func(i int) fault {
		if alpha != nil && alpha[i] < 0.5 || glow != nil && glow[i] > 0.1 {
			return physical
		}
		return faultOf(luminance[i], metal[i])
	}
}

func (k *material) faults(c *runtime.Composer) runtime.Map {
	m := k.material(c)
	return faultOverlay.Apply(c, k.physical, m.Albedo, m.Metallic, m.Emission)
}

var faultOverlay = operation("faults", runtime.Pixels, func(w raster.Worker, checked bool, maps []*raster.Image) *raster.Image {
	at, format := judge(w, maps[0], maps[1].Flattened(w), maps[2]), maps[0].Format
	format.Channels, format.Alpha, format.Kind = 4, true, raster.Color
	for _, m := range maps[1:] {
		if m != nil {
			format.Tiles &= m.Tiles
		}
	}
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		for x := 0; checked && x < format.W; x++ {
			for channel, level := range faultLegend[at(y*format.W+x)].color {
				out[channel][x] = level
			}
		}
	})
})

func warnOfFaults(c *runtime.Context, m shade.Material, size raster.Size) {
	albedo, metallic := preset{}.picture(c, mapset.Albedo, m, size), preset{}.picture(c, mapset.Metallic, m, size)
	if metallic == nil {
		metallic = c.NewImage(raster.Grey(size, raster.XY))
	}
	var counts [faultKinds]int
	at := judge(c, albedo, metallic, m.Emission)
	for i := range albedo.Pixels() {
		counts[at(i)]++
	}
	var found []string
	for f := tooDark; f < faultKinds; f++ {
		if share := float64(counts[f]) / float64(albedo.Pixels()); share > faultLegend[f].tolerated {
			found = append(found, fmt.Sprintf("%.0f%% of it is %s", 100*share, faultLegend[f].what))
		}
	}
	if found != nil {
		c.Warnf("the material will not light as a real one does: %s; the output faults shows where, and physical: false allows it", strings.Join(found, ", and "))
	}
}
