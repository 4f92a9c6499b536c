package viewer

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/raster"
)

// The longer side of an exported lit view, unless the pane's is longer, and the most of a tiled view.
const litExportSide, tiledExportSide = 2048, 6144

// ShowsOutput reports whether what is seen is just the output that Shown gives, or that output's error. A sheet counts as that output.
func (p *Pane) ShowsOutput() bool {
	plain := !p.lit() && !p.seesFar() && !p.tiled && !p.shifted && !p.wipes() && !p.checking() && p.look.Channel == display.RGB
	return plain || p.showsSheet() || p.viewed() == nil || p.problem() != ""
}

func (p *Pane) wipes() bool { return p.wipe && p.sides().B.Node != "" && p.handledSource() == nil }

// Snapshot gives the work that draws what is seen, with no handles, gain or gamma, for any goroutine
// to do. It gives nil until the pictures are finished.
func (p *Pane) Snapshot() func(raster.Worker) *raster.Image {
	switch {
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
			return channelOf(w, display.Section(m, axis, cut.sliceOf(display.SectionSize(m.Size, axis).D)), channel)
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

func channelOf(w raster.Worker, m *raster.Image, channel display.Channel) *raster.Image {
	level := func(v float32) *raster.Image {
		return raster.FromPlanes(raster.Grey(m.Size, m.Tiles), slices.Repeat([]float32{v}, m.Pixels()))
	}
	switch c := slices.Index([]display.Channel{display.Red, display.Green, display.Blue}, channel); {
	case channel == display.RGB:
		return m
	case channel == display.Alpha && (m.Alpha || m.Channels == 4):
		return m.Channel(m.Channels - 1)
	case channel == display.Alpha:
		return level(1)
	case channel == display.Luminance || m.Colors() == 1:
		return m.Luminance(w)
	case c < m.Colors():
		return m.Channel(c)
	}
	return level(0)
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
