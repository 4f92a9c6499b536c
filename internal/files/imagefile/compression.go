package imagefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/imagefile/bc"
	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
)

// Compression names the block format of a DDS. Empty is Uncompressed.
type Compression string

// The choices. AutoCompression leaves it to CompressionFor.
const (
	Uncompressed    Compression = "none"
	AutoCompression Compression = "auto"
	BC1             Compression = "bc1"
	BC3             Compression = "bc3"
	BC4             Compression = "bc4"
	BC5             Compression = "bc5"
	BC7             Compression = "bc7"
)

// Compressions lists the choices.
func Compressions() []Compression {
	return []Compression{Uncompressed, AutoCompression, BC1, BC3, BC4, BC5, BC7}
}

var blockFormats = map[Compression]*bc.Format{BC1: bc.BC1, BC3: bc.BC3, BC4: bc.BC4, BC5: bc.BC5, BC7: bc.BC7}

// IsBlocks reports whether it names one block format.
func (c Compression) IsBlocks() bool { return blockFormats[c] != nil }

// Title is a block format's name in a sentence.
func (c Compression) Title() string { return strings.ToUpper(string(c)) }

func (o EncodeOptions) checkCompression() error {
	switch c := o.Compression; {
	case c != "" && !slices.Contains(Compressions(), c):
		return fmt.Errorf("there is no compression %q: use one of %v", c, Compressions())
	case c.IsBlocks() && o.Format != DDS:
		return fmt.Errorf("%s is for DDS files, not %s: end the name in .dds, or use auto or none", c.Title(), o.Format)
	case c.IsBlocks() && o.Bits > 8:
		return fmt.Errorf("%s holds 8 bits a channel, not %d: leave bits at auto, or use auto or none", c.Title(), o.Bits)
	}
	return nil
}

// FillsBlocks reports whether a size is one that Direct3D and WebGL take in blocks.
func FillsBlocks(size raster.Size) bool { return size.W%bc.Side == 0 && size.H%bc.Side == 0 }

// CompressionFor is how an image is compressed. Left to choose, it is the image's
// BestCompression, if the size allows and no more than 8 bits are called for.
func (o EncodeOptions) CompressionFor(m *raster.Image) Compression {
	switch {
	case o.Compression.IsBlocks():
		return o.Compression
	case o.Compression != AutoCompression, o.Format != DDS, o.Bits > 8, !FillsBlocks(m.Size):
		return Uncompressed
	case m.D > 1: // engines are least sure with these, and a cloud's four noises share no line
		return Uncompressed
	case o.Bits == 0 && m.Channels == 1 && holds16BitLevels(m): // as a rule a height
		return Uncompressed
	}
	return BestCompression(m)
}

// BestCompression is the block format that keeps most of an image.
func BestCompression(m *raster.Image) Compression {
	switch {
	case m.Kind == raster.Color, UsesFourthChannel(m): // BC4 and BC5 have no sRGB form
		return BC7
	case m.Colors() == 1:
		return BC4
	case m.Colors() == 2, facesOutwards(m):
		return BC5
	}
	return BC7
}

// Drops names what of an image the blocks have no place for, if anything. BC1
// has a place for alpha, though only for on and off.
func (c Compression) Drops(m *raster.Image) string {
	var lost []string
	if (c == BC4 || c == BC5) && m.Colors() > 1 {
		repeatsRed := func(channel int) bool { return channel >= m.Colors() || slices.Equal(m.Plane(channel), m.Plane(0)) }
		switch grey := repeatsRed(1) && repeatsRed(2); {
		case grey:
		case c == BC4 && m.Kind == raster.Color:
			lost = append(lost, "colour")
		case c == BC4:
			lost = append(lost, []string{"green", "blue"}[:min(m.Colors()-1, 2)]...)
		case m.Colors() > 2 && !facesOutwards(m) && !mapname.HoldsNormals(m) && slices.Max(m.Plane(2)) > 0:
			lost = append(lost, "blue")
		}
	}
	if (c == BC4 || c == BC5 || c == BC1 && !m.Alpha) && UsesFourthChannel(m) {
		lost = append(lost, map[bool]string{true: "alpha", false: "fourth channel"}[m.Alpha])
	}
	return strings.Join(lost, " and ")
}

// UsesFourthChannel reports whether an alpha or a fourth channel is anywhere below 1 at 8 bits.
func UsesFourthChannel(m *raster.Image) bool {
	return (m.Alpha || m.Channels == 4) && slices.ContainsFunc(m.Plane(m.Channels-1), func(v float32) bool { return v < 254.5/255 })
}

// facesOutwards reports whether the image is a normal map whose blue follows from
// its red and green. A few stray pixels, as a JPEG has, do not count.
func facesOutwards(m *raster.Image) bool {
	if m.Kind != raster.Normal || m.Colors() < 3 {
		return false
	}
	inwards := 0
	for _, blue := range m.Plane(2) {
		if blue < 0.48 {
			inwards++
		}
	}
	return inwards <= m.Pixels()/100
}

// fitChannels gives an image the channels that the blocks hold. BC1's alpha is cut at the cutoff.
func (c Compression) fitChannels(w raster.Worker, m *raster.Image, cutoff float32) *raster.Image {
	to := raster.Format{Channels: min(blockFormats[c].Channels, 3), Kind: m.Kind}
	switch {
	case c == BC4 && m.Kind == raster.Color && m.Colors() > 1:
		return m.Widened(w, raster.Format{Channels: 3, Kind: m.Kind}).Luminance(w)
	case to.Channels == 3 && (m.Alpha || m.Channels == 4 && c != BC1):
		to.Channels, to.Alpha = 4, m.Alpha
	}
	m = m.Widened(w, to)
	if c != BC1 || !m.Alpha {
		return m
	}
	cut := w.NewImage(raster.Grey(m.Size, m.Tiles))
	codec.EachRow(w, m.Rows(), func(y int) {
		row := cut.Row(0, y)
		for x, alpha := range m.Row(3, y) {
			if row[x] = 0; alpha >= cutoff {
				row[x] = 1
			}
		}
	})
	return raster.FromPlanes(m.Format, m.Plane(0), m.Plane(1), m.Plane(2), cut.Plane(0))
}
