package file

import (
	"errors"
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/svg"
	"github.com/tilewright/tilewright/internal/generate/ink"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// page says how large an SVG is drawn.
type page struct {
	frame raster.Size
	scale float64
	width runtime.Distance
	fits  bool
}

func (p *page) knob() runtime.Knob {
	k := port.When(port.FileEndsIn(".svg", ".svgz"), port.Length("svg_width", &p.width, "auto", 1, 16, "For an SVG, how wide it is drawn. Its height follows. auto is as large as fits in the frame."))
	k.Auto = &p.fits
	return k
}

func pictureOrSVG() runtime.FileType {
	files := port.ImageFile()
	files.Extensions = append(files.Extensions, svg.Extensions()...)
	files.Identify = func(content []byte) (string, error) {
		extension, err := imagefile.Identify(content)
		if err != nil {
			if extension, notSVG := svg.Identify(content); notSVG == nil {
				return extension, nil
			}
		}
		return extension, err
	}
	return files
}

// isSVG goes by the name, as the plan must know before any file is read.
func (k *read) isSVG() bool { return len(k.file.Parts) > 0 && svg.Named(k.file.Parts[0].Name) }

func (k *read) decode(c *runtime.Context, options imagefile.DecodeOptions) (*raster.Image, imagefile.Info, error) {
	if !k.isSVG() {
		return decodeParts(c, k.file.Parts, options)
	}
	data, err := k.file.Parts[0].Read()
	if err != nil {
		return nil, imagefile.Info{}, err
	}
	if _, err := imagefile.Identify(data); err == nil {
		// A picture may have any name, this one too. The runtime will not scale it, so we do.
		m, info, err := decodeParts(c, k.file.Parts, options)
		if err == nil && k.page.scale != 1 {
			m = m.Resample(c, m.Scaled(k.page.scale))
		}
		return m, info, err
	}
	switch {
	case len(k.file.Parts) > 1:
		err = errors.New("SVG files cannot be the slices of a volume")
	case options.Layer != "":
		err = imagefile.LayerError("it is an SVG file, and a layer can be chosen only in an EXR")
	default:
		var m *raster.Image
		if m, err = k.page.draw(c, k.file.Parts[0], data); err == nil {
			m.Format = options.Tag(m.Format)
			m.Format = options.Name.Tag(m)
			return m, imagefile.Info{}, nil
		}
	}
	return nil, imagefile.Info{}, fmt.Errorf("%s: %w", k.file.Name, err)
}

func (p *page) draw(c *runtime.Context, part runtime.FilePart, data []byte) (*raster.Image, error) {
	drawing, err := svg.Read(data)
	if err != nil {
		return nil, err
	}
	warn(c, part, drawing.Warnings)
	width, tallness := p.width.Pixels(p.frame.W), drawing.Size.Y/drawing.Size.X
	if p.fits {
		width = min(float64(p.frame.W), float64(p.frame.H)/tallness)
	}
	side := func(pixels float64) int { return int(min(max(math.Round(pixels), 1), math.MaxInt32)) }
	size := raster.Size{W: side(width), H: side(width * tallness), D: 1}
	if err := size.Check(); err != nil {
		return nil, fmt.Errorf("%w; lower svg_width", err)
	}
	return ink.Paint(c, drawing, size)
}
