package remap

import (
	"sync"

	"github.com/tilewright/tilewright/raster"
)

// A level is a copy of the source. Halving each axis by itself keeps a picture
// sharp along the one on which it does not shrink.
type level struct {
	// halvings counts those across and down.
	halvings [2]int
	// padded has longer rows. Where rows are a power of two apart, a column falls in
	// a few sets of the processor's cache, and walking down it is several times slower.
	padded bool
}

// ripMap holds the levels that have been asked for. They are built between passes, and read during them.
type ripMap struct {
	source *raster.Image
	levels map[level]*raster.Image
	lock   sync.Mutex
	wanted map[level]bool
}

func newRipMap(source *raster.Image) *ripMap {
	// The channels are premultiplied already, and normals must keep their lengths.
	plain, planes := source.Format, make([][]float32, source.Channels)
	plain.Alpha, plain.Kind = false, raster.Data
	for c := range planes {
		planes[c] = source.Plane(c)
	}
	return &ripMap{source: source, levels: map[level]*raster.Image{{}: raster.FromPlanes(plain, planes...)}, wanted: map[level]bool{}}
}

func halved(n, times int) int { return (n-1)>>times + 1 }

func (m *ripMap) size(l level) raster.Size {
	return raster.Size{W: halved(m.source.W, l.halvings[0]), H: halved(m.source.H, l.halvings[1]), D: 1}
}

func (m *ripMap) want(l level) {
	m.lock.Lock()
	defer m.lock.Unlock()
	m.wanted[l] = true
}

// build makes a level, halving down before across, which is the quicker.
func (m *ripMap) build(w raster.Worker, l level) *raster.Image {
	if m.levels[l] != nil {
		return m.levels[l]
	}
	from := level{halvings: l.halvings}
	switch {
	case l.padded:
		m.levels[l] = padded(w, m.build(w, from))
		return m.levels[l]
	case l.halvings[0] > 0:
		from.halvings[0]--
	default:
		from.halvings[1]--
	}
	m.levels[l] = m.build(w, from).Resample(w, m.size(l))
	return m.levels[l]
}

func padded(w raster.Worker, m *raster.Image) *raster.Image {
	const cacheLine = 16
	format := m.Format
	format.W += cacheLine
	out := w.NewImage(format)
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for c := range m.Channels {
				copy(out.Row(c, y), m.Row(c, y))
			}
		}
	})
	return out
}
