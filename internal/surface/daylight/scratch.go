package daylight

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// scratch is a Worker that hands out used planes again. The hundreds of layers
// that a photo goes through then cost the memory of the few that live at once.
type scratch struct {
	raster.Worker
	used, free [][]float32
}

func (s *scratch) NewImage(f raster.Format) *raster.Image {
	planes := make([][]float32, f.Channels)
	for c := range planes {
		if i := slices.IndexFunc(s.free, func(plane []float32) bool { return len(plane) == f.Pixels() }); i >= 0 {
			planes[c] = s.free[i]
			s.free = slices.Delete(s.free, i, i+1)
			clear(planes[c])
		} else {
			planes[c] = s.Worker.NewImage(raster.Grey(f.Size, 0)).Plane(0)
		}
	}
	s.used = append(s.used, planes...)
	return raster.FromPlanes(f, planes...)
}

// A mark is a moment in a scratch's use.
type mark struct {
	*scratch
	count int
}

func (s *scratch) mark() mark { return mark{s, len(s.used)} }

// release takes back all that was handed out since the mark, but for some layers.
func (m mark) release(kept ...layer) {
	since := slices.Clone(m.used[m.count:])
	m.used = m.used[:m.count]
	for _, plane := range since {
		if slices.ContainsFunc(kept, func(a layer) bool { return &a.values()[0] == &plane[0] }) {
			m.used = append(m.used, plane)
		} else {
			m.free = append(m.free, plane)
		}
	}
}

// only is release for one layer, which it returns.
func (m mark) only(kept layer) layer {
	m.release(kept)
	return kept
}
