package filter

import (
	"cmp"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type floodFill struct {
	source        runtime.Mask
	sample        *raster.Image
	level, jitter float64
	angle         port.Angle
	gaps          string
	seed          hash.Seed
}

func declareFloodFill() runtime.Node {
	k := new(floodFill)
	return runtime.Node{
		Type:    "flood_fill",
		Summary: "Give each separate shape of a mask a random value or a gradient of its own.",
		Help: "Use it to shade or tilt each stone, tile or flake differently. Shapes are joined across the wrap. One that runs all the way around and " +
			"meets itself has no gradient along that axis. A shape keeps its random value at another resolution unless its outline moves over the " +
			"point that names it.",
		Aliases: port.Called("fill", "islands", "flood fill to gradient", "flood fill to random grayscale"),
		Inputs: []runtime.Input{
			maskSource(&k.source),
			port.Optional("sample", &k.sample, "The picture that the output average reads. Without it, the source."),
		},
		Knobs: []runtime.Knob{
			levelKnob(&k.level),
			k.source.Knob("source"),
			{Name: "gaps", Into: runtime.Choice(&k.gaps, "black", "nearest"), Default: "black", Help: "Between the shapes: black, or the nearest shape's value, which leaves no dark fringe under a soft mask."},
			k.angle.Knob("angle", "0", "The direction in which each gradient rises."),
			{Name: "jitter", Into: runtime.Number(&k.jitter), Default: "180", Max: 180, Unit: "degrees", Help: "How far each gradient turns from angle at random, either way."},
			runtime.Seed(&k.seed),
		},
		Outputs: []runtime.Output{
			port.Output("out", k.random(1, raster.Data), "A random grey for each shape."),
			port.Output("color", k.random(3, raster.Color), "A random colour for each shape: three more random values."),
			port.Output("gradient", k.gradient, "A ramp from 0 to 1 across each shape's bounds, to tilt it with."),
			port.Output("uv", k.uv, "The place within each shape's bounds: red from the left, green from the top."),
			port.Output("size", k.size, "The longer side of each shape's bounds, as a share of the longest."),
			port.Output("average", k.average, "The mean of sample over each shape."),
		},
		Reach:  runtime.Pictures,
		Filter: true,
	}
}

// A tilt is a value that changes evenly over a region: at its middle, and per pixel.
type tilt struct{ middle, perX, perY float32 }

// paint finds the regions, and fills each with the tilts that shade gives it.
func (k *floodFill) paint(w raster.Worker, format raster.Format, shade func(*regions.Map) func(region, c int) tilt) *raster.Image {
	mask := regions.Parted(w, k.source.Plane(w), float32(k.level))
	found := regions.Find(w, mask, float32(k.level))
	tiltOf := shade(found)
	var inside distance.Indices
	if k.gaps == "nearest" && len(found.Regions) > 0 {
		inside = distance.Reaching(w, mask, float32(k.level))
	}
	format.Size, format.Tiles = mask.Size, format.Tiles&mask.Tiles
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		var tilts [4]tilt
		shaded := int32(-1)
		// draw fills columns from to end with a run's values from (x, row) on.
		draw := func(from, end int, run *regions.Run, x, row int) {
			for c := 0; run.Region != shaded && c < format.Channels; c++ {
				tilts[c] = tiltOf(int(run.Region), c)
			}
			shaded = run.Region
			r := &found.Regions[run.Region]
			dx := float32(int32(x)+run.Shift[0]) + 0.5 - float32(r.Min[0]+r.Max[0])/2
			dy := float32(int32(row)+run.Shift[1]) + 0.5 - float32(r.Min[1]+r.Max[1])/2
			for c, t := range tilts[:format.Channels] {
				values, at := out[c][from:end], dx
				if t.perX == 0 && len(values) > 1 {
					vec.Fill(values, t.middle+t.perY*dy)
					continue
				}
				for i := range values {
					values[i] = t.middle + t.perX*at + t.perY*dy
					at++
				}
			}
		}
		for _, run := range found.Row(y) {
			draw(int(run.X), int(run.End), &run, int(run.X), y)
		}
		var run *regions.Run
		for x, row := 0, 0; inside != nil && x < mask.W; x++ {
			i := inside.At(y*mask.W + x)
			if i == y*mask.W+x {
				continue
			}
			// As a rule, a pixel's nearest lies in the same run as that of the one before.
			if column := i - row*mask.W; run == nil || column < int(run.X) || column >= int(run.End) {
				row = i / mask.W
				run = found.At(i%mask.W, row)
			}
			draw(x, x+1, run, i-row*mask.W, row)
		}
	})
}

func dataFormat(channels int) raster.Format {
	return raster.Format{Channels: channels, Kind: raster.Data, Tiles: raster.XY}
}

func (k *floodFill) random(channels int, kind raster.Kind) func(raster.Worker) *raster.Image {
	return func(w raster.Worker) *raster.Image {
		format := dataFormat(channels)
		format.Kind = kind
		return k.paint(w, format, func(m *regions.Map) func(int, int) tilt {
			return func(region, c int) tilt {
				return tilt{middle: float32(k.seed.At(int(m.Regions[region].Key)).At(channels + c).Unit())}
			}
		})
	}
}

// ramp rises from 0 to 1 across a region's bounds in a direction.
func ramp(r regions.Region, x, y float64) tilt {
	if r.Endless.Has(raster.X) {
		x = 0
	}
	if r.Endless.Has(raster.Y) {
		y = 0
	}
	span := max(math.Abs(x)*float64(r.Max[0]-r.Min[0])+math.Abs(y)*float64(r.Max[1]-r.Min[1]), 1e-6)
	return tilt{0.5, float32(x / span), float32(y / span)}
}

func (k *floodFill) gradient(w raster.Worker) *raster.Image {
	return k.paint(w, dataFormat(1), func(m *regions.Map) func(int, int) tilt {
		tilts := make([]tilt, len(m.Regions))
		for i, r := range m.Regions {
			x, y := (k.angle + port.Angle(k.jitter*k.seed.At(int(r.Key)).At(0).Signed())).Direction()
			tilts[i] = ramp(r, x, y)
		}
		return func(region, _ int) tilt { return tilts[region] }
	})
}

func (k *floodFill) uv(w raster.Worker) *raster.Image {
	return k.paint(w, dataFormat(2), func(m *regions.Map) func(int, int) tilt {
		return func(region, c int) tilt { return ramp(m.Regions[region], float64(1-c), float64(c)) }
	})
}

func (k *floodFill) size(w raster.Worker) *raster.Image {
	side := func(r regions.Region) float32 {
		return float32(max(min(r.Max[0]-r.Min[0], int32(k.source.Image.W)), min(r.Max[1]-r.Min[1], int32(k.source.Image.H))))
	}
	return k.paint(w, dataFormat(1), func(m *regions.Map) func(int, int) tilt {
		var longest float32
		for _, r := range m.Regions {
			longest = max(longest, side(r))
		}
		return func(region, _ int) tilt { return tilt{middle: side(m.Regions[region]) / longest} }
	})
}

func (k *floodFill) average(w raster.Worker) *raster.Image {
	sample := cmp.Or(k.sample, k.source.Image)
	return pixel.Filtered(w, sample, func(sample *raster.Image) *raster.Image {
		return k.paint(w, sample.Format, func(m *regions.Map) func(int, int) tilt {
			means := m.Means(w, sample)
			return func(region, c int) tilt { return tilt{middle: float32(means[region][c])} }
		})
	})
}
