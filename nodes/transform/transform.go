package transform

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type transform struct {
	source            *raster.Image
	translate, center [2]runtime.Distance
	rotate            port.Angle
	scale, repeat     [2]float64
	skew              [2]float64
	outside           string
	plainEdges        bool
	filter            remap.Filter
	slopes            knobs.Slopes
}

func declareTransform() runtime.Node {
	k := new(transform)
	return runtime.Node{
		Type:    "transform",
		Summary: "Move, turn, scale, skew or repeat a picture.",
		Help: "The picture is repeated and scaled, then skewed, turned and moved. The result tiles if each side of the frame spans whole tiles of the source: " +
			"any move, whole repeats, quarter turns of a square, a skew of 1, or a turn of 45 with a repeat of 1.414. Normals turn and skew with the picture.",
		Aliases: port.Called("safe transform", "transformation 2d", "transform 2d", "mapping", "move", "translate", "offset", "rotate", "scale", "skew", "shear"),
		Inputs:  []runtime.Input{port.Moved(&k.source, "The picture to transform.")},
		Knobs: []runtime.Knob{
			{Name: "translate", Into: runtime.Lengths(k.translate[:]), Default: "0", Min: -4, Max: 4, Slider: [2]float64{-1, 1}, Help: "Moves right by a share of the width, and down by a share of the height."},
			k.rotate.Knob("rotate", "0", "Turns anticlockwise about center."),
			{Name: "scale", Into: runtime.Vector(k.scale[:]), Default: "1", Min: -100, Max: 100, Slider: [2]float64{0.1, 4}, Help: "Enlarges about center. Below zero it mirrors."},
			{Name: "repeat", Into: runtime.Vector(k.repeat[:]), Default: "1", Min: 0.01, Max: 256, Slider: [2]float64{1, 16}, Help: "Fits this many copies across and down, from the top left."},
			{Name: "skew", Into: runtime.Vector(k.skew[:]), Default: "0", Min: -16, Max: 16, Slider: [2]float64{-2, 2}, Help: "[x, y]: slides rows right by x for each pixel down, then columns down by y for each pixel right."},
			{Name: "center", Into: runtime.Position(&k.center), Default: "[0.5, 0.5]", Min: -4, Max: 4, Slider: [2]float64{0, 1}, Help: "The point that scaling, skewing and turning leave in place."},
			{
				Name: "outside", Into: runtime.Choice(&k.outside, "auto", "repeat", "edge", "black", "transparent"), Default: "auto",
				Help: "What lies beyond the source. Auto repeats it where it tiles or is told to repeat, and stretches its edge elsewhere.",
			},
			{
				Name: "plain_edges", Into: runtime.Switch(&k.plainEdges), Default: "false", Defaults: map[int]string{2: "true"},
				Help: "Also counts the result as tiling where two opposite edges are all one colour, as round a turned shape or text. Otherwise all that it is merged into stops wrapping.",
			},
			port.Filter(&k.filter, remap.Cubic),
			k.slopes.Knob("scale and repeat"),
		},
		Outputs: port.Out(k.run, "The transformed picture, at the source's size."),
		Reach:   runtime.Slices,
		Filter:  true,
		Moving:  &k.slopes.Moving,
		Zoom:    func(raster.Worker, raster.Size) float64 { return k.zoom() },
		Box:     &runtime.Box{Move: "translate", Turn: "rotate", Scale: "scale", Outline: k.box},
	}
}

// box is where the source's frame, with all its repeats, comes to lie.
func (k *transform) box(inputs []raster.Size) (runtime.Outline, error) {
	size := inputs[0]
	width, height := float64(size.W), float64(size.H)
	centerX, centerY := k.center[0].Pixels(size.W), k.center[1].Pixels(size.H)
	cos, sin := k.rotate.Direction()
	forward := func(x, y float64) [2]float64 {
		x, y = (x-centerX)*k.scale[0], (y-centerY)*k.scale[1]
		x += k.skew[0] * y
		y += k.skew[1] * x
		x, y = cos*x-sin*y, sin*x+cos*y
		return [2]float64{(x + centerX + k.translate[0].Pixels(size.W)) / width, (y + centerY + k.translate[1].Pixels(size.H)) / height}
	}
	return runtime.Outline{
		Corners: [4][2]float64{forward(0, 0), forward(width, 0), forward(width, height), forward(0, height)},
		Pivot:   forward(centerX, centerY),
	}, nil
}

// back finds the source of a point of the result, both as shares of the size.
func (k *transform) back(p place) place {
	width, height := float64(k.source.W), float64(k.source.H)
	centerX, centerY := k.center[0].Pixels(k.source.W), k.center[1].Pixels(k.source.H)
	x, y := p[0]*width-k.translate[0].Pixels(k.source.W)-centerX, p[1]*height-k.translate[1].Pixels(k.source.H)-centerY
	cos, sin := k.rotate.Direction()
	x, y = cos*x+sin*y, cos*y-sin*x
	y -= k.skew[1] * x
	x -= k.skew[0] * y
	scale := func(axis int) float64 { return math.Copysign(k.magnification(axis), k.scale[axis]) }
	return place{(x/scale(0) + centerX) / width * k.repeat[0], (y/scale(1) + centerY) / height * k.repeat[1]}
}

func (k *transform) magnification(axis int) float64 { return max(math.Abs(k.scale[axis]), 1e-3) }

// zoom is the mean of the two axes'.
func (k *transform) zoom() float64 {
	return math.Sqrt(k.magnification(0) / k.repeat[0] * k.magnification(1) / k.repeat[1])
}

// frame also returns the axes on which the result tiles.
func (k *transform) frame() (f frame, tiles raster.Axes) {
	f.origin = k.back(place{})
	right, bottom := k.back(place{1, 0}), k.back(place{0, 1})
	f.across, f.down = place{right[0] - f.origin[0], right[1] - f.origin[1]}, place{bottom[0] - f.origin[0], bottom[1] - f.origin[1]}
	for axis, step := range []*place{&f.across, &f.down} {
		if step.closes(k.source.Tiles & k.wraps()) {
			tiles |= raster.X << axis
		}
	}
	return f, tiles
}

// wraps gives the axes along which the source repeats.
func (k *transform) wraps() (axes raster.Axes) {
	for axis, copies := range k.repeat {
		if k.outside == "repeat" || k.outside == "auto" && (k.source.Tiles.Has(raster.X<<axis) || copies > 1) {
			axes |= raster.X << axis
		}
	}
	return axes
}

// prefiltered is the size at which the source has no more detail than the result can show.
func (k *transform) prefiltered() raster.Size {
	side := func(axis, n int) int {
		shrink := math.Abs(k.scale[axis]) / k.repeat[axis] / max(math.Abs(k.skew[axis]), 1)
		return min(max(int(math.Ceil(float64(n)*shrink-1e-6)), 1), n)
	}
	return raster.Size{W: side(0, k.source.W), H: side(1, k.source.H), D: 1}
}

func (k *transform) run(w raster.Worker) *raster.Image {
	f, tiles := k.frame()
	if f == (frame{across: place{1, 0}, down: place{0, 1}}) {
		return k.source
	}
	source, size := k.source.Tiling(k.wraps()), k.source.Size
	cut := k.outside == "black" || k.outside == "transparent"
	if k.outside == "transparent" {
		source = source.Widened(w, source.Combined(raster.Format{Channels: 2, Alpha: true}))
	}
	if k.filter != remap.Nearest {
		source = source.Resample(w, k.prefiltered())
	}
	out := pixel.Filtered(w, source, func(m *raster.Image) *raster.Image {
		out := f.read(w, m, size, k.filter)
		if cut {
			f.cutOut(w, out)
		}
		return out
	})
	k.carryNormals(w, out, f, cut)
	if cut {
		tiles = f.clearEdges(size)
	}
	if out.Tiles = tiles; k.plainEdges {
		out.Tiles |= plainEdges(out)
	}
	return out
}

// carryNormals makes the vectors of a result that was read through f follow the picture.
func (k *transform) carryNormals(w raster.Worker, out *raster.Image, f frame, cut bool) {
	width, height := float64(out.W), float64(out.H)
	origin, right, below := k.back(place{}), k.back(place{1 / width, 0}), k.back(place{0, 1 / height})
	var steps slopes.Steps
	for axis, length := range [2]float64{width, height} {
		length *= k.slopes.Deepened(k.zoom())
		if !k.slopes.Follow() {
			length *= k.magnification(axis) / k.repeat[axis]
		}
		steps.Right[axis], steps.Down[axis] = float32((right[axis]-origin[axis])*length), float32((below[axis]-origin[axis])*length)
	}
	slopes.Carry(w, out, func(row []slopes.Steps, y int) {
		for x := range row {
			row[x] = steps
		}
		for axis := range 2 {
			if cut || !k.slopes.Follow() || k.wraps().Has(raster.X<<axis) {
				continue
			}
			start, step := f.along(axis, y, out.Size)
			for x := range row {
				if at := start + float64(x)*step; at < 0 || at > 1 {
					row[x].Level(axis)
				}
			}
		}
	})
}
