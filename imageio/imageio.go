// Package imageio reads and writes image files in every format that the read
// and write nodes know.
package imageio

import (
	"fmt"
	"io"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/raster"
)

// ReadOptions says how to take a file. The zero value suits most.
type ReadOptions struct {
	// Kind says what the numbers mean. Empty is data for a grey file, and colour
	// for any other. Only colour is brought to sRGB from a profile or linear light.
	Kind raster.Kind
	// Layer names a layer or part of an EXR file. Empty is the main picture.
	Layer string
	// Warn, if set, is told of what could not be honoured.
	Warn func(message string)
}

// ReadFile reads an image, whose format is told by its content. The result is
// not marked as tiling: see raster.Image.Tiling.
func ReadFile(path string, options ReadOptions) (*raster.Image, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	return options.finish(imagefile.ReadFile(raster.Serial{}, path, options.decoding()))
}

// Decode is ReadFile for a file's content. A node passes its Context as the
// worker, so that the work is parallel and counts against the memory budget.
func Decode(w raster.Worker, data []byte, options ReadOptions) (*raster.Image, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	return options.finish(imagefile.Decode(w, data, options.decoding()))
}

func (o ReadOptions) check() error {
	switch o.Kind {
	case "", raster.Color, raster.Data, raster.Normal:
		return nil
	}
	return fmt.Errorf("there is no kind of image %q: use %q, %q or %q", o.Kind, raster.Color, raster.Data, raster.Normal)
}

func (o ReadOptions) decoding() imagefile.DecodeOptions {
	return imagefile.DecodeOptions{Kind: o.Kind, Layer: o.Layer}
}

func (o ReadOptions) finish(m *raster.Image, info imagefile.Info, err error) (*raster.Image, error) {
	if o.Warn != nil {
		for _, warning := range info.Warnings {
			o.Warn(warning)
		}
	}
	return m, err
}

// WriteOptions says how to write a file. The zero value suits most.
type WriteOptions struct {
	// Bits is 8, 16 or 32, or 0 for what suits the format and the image.
	Bits int
	// Quality is that of a JPEG, 1 to 100, or 0 for 95.
	Quality int
	// Compression is that of a DDS. Empty is none.
	Compression Compression
	// Mipmaps adds the smaller levels to a DDS. They wrap where the image tiles.
	Mipmaps bool
}

// Compression names a block format. With any file but a DDS, that is an error.
type Compression string

// The compressions. AutoCompression chooses by the image's kind and channels, and
// leaves other formats, volumes, deep files and sides that are no multiple of 4 alone.
const (
	AutoCompression = Compression(imagefile.AutoCompression)
	BC1             = Compression(imagefile.BC1)
	BC3             = Compression(imagefile.BC3)
	BC4             = Compression(imagefile.BC4)
	BC5             = Compression(imagefile.BC5)
	BC7             = Compression(imagefile.BC7)
)

// WriteFile writes an image in the format of the path's extension. A volume
// becomes an atlas, except in DDS and GIF. A failure leaves any old file whole.
func WriteFile(path string, m *raster.Image, options WriteOptions) error {
	return imagefile.WriteFile(raster.Serial{}, path, m, options.encoding())
}

// Encode is WriteFile for a stream, in the format of the name's extension.
func Encode(w raster.Worker, out io.Writer, name string, m *raster.Image, options WriteOptions) (err error) {
	encoding := options.encoding()
	if encoding.Format, err = imagefile.FormatFor(name); err != nil {
		return err
	}
	return imagefile.Encode(w, out, m, encoding)
}

func (o WriteOptions) encoding() imagefile.EncodeOptions {
	return imagefile.EncodeOptions{Bits: o.Bits, Quality: o.Quality, Compression: imagefile.Compression(o.Compression), Mipmaps: o.Mipmaps}
}
