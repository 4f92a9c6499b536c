package knobs

import (
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// LatticeMode says where a node gets the lattice of a regular pattern.
type LatticeMode string

// The choices of the knob lattice.
const (
	LatticeOff    LatticeMode = "off"
	LatticeAuto   LatticeMode = "auto"
	LatticeManual LatticeMode = "manual"
)

// Lattice holds the knobs lattice, lattice_u and lattice_v.
type Lattice struct {
	mode LatticeMode
	u, v [2]runtime.Distance
}

// Knobs declares them, with the given default for lattice.
func (l *Lattice) Knobs(mode LatticeMode) []runtime.Knob {
	return []runtime.Knob{
		{
			Name: "lattice", Into: runtime.Choice(&l.mode, LatticeOff, LatticeAuto, LatticeManual), Default: string(mode),
			Help: "Keeps bricks, planks and checks in step. `auto` looks for their repeat, and acts as `off` if none is clear. " +
				"`manual` takes it from lattice_u and lattice_v.",
		},
		{
			Name: "lattice_u", Into: runtime.Lengths(l.u[:]), Default: "[0, 0.125]", Min: -1, Max: 1, When: port.Is("lattice", LatticeManual),
			Help: "For `manual`: the step from one course to the next in the source, as x and y. Fractions are of the source's width.",
		},
		{
			Name: "lattice_v", Into: runtime.Lengths(l.v[:]), Default: "[0, 0]", Min: -1, Max: 1, When: port.Is("lattice", LatticeManual),
			Help: "For `manual`: a second step, for checks or a regular bond. At 0 the courses may slide along themselves.",
		},
	}
}

// Find returns the lattice of a picture, in its pixels. Rank is 0 for none.
func (l *Lattice) Find(w raster.Worker, guide *raster.Image) lattice.Lattice {
	step := func(d [2]runtime.Distance) lattice.Vector {
		return lattice.Vector{X: d[0].Pixels(guide.W), Y: d[1].Pixels(guide.W)}
	}
	switch l.mode {
	case LatticeAuto:
		return lattice.Find(w, guide)
	case LatticeManual:
		return lattice.New(step(l.u), step(l.v))
	}
	return lattice.Lattice{}
}

// Examine is Find with the closer look of lattice.Examine.
func (l *Lattice) Examine(w raster.Worker, guide *raster.Image) lattice.Lattice {
	if l.mode == LatticeAuto {
		return lattice.Examine(w, guide)
	}
	return l.Find(w, guide)
}

// Wrapped returns the lattice of a surface that tiles, from pictures of that size. There may be none.
func (l *Lattice) Wrapped(w raster.Worker, size raster.Size, pictures []*raster.Image) lattice.Lattice {
	var found []lattice.Lattice
	for _, picture := range pictures {
		found = append(found, l.Examine(w, picture).Wrapped(size))
	}
	switch {
	case l.mode == LatticeAuto:
		return lattice.Truest(w, pictures, found)
	case found == nil:
		return lattice.Lattice{}
	}
	return found[0]
}

// Fit readies a source and a guide of the same size for scattering over a frame,
// measured in source pixels. It returns both, stretched slightly so that whole
// courses wrap around the frame, and the lattice to Snap each patch's shift to.
// With no lattice it returns them as they are. guide may be nil, and stays so.
func (l *Lattice) Fit(w raster.Worker, source, guide *raster.Image, frame raster.Size) (fittedSource, fittedGuide *raster.Image, fitted lattice.Lattice) {
	decider := guide
	if guide == nil {
		decider = source
	}
	fit := l.Find(w, decider).Fit(w, decider, frame)
	fittedSource = fit.Apply(w, source)
	switch {
	case guide == source:
		fittedGuide = fittedSource
	case guide != nil:
		fittedGuide = fit.Apply(w, guide)
	}
	return fittedSource, fittedGuide, fit.Lattice
}
