package shader

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// Language is what a shader is written in.
type Language string

// The languages. Unity's and Unreal's are both HLSL, for the custom node of each.
const (
	GLSL   Language = "glsl"
	Godot  Language = "godot"
	Unity  Language = "unity"
	Unreal Language = "unreal"
)

// Extension is that of the language's files.
func (l Language) Extension() string {
	switch l {
	case Godot:
		return ".gdshader"
	case Unity, Unreal:
		return ".hlsl"
	}
	return ".glsl"
}

//go:embed source
var sources embed.FS

var frames = template.Must(template.New("").Funcs(template.FuncMap{"number": rough}).ParseFS(sources, "source/*.tmpl"))

// Source writes the shader in a language.
func (s Setup) Source(l Language) (string, error) {
	if !s.Has(mapset.Albedo) {
		return "", fmt.Errorf("the shader for %q has no albedo map", s.Title)
	}
	d := &draft{Setup: s, language: l}
	var text strings.Builder
	if err := frames.ExecuteTemplate(&text, string(l)+".tmpl", d); err != nil {
		return "", err
	}
	// The user's words go in last, so that nothing in them is translated.
	return strings.NewReplacer(d.quoted...).Replace(d.translate(text.String())), nil
}

// A draft gives a language's template its parts, all still in the sources' GLSL.
type draft struct {
	Setup
	language Language
	// quoted pairs placeholders with the user's words.
	quoted []string
}

func (d *draft) quote(words string) string {
	placeholder := fmt.Sprintf("\x00%d\x00", len(d.quoted))
	d.quoted = append(d.quoted, placeholder, commented(words))
	return placeholder
}

func (d *draft) Heading() string {
	if d.Method == None {
		return "// " + d.quote(d.Title) + ", in plain repeats. Written by Tilewright."
	}
	return "// " + d.quote(d.Title) + ", with its repeat hidden by the " + string(d.Method) + " method. Written by Tilewright."
}

func (d *draft) Cutout() bool    { return d.AlphaMode == mapset.Mask }
func (d *draft) Blended() bool   { return d.AlphaMode == mapset.Blend }
func (d *draft) Cutoff() float64 { return float64(d.AlphaCutoff) }

func (d *draft) Constants() string {
	var text strings.Builder
	list := d.constants(d.language)
	for i, c := range list {
		if c.slider == "" && list[i-1].slider != "" {
			text.WriteString("\n")
		}
		text.WriteString(c.declare(d.language))
	}
	return text.String()
}

func (d *draft) Functions() (string, error) {
	names, reader := []string{"common", string(d.Method)}, "single"
	if d.Method.Blends() {
		names, reader = slices.Insert(names, 1, "patch"), "blend"
	}
	names = append(names, reader)
	if d.Has(mapset.Normal) {
		names = append(names, reader+"_normal")
	}
	var parts []string
	for _, name := range append(names, "tone") {
		part, err := sources.ReadFile("source/" + name + ".glsl")
		if err != nil {
			return "", fmt.Errorf("there is no shader for the method %q", d.Method)
		}
		parts = append(parts, string(part))
	}
	text := strings.Join(parts, "\n")
	if d.language == Unreal {
		return asMethods(text), nil
	}
	return text, nil
}

// Taps declares the taps, and chooses them.
func (d *draft) Taps(indent string) string {
	return indent + "UntileTap taps[TAPS];\n" + d.Choose(indent)
}

func (d *draft) Choose(indent string) string {
	text := indent + d.call("choose", "pixel", "taps") + ";\n"
	if d.Method.Blends() {
		guide, _ := d.guide()
		text += indent + d.call("interlock", d.argument(guide), "taps") + ";\n"
	}
	return text
}

func (d *draft) call(function string, arguments ...string) string {
	text := "untile_" + function + "(" + strings.Join(arguments, ", ") + ")"
	if d.language == Unreal {
		return "functions." + text
	}
	return text
}
