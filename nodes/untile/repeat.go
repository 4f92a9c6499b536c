package untile

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type repeat struct {
	source             *raster.Image
	tiling             int
	autoTiling         bool
	slopes             knobs.Slopes
	frame, proportions raster.Size
}

func declareRepeat() runtime.Node {
	k := new(repeat)
	source := port.Moved(&k.source, "The picture or volume to repeat.")
	source.OwnSize = true
	return runtime.Node{
		Type:    "repeat",
		Summary: "Fill the frame with plain copies of the source, side by side.",
		Help:    "It hides nothing: use it to see a tile's seams and repeats, and to compare the untile nodes with.",
		Aliases: port.Called("tile"),
		Inputs:  []runtime.Input{source},
		Knobs: []runtime.Knob{{
			Name: "tiling", Into: runtime.Integer(&k.tiling), Auto: &k.autoTiling, Default: "auto",
			Min: 1, Max: 256, Slider: [2]float64{1, 16}, Unit: "repeats",
			Help: "How many copies lie across the frame; the other axes take the whole number that distorts them least. " +
				"Auto keeps the source's pixels as they are, even if the frame then cuts a copy short.",
		}, port.When(port.IsNot("tiling", "auto"), k.slopes.Knob("a set tiling"))},
		Outputs:     port.Out(k.run, "An image of the graph's size. It tiles where the source does and the copies are whole."),
		Reach:       runtime.Volumes,
		Frame:       &k.frame,
		Proportions: &k.proportions,
		Moving:      &k.slopes.Moving,
		Zoom:        func(raster.Worker, raster.Size) float64 { return k.zoom() },
	}
}

func (k *repeat) zoom() float64 {
	if k.autoTiling {
		return float64(k.source.W) / float64(k.frame.W)
	}
	return 1 / float64(k.tiling)
}

func (k *repeat) run(w raster.Worker) *raster.Image {
	if k.autoTiling {
		return sideBySide(w, k.source, k.frame)
	}
	zoom := float64(k.proportions.W) / float64(k.tiling*k.source.W)
	// fit gives the length of one copy, and of all. Where they do not divide the
	// frame they are laid out slightly larger, and then reduced together.
	fit := func(source, frame, proportion int) (one, all int) {
		count := min(max(1, int(math.Round(float64(proportion)/(float64(source)*zoom)))), frame)
		if source == 1 {
			return 1, frame
		}
		one = (frame + count - 1) / count
		return one, one * count
	}
	var one, all raster.Size
	one.W, all.W = fit(k.source.W, k.frame.W, k.proportions.W)
	one.H, all.H = fit(k.source.H, k.frame.H, k.proportions.H)
	one.D, all.D = fit(k.source.D, k.frame.D, k.proportions.D)
	copied := k.source.Resample(w, one)
	if k.slopes.Follow() {
		down := float64(all.H/one.H) * float64(k.source.H) / float64(k.frame.H) * float64(k.frame.W) / float64(k.source.W)
		deepened := k.slopes.Deepened(k.zoom())
		copied = slopes.Steepened(w, copied, float64(all.W/one.W)*deepened, down*deepened)
	}
	return sideBySide(w, copied, all).Resample(w, k.frame)
}

// sideBySide fills a size with copies, from the top left corner of the first slice.
func sideBySide(w raster.Worker, m *raster.Image, size raster.Size) *raster.Image {
	format := m.Format
	format.Size, format.Tiles = size, 0
	for axis, lengths := range [3][2]int{{m.W, size.W}, {m.H, size.H}, {m.D, size.D}} {
		if bit := raster.X << axis; lengths[0] == 1 || m.Tiles.Has(bit) && lengths[1]%lengths[0] == 0 {
			format.Tiles |= bit & size.Axes()
		}
	}
	out := w.NewImage(format)
	w.Parallel(out.Rows(), func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for c := range out.Channels {
				row := out.Row(c, y)
				for done := copy(row, m.Row(c, y/out.H%m.D*m.H+y%out.H%m.H)); done < len(row); {
					done += copy(row[done:], row[:done])
				}
			}
		}
	})
	return out
}
