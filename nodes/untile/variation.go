package untile

import (
	"math"

	"github.com/tilewright/tilewright/internal/tiling/patches"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type variation struct {
	cover
	index  *raster.Image
	copies int
}

func declareVariation() runtime.Node {
	k := new(variation)
	k.variation.Offset = 1
	index := port.Data(port.Optional("index", &k.index, "Picks the copy at each pixel, from 0 to 1, in place of the noise. The result tiles if it does."))
	index.OwnSize = true
	return k.declare(runtime.Node{
		Type:    "untile_variation",
		Summary: "Hide repetition by letting a slow noise choose among shifted copies of the plain tiling.",
		Help: "For a large surface from a small source with no distinct shapes. Joins follow the contours of the noise, so there are no cells. A " +
			"source that does not tile is first cropped to a whole fraction of the frame and faded into itself.",
		Credits: "Inigo Quilez's third technique, made to wrap.",
		Aliases: port.Called("texture variation"),
		Inputs:  []runtime.Input{index},
		Knobs: []runtime.Knob{
			{
				Name: "variations", Into: runtime.Integer(&k.copies), Default: "8", Min: 1, Max: 32,
				Help: "How many shifted copies there are. More repeat less, and have more joins.",
			},
			knobs.Mirror(&k.variation.Mirror, swatch.MirrorNone),
		},
		Outputs: []runtime.Output{k.output("index", k.makeIndex, "The picture that picks the copies.")},
	}, "How many hills of the noise lie across the frame. Auto gives about one to every two repeats.", k.run)
}

func (k *variation) makeIndex(w raster.Worker) *raster.Image {
	if k.index != nil {
		return k.index.Flattened(w).Luminance(w).Resample(w, k.frame)
	}
	cell := float64(k.frame.W) / float64(max(k.cells, 1))
	if k.autoCells {
		cell = 2.13 * min(k.exactly(k.guideOrSource().Size, k.designed.Size(k.guide))) * k.zoom()
	}
	return patches.SlowIndex(w, k.frame, max(cell, 6*leastCell*k.scale), k.patternSeed())
}

func (k *variation) run(w raster.Worker) *raster.Image {
	covering, index := k.covering(w), k.makeIndex(w)
	// A lattice moves each crop, which must still fit in the source.
	snapX, snapY := covering.Layout.Lattice.Reach()
	along := func(axis raster.Axes, frame, source int, snap float64) patches.Repeats {
		usable, tiles := float64(source), covering.Source.Tiles.Has(axis)
		if !tiles {
			usable = max(usable-3*snap, usable/2)
		}
		return plainTiling(frame, usable*covering.Layout.Zoom, tiles)
	}
	covering.Pattern = patches.Variation(index, k.copies, [2]patches.Repeats{
		along(raster.X, k.frame.W, covering.Source.W, snapX), along(raster.Y, k.frame.H, covering.Source.H, snapY),
	}, k.patternSeed().At(-1))
	return k.paint(w, covering).Tiling(index.Tiles & raster.XY)
}

// mostRepeats bounds the crops on an axis. A source too small for that is mirrored.
const mostRepeats = 128

// plainTiling fits repeats of a source to one side of the frame.
func plainTiling(frame int, source float64, tiles bool) patches.Repeats {
	const overlap = 0.2
	across := float64(frame) / source
	switch {
	case tiles && math.Abs(across-math.Round(across)) < 1e-9:
		return patches.Repeats{Count: 1}
	case tiles:
		// The source repeats by itself, and needs a fade only where the frame wraps.
		return patches.Repeats{Count: 1, Fade: overlap * min(source, float64(frame))}
	}
	// A crop and its overlap leave a little of the source over, for rounding.
	count := min(math.Ceil(across*(1+overlap)/0.937), mostRepeats)
	return patches.Repeats{Count: int(count), Fade: overlap * float64(frame) / count}
}
