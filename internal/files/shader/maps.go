package shader

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// A texture is a map as a template names and reads it.
type texture struct {
	Uniform, Note, Hint string
	// Read is the expression for its value at the taps.
	Read string
}

var godotHints = map[mapset.Kind]string{mapset.Emission: "hint_default_black, ", mapset.Normal: "hint_normal, "}

func (d *draft) texture(kind mapset.Kind) texture {
	m := d.Maps[kind]
	t := texture{Uniform: d.uniform(kind), Hint: godotHints[kind], Read: d.read(kind)}
	space := "linear"
	switch {
	case m.SRGB:
		space, t.Hint = "sRGB", "source_color, "+t.Hint
	case kind == mapset.Normal:
		space = "a normal map"
	}
	t.Note = d.quote(m.File) + " (" + space + ")"
	return t
}

func (d *draft) Textures() (list []texture) {
	for _, kind := range d.Kinds() {
		list = append(list, d.texture(kind))
	}
	return list
}

// Relief is the height map, or nil.
func (d *draft) Relief() *texture {
	if !d.Has(mapset.Height) {
		return nil
	}
	return new(d.texture(mapset.Height))
}

func (d *draft) uniform(kind mapset.Kind) string {
	switch d.language {
	case GLSL:
		return "untile_" + kindNames[kind] + "_map"
	case Godot:
		return GodotSampler(kind)
	}
	return camel(kindNames[kind]) + "Map"
}

// argument passes a map to a function. HLSL keeps a texture and its sampler apart.
func (d *draft) argument(kind mapset.Kind) string {
	name := d.uniform(kind)
	switch d.language {
	case Unity:
		return name + ".tex, " + name + ".samplerstate"
	case Unreal:
		return name + ", " + name + "Sampler"
	}
	return name
}

func (d *draft) read(kind mapset.Kind) string {
	switch mean := "UNTILE_" + strings.ToUpper(kindNames[kind]) + "_MEAN"; {
	case kind == mapset.Normal:
		return d.call("normal", d.argument(kind), "taps")
	case d.Method.Blends() && d.language == Godot && d.Maps[kind].SRGB:
		return d.call("read", d.argument(kind), "taps", "pow("+mean+", vec4(gamma))")
	case d.Method.Blends():
		return d.call("read", d.argument(kind), "taps", mean)
	}
	return d.call("read", d.argument(kind), "taps")
}

// An output is one property of the surface.
type output struct {
	// Target is where the language keeps it.
	Target string
	Vector bool
	// value holds %s for the read of its map.
	value string
}

var godotTargets = map[string]string{"normal": "NORMAL_MAP", "occlusion": "AO", "height": ""}

// outputs lists what one map gives.
func (d *draft) outputs(kind mapset.Kind) (list []output) {
	add := func(name, value string) {
		o := output{camel(name), name == "albedo" || name == "normal" || name == "emission", value}
		switch target, renamed := godotTargets[name]; {
		case d.language == GLSL:
			o.Target = "surface." + name
		case d.language == Godot && renamed:
			o.Target = target
		case d.language == Godot:
			o.Target = strings.ToUpper(name)
		}
		if o.Target != "" {
			list = append(list, o)
		}
	}
	switch {
	case kind == mapset.Albedo:
		tone := d.call("tone", "pixel")
		if d.language == Godot {
			tone = "pow(" + tone + ", gamma)"
		}
		add("albedo", "min(%s.rgb * "+tone+", vec3(1.0))")
		if d.Cutout() || d.Blended() {
			add("alpha", "min(%s.a, 1.0)")
		}
	case kind == mapset.Normal && d.language == Godot:
		add("normal", "%s * 0.5 + 0.5")
	case kind == mapset.Normal:
		add("normal", "%s")
	case kind == mapset.Emission:
		add("emission", "%s.rgb * UNTILE_EMISSION_STRENGTH")
	case kind == mapset.ORM:
		add("occlusion", "min(%s.r, 1.0)")
		add("roughness", "min(%s.g, 1.0)")
		add("metallic", "min(%s.b, 1.0)")
	case kind == mapset.MaskMap:
		add("metallic", "min(%s.r, 1.0)")
		add("occlusion", "min(%s.g, 1.0)")
		if d.language == Unity {
			add("smoothness", "min(%s.a, 1.0)")
		} else {
			add("roughness", "1.0 - min(%s.a, 1.0)")
		}
	default:
		add(kindNames[kind], "min(%s.r, 1.0)")
	}
	return list
}

// Outputs starts with the albedo.
func (d *draft) Outputs() []output {
	list := d.outputs(mapset.Albedo)
	for _, kind := range d.Kinds() {
		if kind != mapset.Albedo {
			list = append(list, d.outputs(kind)...)
		}
	}
	return list
}

// Reads sets every output.
func (d *draft) Reads(indent string) string {
	var text strings.Builder
	for _, kind := range d.Kinds() {
		outputs, read := d.outputs(kind), d.read(kind)
		if len(outputs) > 1 {
			fmt.Fprintf(&text, "%svec4 %s_texel = %s;\n", indent, kindNames[kind], read)
			read = kindNames[kind] + "_texel"
		}
		for _, o := range outputs {
			fmt.Fprintf(&text, "%s%s = %s;\n", indent, o.Target, fmt.Sprintf(o.value, read))
		}
	}
	return text.String()
}
