package shader

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

var (
	word = regexp.MustCompile(`[A-Za-z_]\w*`)
	// LEAN(texel) is the x and y of a normal, however the engine stores them.
	lean      = regexp.MustCompile(`LEAN\((.*)\);`)
	splat     = regexp.MustCompile(`\bvec(\d)\(([\d.]+)\)`)
	structure = regexp.MustCompile(`(?m)^(//.*\n)*struct \w+ \{\n(.+\n)+?\};\n\n`)
	lineStart = regexp.MustCompile(`(?m)^(.)`)
)

// On some platforms these engines move one of a normal's channels to alpha.
var unpackers = map[Language]string{Unity: "UnpackNormal($1).xy;", Unreal: "UnpackNormalMap($1).xy;"}

var hlslWords = map[string]string{
	"vec2": "float2", "vec3": "float3", "vec4": "float4",
	"mix": "lerp", "fract": "frac", "inversesqrt": "rsqrt", "dFdx": "ddx", "dFdy": "ddy",
}

var hlslTextures = strings.NewReplacer(
	"sampler2D map", "Texture2D map, SamplerState mapSampler",
	"textureGrad(map, ", "map.SampleGrad(mapSampler, ",
	"(map, ", "(map, mapSampler, ",
)

// translate respells a draft in its language, and leaves the comments' prose alone.
func (d *draft) translate(text string) string {
	text = lean.ReplaceAllString(text, cmp.Or(unpackers[d.language], "$1.xy * 2.0 - 1.0;"))
	size := "UNTILE_REPEAT_SIZE"
	if d.isAtlas() {
		size = "(UNTILE_REPEAT_SIZE * UNTILE_ATLAS_REPEATS)"
	}
	text = strings.NewReplacer("(MAPS_SIZE)", "("+strings.Trim(size, "()")+")", "MAPS_SIZE", size).Replace(text)
	_, channel := d.guide()
	words := map[string]string{"TAPS": strconv.Itoa(d.Method.Taps()), "GUIDE": "rg"[channel : channel+1]}
	hlsl := d.language == Unity || d.language == Unreal
	if hlsl {
		text = splat.ReplaceAllString(hlslTextures.Replace(text), "(vec$1)$2")
	}
	rename := d.renamer()
	var out strings.Builder
	for line := range strings.Lines(text) {
		code, comment, commented := strings.Cut(line, "//")
		out.WriteString(word.ReplaceAllStringFunc(code, func(name string) string {
			if spelt, known := hlslWords[name]; known && hlsl {
				return spelt
			}
			if value, known := words[name]; known {
				return value
			}
			return rename(name)
		}))
		if commented {
			out.WriteString("//" + word.ReplaceAllStringFunc(comment, rename))
		}
	}
	return out.String()
}

// renamer gives the sources' global names the material's prefix. A Godot shader
// stands alone, so there only the uniforms change, to what its inspector shows.
func (d *draft) renamer() func(string) string {
	prefixes := map[string]string{"untile_": d.Prefix() + "_", "Untile": camel(d.Prefix()), "UNTILE_": strings.ToUpper(d.Prefix()) + "_"}
	uniforms := map[string]string{}
	if d.language == Godot {
		prefixes = nil
		for _, c := range d.constants(Godot) {
			if c.slider != "" {
				uniforms["UNTILE_"+c.name] = strings.ToLower(c.name)
			}
		}
	}
	return func(name string) string {
		if uniform, is := uniforms[name]; is {
			return uniform
		}
		for from, to := range prefixes {
			if rest, has := strings.CutPrefix(name, from); has {
				return to + rest
			}
		}
		return name
	}
}

// asMethods puts functions into a struct, after the other structs. The code of Unreal's
// Custom node is the body of a function, where HLSL allows no others but these.
func asMethods(text string) string {
	structs := strings.Join(structure.FindAllString(text, -1), "")
	functions := lineStart.ReplaceAllString(structure.ReplaceAllString(text, ""), "\t$1")
	return structs + "// This code is the body of a function, in which only a struct can hold others.\nstruct UntileFunctions {\n" + functions + "};\n"
}
