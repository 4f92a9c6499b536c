package quilt

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/periodic"
	"github.com/tilewright/tilewright/raster"
)

// Photo is something to take patches from. Its pictures have one size.
type Photo struct {
	// All choices are made on the guide.
	Guide *raster.Image
	// Avoid, unless it is nil, is white where no patch may lie.
	Avoid   *raster.Image
	Lattice lattice.Lattice
	// Tiles lists the axes on which a patch may cross the border.
	Tiles raster.Axes
	// steps are what has been done to the guide, and so must be to each map.
	steps cut.Steps
}

// Avoiding returns the photo without the white parts of a grey mask of any size, which may be nil.
func (p Photo) Avoiding(w raster.Worker, mask *raster.Image) Photo {
	area := avoid.New(w, mask, p.Guide.Size, avoid.Fine)
	p = p.changed(w, area.Blanked)
	const filterReach = 3 // of the stretch to the frame
	p.Avoid = area.Mask(w, filterReach)
	return p
}

// changed changes all of a photo's pictures alike.
func (p Photo) changed(w raster.Worker, change cut.Step) Photo {
	if p.Guide, p.steps = change(w, p.Guide), p.steps.Then(change); p.Avoid != nil {
		p.Avoid = change(w, p.Avoid)
	}
	return p
}

func resampling(size raster.Size) cut.Step {
	return func(w raster.Worker, m *raster.Image) *raster.Image { return m.Resample(w, size) }
}

// repeating crops a picture as if it tiled.
func repeating(r image.Rectangle) cut.Step {
	return func(w raster.Worker, m *raster.Image) *raster.Image { return view.Crop(w, m.Tiling(raster.XY), r) }
}

func (p Photo) transposed(w raster.Worker) Photo {
	p.Lattice = p.Lattice.Transposed()
	return p.changed(w, view.Transposed)
}

func (p Photo) stretched(w raster.Worker, fit lattice.Fit) Photo {
	p.Lattice = fit.Lattice
	return p.changed(w, fit.Apply)
}

// asTrim gives a photo a height, and stretches its rows so that their repeat divides a width.
func (p Photo) asTrim(w raster.Worker, frame raster.Size) Photo {
	zoom := float64(frame.H) / float64(p.Guide.H)
	p.Lattice = p.Lattice.AlongRows(p.Guide.W).Scaled(zoom)
	if step := &p.Lattice.Steps[0].X; p.Lattice.Rank > 0 {
		if whole := float64(frame.W) / math.Round(float64(frame.W) / *step); whole < 1.34**step {
			zoom, *step = zoom*whole / *step, whole
		} else {
			p.Lattice = lattice.Lattice{}
		}
	}
	size := raster.Size{W: max(1, int(math.Round(zoom*float64(p.Guide.W)))), H: frame.H, D: 1}
	return p.changed(w, resampling(size))
}

// roomy repeats a photo that is too small, on some axes, to take patches from.
func (p Photo) roomy(w raster.Worker, axes raster.Axes) Photo {
	room := image.Rect(0, 0, max(p.Guide.W, SmallestSource), p.Guide.H)
	if axes.Has(raster.Y) {
		room.Max.Y = max(p.Guide.H, SmallestSource)
	}
	if room.Dx() == p.Guide.W && room.Dy() == p.Guide.H {
		return p
	}
	mask := p.Avoid
	p.Avoid = nil
	p = p.changed(w, func(w raster.Worker, m *raster.Image) *raster.Image {
		// Whether it is marked as tiling must not count, or maps would part ways.
		return view.Crop(w, periodic.Component(w, m.Tiling(raster.XY&^axes)), room)
	})
	if mask != nil {
		p.Avoid = repeating(room)(w, mask)
	}
	return p
}
