package remap

import (
	"sync"

	"github.com/tilewright/tilewright/raster"
)

// A level is a copy of the source. Halving each axis by itself keeps a picture
// sharp along the one on which it does not shrink.
// It counts the halvings across and down.
type level [2]int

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
	return raster.Size{W: halved(m.source.W, l[0]), H: halved(m.source.H, l[1]), D: 1}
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
	from := l
	if l[0] > 0 {
		from[0]--
	} else {
		from[1]--
	}
	m.levels[l] = m.build(w, from).Resample(w, m.size(l))
	return m.levels[l]
}
