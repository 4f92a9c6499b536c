package transform

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/internal/filter/spread"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type resize struct {
	source              *raster.Image
	frame               raster.Size
	size                [3]float64
	scale, renderScale  float64
	autoSize, autoScale bool
	fit                 string
	filter              remap.Filter
	linear              pixel.Linear
	slopes              knobs.Slopes
}

func declareResize() runtime.Node {
	k := new(resize)
	return runtime.Node{
		Type:    "resize",
		Summary: "Change the count of pixels.",
		Help:    "Use it to bring a photo to the graph's size. With neither size nor scale set, the result has the graph's size.",
		Aliases: port.Called("reformat", "resample"),
		Inputs:  []runtime.Input{port.Moved(&k.source, "The picture or volume to resize.")},
		Knobs: []runtime.Knob{
			{Name: "size", Into: runtime.Vector(k.size[:]), Default: "auto", Auto: &k.autoSize, Min: 1, Max: 16384, Slider: [2]float64{16, 4096}, Unit: "pixels", Help: "Width, height and, for a volume, depth, at scale 1."},
			{Name: "scale", Into: runtime.Number(&k.scale), Default: "auto", Auto: &k.autoScale, Min: 0.001, Max: 16, Slider: [2]float64{0.1, 4}, Help: "Multiplies size or, if that is auto, the source's size."},
			{Name: "fit", Into: runtime.Choice(&k.fit, "stretch", "crop", "inside"), Default: "stretch", Help: "Where the shapes differ: stretches the source; cuts off its sides, after which it no longer tiles that way; or shows all of it, in the middle of a clear frame."},
			{Name: "filter", Into: runtime.Choice(&k.filter, remap.Cubic, remap.Nearest), Default: "cubic", Help: "Cubic is smooth and does not alias. Nearest keeps pixels hard."},
			port.When(port.Is("filter", "cubic"), k.linear.Knob()),
			k.slopes.Knob("a change of shape"),
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The resized image."}},
		Reach:   runtime.Volumes,
		Filter:  true,
		Frame:   &k.frame,
		Scale:   &k.renderScale,
		Moving:  &k.slopes.Moving,
		Zoom:    func(_ raster.Worker, result raster.Size) float64 { return k.zoom(result) },
	}
}

func (k *resize) target() raster.Size {
	if k.autoScale {
		k.scale = 1
	}
	size := k.source.Size
	switch {
	case !k.autoSize:
		size = raster.Size{W: int(math.Round(k.size[0])), H: int(math.Round(k.size[1])), D: int(math.Round(k.size[2]))}
		k.scale *= k.renderScale
	case k.autoScale:
		size.W, size.H = k.frame.W, k.frame.H
		if k.frame.D > 1 {
			size.D = k.frame.D
		}
	}
	if k.source.D == 1 {
		size.D = 1
	}
	return size.Scaled(k.scale)
}

func (k *resize) zoom(size raster.Size) float64 {
	switch k.fit {
	case "crop":
		return float64(k.source.W) / float64(ofShape(k.source.Size, size).W)
	case "inside":
		return float64(k.inner(size).W) / float64(size.W)
	}
	return 1
}

// inner is the size of the source when it fits inside. A margin that only rounding gives is none.
func (k *resize) inner(size raster.Size) raster.Size {
	inner := ofShape(size, k.source.Size)
	if size.W-inner.W <= 1 && size.H-inner.H <= 1 {
		return size
	}
	return inner
}

// inside puts the whole source in the middle of a clear frame.
func (k *resize) inside(w raster.Worker, size raster.Size) *raster.Image {
	inner := k.resampled(w, k.source, k.inner(size))
	if k.slopes.Follow() && k.slopes.Moving == "" {
		inner = slopes.Steepened(w, inner, 1/k.zoom(size), 1/k.zoom(size))
	}
	format := inner.Combined(raster.Format{Channels: 2, Alpha: true, Tiles: raster.XYZ})
	inner, format.Size = inner.Widened(w, format), size
	left, top, empty := (size.W-inner.W)/2, (size.H-inner.H)/2, format.Empty()
	out := pixel.Fill(w, format, func(out pixel.Row, y int) {
		for c := range format.Channels {
			vec.Fill(out[c], empty[c])
			if row := y%size.H - top; row >= 0 && row < inner.H {
				copy(out[c][left:], inner.Row(c, y/size.H*inner.H+row))
			}
		}
	})
	for axis, margin := range [2]int{left, top} {
		if margin > 0 {
			out.Tiles |= raster.X << axis
		}
	}
	switch k.slopes.Moving {
	case "", runtime.AlbedoMap:
		return out
	case runtime.NormalMap:
		return out.Flattened(w)
	}
	// A material is clear by its albedo alone. Its other maps run on, so that its edge is no cliff.
	return spread.Fill(w, out, out.Channel(out.Channels-1), 0)
}

func (k *resize) run(c *runtime.Context) (*raster.Image, error) {
	size, source := k.target(), k.source
	if err := size.Check(); err != nil {
		return nil, err
	}
	if k.fit == "inside" {
		return k.inside(c, size), nil
	}
	if k.fit == "crop" {
		source = cropToShape(c, source, size)
	}
	out := k.resampled(c, source, size)
	if k.slopes.Follow() {
		// Depth is a share of the width, so only a change of shape counts.
		width := float64(k.source.W) / k.slopes.Deepened(k.zoom(size))
		out = slopes.Steepened(c, out, float64(source.W)/width, float64(source.H)/float64(size.H)*float64(size.W)/width)
	}
	return out, nil
}

func (k *resize) resampled(w raster.Worker, source *raster.Image, size raster.Size) *raster.Image {
	switch {
	case source.Size == size:
		return source
	case k.filter == remap.Nearest:
		return pick(w, source, size, raster.Size{}, source.Size)
	}
	return k.linear.Encode(w, k.linear.Decode(w, source).Resample(w, size))
}

// ofShape is the largest part of whole that has the width and height ratio of shape.
func ofShape(whole, shape raster.Size) raster.Size {
	return raster.Size{
		W: min(max((whole.H*shape.W+shape.H/2)/shape.H, 1), whole.W),
		H: min(max((whole.W*shape.H+shape.W/2)/shape.W, 1), whole.H),
		D: whole.D,
	}
}

// cropToShape keeps the middle of m.
func cropToShape(w raster.Worker, m *raster.Image, size raster.Size) *raster.Image {
	kept := ofShape(m.Size, size)
	if kept == m.Size {
		return m
	}
	out := pick(w, m, kept, raster.Size{W: (m.W - kept.W) / 2, H: (m.H - kept.H) / 2}, kept)
	if kept.W < m.W {
		out.Tiles &^= raster.X
	}
	if kept.H < m.H {
		out.Tiles &^= raster.Y
	}
	return out
}

// pick fills size with the nearest pixels of the part of m that has that margin before it.
func pick(w raster.Worker, m *raster.Image, size, margin, part raster.Size) *raster.Image {
	format := m.Format
	format.Size = size
	nearest := func(i, of, in int) int { return (2*i + 1) * in / (2 * of) }
	columns := make([]int, size.W)
	for x := range columns {
		columns[x] = margin.W + nearest(x, size.W, part.W)
	}
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		y = nearest(y/size.H, size.D, part.D)*m.H + margin.H + nearest(y%size.H, size.H, part.H)
		for c := range m.Channels {
			in := m.Row(c, y)
			for x, from := range columns {
				out[c][x] = in[from]
			}
		}
	})
}
