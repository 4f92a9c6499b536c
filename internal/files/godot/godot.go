// Package godot writes a material as a text resource of Godot 4, a .tres file.
package godot

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
)

// Values of BaseMaterial3D's enumerations.
const (
	transparencyAlpha   = "1"
	transparencyScissor = "2"
	filterAnisotropic   = "5"
)

// WriteMaterial writes an ORMMaterial3D that uses every map of a set.
func WriteMaterial(out io.Writer, set mapset.Set) error {
	r := newResource("ORMMaterial3D", set.Title)
	switch set.AlphaMode {
	case mapset.Mask:
		r.set("transparency", transparencyScissor)
		r.set("alpha_scissor_threshold", number(set.AlphaCutoff))
	case mapset.Blend:
		r.set("transparency", transparencyAlpha)
	}
	r.link("albedo_texture", texture, set.Maps[mapset.Albedo].File)
	r.link("orm_texture", texture, set.Maps[mapset.ORM].File)
	// The shader ignores these two, but whatever converts the material multiplies by them.
	r.set("metallic", number(1))
	r.set("roughness", number(1))
	r.set("ao_enabled", "true")
	if set.Has(mapset.Emission) {
		// The map is added to the colour "emission", which stays black.
		r.set("emission_enabled", "true")
		r.set("emission_energy_multiplier", number(set.EmissionStrength))
		r.link("emission_texture", texture, set.Maps[mapset.Emission].File)
	}
	if set.Has(mapset.Normal) {
		r.set("normal_enabled", "true")
		r.link("normal_texture", texture, set.Maps[mapset.Normal].File)
	}
	if set.Has(mapset.Height) {
		r.set("heightmap_enabled", "true")
		// The shader shifts the coordinates by a hundredth of this, from white down to black.
		r.set("heightmap_scale", number(float32(100*set.Depth)))
		r.set("heightmap_deep_parallax", "true")
		r.link("heightmap_texture", texture, set.Maps[mapset.Height].File)
	}
	r.set("texture_filter", filterAnisotropic)
	return r.write(out)
}

// WriteShaderMaterial writes a ShaderMaterial that gives every map to the set's .gdshader file.
// The shader's other uniforms have their values as defaults.
func WriteShaderMaterial(out io.Writer, set mapset.Set) error {
	r := newResource("ShaderMaterial", set.Title)
	r.link("shader", "Shader", set.Title+shader.Godot.Extension())
	for _, kind := range set.Kinds() {
		r.link("shader_parameter/"+shader.GodotSampler(kind), texture, set.Maps[kind].File)
	}
	return r.write(out)
}

const texture = "Texture2D"

// A resource is a file in the making: the files that it links, and its properties.
type resource struct {
	class             string
	links, properties []string
}

func newResource(class, name string) *resource {
	r := &resource{class: class}
	r.set("resource_name", quoted(name))
	return r
}

func (r *resource) set(property, value string) {
	r.properties = append(r.properties, property+" = "+value+"\n")
}

// link sets a property to a file. Godot finds a bare name beside the resource, wherever that lies.
func (r *resource) link(property, class, file string) {
	id := quoted(strconv.Itoa(len(r.links) + 1))
	r.links = append(r.links, fmt.Sprintf("[ext_resource type=%s path=%s id=%s]\n", quoted(class), quoted(file), id))
	r.set(property, "ExtResource("+id+")")
}

func (r *resource) write(out io.Writer) error {
	_, err := fmt.Fprintf(out, "[gd_resource type=%s load_steps=%d format=3]\n\n%s\n[resource]\n%s",
		quoted(r.class), len(r.links)+1, strings.Join(r.links, ""), strings.Join(r.properties, ""))
	return err
}

// Other letters stay as UTF-8: the parser decodes a string after its escapes, so \u would not survive.
var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func quoted(text string) string { return `"` + escapes.Replace(text) + `"` }

// number always has a point, without which Godot reads an integer.
func number(v float32) string {
	text := strconv.FormatFloat(float64(v), 'f', -1, 32)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
