// Package gltf writes a glTF 2.0 file that shows one material on a rectangle.
package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"io"
	"math"
	"net/url"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// Numbers that the format takes from OpenGL.
const (
	typeUnsignedShort  = 5123
	typeFloat          = 5126
	arrayBuffer        = 34962
	elementArrayBuffer = 34963
	linear             = 9729
	linearMipmapLinear = 9987
	repeat             = 10497
)

// Write writes a .gltf file, with its mesh inside it and its maps beside it.
func Write(out io.Writer, set mapset.Set) error {
	d := describe(set, func(_ *document, m mapset.Map) image {
		// Escaping even colons keeps a name from reading as a scheme.
		return image{URI: strings.ReplaceAll(url.QueryEscape(m.File), "+", "%20")}
	})
	d.Buffers[0].URI = "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(slices.Concat(d.parts...))
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(d)
}

// Maps lists the kinds of map that the format has a use for.
func Maps() []mapset.Kind {
	return []mapset.Kind{mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Emission}
}

// describe makes the document. locate says where each map is found.
func describe(m mapset.Set, locate func(*document, mapset.Map) image) *document {
	d := &document{
		Asset:    asset{Version: "2.0", Generator: "Tilewright"},
		Scenes:   []scene{{Nodes: []int{0}}},
		Nodes:    []node{{Name: m.Title}},
		Samplers: []sampler{{MagFilter: linear, MinFilter: linearMipmapLinear, WrapS: repeat, WrapT: repeat}},
		Buffers:  []buffer{{}},
	}
	texture := func(kind mapset.Kind) *textureInfo {
		if !m.Has(kind) {
			return nil
		}
		return d.addTexture(locate(d, m.Maps[kind]))
	}
	d.addRectangle(0.5, 0.5/m.Aspect())
	orm := texture(mapset.ORM)
	shown := material{
		Name:      m.Title,
		PBR:       metallicRoughness{BaseColor: texture(mapset.Albedo), MetallicRoughness: orm},
		Normal:    texture(mapset.Normal),
		Occlusion: orm,
		Emissive:  texture(mapset.Emission),
	}
	if shown.Emissive != nil {
		shown.EmissiveFactor = []float32{1, 1, 1}
	}
	if m.EmissionStrength > 1 {
		d.Extensions, shown.Extensions.Emission.Strength = []string{"KHR_materials_emissive_strength"}, m.EmissionStrength
	}
	if m.AlphaMode != mapset.Opaque { // the format's default
		shown.AlphaMode = strings.ToUpper(string(m.AlphaMode))
	}
	if m.AlphaMode == mapset.Mask {
		shown.AlphaCutoff = m.AlphaCutoff
	}
	d.Materials = []material{shown}
	return d
}

func (d *document) addTexture(picture image) *textureInfo {
	d.Images = append(d.Images, picture)
	d.Textures = append(d.Textures, texture{Source: len(d.Images) - 1})
	return &textureInfo{Index: len(d.Textures) - 1}
}

// addView appends bytes to the buffer, and returns the index of a view of them.
func (d *document) addView(data []byte, target int) int {
	whole, gap := &d.Buffers[0], make([]byte, padding(len(data)))
	d.BufferViews = append(d.BufferViews, bufferView{ByteOffset: whole.ByteLength, ByteLength: len(data), Target: target})
	d.parts, whole.ByteLength = append(d.parts, data, gap), whole.ByteLength+len(data)+len(gap)
	return len(d.BufferViews) - 1
}

// addRectangle adds two triangles that face +z, and reach x and y each way.
func (d *document) addRectangle(x, y float32) {
	// add appends one accessor's bytes, and returns its index.
	add := func(a accessor, target int, bytes []byte) int {
		a.BufferView = d.addView(bytes, target)
		d.Accessors = append(d.Accessors, a)
		return len(d.Accessors) - 1
	}
	attribute := func(kind string, vertex func(right, up float32) []float32) int {
		var bytes []byte
		for _, v := range slices.Concat(vertex(-1, -1), vertex(1, -1), vertex(1, 1), vertex(-1, 1)) {
			bytes = binary.LittleEndian.AppendUint32(bytes, math.Float32bits(v))
		}
		return add(accessor{ComponentType: typeFloat, Count: 4, Type: kind}, arrayBuffer, bytes)
	}
	all := attributes{
		Position: attribute("VEC3", func(right, up float32) []float32 { return []float32{right * x, up * y, 0} }),
		Normal:   attribute("VEC3", func(_, _ float32) []float32 { return []float32{0, 0, 1} }),
		Tangent:  attribute("VEC4", func(_, _ float32) []float32 { return []float32{1, 0, 0, 1} }),
		TexCoord: attribute("VEC2", func(right, up float32) []float32 { return []float32{(1 + right) / 2, (1 - up) / 2} }),
	}
	d.Accessors[all.Position].Min, d.Accessors[all.Position].Max = []float32{-x, -y, 0}, []float32{x, y, 0}
	corners := add(accessor{ComponentType: typeUnsignedShort, Count: 6, Type: "SCALAR"}, elementArrayBuffer, []byte{0, 0, 1, 0, 2, 0, 0, 0, 2, 0, 3, 0})
	d.Meshes = []mesh{{Primitives: []primitive{{Attributes: all, Indices: corners}}}}
}
