package viewer

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/internal/workflow/contactsheet"
	"github.com/tilewright/tilewright/raster"
)

// The longer side of an exported lit view, unless the pane's is longer, and the most of a tiled view.
const litExportSide, tiledExportSide = 2048, 6144

// ShowsOutput reports whether what is seen is just the output that Shown gives, or that output's error.
func (p *Pane) ShowsOutput() bool {
	plain := !p.lit() && !p.seesFar() && !p.tiled && !p.shifted && !p.wipes() && !p.checking() && p.look.Channel == display.RGB
	return !p.showsSheet() && (plain || p.viewed() == nil || p.problem() != "")
}

func (p *Pane) wipes() bool { return p.wipe && p.sides().B.Node != "" && p.handledSource() == nil }

// Snapshot gives the work that draws what is seen, with no handles, gain or gamma, for any goroutine
// to do. It gives nil until the pictures are finished.
func (p *Pane) Snapshot() func(raster.Worker) *raster.Image {
	switch {
	case p.showsSheet():
		return p.sheetSnapshot()
	case p.Results.Refining:
		return nil
	case p.seesFar():
		if picture, _ := p.Results.Of(p.farWanted()); picture.Image != nil {
			return func(raster.Worker) *raster.Image { return picture.Image }
		}
		return nil
	case p.lit():
		return p.litSnapshot()
	}
	return p.flatSnapshot()
}

// sheetSnapshot leaves a gap for a picture that has failed.
func (p *Pane) sheetSnapshot() func(raster.Worker) *raster.Image {
	list, samples, s := p.candidates(), p.Results.Samples, p.sheet
	for _, c := range list {
		if sample, known := samples[c.Trial]; !known || sample.Stale {
			return nil
		}
	}
	return func(raster.Worker) *raster.Image {
		w := background.AllCores{}
		out := contactsheet.Grid(w, len(list), s.columns, s.side)
		for i, c := range list {
			if b := samples[c.Trial].Bitmap; b != nil {
				out.Put(w, i, display.Image(b), c.label)
			}
		}
		return out.Image()
	}
}

func (p *Pane) litSnapshot() func(raster.Worker) *raster.Image {
	m, hasMaps := p.material()
	s, hasFiles := p.litShot(nil)
	if !hasMaps || !hasFiles {
		return nil
	}
	s = s.resized(max(litExportSide/float64(max(s.view.Width, s.view.Height)), 1))
	return func(w raster.Worker) *raster.Image {
		s.surface = m.prepare()
		d, light := new(dresser).ready(s, s.triangles())
		return d.Render(w, s.view, light)
	}
}

func (p *Pane) flatSnapshot() func(raster.Worker) *raster.Image {
	a, _ := p.Results.Of(p.flat(p.sides().A))
	if a.Image == nil {
		return nil
	}
	var b preview.Picture
	if p.wipes() {
		b, _ = p.Results.Of(p.flat(p.sides().B))
	}
	copies, shifted, channel, cut, faults := 1, p.shifted, p.look.Channel, p.volume, p.faults()
	if p.tiled {
		copies = 3
	}
	// The wipe's place in the middle copy, as a share of its width.
	split, _ := p.frame().Fraction(geom.Pt(p.wipeX(), 0))
	return func(raster.Worker) *raster.Image {
		w := background.AllCores{}
		section := func(m *raster.Image) *raster.Image {
			axis := raster.Z
			if m.D > 1 {
				axis = cut.axis
			}
			return channel.Of(w, display.Section(m, axis, cut.sliceOf(display.SectionSize(m.Size, axis).D)))
		}
		left := section(a.Image)
		size := left.Size
		if copies > 1 {
			size = size.Scaled(min(tiledExportSide/float64(copies*max(size.W, size.H)), 1))
		}
		if left = left.Resample(w, size); faults != nil {
			left = marked(w, left, faults.Slice(0).Resample(w, size), 1)
		}
		out := laidOut(left, copies, shifted)
		if b.Image == nil {
			return out
		}
		right := laidOut(section(b.Image).Resample(w, size), copies, shifted)
		return wiped(w, out, right, int(math.Round((split+float64(copies/2))*float64(size.W))))
	}
}

// laidOut repeats a picture both ways, after moving its seam to the middle if it is shifted.
func laidOut(tile *raster.Image, copies int, shifted bool) *raster.Image {
	format, tile := tile.Format, tile.Tiling(raster.XY)
	format.W, format.H = copies*tile.W, copies*tile.H
	out, from := raster.New(format), image.Point{}
	if shifted {
		from = image.Pt(-tile.W/2, -tile.H/2)
	}
	for c := range out.Channels {
		for y := range out.H {
			tile.ReadRow(out.Row(c, y), c, from.X, from.Y+y)
		}
	}
	return out
}

// wiped shows one picture up to a column, and another from there.
func wiped(w raster.Worker, left, right *raster.Image, column int) *raster.Image {
	format := left.Combined(right.Format)
	out, right := left.Widened(w, format).Clone(w), right.Widened(w, format)
	column = geom.Clamp(column, 0, out.W)
	for c := range out.Channels {
		for y := range out.H {
			copy(out.Row(c, y)[column:], right.Row(c, y)[column:])
		}
	}
	return out
}
