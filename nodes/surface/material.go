package surface

import (
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type material struct {
	assembly

	file, preset, bits   string
	settings             export.Settings
	alphaMode            mapset.AlphaMode
	brightEmission       string
	engineFile, physical bool
	untiling             untiling

	view         shade.View
	azimuth      port.Angle
	light        shade.Light
	surroundings surroundings.Name
}

func declareMaterial() runtime.Node {
	k := &material{assembly: assembly{exports: true}}
	inputs := append(k.mapInputs(), runtime.Input{
		Name: "maps", Into: runtime.MaterialIn(&k.base), Optional: true,
		Help: "A whole material, whose maps the wired ones replace. A material that is wired to the first input counts as this.",
	})
	inputs[0].MaterialTo = "maps"
	return runtime.Node{
		Type:    "material",
		Summary: "Write a set of PBR maps for an engine, and show it lit.",
		Help: "A render writes the maps; the output is a preview, which render --node NAME -o FILE saves. With a height, missing normal and occlusion maps " +
			"are derived from it. docs/engines.md lists each preset's files, and docs/materials.md credits the preview's methods.",
		Aliases: port.Called("material output", "pbr output", "principled bsdf", "export material"),
		Inputs:  inputs,
		Knobs:   slices.Concat(k.exportKnobs(), port.Under("Hiding the repeat", k.untiling.knobs()), k.knobs(), port.Under("Preview", k.previewKnobs())),
		Outputs: slices.Concat([]runtime.Output{
			{Name: "out", From: runtime.MapOut(k.preview), Lit: true, Help: "The lit preview, at the graph's size. It does not tile."},
			{Name: "maps", From: runtime.MaterialOut(k.material), Help: "The material, to layer or weather further."},
		}, mapOutputs(k.material), []runtime.Output{
			{Name: "packed", From: runtime.MapOut(k.packed), Spare: true, Help: "The preset's packed map: Unity's mask map, or else occlusion, roughness and metallic."},
			{Name: "faults", From: runtime.MapOut(k.faults), Spare: true, Help: faultsHelp},
		}),
		Reach:  runtime.Pictures,
		Frame:  &k.frame,
		Check:  k.check,
		Files:  k.files,
		Gather: k.parts,
		Write:  k.write,
	}
}

func (k *material) previewKnobs() []runtime.Knob {
	return []runtime.Knob{
		{
			Name: "shape", Into: runtime.Choice(&k.view.Shape, shade.Sphere, shade.Plane, shade.Ground, shade.Cube, shade.Cylinder), Default: "sphere",
			Help: "Preview: what the material lies on. The plane is seen square on, and the ground at a slant.",
		},
		{
			Name: "surroundings", Into: runtime.Choice(&k.surroundings, slices.Insert(surroundings.Names(), 0, lamps)...), Default: string(lamps),
			Help: "Preview: what lights it, and shows in its gloss: a few round lamps, or a place of the editor's 3D view.",
		},
		{Name: "repeat", Into: runtime.Number(&k.view.Repeat), Default: "1", Min: 0.1, Max: 32, Slider: [2]float64{0.5, 4}, Help: "Preview: how many tiles span the plane."},
		k.azimuth.Knob("light_angle", "135", "Preview: where the light comes from, anticlockwise from the right."),
		{Name: "light_elevation", Into: runtime.Number(&k.light.Elevation), Default: "35", Max: 90, Unit: "degrees", Help: "Preview: from grazing (0) to square on (90)."},
		{Name: "exposure", Into: runtime.Number(&k.light.Exposure), Default: "0", Min: -8, Max: 8, Slider: [2]float64{-2, 2}, Unit: "stops", Help: "Preview: brightens the picture."},
	}
}

type shot struct {
	finishing
	view         shade.View
	light        shade.Light
	surroundings surroundings.Name
}

// lamps names no surroundings, which leaves the preview its own lights.
const lamps surroundings.Name = "lamps"

func (k *material) preview(c *runtime.Composer) runtime.Map {
	s := shot{k.finishing(), k.view, k.light, k.surroundings}
	s.view.Width, s.view.Height, s.light.Azimuth = k.frame.W, k.frame.H, float64(k.azimuth)
	return lit.Apply(c, s, k.gather(c)...)
}

var lit = operation("lit", runtime.Pictures, func(w raster.Worker, s shot, maps []*raster.Image) *raster.Image {
	m, _ := s.finish(w, maps)
	s.light.Surroundings = s.surroundings.Map()
	return shade.Prepare(w, m).Render(w, s.view, s.light)
})

func (k *material) packed(c *runtime.Composer) runtime.Map {
	kind := mapset.ORM
	if k.chosen().suffixes[mapset.MaskMap] != "" {
		kind = mapset.MaskMap
	}
	m := k.material(c)
	return packing.Apply(c, kind, complete(c, m, runtime.OcclusionMap), m.Roughness, m.Metallic)
}

var packing = operation("packed", runtime.Pixels, func(w raster.Worker, kind mapset.Kind, maps []*raster.Image) *raster.Image {
	m := shade.Material{Occlusion: maps[0].Over(w, [4]float32{1}), Roughness: maps[1].Flattened(w), Metallic: maps[2].Flattened(w)}
	return preset{}.picture(w, kind, m, maps[0].Size)
})
