package surface

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
)

// A preset is what one engine expects. docs/engines.md gives the sources.
type preset struct {
	name, prefix string
	green        green
	// suffixes names the maps that it has.
	suffixes [mapset.Kinds]string
	// engine says that it is for a game engine, which wants sides that are powers of two.
	engine bool
	// dds says what the engine cannot load from such a file.
	dds export.Engine
	// language is that of the shader that untile writes. With none, a companion holds its own.
	language shader.Language
	// companions gives the files that it writes besides. It may be nil.
	companions func(k *material) []companion
}

var separateMaps = [mapset.Kinds]string{
	mapset.Albedo: "albedo", mapset.Normal: "normal", mapset.Roughness: "roughness", mapset.Metallic: "metallic",
	mapset.Occlusion: "occlusion", mapset.Height: "height", mapset.Emission: "emission",
}

var packedMaps = [mapset.Kinds]string{
	mapset.Albedo: "albedo", mapset.Normal: "normal", mapset.ORM: "orm", mapset.Height: "height", mapset.Emission: "emission",
}

var presets = []preset{
	{name: "plain", language: shader.GLSL, green: openGL, suffixes: separateMaps},
	{name: "gltf", language: shader.GLSL, engine: true, green: openGL, suffixes: [mapset.Kinds]string{
		mapset.Albedo: "basecolor", mapset.Normal: "normal", mapset.ORM: "orm", mapset.Height: "height", mapset.Emission: "emissive",
	}, companions: (*material).gltfFiles},
	{name: "unity", language: shader.Unity, engine: true, dds: export.Engine{Name: "Unity", No16Bits: true, FlipsBC7: true}, green: openGL, suffixes: [mapset.Kinds]string{
		mapset.Albedo: "BaseMap", mapset.Normal: "Normal", mapset.MaskMap: "MaskMap", mapset.Height: "Height", mapset.Emission: "Emission",
	}, companions: (*material).unityFiles},
	{name: "unreal", language: shader.Unreal, engine: true, dds: export.Engine{Name: "Unreal", NoBlocks: true}, prefix: "T_", green: directX, suffixes: [mapset.Kinds]string{
		mapset.Albedo: "BC", mapset.Normal: "N", mapset.ORM: "ORM", mapset.Height: "H", mapset.Emission: "E",
	}, companions: (*material).unrealFiles},
	{name: "godot", language: shader.Godot, engine: true, dds: export.Engine{Name: "Godot", No16Bits: true}, green: openGL, suffixes: packedMaps, companions: (*material).godotFiles},
	{name: glslPreset, language: shader.GLSL, green: openGL, suffixes: packedMaps},
	{name: "materialx", language: shader.GLSL, green: openGL, suffixes: separateMaps, companions: (*material).materialXFiles},
	{name: "web", green: openGL, suffixes: packedMaps, companions: (*material).webFiles},
}

// picture makes one map of a material of that size, or nil if there is nothing to say.
func (p preset) picture(w raster.Worker, kind mapset.Kind, m shade.Material, size raster.Size) *raster.Image {
	grey := func(wired *raster.Image, plain float32) *raster.Image {
		if wired != nil {
			return wired.Luminance(w)
		}
		return pixel.Fill(w, raster.Grey(size, raster.XY), func(out pixel.Row, _ int) { vec.Fill(out[0], plain) })
	}
	switch {
	case kind == mapset.Albedo && m.Albedo != nil:
		return pixel.WithAlphaOf(asColor(w, m.Albedo), m.Albedo)
	case kind == mapset.Albedo:
		return pack(raster.Color, grey(nil, m.Plain.Color[0]), grey(nil, m.Plain.Color[1]), grey(nil, m.Plain.Color[2]))
	case kind == mapset.Normal && m.Normal != nil:
		return p.green.convert(w, m.Normal)
	case kind == mapset.Roughness:
		return grey(m.Roughness, m.Plain.Roughness)
	case kind == mapset.Metallic && (m.Metallic != nil || m.Plain.Metallic > 0):
		return grey(m.Metallic, m.Plain.Metallic)
	case kind == mapset.Occlusion && m.Occlusion != nil:
		return m.Occlusion.Luminance(w)
	case kind == mapset.ORM:
		return pack(raster.Data, grey(m.Occlusion, 1), grey(m.Roughness, m.Plain.Roughness), grey(m.Metallic, m.Plain.Metallic))
	case kind == mapset.MaskMap:
		smoothness := pixel.Map(w, grey(m.Roughness, m.Plain.Roughness), func(_ int, out, in []float32) { vec.ScaleOffset(out, in, -1, 1) })
		return pack(raster.Data, grey(m.Metallic, m.Plain.Metallic), grey(m.Occlusion, 1), grey(nil, 1), smoothness)
	case kind == mapset.Height && m.Height != nil:
		return m.Height.Luminance(w)
	case kind == mapset.Emission && m.Emission != nil:
		return asColor(w, m.Emission)
	}
	return nil
}

func asColor(w raster.Worker, m *raster.Image) *raster.Image {
	return m.Widened(w, raster.Format{Channels: 3, Kind: raster.Color})
}

func pack(kind raster.Kind, channels ...*raster.Image) *raster.Image {
	format := raster.Format{Size: channels[0].Size, Channels: len(channels), Kind: kind, Tiles: raster.XY}
	var planes [][]float32
	for _, channel := range channels {
		format.Tiles &= channel.Tiles
		planes = append(planes, channel.Plane(0))
	}
	return raster.FromPlanes(format, planes...)
}
