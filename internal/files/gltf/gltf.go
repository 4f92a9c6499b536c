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

// Write writes the file, with its mesh inside it.
func Write(out io.Writer, m mapset.Set) error {
	d := &document{
		Asset:    asset{Version: "2.0", Generator: "Tilewright"},
		Scenes:   []scene{{Nodes: []int{0}}},
		Nodes:    []node{{Name: m.Title}},
		Samplers: []sampler{{MagFilter: linear, MinFilter: linearMipmapLinear, WrapS: repeat, WrapT: repeat}},
	}
	d.addRectangle(0.5, 0.5/m.Aspect())
	orm := d.addTexture(m.Maps[mapset.ORM].File)
	shown := material{
		Name:      m.Title,
		PBR:       metallicRoughness{BaseColor: d.addTexture(m.Maps[mapset.Albedo].File), MetallicRoughness: orm},
		Normal:    d.addTexture(m.Maps[mapset.Normal].File),
		Occlusion: orm,
		Emissive:  d.addTexture(m.Maps[mapset.Emission].File),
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
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(d)
}

func (d *document) addTexture(file string) *textureInfo {
	if file == "" {
		return nil
	}
	// Escaping even colons keeps a name from reading as a scheme.
	d.Images = append(d.Images, image{URI: strings.ReplaceAll(url.QueryEscape(file), "+", "%20")})
	d.Textures = append(d.Textures, texture{Source: len(d.Images) - 1})
	return &textureInfo{Index: len(d.Textures) - 1}
}

// addRectangle adds two triangles that face +z, and reach x and y each way.
func (d *document) addRectangle(x, y float32) {
	var data []byte
	// add appends one accessor's bytes, and returns its index.
	add := func(a accessor, target int, bytes []byte) int {
		a.BufferView = len(d.BufferViews)
		d.BufferViews = append(d.BufferViews, bufferView{ByteOffset: len(data), ByteLength: len(bytes), Target: target})
		d.Accessors, data = append(d.Accessors, a), append(data, bytes...)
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
	d.Buffers = []buffer{{ByteLength: len(data), URI: "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(data)}}
}
