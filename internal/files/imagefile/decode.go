package imagefile

import (
	"errors"
	"fmt"
	"os"

	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/imagefile/colorspace"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
)

// Info describes an image file.
type Info struct {
	Format Format
	// Size is that of the decoded image, after orientation.
	Size raster.Size
	// Channels counts the decoded channels, alpha included.
	Channels int
	Alpha    bool
	// Bits is the depth of one stored sample.
	Bits  int
	Float bool
	// Data says that the chosen layer holds measurements, such as vectors or depths.
	Data bool
	// Scratch is the most memory that Decode asks for beyond the image, in bytes.
	Scratch int64
	// Warnings lists what could not be honoured.
	Warnings []string
}

// DecodeOptions says how to take a file's numbers.
type DecodeOptions struct {
	// Kind tags the image. Empty means data for a grey file and colour otherwise.
	// Only colour is converted from a profile or from linear light. Four
	// channels of data have no alpha, and so are not unpremultiplied.
	Kind raster.Kind
	// Layer names a layer, a part or a channel of an EXR. Empty means its main
	// picture. Without a Kind, a layer of vectors or depths is data.
	Layer string
	// Name, if it has a role, settles the kind in place of an empty Kind.
	Name mapname.Name
}

// LayerError reports that DecodeOptions.Layer is not one of the file's layers.
type LayerError = codec.LayerError

// For settles the kind, where it is left to a file that knows it.
func (o DecodeOptions) For(info Info) DecodeOptions {
	if o.Kind == "" && info.Data {
		o.Kind = raster.Data
	}
	return o
}

// Tag gives the format of a file's channels its kind.
func (o DecodeOptions) Tag(f raster.Format) raster.Format {
	if f.Kind = o.Kind; f.Kind == "" && f.Colors() == 1 {
		f.Kind = raster.Data
	} else if f.Kind == "" {
		f.Kind = raster.Color
	}
	if f.Kind == raster.Data && f.Channels == 4 {
		f.Alpha = false
	}
	return f
}

// Probe describes a file from its header, without decoding the pixels. It
// refuses a size past the limits.
func Probe(data []byte) (Info, error) { return ProbeLayer(data, "") }

// ProbeLayer is Probe for the layer that DecodeOptions.Layer would choose.
func ProbeLayer(data []byte, layer string) (Info, error) {
	format, file, err := open(data, layer)
	return describe(format, file.Header), err
}

func open(data []byte, layer string) (Format, codec.File, error) {
	format, opener, err := recognise(data, layer)
	if err != nil {
		return "", codec.File{}, err
	}
	if layer != "" && format != EXR {
		return "", codec.File{}, LayerError(fmt.Sprintf("it is a %s file, and a layer can be chosen only in an EXR", format))
	}
	file, err := opener(data)
	return format, file, format.unreadable(err)
}

func (f Format) unreadable(err error) error {
	if _, readable := errors.AsType[LayerError](err); readable || err == nil {
		return err
	}
	return fmt.Errorf("cannot read this %s: %w", f, err)
}

func describe(format Format, h codec.Header) Info {
	scratch, plane := int64(h.Scratch), raster.Grey(h.Size, 0).Bytes()
	if h.Inks {
		h.Channels--
		scratch += plane
	}
	if turns[h.Orientation] != (turn{}) {
		scratch += plane
	}
	return Info{
		Format: format, Size: turns[h.Orientation].size(h.Size), Channels: h.Channels, Alpha: h.Alpha,
		Bits: h.Bits, Float: h.Float, Data: h.Data, Scratch: scratch, Warnings: h.Warnings,
	}
}

// Decode reads an image of any known format. It is not marked as tiling.
func Decode(w raster.Worker, data []byte, options DecodeOptions) (*raster.Image, Info, error) {
	format, file, err := open(data, options.Layer)
	if err != nil {
		return nil, Info{}, err
	}
	m, err := file.Decode(w)
	if err != nil {
		return nil, Info{}, format.unreadable(err)
	}
	h := &file.Header
	if h.LacksBlue {
		options.Kind = restoreBlue(w, m, options.Kind, options.Name.Role)
	}
	m.Format = options.For(describe(format, *h)).Tag(m.Format)
	if options.Kind == "" && !h.Inks {
		m.Format = options.Name.Tag(m)
	}
	if h.Float {
		if count := mendNonFinite(w, m); count > 0 {
			h.Warnf("%d values are NaN or infinite, and take the mean of their neighbours", count)
		}
	}
	if h.Premultiplied && m.Alpha {
		unpremultiply(w, m, h.Float)
	}
	convertColors(w, m, h)
	if h.Inks {
		rgb, planes := m.Format, [][]float32{m.Plane(0), m.Plane(1), m.Plane(2)}
		if h.Alpha {
			planes = append(planes, file.InkAlpha())
		}
		rgb.Channels, rgb.Alpha = len(planes), h.Alpha
		m = raster.FromPlanes(options.Tag(rgb), planes...)
	}
	return turns[h.Orientation].apply(w, m), describe(format, *h), nil
}

// convertColors brings colour to sRGB, and inks of any kind to RGB.
func convertColors(w raster.Worker, m *raster.Image, h *codec.Header) {
	if m.Kind == raster.Color && len(h.Profile) > 0 {
		profile, err := colorspace.ParseProfile(h.Profile, m.Colors())
		if err == nil {
			profile.Convert(w, m, h.Float)
			return
		}
		h.Warnf("its ICC profile is ignored, so its colours may be off: %v", err)
	}
	if h.Inks {
		colorspace.FromInks(w, m)
	} else if m.Kind == raster.Color && h.Float {
		if h.Chromaticities != nil {
			if err := colorspace.FromChromaticities(w, m, *h.Chromaticities); err != nil {
				h.Warnf("its chromaticities are ignored: %v", err)
			}
		}
		colorspace.Encode(w, m)
	}
}

// ReadFile is Decode for a path. Its errors name the file.
func ReadFile(w raster.Worker, path string, options DecodeOptions) (*raster.Image, Info, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, Info{}, err
	}
	m, info, err := Decode(w, data, options)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return m, info, err
}
