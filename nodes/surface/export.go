package surface

import (
	"bytes"
	"fmt"
	"io"
	"math/bits"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/raster"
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
			Name: "engine_file", Into: runtime.Switch(&k.engineFile), Default: "false", Defaults: map[int]string{2: "true"},
			Help: "For godot, also writes a .tres with every map wired, and refuses formats that Godot cannot read. For unity and unreal, writes a note of what to set on import.",
		},
		{Name: "bits", Into: runtime.Choice(&k.bits, "auto", "8", "16", "32"), Default: "auto", Help: "The depth of each channel. Auto gives height 16 bits and the other maps 8, where the format has them."},
	}, k.settings.Knobs(), []runtime.Knob{
		{
			Name: "alpha_mode", Into: runtime.Choice(&k.alphaMode, autoAlpha, mapset.Opaque, mapset.Mask, mapset.Blend), Default: string(autoAlpha),
			Help: "For the files that an engine loads. Auto is opaque if the albedo's alpha is 1 everywhere, mask for a cut-out, and otherwise blend.",
		},
		{
			Name: "bright_emission", Into: runtime.Choice(&k.brightEmission, "clip", "scale"), Default: "clip", Defaults: map[int]string{2: "scale"}, Input: "emission",
			Help: "For an emission above 1 in a file of integers. Scale keeps its hue, and says what strength to set in the engine. A glTF, .tres, .mtlx or web page holds the strength, so there it is always scaled.",
		},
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
	if extension == "" || slices.ContainsFunc(k.companions(), func(file companion) bool { return strings.EqualFold(extension, file.extension) }) {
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

func (k *material) write(c *runtime.Context) error {
	m, size := k.finishing().finish(c, c.Gathered())
	if k.physical {
		warnOfFaults(c, m, size)
	}
	prepared, preparedSize, err := k.untiling.prepare(c, m, size)
	if err != nil {
		return err
	}
	set, err := k.writeMaps(c, prepared, preparedSize)
	if err != nil {
		return err
	}
	if k.chosen().engine {
		warnOfOddSize(c, set)
	}
	for _, file := range k.companions() {
		made := delivery{material: prepared, set: set}
		if file.holdsPlain && k.untiling.setup.Method == shader.Corner {
			plain, err := k.writeMaps(c, m, size)
			if err != nil {
				return err
			}
			made.plain = &plain
		}
		if file.examine != nil {
			file.examine(c, made)
		}
		if err := c.WriteFile(k.companionFile(file), func(out io.Writer) error { return file.write(out, set) }); err != nil {
			return err
		}
	}
	return nil
}

// writeMaps writes the preset's pictures of a material of that size, and describes them.
func (k *material) writeMaps(c *runtime.Context, m shade.Material, size raster.Size) (mapset.Set, error) {
	p, held := k.chosen(), k.heldMaps()
	_, title, _ := k.split()
	set := mapset.Set{
		Title: title, Width: size.W, Height: size.H, Depth: m.Depth, GreenDown: p.green == directX,
		AlphaMode: k.alphaMode, AlphaCutoff: float32(k.settings.AlphaCutoff), EmissionStrength: 1,
	}
	if set.AlphaMode == autoAlpha {
		set.AlphaMode = mapset.AlphaModeFor(c, m.Albedo, set.AlphaCutoff)
	}
	for kind := range mapset.Kinds {
		if p.suffixes[kind] == "" || held != nil && !slices.Contains(held, kind) {
			continue
		}
		picture := p.picture(c, kind, m, size)
		if picture == nil {
			continue
		}
		options, err := k.options(kind)
		if err != nil {
			return set, err
		}
		floats := options.Format == imagefile.EXR || options.Bits == 32
		switch {
		case floats:
		case kind == mapset.Height:
			warnOfClipping(c, k.mapFile(kind), picture)
		case kind == mapset.Emission:
			picture, set.EmissionStrength = k.fitEmission(c, picture)
		}
		name := path.Base(k.mapFile(kind))
		if held != nil && options.Format.Drops(picture.Format) != "" && set.AlphaMode != mapset.Opaque {
			// Inside another file, a cut-out's albedo can be a PNG among JPEGs.
			name, options.Format = filename.WithoutExtension(name)+".png", imagefile.PNG
		}
		written := mapset.Map{File: name, Format: options.Format, SRGB: picture.Kind == raster.Color && !floats}
		options = k.settings.Compress(c, k.mapFile(kind), picture, options, export.Use{Height: kind == mapset.Height, OneOfSet: true, Engine: p.dds})
		if options = k.settings.Apply(c, options); held != nil {
			written.Data, err = encoded(c, picture, options)
		} else {
			err = export.Write(c, k.mapFile(kind), picture, options)
		}
		if err != nil {
			return set, err
		}
		set.Maps[kind] = written
		k.untiling.measure(kind, picture)
	}
	return set, nil
}

// encoded makes a file's content in memory.
func encoded(c *runtime.Context, picture *raster.Image, options imagefile.EncodeOptions) ([]byte, error) {
	var content bytes.Buffer
	err := imagefile.Encode(c, &content, picture, options)
	c.Reserve(int64(content.Cap()))
	return content.Bytes(), err
}

func warnOfOddSize(c *runtime.Context, set mapset.Set) {
	if bits.OnesCount(uint(set.Width)) > 1 || bits.OnesCount(uint(set.Height)) > 1 {
		c.Warnf("the maps are %d x %d pixels; where a side is not a power of two, an engine may resample them, or give them no mipmaps or compression", set.Width, set.Height)
	}
}

// warnOfClipping speaks up if the file would flatten peaks that the normals still show.
func warnOfClipping(c *runtime.Context, file string, height *raster.Image) {
	const slack = 1.0 / 255
	clipped := 0
	for _, v := range height.Plane(0) {
		if v < -slack || v > 1+slack {
			clipped++
		}
	}
	if percent := 100 * clipped / height.Pixels(); percent > 0 {
		c.Warnf("%s flattens the %d%% of the height that lies outside 0 to 1; bring it into that range, or write an EXR", file, percent)
	}
}
