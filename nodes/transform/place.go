package transform

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/overlay"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/nodes/surface"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type placement struct {
	b, a, guide   *raster.Image
	mask          runtime.Mask
	frame         raster.Size
	center        [2]runtime.Distance
	size          runtime.Distance
	angle         port.Angle
	opacity       float64
	operation     overlay.Operation
	cutOut, wraps bool
	guessCutOut   bool
	decal         surface.Decal
	slopes        knobs.Slopes
}

func declarePlace() runtime.Node {
	k := new(placement)
	return runtime.Node{
		Type:    "place",
		Summary: "Lay a picture or a material on another as a decal, at its own proportions.",
		Help: "For a sign, a drain or a stain at one spot. A is prefiltered when it shrinks, and its normals turn with it. A material covers by its " +
			"opacity, keeps its slopes at any size, and the normals and occlusion of the result agree with the new relief. A picture on a material " +
			"changes only the albedo.",
		Aliases: port.Called("decal", "material transform"),
		Inputs: []runtime.Input{
			{Name: "b", Into: runtime.ImageIn(&k.b), Optional: true, Moved: true, Help: "What lies underneath: the main pipe. Without it, a clear frame."},
			{Name: "a", Into: runtime.ImageIn(&k.a), OwnSize: true, Moved: true, Help: "The decal."},
			{Name: "mask", Into: runtime.MaskIn(&k.mask), Optional: true, OwnSize: true, Help: "Where on B the decal may show, such as a mask of wear."},
			{
				Name: "guide", Into: runtime.ImageIn(&k.guide), Optional: true, OwnSize: true, Spare: true, Guides: "a", Outlined: true,
				Help: "Gives A its proportions and its outline: by its alpha or, with cut_out, where it is not black.",
			},
		},
		Knobs: slices.Concat([]runtime.Knob{
			{Name: "center", Into: runtime.Position(&k.center), Default: "0.5", Min: -4, Max: 4, Slider: [2]float64{0, 1}, Help: "Where A's middle goes, from the top left corner."},
			port.Length("size", &k.size, "0.5", 1, 4, "The width of A. Its height follows."),
			k.angle.Knob("angle", "0", "Turns A anticlockwise."),
			{Name: "opacity", Into: runtime.Number(&k.opacity), Default: "1", Max: 1, Help: "How fully A covers."},
			{
				Name: "cut_out", Into: runtime.Switch(&k.cutOut), Default: "auto", Auto: &k.guessCutOut,
				Help: "For an A with no alpha: leaves out what is black, as scatter does. A material goes by its height. Auto does so for a grey picture or a height that is black all round its border, such as text or a shape.",
			},
			{
				Name: "operation", Into: runtime.Choice(&k.operation, overlay.Over, overlay.Plus, overlay.Minus, overlay.Multiply, overlay.Max, overlay.Min), Default: string(overlay.Over), Input: "b",
				Help: "For a picture: how it combines with B where it covers. from is B - A.",
			},
		}, k.decal.Knobs("b"), []runtime.Knob{
			{Name: "wrap", Into: runtime.Switch(&k.wraps), Default: "true", Help: "What leaves the frame comes back in on the other side. Off, it is cut off."},
			port.Channel("mask", &k.mask), port.Newest(k.slopes.Knob("size")),
		}),
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "B with the decal, at B's size."}},
		Frame:   &k.frame,
		Moving:  &k.slopes.Moving,
		Zoom:    func(_ raster.Worker, result raster.Size) float64 { return k.width(result) / float64(result.W) },
		Ground:  k.decal.Ground("b"),
		Box:     &runtime.Box{Move: "center", Turn: "angle", Scale: "size", Outline: k.box},
	}
}

// width is A's, in pixels.
func (k *placement) width(frame raster.Size) float64 {
	return min(k.size.Pixels(frame.W), 4*float64(frame.W))
}

func (k *placement) box(inputs []raster.Size) (runtime.Outline, error) {
	return k.outline(cmp.Or(inputs[0], k.frame), cmp.Or(inputs[3], inputs[1], k.frame)), nil
}

func (k *placement) outline(frame, a raster.Size) runtime.Outline {
	right := k.width(frame) / 2
	bottom := right * float64(a.H) / float64(a.W)
	return port.Bounds{Left: -right, Top: -bottom, Right: right, Bottom: bottom}.Outline(frame, k.center[0].Pixels(frame.W), k.center[1].Pixels(frame.H), k.angle)
}

// mostWraps bounds the work: a decal may be that many frames tall.
const mostWraps = 32

func (k *placement) run(c *runtime.Context) (*raster.Image, error) {
	if k.b != nil {
		k.frame = k.b.Size
	}
	shape := cmp.Or(k.guide, k.a)
	if tall := k.width(k.frame) * float64(shape.H) / float64(shape.W) / float64(min(k.frame.W, k.frame.H)); tall > mostWraps {
		return nil, runtime.Blame(&k.size, fmt.Errorf("the decal would be %.0f frames long, past the limit of %d: make it smaller", tall, mostWraps))
	}
	switch {
	case k.slopes.Moving != "":
		return overlay.AsMap(c, k.drawn(c, k.a), k.slopes.Moving, k.b != nil), nil
	case k.a.Colors() == 4:
		return k.packed(c), nil
	case k.b == nil:
		return k.drawn(c, k.a), nil
	}
	return overlay.Lay(c, k.b, k.drawn(c, k.a), k.operation), nil
}

// packed places four channels of data one by one, as they leave no room for alpha.
func (k *placement) packed(w raster.Worker) *raster.Image {
	format := raster.Format{Size: k.frame, Channels: 4, Kind: k.a.Kind, Tiles: raster.XY}
	if k.b == nil {
		k.b = w.NewImage(format)
	}
	ground, planes := k.b.Flattened(w).Widened(w, format), make([][]float32, 4)
	k.guide = cmp.Or(k.guide, k.a)
	for c := range planes {
		laid := overlay.Lay(w, ground.Channel(c), k.drawn(w, k.a.Channel(c)), k.operation)
		planes[c], format.Tiles = laid.Plane(0), laid.Tiles&k.b.Tiles
	}
	return raster.FromPlanes(format, planes...)
}

// drawn is the decal on a clear frame.
func (k *placement) drawn(w raster.Worker, a *raster.Image) *raster.Image {
	if guide := cmp.Or(k.guide, a); guide.Alpha || k.cutOut || k.guessCutOut && stamp.LiesOnBlack(guide) {
		a = stamp.CutOut(w, a, guide)
	} else {
		a = a.Resample(w, guide.Size)
	}
	out := k.stamped(w, a.Widened(w, a.Combined(raster.Format{Channels: 2, Alpha: true})))
	for _, corner := range k.outline(k.frame, a.Size).Corners {
		for axis, at := range corner {
			if !k.wraps && (at < 0 || at > 1) {
				out.Tiles &^= raster.X << axis
			}
		}
	}
	return k.faded(w, out)
}

// stamped moves a picture with alpha to its place.
func (k *placement) stamped(w raster.Worker, a *raster.Image) *raster.Image {
	width, height := float64(k.frame.W), float64(k.frame.H)
	decal := stamp.Stamp{
		X: k.center[0].Pixels(k.frame.W), Y: k.center[1].Pixels(k.frame.H), Width: k.width(k.frame), Angle: float64(k.angle) * math.Pi / 180, Gain: 1, Steepness: 1,
	}
	if a.Size == k.frame && decal.Width == width && decal.X == width/2 && decal.Y == height/2 && decal.Angle == 0 {
		return a.Tiling(raster.XY)
	}
	// A material's depth follows its size, and that of a bare normal map stays.
	if k.slopes.Follow() && k.slopes.Moving == "" {
		decal.Steepness = width / max(decal.Width, 1)
	}
	sheet := stamp.Sheet{
		Frame: k.frame, Sources: []*raster.Image{a}, Stamps: slices.Values([]stamp.Stamp{decal}), Merge: stamp.Abutting, Unshaded: true, Smooth: true, Clipped: !k.wraps,
	}
	// Opposite corners further apart than the frame mean that the decal may lie on itself.
	corners := k.outline(k.frame, a.Size).Corners
	for i, corner := range corners[:2] {
		if max(math.Abs(corner[0]-corners[i+2][0]), math.Abs(corner[1]-corners[i+2][1])) > 1+1e-6 {
			sheet.Merge = stamp.Over
		}
	}
	return sheet.Draw(w, stamp.Picture)
}

// faded applies the opacity and the mask.
func (k *placement) faded(w raster.Worker, drawn *raster.Image) *raster.Image {
	var mask *raster.Image
	if k.mask.Image != nil {
		mask = k.mask.Plane(w).Resample(w, drawn.Size)
		drawn.Tiles &= mask.Tiles
	} else if k.opacity == 1 {
		return drawn
	}
	alpha := pixel.Fill(w, raster.Grey(drawn.Size, drawn.Tiles), func(out pixel.Row, y int) {
		if vec.Fill(out[0], 1); mask != nil {
			vec.Clamp(out[0], mask.Row(0, y), 0, 1)
		}
		vec.ScaleOffset(out[0], out[0], float32(k.opacity), 0)
		vec.Mul(out[0], out[0], drawn.Row(drawn.Colors(), y))
	})
	return raster.FromPlanes(drawn.Format, append(pixel.Planes(drawn, drawn.Colors()), alpha.Plane(0))...)
}
