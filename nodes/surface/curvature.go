package surface

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type curvature struct {
	source       *raster.Image
	depth, sigma runtime.Distance
	gain, scale  float64
	mode, from   string
	green        green
}

func declareCurvature() runtime.Node {
	k := new(curvature)
	return runtime.Node{
		Type:    "curvature",
		Summary: "Find ridges and creases, for worn edges and dirt.",
		Help:    "Use convex as a mask for worn edges, and concave for dirt in creases.",
		Aliases: port.Called("curvature smooth", "pointiness").Setting("mode", "concave", "cavity"),
		Caption: "mode",
		Inputs:  port.DataSource(&k.source, "A height or a normal map."),
		Knobs: []runtime.Knob{
			{Name: "mode", Into: runtime.Choice(&k.mode, "both", "convex", "concave"), Default: "both", Help: "Both is mid grey on the flat, light on ridges and dark in creases. The others are masks of one kind."},
			port.Length("sigma", &k.sigma, "2px", 0.02, 1, "The size of the features to find."),
			{Name: "gain", Into: runtime.Number(&k.gain), Default: "1", Max: 100, Slider: [2]float64{0, 10}, Help: "Multiplies the contrast."},
			port.When(port.IsNot("from", "normal"), depthKnob(&k.depth)),
			{Name: "from", Into: runtime.Choice(&k.from, "auto", "height", "normal"), Default: "auto", Help: "What the source is. Auto goes by its kind."},
			port.When(port.IsNot("from", "height"), k.green.knob(greenInputHelp)),
		},
		Outputs: port.Out(k.run, "Grey data from 0 to 1."),
		Reach:   runtime.Slices,
		Scale:   &k.scale,
	}
}

func (k *curvature) run(w raster.Worker) *raster.Image {
	var normals *raster.Image
	if k.from == "normal" || k.from == "auto" && k.source.Kind == raster.Normal {
		normals = k.green.read(w, k.source)
	} else {
		normals = relief.Tilt(w, k.source.Flattened(w).Luminance(w), k.depth.Pixels(k.source.W))
	}
	out := relief.Curvature(w, normals, k.sigma.Pixels(k.source.W), k.scale)
	gain, flat := float32(k.gain), float32(0)
	switch k.mode {
	case "both":
		gain, flat = gain/2, 0.5
	case "concave":
		gain = -gain
	}
	tone.Scale(out.Plane(0), out.Plane(0), gain, flat, 0, 1)
	return out
}
