package surface

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/surface/shade"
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
type fault = byte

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

// judge finds the fault of each pixel of a row. What is clear or glows has none, as its
// albedo hardly shows. metallic and emission may be nil.
func judge(faults []fault, scratch *rowScratch, albedo, metallic, emission *raster.Image, y int) {
	luminance, metal := scratch.luminance(0, albedo, y), scratch.luminance(1, metallic, y)
	if scratch.within(metal, 0, 0.2) && scratch.within(luminance, darkestAlbedo/255.0, brightestAlbedo/255.0) {
		clear(faults)
		return
	}
	for x := range faults {
		faults[x] = faultOf(luminance[x], metal[x])
	}
	for x := 0; albedo.Alpha && x < len(faults); x++ {
		if albedo.Row(albedo.Colors(), y)[x] < 0.5 {
			faults[x] = physical
		}
	}
	if emission == nil {
		return
	}
	for x, glow := range scratch.luminance(0, emission, y) {
		if glow > 0.1 {
			faults[x] = physical
		}
	}
}

// rowScratch holds a few rows, so that no map's luminance is made whole.
type rowScratch [3][]float32

func (s *rowScratch) within(row []float32, least, most float32) bool {
	vec.Clamp(s[2], row, least, most)
	return vec.SquaredDistance(s[2], row) == 0
}

// luminance is that of a row of a map, which is black if it is nil.
func (s *rowScratch) luminance(i int, m *raster.Image, y int) []float32 {
	switch {
	case m == nil:
		clear(s[i])
	case m.Colors() < 3:
		return m.Row(0, y)
	default:
		vec.WeightedSum(s[i], [][]float32{m.Row(0, y), m.Row(1, y), m.Row(2, y)}, []float32{0.2126, 0.7152, 0.0722})
	}
	return s[i]
}

// eachJudged hands fn the faults of every row, from any goroutine.
func eachJudged(w raster.Worker, albedo, metallic, emission *raster.Image, fn func(faults []fault, y int)) {
	w.Parallel(albedo.H, func(lo, hi int) {
		faults, scratch := make([]fault, albedo.W), rowScratch{make([]float32, albedo.W), make([]float32, albedo.W), make([]float32, albedo.W)}
		for y := lo; y < hi; y++ {
			judge(faults, &scratch, albedo, metallic, emission, y)
			fn(faults, y)
		}
	})
}

func countFaults(w raster.Worker, albedo, metallic, emission *raster.Image) (counts [faultKinds]int) {
	rows := make([][faultKinds]int, albedo.H)
	eachJudged(w, albedo, metallic, emission, func(faults []fault, y int) {
		for f := tooDark; f < faultKinds; f++ {
			rows[y][f] = bytes.Count(faults, []fault{f})
		}
	})
	for _, row := range rows {
		for f, count := range row {
			counts[f] += count
		}
	}
	return counts
}

func (k *material) faults(c *runtime.Composer) runtime.Map {
	m := k.material(c)
	return faultOverlay.Apply(c, k.physical, m.Albedo, m.Metallic, m.Emission)
}

var faultOverlay = operation("faults", runtime.Pixels, func(w raster.Worker, checked bool, maps []*raster.Image) *raster.Image {
	format := maps[0].Format
	format.Channels, format.Alpha, format.Kind = 4, true, raster.Color
	for _, m := range maps[1:] {
		if m != nil {
			format.Tiles &= m.Tiles
		}
	}
	out := w.NewImage(format)
	if checked {
		eachJudged(w, maps[0], maps[1].Flattened(w), maps[2], func(faults []fault, y int) {
			for x, f := range faults {
				for channel, level := range faultLegend[f].color {
					out.Row(channel, y)[x] = level
				}
			}
		})
	}
	return out
})

func warnOfFaults(c *runtime.Context, m shade.Material, size raster.Size) {
	albedo, metallic := preset{}.picture(c, mapset.Albedo, m, size), preset{}.picture(c, mapset.Metallic, m, size)
	counts := countFaults(c, albedo, metallic, m.Emission)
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
