package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type simplex struct {
	frequency float64
	fractal   noise.Fractal
}

func declareNoise() runtime.Node {
	k := new(simplex)
	return runtime.Node{
		Type:    "noise",
		Summary: "An endless field of smooth fractal noise.",
		Help:    "For clouds and mottling with no trace of a grid. On its own it does not tile: wire it to tile_circular, tile_blend or tile_crossfade.",
		Credits: "Kurt Spencer's OpenSimplex noise, in 2, 3 or 4 dimensions.",
		Aliases: port.Called("simplex", "opensimplex"),
		Caption: "fractal",
		Knobs: append([]runtime.Knob{{
			Name: "frequency", Into: runtime.Number(&k.frequency), Default: "8", Min: 0.01, Max: mostFrequency, Slider: [2]float64{1, 128},
			Help: "Lattice units across the width, in the first octave. A blob is about one unit wide.",
		}}, fractalKnobs(&k.fractal, "4")...),
		Outputs: []runtime.Output{{Name: "out", From: runtime.FieldOut(k.run), Help: "The field, with values from 0 to 1."}},
		Reach:   runtime.Volumes,
	}
}

func (k *simplex) run(*runtime.Context) (runtime.Field, error) {
	return simplexField{noise.NewSimplex(k.frequency, k.fractal)}, nil
}

// simplexField puts the noise on a wire.
type simplexField struct{ *noise.Simplex }

func (f simplexField) FillGrid(w raster.Worker, dst *raster.Image, grid runtime.Grid) {
	f.Simplex.FillGrid(w, dst, grid.Origin, grid.Step, grid.Volume)
}
