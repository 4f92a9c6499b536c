// Package export is what the nodes that write image files share: knobs, and warnings of loss.
package export

import (
	"io"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Settings holds the knobs that say how a file is encoded, whatever it shows.
type Settings struct {
	// AlphaCutoff is the alpha below which an engine discards a pixel of a cut-out.
	AlphaCutoff float64

	quality                                    int
	compression                                imagefile.Compression
	dither, embed, mipmaps, keepCoverage, dx10 bool
}

// Knobs declares them.
func (s *Settings) Knobs() []runtime.Knob {
	dds := port.FileEndsIn(".dds")
	return []runtime.Knob{
		{Name: "dither", Into: runtime.Switch(&s.dither), Default: "false", Help: "Hides the steps of 8-bit output under fine noise that tiles."},
		{Name: "embed", Into: runtime.Switch(&s.embed), Default: "true", Help: "Stores the graph in a PNG, for unpack and the editor to open."},
		{Name: "quality", Into: runtime.Integer(&s.quality), Default: "95", Min: 1, Max: 100, When: port.FileEndsIn(".jpg", ".jpeg"), Help: "The quality of a JPEG."},
		{
			Name: "compression", Into: runtime.Choice(&s.compression, imagefile.Compressions()...), Default: "none", Defaults: map[int]string{2: "auto"}, When: dds,
			Help: "The block compression of a DDS. auto is bc7 for colour and packed data, bc5 for normals and bc4 for grey, and leaves heights, volumes and 16 or 32 bits uncompressed. bc1 is half of bc7's size and coarser, with alpha only on or off. bc3 adds soft alpha to it.",
		},
		{Name: "dx10_header", Into: runtime.Switch(&s.dx10), Default: "false", When: dds, Help: "Gives every DDS the newer header, which marks colour as sRGB, but which older programs cannot open. BC7, and 16 or 32 bits, always have it."},
		{Name: "mipmaps", Into: runtime.Switch(&s.mipmaps), Default: "true", When: dds, Help: "Adds the smaller levels to a DDS. They wrap where the image tiles."},
		{Name: "keep_coverage", Into: runtime.Switch(&s.keepCoverage), Default: "false", When: port.All(dds, port.Is("mipmaps", "true")), Help: "Scales each mipmap's alpha so that as much of it passes alpha_cutoff as at full size, and thin cut-outs do not fade with distance. The method is Castaño's."},
		{Name: "alpha_cutoff", Into: runtime.Number(&s.AlphaCutoff), Default: "0.5", Min: 0.01, Max: 0.99, Help: "The alpha below which the engine discards a pixel of a cut-out. BC1 is cut there."},
	}
}

// Apply completes the options of a file whose format is chosen.
func (s *Settings) Apply(c *runtime.Context, options imagefile.EncodeOptions) imagefile.EncodeOptions {
	options.Dither, options.Quality, options.Mipmaps = s.dither, s.quality, s.mipmaps
	options.AlphaCutoff, options.KeepCoverage, options.DX10 = s.AlphaCutoff, s.keepCoverage, s.dx10
	if s.embed && options.Format == imagefile.PNG {
		options.Recipe = c.Recipe()
	}
	return options
}

// WarnOfLoss says what a file of this format will leave out of an image.
func WarnOfLoss(c *runtime.Context, file string, m *raster.Image, format imagefile.Format) {
	if channel := format.Drops(m.Format); channel != "" {
		c.Warnf("%s leaves out the %s, which a %s file cannot hold", file, channel, format)
	}
}

// Write makes one file, and warns of what it cannot hold.
func Write(c *runtime.Context, file string, m *raster.Image, options imagefile.EncodeOptions) error {
	WarnOfLoss(c, file, m, options.Format)
	return c.WriteFile(file, func(out io.Writer) error { return imagefile.Encode(c, out, m, options) })
}
