package imagefile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/imagefile/dds"
	"github.com/tilewright/tilewright/internal/files/imagefile/exr"
	"github.com/tilewright/tilewright/internal/files/imagefile/gif"
	"github.com/tilewright/tilewright/internal/files/imagefile/jpeg"
	"github.com/tilewright/tilewright/internal/files/imagefile/mipmap"
	"github.com/tilewright/tilewright/internal/files/imagefile/png"
	"github.com/tilewright/tilewright/internal/files/imagefile/tga"
	"github.com/tilewright/tilewright/internal/files/imagefile/tiff"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/raster"
)

// EncodeOptions says how to write a file. A format ignores what it has no use for.
type EncodeOptions struct {
	Format Format
	// Bits is 8, 16 or 32, or 0 for what suits the format and the image.
	Bits int
	// Dither hides the steps of 8-bit output under fine noise.
	Dither bool
	// Quality is that of a JPEG, 1 to 100, or 0 for 95.
	Quality int
	// Recipe is the graph that a PNG carries, if not empty.
	Recipe string
	// Mipmaps adds the smaller levels to a DDS.
	Mipmaps bool
	// Compression is that of a DDS. A block format with any other file is an error.
	Compression Compression
	// DX10 gives every DDS the newer header, which marks colour as sRGB.
	DX10 bool
	// AlphaCutoff is the engine's alpha test, or 0 for one half. BC1 is cut there.
	AlphaCutoff float64
	// KeepCoverage has as much of each mipmap pass that test as of the image.
	KeepCoverage bool
	// Columns is that of a volume's atlas, or 0 to leave it to AtlasFor.
	Columns int
	// FramesPerSecond is the speed of a GIF, or 0 for 25.
	FramesPerSecond float64
}

// HoldsVolumes reports whether the format has depth, and so needs no atlas.
func (f Format) HoldsVolumes() bool { return f == DDS || f == GIF }

// Check refuses a depth or a compression that the format does not have, and a quality out of range.
func (o EncodeOptions) Check() error {
	depths := o.Format.depths()
	if depths == nil {
		return fmt.Errorf("the format %q cannot be written", o.Format)
	}
	if o.Bits != 0 && !slices.Contains(depths, o.Bits) {
		list := strings.ReplaceAll(strings.Trim(fmt.Sprint(depths), "[]"), " ", " or ")
		return fmt.Errorf("%s files hold %s bits a channel, not %d; a .tif takes 8, 16 or 32", o.Format, list, o.Bits)
	}
	if o.Quality < 0 || o.Quality > 100 {
		return fmt.Errorf("the quality %d is out of range: it must be from 1 to 100", o.Quality)
	}
	return o.checkCompression()
}

// Encode writes an image. A volume becomes an atlas unless the format holds volumes.
func Encode(w raster.Worker, out io.Writer, m *raster.Image, options EncodeOptions) error {
	if err := options.Check(); err != nil {
		return err
	}
	if m.Pixels() == 0 {
		return m.Check()
	}
	options.Compression = options.CompressionFor(m)
	sample := codec.Sample{Bits: options.BitsFor(m)}
	sample.Float = sample.Bits == 32 || options.Format == EXR
	if options.Format == DDS {
		return encodeDDS(w, out, m, sample, options)
	}
	if m.D > 1 && !options.Format.HoldsVolumes() {
		atlas, err := AtlasFor(m.Size, options.Columns)
		if err != nil {
			return err
		}
		m = atlas.flatten(w, m)
	}
	source := codec.Source{Image: options.Format.fitChannels(w, m), Sample: sample, Dither: options.Dither}
	switch options.Format {
	case JPEG:
		return jpeg.Encode(w, out, source, cmp.Or(options.Quality, 95))
	case TIFF:
		return tiff.Encode(w, out, source)
	case EXR:
		return exr.Encode(w, out, source)
	case TGA:
		return tga.Encode(w, out, source)
	case GIF:
		return gif.Encode(w, out, source, cmp.Or(options.FramesPerSecond, 25))
	}
	return png.Encode(w, out, source, png.Text{Keyword: recipeKeyword, Text: options.Recipe})
}

func encodeDDS(w raster.Worker, out io.Writer, m *raster.Image, sample codec.Sample, options EncodeOptions) error {
	levels, cutoff, covered := []*raster.Image{m}, cmp.Or(options.AlphaCutoff, 0.5), 0.0
	if options.KeepCoverage {
		covered = cutoff
	}
	if options.Mipmaps {
		levels = append(levels, mipmap.Levels(w, m, covered)...)
	}
	var sources []codec.Source
	for _, level := range levels {
		switch {
		case options.Compression.IsBlocks():
			level = options.Compression.fitChannels(w, level, float32(cutoff))
		case options.DX10 && sample.Bits == 8 && m.Kind == raster.Color && m.Channels == 1: // grey has no sRGB form
			level = level.Widened(w, raster.Format{Channels: 4, Alpha: true, Kind: m.Kind})
		default:
			level = DDS.fitChannels(w, level)
		}
		sources = append(sources, codec.Source{Image: level, Sample: sample, Dither: options.Dither})
	}
	return dds.Encode(w, out, sources, dds.Options{Blocks: blockFormats[options.Compression], DX10: options.DX10})
}

// Drops names the channel of an image that the format has no place for, if any.
func (f Format) Drops(m raster.Format) string {
	switch {
	case f == JPEG && m.Alpha:
		return "alpha"
	case (f == JPEG || f == GIF) && m.Colors() == 4:
		return "fourth channel"
	}
	return ""
}

// fitChannels gives an image channels that the format has. Two colours always
// get a third, as a file's two channels are grey and alpha.
func (f Format) fitChannels(w raster.Worker, m *raster.Image) *raster.Image {
	colors, alpha := m.Colors(), m.Alpha && f != JPEG
	switch {
	case f == DDS && m.Channels > 1 && colors < 4:
		colors, alpha = 3, true
	case colors == 2, colors == 4 && f.Drops(m.Format) != "", f == TGA && alpha:
		colors = 3
	}
	to := raster.Format{Channels: colors, Alpha: alpha, Kind: m.Kind}
	if alpha {
		to.Channels++
	}
	return m.Widened(w, to)
}

// WriteFile is Encode for a path, whose extension gives the format. A failure
// leaves any old file whole.
func WriteFile(w raster.Worker, path string, m *raster.Image, options EncodeOptions) (err error) {
	if options.Format, err = FormatFor(path); err != nil {
		return err
	}
	staged, err := safefile.Stage(path, func(out io.Writer) error { return Encode(w, out, m, options) })
	if err != nil {
		return err
	}
	return staged.Commit()
}
