package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile/bmp"
	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/imagefile/dds"
	"github.com/tilewright/tilewright/internal/files/imagefile/exr"
	"github.com/tilewright/tilewright/internal/files/imagefile/gif"
	"github.com/tilewright/tilewright/internal/files/imagefile/hdr"
	"github.com/tilewright/tilewright/internal/files/imagefile/jpeg"
	"github.com/tilewright/tilewright/internal/files/imagefile/png"
	"github.com/tilewright/tilewright/internal/files/imagefile/psd"
	"github.com/tilewright/tilewright/internal/files/imagefile/tga"
	"github.com/tilewright/tilewright/internal/files/imagefile/tiff"
	"github.com/tilewright/tilewright/internal/files/imagefile/webp"
)

// opener reads a file's header.
type opener func(data []byte) (codec.File, error)

func startsWith(data []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) })
}

// recognise finds a file's format from its content. Only EXR has layers.
func recognise(data []byte, layer string) (Format, opener, error) {
	if err := adviseOn(data); err != nil {
		return "", nil, err
	}
	switch {
	case startsWith(data, png.Signature):
		return PNG, png.Open, nil
	case startsWith(data, jpeg.Signature):
		return JPEG, jpeg.Open, nil
	case tiff.Is(data):
		return TIFF, tiff.Open, nil
	case startsWith(data, exr.Signature):
		return EXR, func(data []byte) (codec.File, error) { return exr.Open(data, layer) }, nil
	case startsWith(data, psd.Signature):
		return PSD, psd.Open, nil
	case webp.Is(data):
		return WebP, webp.Open, nil
	case startsWith(data, dds.Signature):
		return DDS, dds.Open, nil
	case startsWith(data, gif.Signature):
		return GIF, gif.Open, nil
	case startsWith(data, bmp.Signature):
		return BMP, bmp.Open, nil
	case startsWith(data, hdr.Signature):
		return HDR, hdr.Open, nil
	case tga.Is(data):
		return TGA, tga.Open, nil
	}
	return "", nil, errors.New("it is not an image in a known format: PNG, JPEG, TIFF, EXR, PSD, TGA, BMP, WebP, Radiance HDR, DDS or GIF")
}

// adviseOn says what to do about a file that is known but not read.
func adviseOn(data []byte) error {
	const convert = "convert it to PNG or TIFF first, as with `magick %s out.png`"
	refuse := func(what, advice string) error { return fmt.Errorf("%s cannot be read; %s", what, advice) }
	branded := func(brands ...string) bool {
		if len(data) < 12 || string(data[4:8]) != "ftyp" {
			return false
		}
		listed := data[8:min(len(data), max(12, int(data[3])))]
		return slices.ContainsFunc(brands, func(brand string) bool { return bytes.Contains(listed, []byte(brand)) })
	}
	switch {
	case len(data) == 0:
		return errors.New("the file is empty")
	case tiff.IsCameraRaw(data), branded("crx "), startsWith(data, "FUJIFILMCCD-RAW", "IIRO", "IIRS", "MMOR", "IIU\x00", "FOVb", "\x00MRM", "II\x1a\x00\x00\x00HEAPCCDR"):
		return refuse("a camera raw file", "develop it in a raw converter such as darktable or Lightroom, and export a 16-bit TIFF")
	case branded("avif", "avis"):
		return refuse("an AVIF file", fmt.Sprintf(convert, "in.avif"))
	case branded("heic", "heix", "hevc", "heim", "heis", "mif1", "msf1"):
		return refuse("a HEIC file", fmt.Sprintf(convert, "in.heic"))
	case startsWith(data, "\xff\x0a", "\x00\x00\x00\x0cJXL "):
		return refuse("a JPEG XL file", fmt.Sprintf(convert, "in.jxl"))
	case startsWith(data, "\xff\x4f\xff\x51", "\x00\x00\x00\x0cjP  "):
		return refuse("a JPEG 2000 file", fmt.Sprintf(convert, "in.jp2"))
	case startsWith(bytes.TrimLeft(data, "\ufeff \t\r\n"), "<") && bytes.Contains(data[:min(len(data), 4096)], []byte("<svg")):
		return errors.New("an SVG is read only by a read node, and only under a name that ends in .svg")
	case startsWith(data, "version https://git-lfs"):
		return errors.New("it is a Git LFS pointer, not the image; run `git lfs pull`")
	}
	return nil
}
