package uvmap

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/raster"
)

// Fit says how large a source is on a tile.
type Fit string

// The fits. All but Stretch keep the source's proportions.
const (
	Stretch Fit = "stretch"
	Inside  Fit = "inside"
	Crop    Fit = "crop"
	Height  Fit = "height"
	Frame   Fit = "frame"
)

// Turns names the steps by which pieces are turned at random.
type Turns string

// The steps.
const (
	NoTurns      Turns = "none"
	HalfTurns    Turns = "half"
	QuarterTurns Turns = "quarter"
)

// Laying says how a source lies on each tile. Angles are in degrees anticlockwise.
type Laying struct {
	Fit           Fit
	Scale, Rotate float64
	Repeat        [2]float64
	// The rest varies from tile to tile, by the map's ID.
	VaryOffset, VarySize, VaryAngle float64
	Turns                           Turns
	// Flips says which axes of the source are mirrored on half of the tiles.
	Flips [2]bool
	Seed  hash.Seed
}

// Place returns what fills a row, for a source that repeats on the axes on which it tiles.
func (l *Laying) Place(w raster.Worker, uv *Map, source raster.Format) func(r *remap.Row, y int) {
	// A stretched source needs no sizes, and each row is one run.
	rows := slices.Repeat([][]run{{{end: int32(uv.W), size: [2]float32{1, 1}}}}, uv.H)
	if l.Fit != Stretch {
		rows = uv.sizes(w)
	}
	return func(r *remap.Row, y int) {
		uv.rowOfSlopes(r.Right, r.Down, y)
		if vec.Fill(r.Cover, 1); uv.Cover != nil {
			vec.Clamp(r.Cover, uv.Cover[y*uv.W:], 0, 1)
		}
		x := 0
		for _, tile := range rows[y] {
			for x < int(tile.end) {
				seed, same := l.variation(uv, y*uv.W+x, int(tile.end)-x)
				l.piece(seed, tile.size, source, uv.W).apply(r, x, uv.U[y*uv.W+x:][:same], uv.V[y*uv.W+x:][:same])
				x += same
			}
		}
	}
}

// variation gives a pixel's seed, and how many of the next pixels have the same, up to most.
func (l *Laying) variation(uv *Map, pixel, most int) (seed hash.Seed, same int) {
	if uv.ID == nil || l.VaryOffset+l.VarySize+l.VaryAngle == 0 && l.Turns == NoTurns && l.Flips == [2]bool{} {
		return l.Seed, most
	}
	ids := uv.ID[pixel:][:most]
	for same = 1; same < most && ids[same] == ids[0]; same++ {
	}
	// An id that was resampled is off in its last digits.
	const kinds = 4095
	return l.Seed.At(int(math.Round(float64(tone.Limit(ids[0], -1e4, 1e4)) * kinds))), same
}

// A piece gives x and y in the source's pixels: each is so much times u and v, and a rest.
type piece [2]struct{ u, v, rest float32 }

// piece lays the source on a tile whose size is in pixels.
func (l *Laying) piece(seed hash.Seed, size [2]float32, format raster.Format, frameWidth int) (p piece) {
	quarters := 0
	switch l.Turns {
	case HalfTurns:
		quarters = 2 * seed.At(0).Below(2)
	case QuarterTurns:
		quarters = seed.At(0).Below(4)
	}
	upright := l.Rotate + float64(90*quarters)
	sin, cos := math.Sincos(-(upright + l.VaryAngle*seed.At(1).Signed()) * math.Pi / 180)
	length, width, source := float64(size[0]), float64(size[1]), [2]float64{float64(format.W), float64(format.H)}
	// The tile's sides, along each axis of the source.
	sides := [2][2]float64{{cos * length, sin * width}, {-sin * length, cos * width}}
	span := func(axis int) float64 { return math.Abs(sides[axis][0]) + math.Abs(sides[axis][1]) }
	// A motif keeps its size however far it is turned at random.
	down, across := math.Sincos(upright * math.Pi / 180)
	turnedW, turnedH := math.Abs(across)*source[0]+math.Abs(down)*source[1], math.Abs(down)*source[0]+math.Abs(across)*source[1]
	zoom := float64(frameWidth) / source[0]
	switch l.Fit {
	case Inside:
		zoom = min(length/turnedW, width/turnedH)
	case Crop:
		zoom = max(span(0)/source[0], span(1)/source[1])
	case Height:
		zoom = width / turnedH
	}
	for axis, n := range source {
		if l.Fit == Stretch {
			zoom = 1 / n
		}
		gain, play := l.Repeat[axis]/(zoom*l.Scale*(1+l.VarySize*seed.At(2).Unit())), n
		if !format.Tiles.Has(raster.X << axis) {
			play = max(n-gain*span(axis), 0)
		}
		if l.Flips[axis] && seed.At(3+axis).Below(2) == 1 {
			gain = -gain
		}
		middle := n*l.Repeat[axis]/2 + l.VaryOffset*play/2*seed.At(5+axis).Signed()
		u, v := gain*sides[axis][0], gain*sides[axis][1]
		p[axis].u, p[axis].v, p[axis].rest = float32(u), float32(v), float32(middle-(u+v)/2)
	}
	return p
}

// apply places some pixels of a row from x on, whose steps are still those of u and v.
func (p piece) apply(r *remap.Row, x int, us, vs []float32) {
	spare := r.At[0][x:][:len(us)]
	for _, steps := range [2][2][]float32{r.Right, r.Down} {
		xs, ys := steps[0][x:][:len(us)], steps[1][x:][:len(us)]
		copy(spare, xs)
		vec.Mix(xs, spare, ys, p[0].u, p[0].v)
		vec.Mix(ys, spare, ys, p[1].u, p[1].v)
	}
	for axis, at := range r.At {
		at = at[x:][:len(us)]
		vec.ScaleOffset(at, us, p[axis].u, p[axis].rest)
		vec.AddScaled(at, vs, p[axis].v)
	}
}
