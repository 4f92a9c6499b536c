package color

import (
	"slices"

	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type curves struct {
	source        *raster.Image
	all           [][2]float64
	each          [3][][2]float64
	interpolation ramp.Interpolation
}

func declareCurves() runtime.Node {
	k := new(curves)
	curve := func(name string, role runtime.Role, into *[][2]float64, help string) runtime.Knob {
		return runtime.Knob{Name: name, Into: runtime.Curve(into), Default: "[[0, 0], [1, 1]]", Role: role, Help: help}
	}
	return runtime.Node{
		Type:    "curves",
		Summary: "Remap values through a curve.",
		Help:    "Use it to shape a height's profile or a picture's tones. Beyond its ends a curve is level, but one left at its default changes nothing.",
		Credits: "A smooth curve is the monotone cubic of Fritsch and Butland, so it never overshoots a point.",
		Aliases: port.Called("rgb curves", "color lookup", "tonality", "float curve", "histogram select"),
		Inputs:  port.Source(&k.source, "The image to remap. Its alpha is kept."),
		Knobs: []runtime.Knob{
			curve("curve", runtime.CurveRole, &k.all, "Points as [in, out], for every colour."),
			curve("red", runtime.RedCurveRole, &k.each[0], "A further curve for red."),
			curve("green", runtime.GreenCurveRole, &k.each[1], "A further curve for green."),
			curve("blue", runtime.BlueCurveRole, &k.each[2], "A further curve for blue."),
			interpolationKnob(&k.interpolation, ramp.Smooth),
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The remapped image."}},
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func interpolationKnob(into *ramp.Interpolation, initial ramp.Interpolation) runtime.Knob {
	return runtime.Knob{
		Name: "interpolation", Into: runtime.Choice(into, ramp.Linear, ramp.Smooth, ramp.Constant), Default: string(initial),
		Help: "How one point leads to the next.",
	}
}

// warnOfPercent speaks up for a last point that seems to count in percent or in
// levels of 255. Nearer ones are as likely meant for bright light.
func warnOfPercent(c *runtime.Context, knob string, last float64) {
	if last >= 10 {
		c.Warnf("%s ends at %s, but black to white is 0 to 1, so a picture sees only its start; write 1 or 100%% for white", knob, literal.Format(last))
	}
}

func (k *curves) run(c *runtime.Context) (*raster.Image, error) {
	for i, points := range [][][2]float64{k.all, k.each[0], k.each[1], k.each[2]} {
		warnOfPercent(c, [...]string{"curve", "red", "green", "blue"}[i], points[len(points)-1][0])
	}
	return k.remap(c), nil
}

func (k *curves) remap(w raster.Worker) *raster.Image {
	var chains [4][]*ramp.Ramp
	add := func(points [][2]float64, channels ...int) bool {
		if slices.Equal(points, [][2]float64{{0, 0}, {1, 1}}) {
			return false
		}
		curve := ramp.Curve(points, k.interpolation)
		for _, c := range channels {
			chains[c] = append(chains[c], curve)
		}
		return true
	}
	source := k.source
	add(k.all, 0, 1, 2, 3)
	for c, points := range k.each {
		if add(points, c) && source.Colors() == 1 {
			source = pixel.RGB(w, source)
		}
	}
	return pixel.Map(w, source, func(c int, out, in []float32) {
		copy(out, in)
		for _, curve := range chains[c] {
			curve.Map(out, out)
		}
	})
}
