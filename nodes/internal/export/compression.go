package export

import (
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Use is what a node knows of a picture beyond its pixels.
type Use struct {
	// Height marks a map in which the steps of 8 bits would show.
	Height bool
	// OneOfSet says that the knob serves other maps too, so a block format that
	// cannot hold this one gives way to one that can.
	OneOfSet bool
	// Engine is the one that the file is for, if that is known.
	Engine Engine
}

// Engine says what an engine cannot load from a DDS.
type Engine struct {
	Name               string
	NoBlocks, No16Bits bool
	// FlipsBC7 says that BC7 comes in upside down, and so would not match a set's other maps.
	FlipsBC7 bool
}

// adapt replaces a format that was our choice, if the engine has trouble with it.
func (e Engine) adapt(chosen imagefile.Compression, m *raster.Image) imagefile.Compression {
	switch {
	case !e.FlipsBC7 || chosen != imagefile.BC7:
		return chosen
	case imagefile.UsesFourthChannel(m):
		return imagefile.BC3
	}
	return imagefile.BC1
}

// Check refuses a compression that the file's format or depth rules out.
func (s *Settings) Check(options imagefile.EncodeOptions) error {
	options.Compression = s.compression
	return runtime.Blame(&s.compression, options.Check())
}

// Compress settles how one picture is compressed, and warns of what that costs.
func (s *Settings) Compress(c *runtime.Context, file string, m *raster.Image, options imagefile.EncodeOptions, use Use) imagefile.EncodeOptions {
	options.Compression = s.compression
	switch {
	case options.Format != imagefile.DDS:
	case s.compression.IsBlocks():
		if use.OneOfSet {
			options.Compression = s.nearestThatHolds(c, file, m, use.Engine)
		}
		s.warnOfBlocks(c, file, m, options.Compression, use)
		return options
	case options.Bits == 16 && use.Engine.No16Bits:
		c.Warnf("%s has 16 bits a channel, which %s may not load from a DDS; use 8 or 32", file, use.Engine.Name)
	case s.compression == imagefile.Uncompressed || options.Bits > 8:
	case use.Height:
		options.Compression = imagefile.Uncompressed
		if options.Bits == 0 && !use.Engine.No16Bits {
			options.Bits = 16
		}
	case use.Engine.NoBlocks:
		options.Compression = imagefile.Uncompressed
	case m.D == 1 && !imagefile.FillsBlocks(m.Size):
		c.Warnf("%s is left uncompressed, as its sides, %d and %d, are not both multiples of 4", file, m.W, m.H)
	}
	options.Compression = use.Engine.adapt(options.CompressionFor(m), m)
	return options
}

func (s *Settings) nearestThatHolds(c *runtime.Context, file string, m *raster.Image, engine Engine) imagefile.Compression {
	lost, other := s.compression.Drops(m), engine.adapt(imagefile.BestCompression(m), m)
	switch {
	case s.compression == imagefile.BC1:
		// It suits the same programs.
		if other = imagefile.BC3; s.cutsSoftAlpha(c, m) {
			lost = "soft alpha"
		}
	case lost == "" && m.Kind == raster.Color && (s.compression == imagefile.BC4 || s.compression == imagefile.BC5):
		lost = "colour" // an engine would show grey as red or yellow
	}
	if lost == "" {
		return s.compression
	}
	c.Warnf("%s is written as %s, since %s cannot hold its %s", file, other.Title(), s.compression.Title(), lost)
	return other
}

func (s *Settings) cutsSoftAlpha(c *runtime.Context, m *raster.Image) bool {
	return mapset.AlphaModeFor(c, m.Slice(m.D/2), float32(s.AlphaCutoff)) == mapset.Blend
}

func (s *Settings) warnOfBlocks(c *runtime.Context, file string, m *raster.Image, blocks imagefile.Compression, use Use) {
	if lost := blocks.Drops(m); lost != "" {
		c.Warnf("%s leaves out the %s, which %s cannot hold", file, lost, blocks.Title())
	}
	if blocks == imagefile.BC1 && s.cutsSoftAlpha(c, m) {
		c.Warnf("%s has its soft alpha cut at %g, as BC1 holds only on and off; bc3 and bc7 keep it", file, s.AlphaCutoff)
	}
	if m.Kind == raster.Normal && (blocks == imagefile.BC1 || blocks == imagefile.BC3) {
		c.Warnf("%s is a normal map, which in %s shows blocks when lit; auto gives it a better format", file, blocks.Title())
	}
	if use.Height {
		c.Warnf("%s is a height, which in %s shows steps when it displaces; auto leaves it uncompressed", file, blocks.Title())
	}
	if !imagefile.FillsBlocks(m.Size) {
		c.Warnf("%s is %d x %d pixels, but Direct3D, Unity and WebGL take %s only with sides that are multiples of 4", file, m.W, m.H, blocks.Title())
	}
	if use.Engine.FlipsBC7 && blocks == imagefile.BC7 {
		c.Warnf("%s is BC7, which %s imports upside down; auto avoids it", file, use.Engine.Name)
	}
	if use.Engine.NoBlocks {
		c.Warnf("%s is %s, but %s imports only uncompressed DDS files; use auto or none", file, blocks.Title(), use.Engine.Name)
	}
}
