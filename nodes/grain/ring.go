package grain

import (
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

func wavelengthKnob(into *runtime.Distance, help string) runtime.Knob {
	return runtime.Knob{Name: "wavelength", Into: runtime.Length(into), Default: "20px", Max: 1, Slider: [2]float64{0.002, 0.2}, Help: help}
}

// ring holds the knobs that pick a band of the Fourier plane.
type ring struct {
	wavelength runtime.Distance
	shape      grain.Ring
}

func (k *ring) knobs() []runtime.Knob {
	return []runtime.Knob{
		wavelengthKnob(&k.wavelength, "The distance from one crest to the next."),
		{
			Name: "width", Into: runtime.Number(&k.shape.Width), Default: "0.25", Min: 0.01, Max: 4, Slider: [2]float64{0.01, 1},
			Help: "How far other frequencies pass too, as a share of the chosen one. Narrow gives ripples, and wide gives blobs.",
		},
		{
			Name: "direction", Into: runtime.Number(&k.shape.Direction), Default: "0", Min: -360, Max: 360, Slider: [2]float64{0, 180}, Unit: "degrees", When: port.IsNot("spread", "90"),
			Help: "The way that the grain runs, anticlockwise from level. It needs a spread below 90.",
		},
		{
			Name: "spread", Into: runtime.Number(&k.shape.Spread), Default: "90", Min: 1, Max: 90, Unit: "degrees",
			Help: "How far the grain strays to either side of its direction. At 90 it runs every way.",
		},
	}
}

// at returns the ring for a picture of the given width.
func (k *ring) at(width int) grain.Ring {
	shape := k.shape
	shape.Wavelength = k.wavelength.Pixels(width)
	return shape
}
