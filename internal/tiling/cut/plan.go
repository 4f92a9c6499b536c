package cut

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// Step changes any map of a photo alike, as a crop does. It holds on to no more than a small table.
type Step func(w raster.Worker, m *raster.Image) *raster.Image

// Steps are taken in order.
type Steps []Step

// Then returns a longer list, and leaves this one as it is.
func (s Steps) Then(next ...Step) Steps { return slices.Concat(s, next) }

// Apply takes the steps.
func (s Steps) Apply(w raster.Worker, m *raster.Image) *raster.Image {
	for _, step := range s {
		m = step(w, m)
	}
	return m
}

// Plan is all that was decided on a guide. It cuts any map of the guide's size in the same way.
type Plan struct {
	Before Steps
	// Joins is nil if the steps do all.
	Joins *Joins
	After Steps
	// Guided is what the plan makes of the guide itself.
	Guided *raster.Image
	Breaks
}

// Finish adds a step at the end.
func (p *Plan) Finish(w raster.Worker, step Step) {
	p.After, p.Guided = p.After.Then(step), step(w, p.Guided)
}

// Apply cuts a map.
func (p Plan) Apply(w raster.Worker, m *raster.Image) *raster.Image { return p.cut(w, m, (*seam).join) }

// Places tells where each pixel of the result comes from, in a guide of some size: it holds that column and row.
func (p Plan) Places(w raster.Worker, guide raster.Size) *raster.Image {
	return p.cut(w, places(w, guide), (*seam).pick)
}

func (p Plan) cut(w raster.Worker, m *raster.Image, join joiner) *raster.Image {
	if m = p.Before.Apply(w, m); p.Joins != nil {
		m = renderer{Joins: p.Joins, maps: []*raster.Image{m}, join: join}.render(w)
	}
	return p.After.Apply(w, m)
}

// Bytes is the memory that the plan holds.
func (p Plan) Bytes() int64 {
	if p.Joins == nil {
		return p.Guided.Bytes()
	}
	return p.Guided.Bytes() + p.Joins.bytes
}
