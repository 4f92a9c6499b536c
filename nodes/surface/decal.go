package surface

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/overlay"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Decal is for a node that lays materials on another, as place and scatter do.
// It holds the knobs that say how their reliefs meet.
type Decal struct {
	relief decalRelief
	offset float64
}

type decalRelief string

const (
	reliefAdded    decalRelief = "add"
	reliefReplaced decalRelief = "replace"
	reliefHigher   decalRelief = "higher"
)

// Knobs declares relief and offset. ground names the input that lies underneath.
func (d *Decal) Knobs(ground string) []runtime.Knob {
	return []runtime.Knob{
		{
			Name: "relief", Into: runtime.Choice(&d.relief, reliefAdded, reliefReplaced, reliefHigher), Default: string(reliefAdded), Input: ground,
			Help: "For a material on a material: add follows the relief below, as paint does. Replace stands rigid on its mean level, as a plate does. Higher does too, but shows only where it rises above that relief.",
		},
		{
			Name: "offset", Into: runtime.Number(&d.offset), Default: "0", Min: -100, Max: 100, Slider: [2]float64{-1, 1}, Input: ground,
			Help: "For a material on a material: raises it by this share of the greater depth. Below zero it is sunk, or engraved.",
		},
	}
}

// Ground is for the node's field of that name.
func (d *Decal) Ground(input string) *runtime.Ground {
	return &runtime.Ground{Input: input, Lift: liftDetail, Lay: d.lay}
}

// liftDetail leaves only the detail in a material's normal and occlusion maps.
// Once it is cut out, its outline would pass for detail too.
func liftDetail(c *runtime.Composer, m runtime.Material) runtime.Material {
	lifted, level := m, runtime.Uniform(0)
	// With no height, all is detail.
	m.Height = m.Height.Or(level)
	d := detailOf(c, m)
	if lifted.Occlusion = d.occlusion; !d.slopes.Missing() {
		lifted.Normal = normalsWith.Apply(c, none{}, d.slopes, level, m.Depth.AsItIs())
	}
	return lifted
}

// lay covers the albedo by its own alpha, and the rest by the height's. So neither
// is drawn for the other's sake, and then held in memory until its own turn.
func (d *Decal) lay(c *runtime.Composer, ground, moved runtime.Material) runtime.Material {
	albedoCover := opacityOf.Apply(c, none{}, moved.Albedo)
	if moved.Height.Missing() || moved.Height.Levels() != nil {
		return d.through(c, ground, moved, albedoCover)
	}
	heightCover := opacityOf.Apply(c, none{}, moved.Height)
	moved.Height = colorsOf.Apply(c, none{}, moved.Height)
	m := d.through(c, ground, moved, heightCover)
	if d.relief != reliefHigher {
		m.Albedo = d.through(c, ground, moved, albedoCover).Albedo
	}
	return m
}

func (d *Decal) through(c *runtime.Composer, ground, moved runtime.Material, cover runtime.Map) runtime.Material {
	own := detail{occlusion: moved.Occlusion}
	if !moved.Normal.Missing() {
		own.slopes = slopesBeyond.Apply(c, none{}, moved.Normal, runtime.Uniform(0), moved.Depth.AsItIs())
	}
	l := layer{b: ground, a: moved, cover: cover, layering: layering{by: byCoat, offset: d.offset}}
	l.a.Albedo, l.a.Normal, l.a.Occlusion = colorsOf.Apply(c, none{}, moved.Albedo), runtime.Map{}, runtime.Map{}
	if d.relief == reliefAdded {
		return l.with(c, own)
	}
	l.a.Depth = greaterDepth.Apply(c, none{}, ground.Depth.AsItIs(), moved.Depth.AsItIs())
	level := meanUnder.Apply(c, none{}, elevationOf(c, heightOf(c, ground).Or(runtime.Uniform(0.5)), ground.Depth), l.cover)
	l.a.Height = standing.Apply(c, none{}, l.cover, moved.Height.Or(runtime.Uniform(0)), moved.Depth.AsItIs(), level.AsItIs(), l.a.Depth.AsItIs())
	if d.relief == reliefHigher {
		// The opacity must not sink it as a mask would, or its outline would lose its antialiasing.
		rising := layer{b: ground, a: l.a, layering: layering{by: byHeight, offset: d.offset, softness: 0.01}}
		rising.b.Height = heightOf(c, ground).Or(runtime.Uniform(0.5))
		l.cover = product.Apply(c, none{}, l.cover, rising.coverage(c))
	}
	l.by = byMask
	return l.with(c, own)
}

var (
	opacityOf = operation("opacity", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		return maps[0].Widened(w, maps[0].Combined(raster.Format{Channels: 2, Alpha: true, Tiles: raster.XY})).Channel(min(maps[0].Colors(), 3))
	})
	colorsOf = operation("colors", runtime.Pictures, func(_ raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		return overlay.Opaque(maps[0])
	})
	product = operation("product", runtime.Pixels, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		return pixel.Fill(w, maps[0].Combined(maps[1].Format), func(out pixel.Row, y int) { vec.Mul(out[0], maps[0].Row(0, y), maps[1].Row(0, y)) })
	})
	// meanUnder takes an elevation and a coverage.
	meanUnder = operation("mean under", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		return onePixel(w, float32(pixel.WithAlphaOf(maps[0], asAlpha(maps[1])).Mean(w)[0]))
	})
	// standing takes a coverage for its size, a height and its depth, the elevation to stand it on, and the depth of the result.
	standing = operation("standing", runtime.Pixels, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		depth := max(valueOf(maps[4]), leastDepth)
		return pixel.Map(w, maps[1], func(_ int, out, in []float32) {
			vec.ScaleOffset(out, in, valueOf(maps[2])/depth, valueOf(maps[3])/depth)
		})
	})
)

func asAlpha(grey *raster.Image) *raster.Image {
	format := grey.Format
	format.Channels, format.Alpha = 2, true
	return raster.FromPlanes(format, grey.Plane(0), grey.Plane(0))
}
