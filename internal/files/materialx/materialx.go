// Package materialx writes a material as a MaterialX document, with an OpenPBR surface.
package materialx

import (
	"encoding/xml"
	"io"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// Tiling says how the maps cover a surface.
type Tiling struct {
	// Hex reads them through MaterialX's hex tiling, in place of plain repeats, if CanHexTile.
	Hex bool
	// Turn is how far a hexagon may turn either way, in degrees.
	Turn float32
}

// CanHexTile reports whether hex tiling would show a set rightly. hextiledimage weighs
// its three hexagons for the colour, but takes the plain mean of their alpha.
func CanHexTile(set mapset.Set) bool { return set.AlphaMode == mapset.Opaque }

// Write writes the document. OpenPBR has no use for an occlusion map.
func Write(out io.Writer, set mapset.Set, tiling Tiling) error {
	tiling.Hex = tiling.Hex && CanHexTile(set)
	if set.Width != set.Height {
		tiling.Turn = 0 // MaterialX turns in uv, which would skew these maps
	}
	b := builder{set: set, tiling: tiling}
	name := identifier(set.Title)
	b.prefix = name + "_"

	surface := b.colorAndOpacity()
	surface = append(surface, b.grey("roughness", mapset.Roughness).into("specular_roughness"))
	if set.Has(mapset.Metallic) {
		surface = append(surface, b.grey("metallic", mapset.Metallic).into("base_metalness"))
	}
	if set.Has(mapset.Normal) {
		surface = append(surface, b.normal().into("geometry_normal"))
	}
	if set.Has(mapset.Emission) {
		surface = append(surface, b.image("emission", color3, mapset.Emission).into("emission_color"), number("emission_luminance", set.EmissionStrength))
	}
	shaders := []input{b.add("open_pbr_surface", "surface", surfaceShader, surface...).into("surfaceshader")}
	if set.Has(mapset.Height) {
		displacement := b.add("displacement", "displacement", displacementShader,
			b.grey("height", mapset.Height).into("displacement"), number("scale", float32(set.Depth)))
		shaders = append(shaders, displacement.into("displacementshader"))
	}
	b.nodes = append(b.nodes, node{XMLName: xml.Name{Local: "surfacematerial"}, Name: name, Type: material, Doc: set.Title, Inputs: shaders})
	return document{Version: "1.39", ColorSpace: linear, Nodes: b.nodes}.write(out)
}

// identifier makes a title fit for an element's name, which is ASCII and starts with no digit.
func identifier(title string) string {
	name := strings.Join(strings.FieldsFunc(title, func(r rune) bool {
		return (r < '0' || r > '9') && (r < 'A' || r > 'Z') && (r < 'a' || r > 'z')
	}), "_")
	// A prefix also keeps it apart from the names in MaterialX's libraries.
	return strings.TrimSuffix("M_"+name, "_")
}

type builder struct {
	set    mapset.Set
	tiling Tiling
	// prefix keeps the nodes of two documents apart, when one imports both.
	prefix string
	nodes  []node
}

func (b *builder) add(category, name string, gives valueType, inputs ...input) node {
	n := node{XMLName: xml.Name{Local: category}, Name: b.prefix + name, Type: gives, Inputs: inputs}
	b.nodes = append(b.nodes, n)
	return n
}

func (b *builder) colorAndOpacity() []input {
	if b.set.AlphaMode == mapset.Opaque {
		return []input{b.image("albedo", color3, mapset.Albedo).into("base_color")}
	}
	both := b.image("albedo", color4, mapset.Albedo)
	color, opacity := b.add("convert", "color", color3, both.into("in")), b.channel("alpha", both, "3")
	if b.set.AlphaMode == mapset.Mask {
		opacity = b.add("ifgreatereq", "cutout", float, opacity.into("value1"), number("value2", b.set.AlphaCutoff), number("in1", 1), number("in2", 0))
	}
	return []input{color.into("base_color"), opacity.into("geometry_opacity")}
}

func (b *builder) channel(name string, of node, index string) node {
	return b.add("extract", name, float, of.into("in"), input{Name: "index", Type: integer, Value: index})
}

func (b *builder) grey(name string, kind mapset.Kind) node {
	if b.tiling.Hex { // which reads only colours
		return b.channel(name, b.image(name+"_rgb", color3, kind), "0")
	}
	return b.image(name, float, kind)
}

func (b *builder) normal() node {
	if b.tiling.Hex {
		return b.add("hextilednormalmap", "normal", vector3, b.hexInputs(mapset.Normal)...)
	}
	return b.add("normalmap", "normal", vector3, b.image("normal_map", vector3, mapset.Normal).into("in"))
}

func (b *builder) image(name string, gives valueType, kind mapset.Kind) node {
	if b.tiling.Hex {
		// With any contrast, each map would weigh the hexagons by its own brightness.
		return b.add("hextiledimage", name, gives, append(b.hexInputs(kind), number("falloffcontrast", 0))...)
	}
	return b.add("image", name, gives, b.file(kind))
}

func (b *builder) hexInputs(kind mapset.Kind) []input {
	turns := input{Name: "rotationrange", Type: vector2, Value: decimal(0-b.tiling.Turn) + ", " + decimal(b.tiling.Turn)}
	// A hexagon at another scale would have the wrong slopes for its height.
	return []input{b.file(kind), turns, number("scale", 0)}
}

func (b *builder) file(kind mapset.Kind) input {
	in := input{Name: "file", Type: filename, Value: b.set.Maps[kind].File}
	switch {
	case b.set.Maps[kind].SRGB:
		in.ColorSpace = srgb
	case b.tiling.Hex && kind != mapset.Albedo && kind != mapset.Emission && kind != mapset.Normal:
		in.ColorSpace = unconverted // a grey map that is read as a colour
	}
	return in
}
