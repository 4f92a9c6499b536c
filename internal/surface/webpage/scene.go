package webpage

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// scene is what the scripts know as "material". Its parts are named after the values of the page's switches.
type scene struct {
	// Maps are in the order of the page's list.
	Maps                    []texture
	Aspect, Lowest, Highest float32
	// Texels is how many span a repeat.
	Texels                  int
	Depth, Repeat, Exposure float64
	// GlowScale brings the emission into 0 to 1. It is 0 without one.
	GlowScale float32
	Studios   struct {
		Sphere shade.Studio `json:"sphere"`
		Ground shade.Studio `json:"ground"`
	}
	Tilings struct {
		Plain   tiling `json:"plain"`
		Untiled tiling `json:"untiled,omitzero"`
	}
	Finish string
}

type texture struct {
	Sampler           string
	SRGB, Premultiply bool
}

// A tiling is a fragment shader that draws the scene.
type tiling struct {
	Source string
	Window Window
}

func (p Page) scene() (s scene, err error) {
	s = scene{
		Aspect: p.Aspect(), Lowest: p.Lowest, Highest: p.Highest, Texels: p.Width,
		Depth: p.Depth, Repeat: p.View.Repeat, Exposure: math.Exp2(p.Light.Exposure), Finish: source("finish.glsl"),
	}
	s.Studios.Sphere, s.Studios.Ground = shade.StudioFor(shade.Sphere, p.Light), shade.StudioFor(shade.Ground, p.Light)
	if p.Has(mapset.Emission) {
		s.GlowScale = p.EmissionStrength * float32(s.Exposure)
	}
	for kind := range mapset.Kinds {
		if p.Has(kind) {
			s.Maps = append(s.Maps, texture{p.Sampler(kind), p.Maps[kind].SRGB, kind == mapset.Albedo && p.AlphaMode != mapset.Opaque})
		}
	}
	if s.Tilings.Plain, err = traced(p.Setup.Plain(), p.Plain); err == nil && p.Method != shader.None {
		s.Tilings.Untiled, err = traced(p.Setup, Window{})
	}
	return s, err
}

// hosted holds the exported shader word for word. That asks the GPU for its gradients, which
// have no meaning part way along a ray, so around it those two names stand for the scene's own.
const hosted = `vec2 gradientX, gradientY;
#define dFdx(uv) gradientX
#define dFdy(uv) gradientY
%s
#undef dFdx
#undef dFdy
#define SURFACE %s
#define SURFACE_TYPE %s

%s`

func traced(setup shader.Setup, window Window) (tiling, error) {
	exported, err := setup.Source(shader.GLSL)
	function, result := setup.Entry()
	return tiling{fmt.Sprintf(hosted, exported, function, result, source("scene.glsl")), window}, err
}
