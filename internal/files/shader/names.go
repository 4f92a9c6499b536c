package shader

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

var kindNames = [mapset.Kinds]string{
	mapset.Albedo: "albedo", mapset.Normal: "normal", mapset.Roughness: "roughness", mapset.Metallic: "metallic", mapset.Occlusion: "occlusion",
	mapset.ORM: "orm", mapset.MaskMap: "mask", mapset.Height: "height", mapset.Emission: "emission",
}

var asciiWord = regexp.MustCompile(`[A-Za-z0-9]+`)

// Prefix is the title as it starts the names in GLSL and HLSL. Without one it is untile.
func (s Setup) Prefix() string {
	const longest = 40
	prefix := strings.ToLower(strings.Join(asciiWord.FindAllString(s.Title, -1), "_"))
	prefix = strings.TrimRight(prefix[:min(len(prefix), longest)], "_")
	switch first, _, _ := strings.Cut(prefix, "_"); {
	case prefix == "":
		return "untile"
	case unicode.IsDigit(rune(prefix[0])), first == "gl", first == "webgl":
		return "untile_" + prefix
	}
	return prefix
}

// Entry is the GLSL function that takes a uv, and the struct that it returns. That has
// albedo, alpha, normal, roughness, metallic, occlusion, height and emission.
func (s Setup) Entry() (function, result string) {
	return s.Prefix() + "_surface", camel(s.Prefix()) + "Surface"
}

// Sampler is the name of a map's uniform in GLSL.
func (s Setup) Sampler(kind mapset.Kind) string { return s.Prefix() + "_" + kindNames[kind] + "_map" }

// GodotSampler is the name of a map's uniform in Godot. The other uniforms have
// their values as defaults, so a material need set only these.
func GodotSampler(kind mapset.Kind) string { return kindNames[kind] + "_map" }

func camel(name string) string {
	var out strings.Builder
	for _, word := range asciiWord.FindAllString(name, -1) {
		out.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return out.String()
}

// commented makes any text safe within a line of comment. Some compilers take only
// ASCII, a backslash would join the next line, and Godot's preprocessor heeds quotes.
func commented(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || strings.ContainsRune("\\\"'`*#?$@", r) {
			return '_'
		}
		return r
	}, text)
}

// number is a float literal, with the digits that a float holds.
func number(v float64) string { return literal(float64(float32(v)), 32) }

// rough is number for a measurement, whose last digits mean nothing.
func rough(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', 4, 64), 64) // just formatted
	return literal(rounded, 64)
}

func literal(v float64, bits int) string {
	text := strconv.FormatFloat(v, 'f', -1, bits)
	switch {
	case v == 0 || math.IsNaN(v) || math.IsInf(v, 0):
		return "0.0"
	case !strings.Contains(text, "."):
		return text + ".0"
	}
	return text
}
