package surface

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

const autoAlpha mapset.AlphaMode = "auto"

func (k *material) exportKnobs() []runtime.Knob {
	var names []string
	for _, p := range presets {
		names = append(names, p.name)
	}
	return slices.Concat([]runtime.Knob{
		{Name: "file", Into: runtime.OutputFile(&k.file), Default: "{graph}.png", Help: "Each map's name is added to this, as in bricks_normal.png. The extension picks the format; without one it is PNG. So it is with that of the preset's own file, such as .glb."},
		{Name: "preset", Into: runtime.Choice(&k.preset, names...), Default: "plain", Help: "Sets the files' names, how their channels are packed, and which way green points."},
		{
			Name: "engine_file", Into: runtime.Switch(&k.engineFile), Default: "false", Defaults: map[int]string{2: "true"}, When: port.Is("preset", "godot", "unity", "unreal"),
			Help: "For godot, also writes a .tres with every map wired, and refuses formats that Godot cannot read. For unity and unreal, writes a note of what to set on import.",
		},
	}, port.Under("Image files", slices.Concat([]runtime.Knob{
		{Name: "bits", Into: runtime.Choice(&k.bits, "auto", "8", "16", "32"), Default: "auto", Help: "The depth of each channel. Auto gives height 16 bits and the other maps 8, where the format has them."},
	}, k.settings.Knobs(), []runtime.Knob{
		{
			Name: "alpha_mode", Into: runtime.Choice(&k.alphaMode, autoAlpha, mapset.Opaque, mapset.Mask, mapset.Blend), Default: string(autoAlpha),
			Help: "For the files that an engine loads. Auto is opaque if the albedo's alpha is 1 everywhere, mask for a cut-out, and otherwise blend.",
		},
		{
			Name: "bright_emission", Into: runtime.Choice(&k.brightEmission, "clip", "scale"), Default: "clip", Defaults: map[int]string{2: "scale"}, Input: "emission", When: port.Any(port.Wired("emission"), port.Wired("maps")),
			Help: "For an emission above 1 in a file of integers. Scale keeps its hue, and says what strength to set in the engine. A glTF, .tres, .mtlx or web page holds the strength, so there it is always scaled.",
		},
	})), []runtime.Knob{
		{Name: "physical", Into: runtime.Switch(&k.physical), Default: "true", Help: "Marks albedo and metallic that are like nothing real in the output faults, and warns if there is much. Turn it off for a stylised material."},
	})
}

func (k *material) chosen() preset {
	return presets[slices.IndexFunc(presets, func(p preset) bool { return p.name == k.preset })]
}

// split takes the file knob apart.
func (k *material) split() (folder, stem, extension string) {
	folder, stem = path.Split(k.file)
	extension = path.Ext(stem)
	stem = strings.TrimSuffix(stem, extension)
	if extension == "" || k.isOwn(extension) {
		extension = ".png"
	}
	return folder, stem, extension
}

func (k *material) mapFile(kind mapset.Kind) string {
	folder, stem, extension := k.split()
	p := k.chosen()
	return folder + p.prefix + strings.TrimPrefix(stem, p.prefix) + "_" + p.suffixes[kind] + extension
}

// files lists all that the preset may write, as the wiring is not known here.
func (k *material) files() (names []string) {
	for kind, suffix := range k.chosen().suffixes {
		if suffix != "" && k.heldMaps() == nil {
			names = append(names, k.mapFile(mapset.Kind(kind)))
		}
	}
	for _, file := range k.companions() {
		names = append(names, k.companionFile(file))
	}
	return names
}

func (k *material) options(kind mapset.Kind) (options imagefile.EncodeOptions, err error) {
	_, stem, extension := k.split()
	if options.Format, err = imagefile.FormatFor(stem + extension); err != nil {
		if knobs := k.knobsThatWrite(extension); knobs != "" {
			err = fmt.Errorf("cannot write %q: it needs %s", stem+extension, knobs)
		}
		return options, runtime.Blame(&k.file, err)
	}
	for _, file := range k.companions() {
		if file.reader != "" && !slices.Contains(file.formats, options.Format) {
			return options, runtime.Blame(&k.file, fmt.Errorf("%s takes %s pictures, not %s", file.reader, either(file.formats), options.Format))
		}
	}
	switch format := options.Format; {
	case k.chosen().suffixes[mapset.MaskMap] != "" && (format == imagefile.JPEG || format == imagefile.GIF):
		return options, runtime.Blame(&k.file, fmt.Errorf("a %s file cannot hold the four channels of Unity's mask map", format))
	case k.bits != "auto":
		options.Bits, _ = strconv.Atoi(k.bits) // one of the knob's choices
	case (format == imagefile.PNG || format == imagefile.TIFF) && kind == mapset.Height:
		options.Bits = 16
	case format == imagefile.PNG || format == imagefile.TIFF:
		options.Bits = 8
	}
	return options, runtime.Blame(&k.bits, options.Check())
}

// either words a choice of formats.
func either(formats []imagefile.Format) string {
	var names []string
	for _, format := range formats {
		names = append(names, string(format))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

func (k *material) check() error {
	options, err := k.options(mapset.Albedo)
	if err != nil {
		return err
	}
	return k.settings.Check(options)
}
