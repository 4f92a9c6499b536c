// Package stamp draws turned and scaled copies of images on a frame that wraps.
package stamp

import (
	"iter"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/raster"
)

// Merge says what shows where stamps overlap.
type Merge string

// The merges.
const (
	ZBuffer Merge = "zbuffer"
	Sum     Merge = "sum"
	Over    Merge = "over"
	// Abutting is for stamps that at most touch. They fill a pixel that they share, where Over would leave a hairline.
	Abutting Merge = "abutting"
)

// Part is one of the images that a sheet gives.
type Part int

// The parts of a sheet.
const (
	Picture Part = iota
	IDs
	Coordinates
)

// Stamp is one copy of a source.
type Stamp struct {
	Source int
	// X, Y and Width are in pixels of the frame. Angle is anticlockwise, in radians.
	X, Y, Width, Angle float64
	// A colour v is drawn as Base + Gain v.
	Gain, Base float32
	// Tint multiplies the colours, on a sheet that is Tinted. It has no say in which stamp is higher.
	Tint [3]float32
	// Steepness multiplies the slopes of a normal map.
	Steepness float64
	// Random holds the values that IDs and Coordinates show.
	Random [2]float32
}

// Sheet is a frame with stamps on it.
type Sheet struct {
	Frame   raster.Size
	Sources []*raster.Image
	// Guides, if set, has for each source a picture of its size with alpha, whose
	// luminance says which stamp is higher.
	Guides []*raster.Image
	// Unshaded leaves the sources' values alone, so that Gain and Base only order the stamps.
	Unshaded bool
	// Stamps is run more than once. Later ones lie on top.
	Stamps iter.Seq[Stamp]
	Merge  Merge
	// Tinted counts the colours of the stamps' tints: 0, 1 or 3.
	Tinted int
	// Solid keeps a cut-out at its full height to its very edge, which a ZBuffer then antialiases against the stamps below.
	Solid bool
	// Smooth enlarges a source by a cubic filter, so that a height gets no facets.
	Smooth bool
	// Clipped cuts stamps off at the frame's edges, where they would wrap.
	Clipped bool
}

func (s Sheet) height(st Stamp) float64 {
	source := s.Sources[st.Source]
	return st.Width * float64(source.H) / float64(source.W)
}

// Layers is how many stamps cover a pixel, on average.
func (s Sheet) Layers() float64 {
	area := 0.0
	for st := range s.Stamps {
		area += st.Width * s.height(st)
	}
	return area / float64(s.Frame.Pixels())
}

// bandRows is the height of the bands into which stamps are sorted.
const bandRows = 32

// visit is one pass of a stamp through a band, at the turn of the wrap that brings it there.
type visit struct {
	stamp  int32
	turnsY int32
}

// Draw returns one part of the sheet.
func (s Sheet) Draw(w raster.Worker, part Part) *raster.Image {
	format := s.Sources[0].Format
	for _, source := range s.Sources {
		format = format.Combined(source.Format)
	}
	format.Size, format.Tiles = s.Frame, raster.XY
	if s.Tinted == 3 && format.Colors() < 3 {
		format = format.Combined(raster.Format{Channels: 3, Kind: raster.Color, Tiles: raster.XY})
		format.Kind = raster.Color
	}
	c := newCanvas(w, format, s.merge(format), part)
	c.unshaded, c.tinted, c.clipped = s.Unshaded, s.Tinted > 0 && !isNormalMap(format), s.Clipped
	c.solid = s.Solid && part == Picture && c.merge == ZBuffer && format.Alpha
	l := load{bands: make([][]visit, (s.Frame.H+bandRows-1)/bandRows)}
	l.brushes = pool.New(func() *brush { return &brush{canvas: c} })
	for p := range s.place(w, format) {
		if s.Clipped {
			p.top, p.bottom = max(p.top, 0), min(p.bottom, s.Frame.H)
		}
		if l.add(p, s.Frame.H); len(l.stamps) == mostStamps || l.visits >= mostVisits {
			if c.needsDepth() && c.wholeDepth == nil {
				c.wholeDepth = w.NewImage(raster.Grey(s.Frame, raster.XY))
			}
			l.draw(w, s.Frame.H)
		}
	}
	l.draw(w, s.Frame.H)
	return c.finish(w)
}

// merge is Over for normals, which cannot be added, and have no height unless a guide gives one.
func (s Sheet) merge(format raster.Format) Merge {
	if isNormalMap(format) && s.Merge != Abutting && (s.Merge == Sum || s.Guides == nil) {
		return Over
	}
	return s.Merge
}

// A load is the stamps that are drawn together. It is bounded, so that memory does not follow their number.
type load struct {
	stamps  []placed
	bands   [][]visit
	visits  int
	brushes *pool.Pool[*brush]
}

const mostStamps, mostVisits = 1 << 13, 1 << 17

func (l *load) add(p placed, rows int) {
	for y := p.top; y < p.bottom; l.visits++ {
		row := raster.Edge(y, rows, true)
		l.bands[row/bandRows] = append(l.bands[row/bandRows], visit{int32(len(l.stamps)), int32((y - row) / rows)})
		y += min(bandRows-row%bandRows, rows-row)
	}
	l.stamps = append(l.stamps, p)
}

// draw draws the stamps, and empties the load.
func (l *load) draw(w raster.Worker, rows int) {
	w.Parallel(len(l.bands), func(lo, hi int) {
		b := l.brushes.Get()
		defer l.brushes.Put(b)
		for band := lo; band < hi; band++ {
			top, bottom := band*bandRows, min((band+1)*bandRows, rows)
			b.start(top, bottom)
			for _, v := range l.bands[band] {
				b.draw(&l.stamps[v.stamp], top, bottom, int(v.turnsY)*rows)
			}
			l.bands[band] = l.bands[band][:0]
		}
	})
	l.stamps, l.visits = l.stamps[:0], 0
}
