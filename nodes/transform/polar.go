package transform

import (
	"errors"
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type polar struct {
	source         *raster.Image
	frame          raster.Size
	mode, fit      string
	outside        string
	repeats, folds int
	inner, outer   runtime.Distance
	sweep, scale   float64
	center         [2]runtime.Distance
	angle          port.Angle
	filter         remap.Filter
	slopes         knobs.Slopes
}

func declarePolar() runtime.Node {
	k := new(polar)
	source := port.Moved(&k.source, "The strip to bend, the ring to straighten, or the picture to mirror.")
	source.OwnSize = true
	return runtime.Node{
		Type:    "polar",
		Summary: "Bend a strip into a ring, straighten a ring, or make a kaleidoscope.",
		Help: "In a ring the source's top lies outwards and its middle at twelve o'clock, so lettering reads clockwise. Unwrap is the way back. " +
			"A kaleidoscope with an even number of folds tiles, whatever the source. What shrinks does not alias, and normals turn with the picture.",
		Inputs: []runtime.Input{source},
		Knobs: []runtime.Knob{
			{Name: "mode", Into: runtime.Choice(&k.mode, "ring", "unwrap", "kaleidoscope"), Default: "ring", Help: "What to make."},
			{Name: "repeats", Into: runtime.Integer(&k.repeats), Default: "1", Min: 1, Max: 1024, Slider: [2]float64{1, 32}, Help: "The copies round a ring. Unwrap takes one of so many."},
			port.Length("inner", &k.inner, "0.2", 0.5, 4, "The radius of the strip's bottom. Above outer it turns the strip round, as for lettering at a seal's foot."),
			port.Length("outer", &k.outer, "0.45", 0.5, 4, "The radius of the strip's top."),
			{Name: "sweep", Into: runtime.Number(&k.sweep), Default: "360", Min: 1, Max: 360, Unit: "degrees", Help: "How far round the ring goes."},
			{
				Name: "fit", Into: runtime.Choice(&k.fit, "stretch", "width"), Default: "stretch",
				Help: "Stretch fills a ring with the whole source. Width keeps the source's proportions along the ring's middle, and cuts off its top and bottom: for a line of text in a square frame.",
			},
			{
				Name: "outside", Into: runtime.Choice(&k.outside, "black", "transparent", "edge", "repeat"), Default: "black",
				Help: "What lies beside a ring. Black is clear if the source has alpha. With it or transparent, a ring that fits the frame carries on across the wrap.",
			},
			{Name: "folds", Into: runtime.Integer(&k.folds), Default: "4", Min: 1, Max: 64, Slider: [2]float64{1, 16}, Help: "The mirrors of a kaleidoscope, and so the points of its star."},
			{Name: "scale", Into: runtime.Number(&k.scale), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.1, 4}, Help: "Enlarges the source in a kaleidoscope."},
			{
				Name: "center", Into: runtime.Position(&k.center), Default: "0.5", Min: -4, Max: 4, Slider: [2]float64{0, 1},
				Help: "The ring's middle. For a kaleidoscope, the point of the source that comes to the middle.",
			},
			k.angle.Knob("angle", "0", "Turns the ring anticlockwise. A kaleidoscope mirrors the wedge that runs clockwise from twelve o'clock, and this turns that wedge in the source."),
			port.Filter(&k.filter, remap.Cubic),
			k.slopes.Knob("the bend"),
		},
		Outputs: port.Out(func(w raster.Worker) *raster.Image { return k.mapping().read(w, k.filter, k.slopes) }, "The ring, the strip or the star, at the frame's size."),
		Reach:   runtime.Pictures,
		Frame:   &k.frame,
		Check:   k.check,
		Moving:  &k.slopes.Moving,
		Zoom:    func(raster.Worker, raster.Size) float64 { return k.mapping().zoom() },
	}
}

func (k *polar) check() error {
	if k.mode != "kaleidoscope" && k.inner == k.outer {
		return runtime.Blame(&k.inner, errors.New("it equals outer, which leaves the ring no width"))
	}
	return nil
}

func (k *polar) mapping() mapping {
	switch k.mode {
	case "unwrap":
		return k.unwrap()
	case "kaleidoscope":
		return k.kaleidoscope()
	}
	return k.ring()
}

// band is where a strip lies in a picture of some size, in its pixels.
type band struct {
	x, y float64
	// top is the radius of the strip's top, and depth how much less that of its bottom is.
	top, depth float64
	// turn is the angle from the strip's left to its right in radians, clockwise if above zero.
	turn float64
}

func (k *polar) band(size raster.Size) band {
	b := band{x: k.center[0].Pixels(size.W), y: k.center[1].Pixels(size.H), top: k.outer.Pixels(size.W)}
	b.depth = b.top - k.inner.Pixels(size.W)
	b.depth = math.Copysign(max(math.Abs(b.depth), 1e-3), b.depth)
	b.turn = math.Copysign(k.sweep*math.Pi/180/float64(k.repeats), b.depth)
	return b
}

// bearings calls visit for pieces of a row, with the angle of each pixel from twelve o'clock, clockwise in radians.
func bearings(xs []float64, y float64, visit func(from int, angles []float64)) {
	var ups, angles [256]float64
	for i := range ups {
		ups[i] = -y
	}
	for x := 0; x < len(xs); x += len(ups) {
		n := min(len(ups), len(xs)-x)
		double.Atan2(angles[:n], xs[x:], ups[:])
		visit(x, angles[:n])
	}
}

// offsets lists how far each of n pixels lies from a point, the short way round if wrap is set.
func offsets(n int, from float64, wrap bool) []float64 {
	list := make([]float64, n)
	for i := range list {
		if list[i] = float64(i) + 0.5 - from; wrap {
			list[i] = math.Remainder(list[i], float64(n))
		}
	}
	return list
}

func (k *polar) ring() mapping {
	m, b := mapping{size: k.frame, clear: k.outside == "transparent"}, k.band(k.frame)
	var wraps raster.Axes
	if k.repeats > 1 || k.sweep == 360 || k.outside == "repeat" {
		wraps = raster.X
	}
	if k.outside == "repeat" {
		wraps |= raster.Y
	}
	bounded := k.outside == "black" || k.outside == "transparent"
	for axis, n := range [2]int{k.frame.W, k.frame.H} {
		// Half a pixel is what rounding may have taken from the frame.
		if bounded && 2*max(b.top, b.top-b.depth) <= float64(n)+0.5 {
			m.tiles |= raster.X << axis
		}
	}
	m.source = k.source.Tiling(wraps)
	xs, ys := offsets(k.frame.W, b.x, m.tiles.Has(raster.X)), offsets(k.frame.H, b.y, m.tiles.Has(raster.Y))
	perAngle, perRadius := float64(k.source.W)/b.turn, -float64(k.source.H)/b.depth
	midway, halfDepth := b.top-b.depth/2, math.Abs(b.depth)/2
	if k.fit == "width" {
		perRadius = -perAngle / max(midway, 1e-3)
		halfDepth = min(halfDepth, float64(k.source.H)/2/math.Abs(perRadius))
	}
	middle, halfSweep, start := -math.Remainder(float64(k.angle), 360)*math.Pi/180, k.sweep*math.Pi/360, float64(k.source.W)/2
	if k.sweep < 360 {
		// An arc holds whole copies, from end to end.
		start *= float64(k.repeats)
	}
	m.place = func(r *remap.Row, row int) {
		y := ys[row]
		vec.Fill(r.Cover, 1)
		bearings(xs, y, func(from int, angles []float64) {
			for i, angle := range angles {
				if angle -= middle; math.Abs(angle) > math.Pi {
					angle -= math.Copysign(2*math.Pi, angle)
				}
				at, x := from+i, xs[from+i]
				radius := math.Sqrt(x*x + y*y + 1e-6)
				inverse := 1 / radius
				round, out := perAngle*inverse*inverse, perRadius*inverse
				r.At[0][at], r.Right[0][at], r.Down[0][at] = float32(start+angle*perAngle), float32(-y*round), float32(x*round)
				r.At[1][at], r.Right[1][at], r.Down[1][at] = float32(float64(k.source.H)/2+(radius-midway)*perRadius), float32(x*out), float32(y*out)
				if off := math.Abs(radius - midway); bounded {
					// Both edges of a thin ring may lie in one pixel.
					r.Cover[at] = tone.Unit(float32(halfDepth-off+0.5)) - tone.Unit(float32(0.5-halfDepth-off))
				}
				if bounded && k.sweep < 360 {
					r.Cover[at] *= tone.Unit(float32((halfSweep-math.Abs(angle))*radius + 0.5))
				}
			}
		})
	}
	return m
}

func (k *polar) unwrap() mapping {
	m, b := mapping{source: k.source, size: k.frame}, k.band(k.source.Size)
	if k.sweep == 360 && k.repeats == 1 {
		m.tiles = raster.X
	}
	perColumn, perRow := b.turn/float64(k.frame.W), -b.depth/float64(k.frame.H)
	// outwards has the direction of each column's ray.
	outwards := [2][]float32{make([]float32, k.frame.W), make([]float32, k.frame.W)}
	for x, offset := range offsets(k.frame.W, float64(k.frame.W)/2, false) {
		sin, cos := math.Sincos(offset*perColumn - float64(k.angle)*math.Pi/180)
		outwards[0][x], outwards[1][x] = float32(sin), float32(-cos)
	}
	m.place = func(r *remap.Row, y int) {
		radius := b.top + (float64(y)+0.5)*perRow
		vec.Fill(r.Cover, 1)
		for axis, centre := range [2]float64{b.x, b.y} {
			vec.ScaleOffset(r.At[axis], outwards[axis], float32(radius), float32(centre))
			vec.ScaleOffset(r.Right[axis], outwards[1-axis], float32(float64(2*axis-1)*radius*perColumn), 0)
			vec.ScaleOffset(r.Down[axis], outwards[axis], float32(perRow), 0)
		}
	}
	return m
}

func (k *polar) kaleidoscope() mapping {
	// A picture that is its own mirror image meets itself at the wrap.
	m := mapping{source: k.source, size: k.frame, tiles: raster.X}
	if k.folds%2 == 0 {
		m.tiles = raster.XY
	}
	wedge, gain := math.Pi/float64(k.folds), float64(k.source.W)/float64(k.frame.W)/k.scale
	// Each wedge, from six o'clock on, is turned onto the first or onto its mirror image.
	steps := make([]slopes.Steps, 2*k.folds)
	turnX, turnY := k.angle.Direction()
	for i := range steps {
		n := i - k.folds
		sin, cos := math.Sincos(-wedge * float64(n+n&1))
		side := float64(1 - 2*(n&1))
		image := func(x, y float64) [2]float32 {
			x, y = side*(cos*x-sin*y), sin*x+cos*y
			return [2]float32{float32(gain * (turnX*x - turnY*y)), float32(gain * (turnY*x + turnX*y))}
		}
		steps[i] = slopes.Steps{Right: image(1, 0), Down: image(0, 1)}
	}
	xs, centre := offsets(k.frame.W, float64(k.frame.W)/2, false), k.band(k.source.Size)
	m.place = func(r *remap.Row, row int) {
		y := float64(row) + 0.5 - float64(k.frame.H)/2
		vec.Fill(r.Cover, 1)
		bearings(xs, y, func(from int, angles []float64) {
			for i, angle := range angles {
				s, at, x := &steps[min(max(int((angle+math.Pi)*(1/wedge)), 0), len(steps)-1)], from+i, float32(xs[from+i])
				r.At[0][at], r.Right[0][at], r.Down[0][at] = float32(centre.x)+s.Right[0]*x+s.Down[0]*float32(y), s.Right[0], s.Down[0]
				r.At[1][at], r.Right[1][at], r.Down[1][at] = float32(centre.y)+s.Right[1]*x+s.Down[1]*float32(y), s.Right[1], s.Down[1]
			}
		})
	}
	return m
}
