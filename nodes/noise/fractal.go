package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

// mostFrequency gives one lattice unit a pixel in the widest frame.
const mostFrequency = 16384

// fractalKnobs declares the knobs that every fractal noise shares.
func fractalKnobs(f *noise.Fractal, octaves string) []runtime.Knob {
	return []runtime.Knob{
		{
			Name: "octaves", Into: runtime.Integer(&f.Octaves), Default: octaves, Min: 1, Max: 16, Slider: [2]float64{1, 10},
			Help: "Layers of ever finer detail. In smooth noise, those finer than a pixel fade out.",
		},
		{
			Name: "lacunarity", Into: runtime.Number(&f.Lacunarity), Default: "2", Min: 1, Max: 8, Slider: [2]float64{1, 4}, When: port.IsNot("octaves", "1"),
			Help: "Each octave's frequency over that of the one before.",
		},
		{
			Name: "gain", Into: runtime.Number(&f.Gain), Default: "0.5", Max: 2, Slider: [2]float64{0, 1}, When: port.IsNot("octaves", "1"),
			Help: "Each octave's strength over that of the one before. Higher is rougher.",
		},
		{
			Name: "fractal", Into: runtime.Choice(&f.Mode, noise.FBM, noise.Ridged, noise.Billow), Default: string(noise.FBM),
			Help: "How each octave n, from -1 to 1, is shaped: fbm is 0.5 + 0.5 n, ridged is (1 - |n|)^2 for sharp crests, and billow is |n| for puffs.",
		},
		runtime.Seed(&f.Seed),
	}
}
