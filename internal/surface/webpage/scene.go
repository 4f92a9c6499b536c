package webpage

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// scene is what the scripts know as "material". Its parts are named after the values of the page's switches.
type scene struct {
	// Pictures are in the order of the page's images, so an albedo is first.
	Pictures                []picture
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

type picture struct{ SRGB, Premultiply bool }

// A tiling is a fragment shader that draws the scene, and the pictures that it reads.
type tiling struct {
	Source   string
	Samplers []sampler
}

type sampler struct {
	Name    string
	Picture int
}

func (p Page) scene() (s scene, err error) {
	plain := cmp.Or(p.Plain, &p.Set)
	s = scene{
		Pictures: pictures(p.Set), Aspect: plain.Aspect(), Lowest: p.Lowest, Highest: p.Highest, Texels: plain.Width,
		Depth: plain.Depth, Repeat: p.View.Repeat, Exposure: math.Exp2(p.Light.Exposure), Finish: source("finish.glsl"),
	}
	s.Studios.Sphere, s.Studios.Ground = shade.StudioFor(shade.Sphere, p.Light), shade.StudioFor(shade.Ground, p.Light)
	if p.Has(mapset.Emission) {
		s.GlowScale = p.EmissionStrength * float32(s.Exposure)
	}
	firstPlain := 0
	if p.Plain != nil {
		firstPlain, s.Pictures = len(s.Pictures), append(s.Pictures, pictures(*p.Plain)...)
	}
	if s.Tilings.Plain, err = traced(shader.Setup{Set: *plain, Method: shader.None}, firstPlain); err == nil && p.Method != shader.None {
		s.Tilings.Untiled, err = traced(p.Setup, 0)
	}
	return s, err
}

func pictures(set mapset.Set) (list []picture) {
	for _, kind := range set.Kinds() {
		list = append(list, picture{set.Maps[kind].SRGB, kind == mapset.Albedo && set.AlphaMode != mapset.Opaque})
	}
	return list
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

func traced(setup shader.Setup, firstPicture int) (tiling, error) {
	exported, err := setup.Source(shader.GLSL)
	function, result := setup.Entry()
	t := tiling{Source: fmt.Sprintf(hosted, exported, function, result, source("scene.glsl"))}
	for i, kind := range setup.Kinds() {
		t.Samplers = append(t.Samplers, sampler{setup.Sampler(kind), firstPicture + i})
	}
	return t, err
}
