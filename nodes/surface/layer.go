package surface

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type layer struct {
	b, a runtime.Material
	mask runtime.Mask
	// cover, from 0 to 1, takes the place of the mask.
	cover runtime.Map
	layering
}

// layering is all that decides the relief and the coverage.
type layering struct {
	by               layerBy
	offset, softness float64
	invert           bool
}

type layerBy string

const (
	byHeight layerBy = "height"
	byMask   layerBy = "mask"
	byCoat   layerBy = "coat"
)

func declareLayer() runtime.Node {
	k := new(layer)
	return runtime.Node{
		Type:    "layer",
		Summary: "Lay one material on another: sand between stones, plaster on bricks, a coat of paint.",
		Help: "It compares true heights, height x depth, and the result has a depth that holds both. Its normals and occlusion agree with the new relief. " +
			"A material with no relief lies level: halfway up its own depth or, by height, the other's. To lay a cut-out, wire its albedo to the mask too, or use place.",
		Aliases: port.Called("material blend", "material height blend", "mix shader", "mix materials"),
		Caption: "by",
		Inputs: []runtime.Input{
			{Name: "b", Into: runtime.MaterialIn(&k.b), Help: "The material underneath: the main pipe."},
			{Name: "a", Into: runtime.MaterialIn(&k.a), Help: "The material to lay on it."},
			{Name: "mask", Into: runtime.MaskIn(&k.mask), Optional: true, Help: "Where A may show. By height, a grey mask sinks A into B, so the edge follows the relief."},
		},
		Knobs: []runtime.Knob{
			{
				Name: "by", Into: runtime.Choice(&k.by, byHeight, byMask, byCoat), Default: string(byHeight),
				Help: "Height shows whichever is higher. Mask puts A in B's place. Coat also goes by the mask, but A lies on B and follows its relief, as paint does.",
			},
			{Name: "offset", Into: runtime.Number(&k.offset), Default: "0", Min: -100, Max: 100, Slider: [2]float64{-1, 1}, Help: "Raises A, by this share of the greater depth."},
			{Name: "softness", Into: runtime.Number(&k.softness), Default: "0.05", Max: 2, Slider: [2]float64{0, 0.5}, When: port.Is("by", byHeight), Help: "By height: the share of that depth over which one gives way to the other."},
			{Name: "invert_mask", Into: runtime.Switch(&k.invert), Default: "false", Input: "mask", Help: "Lays A where the mask is dark."},
			port.Channel("mask", &k.mask),
		},
		Outputs: []runtime.Output{
			{Name: "out", From: runtime.MaterialOut(k.material), Help: "The layered material. Each map has the size of B's."},
			{Name: "coverage", From: runtime.MapOut(k.coverage), Help: "White where A shows."},
		},
	}
}

// reliefs is the heights and depths of both materials.
type reliefs struct {
	heightB, heightA, depthB, depthA runtime.Map
}

func (k *layer) reliefs(c *runtime.Composer) reliefs {
	r := reliefs{heightB: heightOf(c, k.b), heightA: heightOf(c, k.a), depthB: k.b.Depth, depthA: k.a.Depth}
	switch {
	case k.by == byCoat && r.heightA.Missing():
		r.heightA, r.depthA = runtime.Uniform(0), r.depthB
	case k.by == byHeight && r.heightA.Missing():
		r.depthA = r.depthB
	case k.by == byHeight && r.heightB.Missing():
		r.depthB = r.depthA
	}
	r.heightA, r.heightB = r.heightA.Or(runtime.Uniform(0.5)), r.heightB.Or(runtime.Uniform(0.5))
	return r
}

// operands are what the operations on both reliefs take.
func (k *layer) operands(c *runtime.Composer, r reliefs) []runtime.Map {
	return []runtime.Map{r.heightB, r.heightA, k.amount(c), r.depthB.AsItIs(), r.depthA.AsItIs()}
}

// amount is the mask from 0 to 1.
func (k *layer) amount(c *runtime.Composer) runtime.Map {
	mask := k.mask.Map(c)
	if mask.Missing() {
		return k.cover.Or(runtime.Uniform(1))
	}
	return maskAmount.Apply(c, k.invert, mask)
}

func (k *layer) coverage(c *runtime.Composer) runtime.Map {
	if k.by != byHeight {
		return k.amount(c)
	}
	return higher.Apply(c, k.layering, k.operands(c, k.reliefs(c))...)
}

func (k *layer) material(c *runtime.Composer) runtime.Material { return k.with(c, detailOf(c, k.a)) }

// with makes the material, given A's detail.
func (k *layer) with(c *runtime.Composer, over detail) runtime.Material {
	coverage := k.coverage(c)
	// blend fills in for a map that only one of the two has.
	blend := func(b, a, plain runtime.Map, as blending) runtime.Map {
		if b.Same(a) {
			return b
		}
		return blended.Apply(c, as, b.Or(plain), a.Or(plain), coverage)
	}
	m := k.b
	if k.by == byMask {
		m.Albedo = blend(k.b.Albedo, k.a.Albedo, runtime.Map{}, asColors)
	} else {
		m.Albedo = blend(k.b.Albedo, k.a.Albedo, runtime.Map{}, asPaint)
	}
	m.Roughness = blend(k.b.Roughness, k.a.Roughness, runtime.Map{}, asData)
	m.Metallic = blend(k.b.Metallic, k.a.Metallic, runtime.Map{}, asData)
	m.Emission = blend(k.b.Emission, k.a.Emission, runtime.Uniform(0), asColors)

	join := func(b, a runtime.Map) runtime.Map {
		switch {
		case k.by != byCoat:
			return blend(b, a, runtime.Uniform(0), asData)
		case a.Missing():
			return b
		}
		return blended.Apply(c, onTop, b.Or(runtime.Uniform(0)), a, coverage)
	}
	r, under := k.reliefs(c), detailOf(c, k.b)
	joined := detail{join(under.slopes, over.slopes), join(under.occlusion, over.occlusion)}
	switch {
	case k.changesRelief(r):
		greater := greaterDepth.Apply(c, none{}, r.depthB.AsItIs(), r.depthA.AsItIs())
		m.Height, m.Depth = fromElevation(c, layered.Apply(c, k.layering, k.operands(c, r)...), greater, k.b)
	case joined == under:
		return m
	default:
		m.Height = heightOf(c, k.b)
	}
	joined.addTo(c, &m)
	return m
}

// changesRelief is false for a layer of colour alone, which then costs no new height, normal or occlusion.
func (k *layer) changesRelief(r reliefs) bool {
	flatA, flatB := r.heightA.Levels() != nil, r.heightB.Levels() != nil
	same := r.heightA.Same(r.heightB) && r.depthA.Same(r.depthB)
	kept := flatA && (flatB || k.by == byCoat) || same && k.by == byMask
	return k.offset != 0 || !kept
}

var greaterDepth = operation("greater depth", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
	return onePixel(w, max(valueOf(maps[0]), valueOf(maps[1])))
})

var maskAmount = operation("mask amount", runtime.Pixels, func(w raster.Worker, invert bool, maps []*raster.Image) *raster.Image {
	gain, base := float32(1), float32(0)
	if invert {
		gain, base = -1, 1
	}
	return pixel.Map(w, maps[0], func(_ int, out, in []float32) { tone.Scale(out, in, gain, base, 0, 1) })
})

// compare makes a grey image from the two elevations and the mask. Its kernel
// also gets the span over which one gives way to the other.
func (l layering) compare(w raster.Worker, maps []*raster.Image, kernel func(out, b, a, mask []float32, span float32)) *raster.Image {
	b, a, mask, depthB, depthA := maps[0].Flattened(w), maps[1].Flattened(w), maps[2], valueOf(maps[3]), valueOf(maps[4])
	depth := max(depthA, depthB, leastDepth)
	offset, span := float32(l.offset)*depth, float32(l.softness)*depth
	// A black mask sinks A's highest point below B's lowest.
	sink := float32(0)
	if l.by == byHeight {
		sink = max(depthA+offset, leastDepth) + span
	}
	out := w.NewImage(raster.Grey(b.Size, b.Tiles&a.Tiles&mask.Tiles))
	w.Parallel(out.H, func(lo, hi int) {
		under, over := make([]float32, out.W), make([]float32, out.W)
		for y := lo; y < hi; y++ {
			vec.ScaleOffset(under, b.Row(0, y), depthB, 0)
			vec.ScaleOffset(over, a.Row(0, y), depthA, offset-sink)
			vec.AddScaled(over, mask.Row(0, y), sink)
			for x := 0; x < out.W && sink > 0; x++ {
				// A height may stray out of its range, and still must not show.
				if mask.Row(0, y)[x] == 0 {
					over[x] = min(over[x], under[x]-span-depth)
				}
			}
			kernel(out.Row(0, y), under, over, mask.Row(0, y), span)
		}
	})
	return out
}

var higher = operation("layer coverage", runtime.Pixels, func(w raster.Worker, l layering, maps []*raster.Image) *raster.Image {
	depth := max(valueOf(maps[3]), valueOf(maps[4]), leastDepth)
	return l.compare(w, maps, func(out, b, a, _ []float32, _ float32) {
		vec.Mix(out, a, b, 1/depth, -1/depth)
		tone.Step(out, out, 0, float32(l.softness))
	})
})

var layered = operation("layer elevation", runtime.Pixels, func(w raster.Worker, l layering, maps []*raster.Image) *raster.Image {
	return l.compare(w, maps, func(out, b, a, mask []float32, span float32) {
		switch l.by {
		case byMask:
			vec.Lerp(out, b, a, mask)
		case byCoat:
			copy(out, b)
			vec.MulAdd(out, a, mask)
		default:
			// The higher of the two, rounded where they meet.
			reach := max(span/2, leastDepth)
			for x := range out {
				near := max(reach-tone.Abs(a[x]-b[x]), 0)
				out[x] = max(a[x], b[x]) + near*near/(4*reach)
			}
		}
	})
})

type blending int

const (
	asData blending = iota
	asColors
	// asPaint lets B show where A is clear.
	asPaint
	onTop
)

// blended takes B, A and the coverage.
var blended = operation("layer blend", runtime.Pixels, func(w raster.Worker, as blending, maps []*raster.Image) *raster.Image {
	b, a, coverage := maps[0], maps[1], maps[2]
	if as == asColors || as == asPaint {
		b, a = pixel.RGB(w, b), pixel.RGB(w, a)
	} else {
		b, a = b.Flattened(w), a.Flattened(w)
	}
	format := b.Combined(a.Format)
	format.Tiles &= coverage.Tiles
	b, a = b.Widened(w, format).Premultiplied(w), a.Widened(w, format).Premultiplied(w)
	out := pixel.Fill(w, format, func(out pixel.Row, y int) {
		for c := range format.Channels {
			if as == onTop {
				copy(out[c], b.Row(c, y))
				vec.MulAdd(out[c], a.Row(c, y), coverage.Row(0, y))
			} else {
				vec.Lerp(out[c], b.Row(c, y), a.Row(c, y), coverage.Row(0, y))
			}
			if as == asPaint && format.Alpha {
				under, covered, opacity := b.Row(c, y), coverage.Row(0, y), a.Row(format.Colors(), y)
				for x := range out[c] {
					out[c][x] += under[x] * covered[x] * (1 - opacity[x])
				}
			}
		}
	})
	out.Unpremultiply(w)
	return out
})
