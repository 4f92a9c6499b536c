package transform

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/uvmap"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type lookup struct {
	source, uv, id                  *raster.Image
	fit, turns, outside             string
	scale                           float64
	repeat                          [2]float64
	rotate                          port.Angle
	varyOffset, varySize, varyAngle float64
	mirror                          swatch.Mirror
	filter                          remap.Filter
	slopes                          knobs.Slopes
	seed                            hash.Seed
}

func declareLookup() runtime.Node {
	k := new(lookup)
	source := port.Moved(&k.source, "The picture to lay on each tile.")
	source.OwnSize = true
	return runtime.Node{
		Type:    "lookup",
		Summary: "Put a motif, or a different piece of a picture, on each tile, shape or stroke.",
		Help: "It reads the source by the uv of bricks, tiles, panels, flood_fill, scatter or path. As it is, each tile gets the whole source. " +
			"For a different piece on each, set fit to frame and vary_offset to 1. What shrinks does not alias, and normals turn with their tile.",
		Inputs: []runtime.Input{
			source,
			port.Data(port.In("uv", &k.uv, "Red runs from 0 to 1 over the source's width, and green down its height. Blue picks each tile's variation. Where it is clear, so is the result.")),
			port.Data(port.Optional("id", &k.id, "A value for each tile, in place of blue. For flood_fill, wire its main output.")),
		},
		Knobs: []runtime.Knob{
			{
				Name: "fit", Into: runtime.Choice(&k.fit, "stretch", "inside", "crop", "height", "frame"), Default: "stretch",
				Help: "The source's size on a tile. All but stretch keep its proportions: inside shows it whole, crop covers the tile, height spans it across, and frame makes it as wide as the result.",
			},
			{Name: "scale", Into: runtime.Number(&k.scale), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.1, 4}, Help: "Enlarges it about each tile's middle."},
			{Name: "repeat", Into: runtime.Vector(k.repeat[:]), Default: "1", Min: 0.01, Max: 256, Slider: [2]float64{1, 16}, Help: "Fits this many copies across and down in place of one."},
			k.rotate.Knob("rotate", "0", "Turns it anticlockwise on each tile."),
			{Name: "vary_offset", Into: runtime.Number(&k.varyOffset), Default: "0", Max: 1, Help: "How much of the source the pieces come from. At 1 they lie anywhere, but stay within a source that does not repeat."},
			{Name: "vary_size", Into: runtime.Number(&k.varySize), Default: "0", Max: 1, Help: "Enlarges each piece at random: at 1, up to twice."},
			{Name: "vary_angle", Into: runtime.Number(&k.varyAngle), Default: "0", Max: 180, Unit: "degrees", Help: "The most that a piece is turned at random, either way."},
			{Name: "turns", Into: runtime.Choice(&k.turns, "none", "half", "quarter"), Default: "none", Help: "Turns each piece at random by such steps. Half keeps a wood's grain along its plank."},
			knobs.Mirror(&k.mirror, swatch.MirrorNone),
			{
				Name: "outside", Into: runtime.Choice(&k.outside, "auto", "repeat", "edge", "black", "transparent"), Default: "auto",
				Help: "What lies beyond the source. Auto repeats it where it tiles or is told to repeat, and stretches its edge elsewhere; but it is black for a source that fits inside.",
			},
			port.Filter(&k.filter, remap.Cubic),
			k.slopes.Knob("the lookup"),
			runtime.Seed(&k.seed),
		},
		Outputs: port.Out(func(w raster.Worker) *raster.Image { return k.mapping(w).read(w, k.filter, k.slopes) }, "The tiles, at the size of uv."),
		Reach:   runtime.Pictures,
		Moving:  &k.slopes.Moving,
		Zoom:    func(w raster.Worker, _ raster.Size) float64 { return k.mapping(w).zoom() },
	}
}

// beyond gives the axes on which the source repeats, and those on which it is cut off.
func (k *lookup) beyond() (wraps, cut raster.Axes) {
	for axis, copies := range k.repeat {
		switch this, auto := raster.X<<axis, k.outside == "auto"; {
		case k.outside == "repeat" || auto && copies > 1:
			wraps |= this
		case k.outside == "black" || k.outside == "transparent" || auto && k.fit == "inside":
			cut |= this
		case auto:
			wraps |= this & k.source.Tiles
		}
	}
	return wraps, cut
}

func (k *lookup) mapping(w raster.Worker) mapping {
	var id *raster.Image
	if k.id != nil {
		id = k.id.Flattened(w).Luminance(w)
	}
	uv := uvmap.New(k.uv, id)
	wraps, cut := k.beyond()
	// A stretched source needs no sizes, and each row is one run.
	rows := slices.Repeat([][]uvmap.Run{{{End: int32(uv.W), Size: [2]float32{1, 1}}}}, uv.H)
	if k.fit != "stretch" {
		rows = uv.Sizes(w)
	}
	return mapping{
		source: k.source.Tiling(wraps), size: uv.Size, tiles: uv.Tiles, cut: cut, clear: uv.Alpha || k.outside == "transparent",
		place: func(r *remap.Row, y int) {
			uv.Slopes(r.Right, r.Down, y)
			if vec.Fill(r.Cover, 1); uv.Cover != nil {
				vec.Clamp(r.Cover, uv.Cover[y*uv.W:], 0, 1)
			}
			x := 0
			for _, run := range rows[y] {
				for x < int(run.End) {
					seed, same := k.variation(uv, y*uv.W+x, int(run.End)-x)
					k.piece(seed, run.Size, wraps).apply(r, x, uv.U[y*uv.W+x:][:same], uv.V[y*uv.W+x:][:same])
					x += same
				}
			}
		},
	}
}

// variation gives a pixel's seed, and how many of the next pixels have the same, up to most.
func (k *lookup) variation(uv *uvmap.Map, pixel, most int) (seed hash.Seed, same int) {
	if uv.ID == nil || k.varyOffset+k.varySize+k.varyAngle == 0 && k.turns == "none" && k.mirror == swatch.MirrorNone {
		return k.seed, most
	}
	ids := uv.ID[pixel:][:most]
	for same = 1; same < most && ids[same] == ids[0]; same++ {
	}
	// An id that was resampled is off in its last digits.
	const kinds = 4095
	return k.seed.At(int(math.Round(float64(tone.Limit(ids[0], -1e4, 1e4)) * kinds))), same
}

// A piece gives x and y in the source's pixels: each is so much times u and v, and a rest.
type piece [2]struct{ u, v, rest float32 }

// piece lays the source on a tile whose size is in pixels.
func (k *lookup) piece(seed hash.Seed, size [2]float32, wraps raster.Axes) (p piece) {
	quarters := 0
	switch k.turns {
	case "half":
		quarters = 2 * seed.At(0).Below(2)
	case "quarter":
		quarters = seed.At(0).Below(4)
	}
	upright := k.rotate + port.Angle(90*quarters)
	cos, sin := (upright + port.Angle(k.varyAngle*seed.At(1).Signed())).Direction()
	length, width, source := float64(size[0]), float64(size[1]), [2]float64{float64(k.source.W), float64(k.source.H)}
	// The tile's sides, along each axis of the source.
	sides := [2][2]float64{{cos * length, sin * width}, {-sin * length, cos * width}}
	span := func(axis int) float64 { return math.Abs(sides[axis][0]) + math.Abs(sides[axis][1]) }
	// A motif keeps its size however far it is turned at random.
	across, down := upright.Direction()
	turnedW, turnedH := math.Abs(across)*source[0]+math.Abs(down)*source[1], math.Abs(down)*source[0]+math.Abs(across)*source[1]
	zoom := float64(k.uv.W) / source[0]
	switch k.fit {
	case "inside":
		zoom = min(length/turnedW, width/turnedH)
	case "crop":
		zoom = max(span(0)/source[0], span(1)/source[1])
	case "height":
		zoom = width / turnedH
	}
	flips := [2]bool{k.mirror == swatch.MirrorX || k.mirror == swatch.MirrorXY, k.mirror == swatch.MirrorY || k.mirror == swatch.MirrorXY}
	for axis, n := range source {
		if k.fit == "stretch" {
			zoom = 1 / n
		}
		gain, play := k.repeat[axis]/(zoom*k.scale*(1+k.varySize*seed.At(2).Unit())), n
		if !wraps.Has(raster.X << axis) {
			play = max(n-gain*span(axis), 0)
		}
		if flips[axis] && seed.At(3+axis).Below(2) == 1 {
			gain = -gain
		}
		middle := n*k.repeat[axis]/2 + k.varyOffset*play/2*seed.At(5+axis).Signed()
		u, v := gain*sides[axis][0], gain*sides[axis][1]
		p[axis].u, p[axis].v, p[axis].rest = float32(u), float32(v), float32(middle-(u+v)/2)
	}
	return p
}

// apply places some pixels of a row from x on, whose steps are still those of u and v.
func (p piece) apply(r *remap.Row, x int, us, vs []float32) {
	for _, steps := range [2][2][]float32{r.Right, r.Down} {
		xs, ys := steps[0][x:][:len(us)], steps[1][x:][:len(us)]
		for i, u := range xs {
			xs[i], ys[i] = p[0].u*u+p[0].v*ys[i], p[1].u*u+p[1].v*ys[i]
		}
	}
	for axis, at := range r.At {
		at = at[x:][:len(us)]
		vec.ScaleOffset(at, us, p[axis].u, p[axis].rest)
		vec.AddScaled(at, vs, p[axis].v)
	}
}
