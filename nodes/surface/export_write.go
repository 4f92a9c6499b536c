package surface

import (
	"bytes"
	"io"
	"math/bits"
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
