package surface

import (
	"bytes"
	"path"
	"slices"

	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// encoding says how some of a material's maps become files.
type encoding struct {
	// files is empty for the maps that are left to other parts.
	files [mapset.Kinds]string
	bits  [mapset.Kinds]int

	format         imagefile.Format
	settings       export.Settings
	dds            export.Engine
	written        green
	alphaMode      mapset.AlphaMode
	brightEmission string
	// held puts the maps in the note and not on disk. blends says that a shader wants their levels.
	held, blends, hasStrength bool
}

func (k *material) encoding(kinds ...mapset.Kind) encoding {
	e := encoding{
		settings: k.settings, dds: k.chosen().dds, written: k.chosen().green, alphaMode: k.alphaMode, brightEmission: k.brightEmission,
		held: k.heldMaps() != nil, blends: k.untiling.setup.Method.Blends(), hasStrength: k.hasStrength(),
	}
	for _, kind := range kinds {
		options, _ := k.options(kind) // check has vetted them
		e.files[kind], e.bits[kind], e.format = k.mapFile(kind), options.Bits, options.Format
	}
	return e
}

func (e encoding) writes(kinds ...mapset.Kind) bool {
	return slices.ContainsFunc(kinds, func(kind mapset.Kind) bool { return e.files[kind] != "" })
}

// writtenMap is one map, and what an engine must be told of it.
type writtenMap struct {
	mapset.Map
	Kind   mapset.Kind
	Levels shader.Levels
	// AlphaMode is that of an albedo, Heights the range of a height, and Strength that of an emission.
	AlphaMode mapset.AlphaMode
	Heights   [2]float32
	Strength  float32
}

// writeMaps writes its pictures of a material of that size, and describes them.
func (e encoding) writeMaps(c *runtime.Context, m shade.Material, size raster.Size) (written []writtenMap, err error) {
	for kind := range mapset.Kinds {
		if !e.writes(kind) {
			continue
		}
		picture := preset{green: e.written}.picture(c, kind, m, size)
		if picture == nil {
			continue
		}
		one, err := e.writeMap(c, kind, picture)
		if err != nil {
			return nil, err
		}
		written = append(written, one)
	}
	return written, nil
}

func (e encoding) writeMap(c *runtime.Context, kind mapset.Kind, picture *raster.Image) (m writtenMap, err error) {
	m = writtenMap{Kind: kind, AlphaMode: e.alphaMode, Strength: 1}
	file, options := e.files[kind], imagefile.EncodeOptions{Format: e.format, Bits: e.bits[kind]}
	floats := options.Format == imagefile.EXR || options.Bits == 32
	switch {
	case kind == mapset.Albedo && e.alphaMode == autoAlpha:
		m.AlphaMode = mapset.AlphaModeFor(c, picture, float32(e.settings.AlphaCutoff))
	case floats:
	case kind == mapset.Height:
		warnOfClipping(c, file, picture)
	case kind == mapset.Emission:
		picture, m.Strength = e.fitEmission(c, picture)
	}
	name := path.Base(file)
	if e.held && options.Format.Drops(picture.Format) != "" && m.AlphaMode != mapset.Opaque {
		// Inside another file, a cut-out's albedo can be a PNG among JPEGs.
		name, options.Format = filename.WithoutExtension(name)+".png", imagefile.PNG
	}
	m.Map = mapset.Map{File: name, Format: options.Format, SRGB: picture.Kind == raster.Color && !floats}
	if e.blends || kind == mapset.Height {
		m.Levels = shader.Measure(kind, picture)
	}
	options = e.settings.Compress(c, file, picture, options, export.Use{Height: kind == mapset.Height, OneOfSet: true, Engine: e.dds})
	if options = e.settings.Apply(c, options); !e.held {
		return m, export.Write(c, file, picture, options)
	}
	if kind == mapset.Height {
		m.Heights = [2]float32{slices.Min(picture.Plane(0)), slices.Max(picture.Plane(0))}
	}
	m.Data, err = encoded(c, picture, options)
	return m, err
}

// encoded makes a file's content in memory.
func encoded(c *runtime.Context, picture *raster.Image, options imagefile.EncodeOptions) ([]byte, error) {
	var content bytes.Buffer
	err := imagefile.Encode(c, &content, picture, options)
	c.Reserve(int64(content.Cap()))
	return content.Bytes(), err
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
