package shader

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// A constant is a named value at the head of a shader. The sources call it UNTILE_NAME.
type constant struct {
	name, help string
	values     []string
	// slider is the range of one that an artist may change. Godot makes it a uniform.
	slider string
}

func (c constant) typeName() string {
	if len(c.values) == 1 {
		return "float"
	}
	return fmt.Sprint("vec", len(c.values))
}

func (c constant) value() string {
	if len(c.values) == 1 {
		return c.values[0]
	}
	return c.typeName() + "(" + strings.Join(c.values, ", ") + ")"
}

func values(format func(float64) string, numbers ...float64) (texts []string) {
	for _, v := range numbers {
		texts = append(texts, format(v))
	}
	return texts
}

const (
	patchFade      = 0.2
	patchInterlock = 0.15
	toneSize       = 6
)

// constants lists those that may be changed first.
func (s Setup) constants(l Language) (list []constant) {
	add := func(name, help, slider string, texts []string) {
		list = append(list, constant{name, help, texts, slider})
	}
	if s.Method.Blends() {
		add("PATCH_SIZE", "The distance between patches, in repeats.", "0.05, 4.0, 0.01", values(number, s.PatchSize))
		add("PATCH_TURN", "The most that a patch turns either way, in degrees. Keep 0 for courses or a grain.", "0.0, 180.0, 1.0", values(number, s.Turn))
		add("PATCH_FADE", "How softly patches join: above 0, and at most 1.", "0.01, 1.0, 0.01", values(number, patchFade))
		add("PATCH_INTERLOCK", "How far a join strays to run around what stands high.", "0.0, 2.0, 0.01", values(number, patchInterlock))
	}
	add("TONE_VARIATION", "Broad clouds of lighter and darker tone, in stops.", "0.0, 2.0, 0.01", values(number, s.Tone))
	add("TONE_SIZE", "The width of those clouds, in repeats.", "1.0, 64.0, 0.1", values(number, toneSize))
	if s.Has(mapset.Emission) {
		add("EMISSION_STRENGTH", "Multiplies the emission map.", "0.0, "+number(max(16, 2*float64(s.EmissionStrength)))+", 0.01", values(rough, float64(s.EmissionStrength)))
	}

	help, height := "The width and height of one repeat, in widths.", float64(s.Height)/float64(s.Width)
	switch l {
	case GLSL:
		help += " v is 0 at the top of the picture: if you flip\nyour textures as you load them, as three.js does, make the height negative."
	case Unity:
		help, height = help+" The height is negative, as v runs up the picture.", -height
	}
	add("REPEAT_SIZE", help, "", values(number, 1, height))
	if l == Godot && s.Has(mapset.Height) {
		add("HEIGHT_LEVEL", "The height that lies in the mesh, and that parallax leaves in place.", "", values(rough, s.Levels[mapset.Height].Mean[0]))
	}
	if s.isAtlas() {
		add("ATLAS_REPEATS", "How many repeats of the material the atlas spans.", "", values(number, s.Atlas[:]...))
	}
	if !s.Method.Blends() {
		return list
	}
	add("STEP_A", "Patches shift by sums of these two steps, which keep a regular pattern in line.", "", values(number, s.Steps[0].X, s.Steps[0].Y))
	add("STEP_B", "", "", values(number, s.Steps[1].X, s.Steps[1].Y))
	guide, channel := s.guide()
	add("GUIDE_MEAN", "Measured from the maps. The guide is the "+kindNames[guide]+".", "", values(rough, s.Levels[guide].Mean[channel]))
	add("GUIDE_SPREAD", "", "", values(rough, max(s.Levels[guide].Spread[channel], 0.004)))
	for _, kind := range s.Kinds() {
		if kind != mapset.Normal {
			add(strings.ToUpper(kindNames[kind])+"_MEAN", "", "", values(rough, s.Levels[kind].Mean[:]...))
		}
	}
	if s.Has(mapset.Normal) {
		down := -1.0
		if s.GreenDown {
			down = 1
		}
		add("NORMAL_TILT", "", "", values(rough, s.Levels[mapset.Normal].Mean[:2]...))
		add("GREEN_DOWN", "1 if green points down the picture, as in DirectX, and -1 if up.", "", values(number, down))
	}
	return list
}

// declare writes a constant in a language.
func (c constant) declare(l Language) string {
	var text string
	if c.help != "" {
		text = "// " + strings.ReplaceAll(c.help, "\n", "\n// ") + "\n"
	}
	switch {
	case l == Godot && c.slider != "":
		return fmt.Sprintf("%suniform float UNTILE_%s : hint_range(%s) = %s;\n", text, c.name, c.slider, c.value())
	case l == Unreal:
		// The functions of a struct within a function cannot see its variables.
		return fmt.Sprintf("%s#define UNTILE_%s %s\n", text, c.name, c.value())
	case l == Unity:
		text += "static "
	}
	return fmt.Sprintf("%sconst %s UNTILE_%s = %s;\n", text, c.typeName(), c.name, c.value())
}
