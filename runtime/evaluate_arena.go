package runtime

import (
	"unsafe"

	"github.com/tilewright/tilewright/raster"
)

// arena keeps the planes of finished strips for the next ones, on one thread.
// The plane freed last is used first, as it is likeliest to be in cache.
type arena struct {
	free [][]float32
	// instances holds those of Reusable nodes.
	instances map[*step]readied
}

type readied struct {
	node     *Node
	controls *filterControls
}

// instance returns a filled instance of the task's node: a fresh one, or that of the last strip.
func (t *task) instance(n *planned, v view) (Node, *filterControls) {
	if t.arena == nil || !n.decl.Reusable {
		instance, controls, _ := n.instantiate(v)
		return instance, controls
	}
	r, found := t.arena.instances[t.step]
	if !found {
		instance, controls, _ := n.instantiate(v)
		r = readied{&instance, controls}
		t.arena.instances[t.step] = r
	}
	return *r.node, r.controls
}

func newArena() *arena { return &arena{instances: map[*step]readied{}} }

func (a *arena) take(length int) []float32 {
	last := len(a.free) - 1
	if last < 0 || cap(a.free[last]) < length {
		return make([]float32, length)
	}
	plane := a.free[last][:length]
	a.free = a.free[:last]
	clear(plane)
	return plane
}

func (t *task) arenaImage(f raster.Format) *raster.Image {
	from := len(t.planes)
	for range f.Channels {
		t.planes = append(t.planes, t.arena.take(f.Pixels()))
	}
	return raster.FromPlanes(f, t.planes[from:]...)
}

// holdsPartOf reports whether one of an image's planes lies within a plane.
func holdsPartOf(m *raster.Image, plane []float32) bool {
	for c := range m.Channels {
		if offset := address(m.Plane(c)) - address(plane); offset < 4*uintptr(len(plane)) {
			return true
		}
	}
	return false
}

func address(plane []float32) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(plane))) }
