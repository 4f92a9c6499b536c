package surface

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// A material that is written or lit has all its maps at one size, that of the
// first. They are fitted before anything is read from them or derived.

// finishing is what that needs beyond the gathered maps.
type finishing struct {
	frame raster.Size
	plain shade.Plain
	green green
	// depth counts unless the material has brought its own.
	depth    runtime.Distance
	hasDepth bool
}

// What gather lists, starting with the maps of runtime.MapNames.
const (
	ownAlbedo = iota
	ownNormal
	ownRoughness
	ownMetallic
	ownHeight
	ownOcclusion
	ownEmission
	gatheredDepth
	gatheredNormal
	gatheredOcclusion
)

func (k *assembly) finishing() finishing {
	f := finishing{frame: k.frame, green: openGL, hasDepth: k.hasBase()}
	if !k.hasBase() {
		f.green, f.depth = k.green, k.depth
	}
	level := func(base runtime.Map, knob []float32, given bool) []float32 {
		if levels := base.Levels(); levels != nil && !given {
			return levels
		}
		return knob
	}
	f.plain = shade.Plain{
		Color:     [3]float32(level(k.base.Albedo, k.color[:3], k.given.color)),
		Roughness: level(k.base.Roughness, []float32{float32(k.roughness)}, k.given.roughness)[0],
		Metallic:  level(k.base.Metallic, []float32{float32(k.metallic)}, k.given.metallic)[0],
	}
	return f
}

// gather leaves out the uniform maps, which finishing holds. With no base, the
// others are as they were wired.
func (k *assembly) gather(c *runtime.Composer) (maps []runtime.Map) {
	m := k.material(c)
	for _, name := range runtime.MapNames() {
		picture := ownMap(c, m, name)
		if !k.hasBase() || picture.Levels() != nil {
			picture = *k.wired.Map(name)
		}
		maps = append(maps, picture)
	}
	maps = append(maps, m.Depth.AsItIs())
	// These are steps of their own, so that a new colour or light derives nothing again.
	for _, name := range []runtime.MapName{runtime.NormalMap, runtime.OcclusionMap} {
		var follows runtime.Map
		if !m.Height.Missing() && m.Map(name).Missing() {
			follows = complete(c, m, name).AsItIs()
		}
		maps = append(maps, follows)
	}
	return maps
}

// finish returns the whole material, and the size of its maps.
func (f finishing) finish(w raster.Worker, maps []*raster.Image) (shade.Material, raster.Size) {
	size := f.frame
	if first := cmp.Or(maps[:gatheredDepth]...); first != nil {
		size = first.Size
	}
	return f.fit(w, maps, size).Derived(w), size
}

// fit is finish for maps of a known size, and derives nothing.
func (f finishing) fit(w raster.Worker, maps []*raster.Image, size raster.Size) shade.Material {
	m := shade.Material{
		Albedo: maps[ownAlbedo], Normal: maps[ownNormal], Roughness: maps[ownRoughness], Metallic: maps[ownMetallic],
		Height: maps[ownHeight], Occlusion: maps[ownOcclusion], Emission: maps[ownEmission],
	}
	m.Plain, m.Depth = f.plain, f.depth.Pixels(size.W)/float64(size.W)
	if f.hasDepth {
		m.Depth = float64(valueOf(maps[gatheredDepth]))
	}
	if m.Normal != nil {
		m.Normal = f.green.read(w, m.Normal)
	}
	// Where a map is clear, the material is as if it were not wired.
	over := func(picture *raster.Image, plain float32) *raster.Image {
		if picture == nil {
			return nil
		}
		return picture.Over(w, [4]float32{plain, plain, plain})
	}
	m.Roughness, m.Metallic = over(m.Roughness, m.Plain.Roughness), over(m.Metallic, m.Plain.Metallic)
	m.Height, m.Occlusion, m.Emission = over(m.Height, 0), over(m.Occlusion, 1), over(m.Emission, 0)
	if normal := maps[gatheredNormal]; normal != nil && normal.Size == size {
		m.Normal = normal
	}
	if occlusion := maps[gatheredOcclusion]; occlusion != nil && occlusion.Size == size {
		m.Occlusion = occlusion
	}
	return m
}
