package transform

import (
	"errors"
	"math"

	"github.com/tilewright/tilewright/internal/filter/polar"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type polarNode struct {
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
	k := new(polarNode)
	source := port.Moved(&k.source, "The strip to bend, the ring to straighten, or the picture to mirror.")
	source.OwnSize = true
	ring, bent, star := port.Is("mode", "ring"), port.Is("mode", "ring", "unwrap"), port.Is("mode", "kaleidoscope")
	return runtime.Node{
		Type:    "polar",
		Summary: "Bend a strip into a ring, straighten a ring, or make a kaleidoscope.",
		Help: "For manhole covers, rosettes and ornament. In a ring the source's top lies outwards and its middle at twelve o'clock, so lettering " +
			"reads clockwise. Unwrap is the way back. A kaleidoscope with an even number of folds tiles, whatever the source. What shrinks does not " +
			"alias, and normals turn with the picture.",
		Aliases: port.Called("cartesian to polar", "splatter circular", "circle map").Setting("mode", "unwrap", "polar to cartesian").Choices("mode", "kaleidoscope"),
		Caption: "mode",
		Inputs:  []runtime.Input{source},
		Knobs: []runtime.Knob{
			{Name: "mode", Into: runtime.Choice(&k.mode, "ring", "unwrap", "kaleidoscope"), Default: "ring", Help: "What to make."},
			{Name: "repeats", Into: runtime.Integer(&k.repeats), Default: "1", Min: 1, Max: 1024, Slider: [2]float64{1, 32}, When: bent, Help: "The copies round a ring. Unwrap takes one of so many."},
			port.When(bent, port.Length("inner", &k.inner, "0.2", 0.5, 4, "The radius of the strip's bottom. Above outer it turns the strip round, as for lettering at a seal's foot.")),
			port.When(bent, port.Length("outer", &k.outer, "0.45", 0.5, 4, "The radius of the strip's top.")),
			{Name: "sweep", Into: runtime.Number(&k.sweep), Default: "360", Min: 1, Max: 360, Unit: "degrees", When: bent, Help: "How far round the ring goes."},
			{
				Name: "fit", Into: runtime.Choice(&k.fit, "stretch", "width"), Default: "stretch", When: ring,
				Help: "Stretch fills a ring with the whole source. Width keeps the source's proportions along the ring's middle, and cuts off its top and bottom: for a line of text in a square frame.",
			},
			{
				Name: "outside", Into: runtime.Choice(&k.outside, "black", "transparent", "edge", "repeat"), Default: "black", When: ring,
				Help: "What lies beside a ring. Black is clear if the source has alpha. With it or transparent, a ring that fits the frame carries on across the wrap.",
			},
			{Name: "folds", Into: runtime.Integer(&k.folds), Default: "4", Min: 1, Max: 64, Slider: [2]float64{1, 16}, When: star, Help: "The mirrors of a kaleidoscope, and so the points of its star."},
			{Name: "scale", Into: runtime.Number(&k.scale), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.1, 4}, When: star, Help: "Enlarges the source in a kaleidoscope."},
			{
				Name: "center", Into: runtime.Position(&k.center), Default: "0.5", Min: -4, Max: 4, Slider: [2]float64{0, 1},
				Help: "The ring's middle. For a kaleidoscope, the point of the source that comes to the middle.",
			},
			k.angle.Knob("angle", "0", "Turns the ring anticlockwise. A kaleidoscope mirrors the wedge that runs clockwise from twelve o'clock, and this turns that wedge in the source."),
			port.Filter(&k.filter, remap.Cubic),
			port.Newest(k.slopes.Knob("the bend")),
		},
		Outputs: port.Out(func(w raster.Worker) *raster.Image { return k.mapping().read(w, k.filter, k.slopes) }, "The ring, the strip or the star, at the frame's size."),
		Reach:   runtime.Pictures,
		Frame:   &k.frame,
		Check:   k.check,
		Moving:  &k.slopes.Moving,
		Zoom:    func(raster.Worker, raster.Size) float64 { return k.mapping().zoom() },
	}
}

func (k *polarNode) check() error {
	if k.mode != "kaleidoscope" && k.inner == k.outer {
		return runtime.Blame(&k.inner, errors.New("it equals outer, which leaves the ring no width"))
	}
	return nil
}

func (k *polarNode) mapping() mapping {
	switch k.mode {
	case "unwrap":
		return k.unwrap()
	case "kaleidoscope":
		return k.kaleidoscope()
	}
	return k.ring()
}

// band is in the pixels of a picture of some size.
func (k *polarNode) band(size raster.Size) polar.Band {
	return polar.Band{
		X: k.center[0].Pixels(size.W), Y: k.center[1].Pixels(size.H), Top: k.outer.Pixels(size.W), Bottom: k.inner.Pixels(size.W),
		Middle: -float64(k.angle) * math.Pi / 180, Sweep: k.sweep * math.Pi / 180, Repeats: k.repeats,
	}
}

func (k *polarNode) ring() mapping {
	ring := polar.Ring{Band: k.band(k.frame), Strip: k.source.Size, Proportional: k.fit == "width", Bounded: k.outside == "black" || k.outside == "transparent"}
	var wraps, tiles raster.Axes
	if k.outside == "repeat" {
		wraps = raster.XY
	} else if k.repeats > 1 || ring.Whole() {
		wraps = raster.X
	}
	for axis, n := range [2]int{k.frame.W, k.frame.H} {
		// Half a pixel is what rounding may have taken from the frame.
		if ring.Bounded && 2*max(ring.Top, ring.Bottom) <= float64(n)+0.5 {
			tiles |= raster.X << axis
		}
	}
	return mapping{
		source: k.source.Tiling(wraps), size: k.frame, tiles: tiles, clear: k.outside == "transparent",
		place: ring.Place(pixel.Offsets(k.frame.W, ring.X, tiles.Has(raster.X)), pixel.Offsets(k.frame.H, ring.Y, tiles.Has(raster.Y))),
	}
}

func (k *polarNode) unwrap() mapping {
	band := k.band(k.source.Size)
	m := mapping{source: k.source, size: k.frame, place: band.Unwrap(k.frame)}
	if band.Whole() && k.repeats == 1 {
		m.tiles = raster.X
	}
	return m
}

func (k *polarNode) kaleidoscope() mapping {
	at := k.band(k.source.Size)
	mirrors := polar.Kaleidoscope{X: at.X, Y: at.Y, Start: at.Middle, Folds: k.folds, Step: float64(k.source.W) / float64(k.frame.W) / k.scale, Source: k.source.Format}
	place := mirrors.Place(pixel.Offsets(k.frame.W, float64(k.frame.W)/2, false), pixel.Offsets(k.frame.H, float64(k.frame.H)/2, false))
	// A picture that is its own mirror image meets itself at the wrap.
	m := mapping{source: k.source, size: k.frame, tiles: raster.X, place: place}
	if k.folds%2 == 0 {
		m.tiles = raster.XY
	}
	return m
}
