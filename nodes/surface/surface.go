package surface

import (
	"slices"

	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func declareSurface() runtime.Node {
	k := new(assembly)
	return runtime.Node{
		Type:    "surface",
		Summary: "Make a material from maps, change some of its maps, or take it apart.",
		Help: "A wired map, or a knob that is set, replaces the base's. If the relief changes, the base's own normals and occlusion follow it. " +
			"It writes nothing: a material node does that. Any material's maps can also be named directly, as in wall.height.",
		Aliases: port.Called("base material", "make material", "split material"),
		Inputs: slices.Concat(
			[]runtime.Input{{
				Name: "base", Into: runtime.MaterialIn(&k.base), Optional: true, Help: "A material to start from.",
				Instead: "name the map that it is, as in {albedo: NODE} or {height: NODE}",
			}},
			k.mapInputs(),
			[]runtime.Input{{
				Name: "elevation", Into: runtime.MapIn(&k.elevation), Optional: true, Data: true,
				Help: "In place of height: the true height, as a share of the width. The depth grows to hold it.",
			}},
		),
		Knobs:   k.knobs(),
		Outputs: append([]runtime.Output{{Name: "out", From: runtime.MaterialOut(k.material), Help: "The material."}}, mapOutputs(k.material)...),
		Frame:   &k.frame,
	}
}

// assembly is what surface and material share: maps and knobs laid over a base.
type assembly struct {
	base, wired runtime.Material
	elevation   runtime.Map
	exports     bool

	frame               raster.Size
	color               [4]float32
	roughness, metallic float64
	depth               runtime.Distance
	green               green
	// given says which knobs are set, and so replace what the base has.
	given struct{ color, roughness, metallic, depth bool }
}

var mapHelp = map[runtime.MapName]string{
	runtime.AlbedoMap:    "The base colour. Its alpha is the opacity.",
	runtime.NormalMap:    "A tangent-space normal map.",
	runtime.RoughnessMap: "From polished (0) to matt (1).",
	runtime.MetallicMap:  "1 for bare metal, 0 for all else.",
	runtime.HeightMap:    heightHelp,
	runtime.OcclusionMap: "Ambient occlusion: 1 in the open.",
	runtime.EmissionMap:  "The colour that the surface gives off.",
}

func (k *assembly) mapInputs() (inputs []runtime.Input) {
	for _, name := range runtime.MapNames() {
		inputs = append(inputs, runtime.Input{
			Name: string(name), Into: runtime.MapIn(k.wired.Map(name)), Optional: true, Help: mapHelp[name],
			Data: name != runtime.AlbedoMap && name != runtime.EmissionMap,
		})
	}
	return inputs
}

func (k *assembly) knobs() []runtime.Knob {
	const unlessSet = " A material that is wired keeps its own, unless this is set."
	depth := depthKnob(&k.depth)
	depth.Given, depth.Help = &k.given.depth, "How far white stands above black, as a share of the width."+unlessSet
	return []runtime.Knob{
		depth,
		port.When(port.Wired("normal"), k.green.knob(greenInputHelp)),
		{Name: "color", Into: runtime.Color(&k.color), Given: &k.given.color, Default: "0.7", When: port.Loose("albedo"), Help: "The base colour, if no albedo is wired." + unlessSet},
		{Name: "roughness", Into: runtime.Number(&k.roughness), Given: &k.given.roughness, Default: "0.6", Max: 1, Help: "The roughness, if no map is wired." + unlessSet},
		{Name: "metallic", Into: runtime.Number(&k.metallic), Given: &k.given.metallic, Default: "0", Max: 1, Help: "How metallic it is, if no map is wired." + unlessSet},
	}
}

func (k *assembly) hasBase() bool { return !k.base.Albedo.Missing() }

// measured is the map whose pixels a depth counts: the height, or for an
// exporter of single maps the first, which sets the size of the files.
func (k *assembly) measured(m runtime.Material) (first runtime.Map) {
	if !k.exports || k.hasBase() {
		return m.Height
	}
	for _, name := range runtime.MapNames() {
		first = first.Or(*k.wired.Map(name))
	}
	return first
}

func (k *assembly) material(c *runtime.Composer) runtime.Material {
	m := k.base
	set := func(slot *runtime.Map, wired, knob runtime.Map, given bool) {
		if given || slot.Missing() {
			*slot = knob
		}
		*slot = wired.Or(*slot)
	}
	set(&m.Albedo, k.wired.Albedo, runtime.UniformColor([3]float32(k.color[:3])), k.given.color)
	set(&m.Roughness, greyOver(c, k.wired.Roughness, float32(k.roughness)), runtime.Uniform(float32(k.roughness)), k.given.roughness)
	set(&m.Metallic, greyOver(c, k.wired.Metallic, float32(k.metallic)), runtime.Uniform(float32(k.metallic)), k.given.metallic)
	m.Height = greyOver(c, k.wired.Height, 0).Or(m.Height)
	set(&m.Depth, runtime.Map{}, depthOf(c, k.depth, k.measured(m), k.frame), k.given.depth)
	if !k.elevation.Missing() {
		m.Height, m.Depth = fromElevation(c, greyOver(c, k.elevation, 0), m.Depth, k.base)
	}
	if k.hasBase() && (!m.Height.Same(k.base.Height) || !m.Height.Missing() && !m.Depth.Same(k.base.Depth)) {
		detailOf(c, k.base).addTo(c, &m)
	}
	if !k.wired.Normal.Missing() {
		m.Normal = unitNormals.Apply(c, k.green, k.wired.Normal)
	}
	if !k.wired.Emission.Missing() {
		m.Emission = flattened.Apply(c, none{}, k.wired.Emission)
	}
	m.Occlusion = greyOver(c, k.wired.Occlusion, 1).Or(m.Occlusion)
	return m
}
