package draw

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/generate/ink"
	"github.com/tilewright/tilewright/internal/text/pathdata"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/nodes/internal/posed"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	mostPoints = 100_000
	// joinSlack is how near, in widths of the frame, a line must end to its start to carry on across the wrap.
	joinSlack = 1e-4
)

type path struct {
	sheet
	data, mode, rule, oblong         string
	units, shift                     float64
	scale                            [2]float64
	pen                              outline.Pen
	width, dash, gap, reach, spacing runtime.Distance
	repeats, count                   int
	fit                              bool
	autoUnits, autoGap               bool
	autoRepeats, autoCount           bool
	seed                             hash.Seed
}

func declarePath() runtime.Node {
	k := new(path)
	gap := port.Length("gap", &k.gap, "auto", 0.2, 4, "The length between dashes. auto is that of a dash. With a dash of 0 and round caps, it spaces dots.")
	gap.Auto = &k.autoGap
	return runtime.Node{
		Type:    "path",
		Summary: "Draw a line or a shape from SVG path data, and lay pictures or points along it.",
		Help: "For cables, stitches, welds and road markings. What leaves the frame comes back on the other side, " +
			"and a line that ends where it starts, a whole frame away, carries on with no cap and no break in its dashes.",
		Aliases: port.Called("spline", "bezier", "polyline", "roto"),
		Caption: "mode",
		Knobs: []runtime.Knob{
			{Name: "d", Into: runtime.Text(&k.data), Default: "M0 0.5 Q0.25 0.2 0.5 0.5 T1 0.5", Help: "The path, with any of SVG's commands. 0 0 is the top left corner, and 1 1 the bottom right of a square frame."},
			{Name: "mode", Into: runtime.Choice(&k.mode, "stroke", "fill"), Default: "stroke", Help: "Whether to draw along the path, or inside it."},
			port.Length("width", &k.width, "0.04", 0.2, 2, "The width of the stroke. It does not follow scale."),
			{Name: "cap", Into: runtime.Choice(&k.pen.Cap, outline.ButtCap, outline.RoundCap, outline.SquareCap), Default: "butt", Help: "The ends of a stroke or a dash. Round and square reach half the width further."},
			{Name: "join", Into: runtime.Choice(&k.pen.Join, outline.MiterJoin, outline.RoundJoin, outline.BevelJoin), Default: "miter", Help: "The corners of a stroke. A mitre of more than four widths is cut off."},
			port.Length("dash", &k.dash, "0", 0.2, 4, "The length of a dash, without its caps. 0 is a solid line."),
			gap,
			{Name: "fit", Into: runtime.Switch(&k.fit), Default: "true", When: port.Any(port.IsNot("dash", "0"), port.IsNot("gap", "auto", "0")), Help: "Stretches the dashes so that they go evenly round a closed or wrapping line, and another starts and ends with a whole one."},
			{Name: "shift", Into: runtime.Number(&k.shift), Default: "0", Min: -1000, Max: 1000, Slider: [2]float64{0, 1}, Help: "Moves the dashes, the repeats and the points along. 1 takes each to where the next was."},
			{Name: "fill_rule", Into: runtime.Choice(&k.rule, "nonzero", "evenodd"), Default: "nonzero", When: port.Is("mode", "fill"), Help: "evenodd leaves a hole wherever the path encloses twice. nonzero does so only where it runs the other way round."},
			k.bevelKnob("How far in the edge keeps rising. At 1 it rises to the middle, which makes a stroke a tube."),
			k.profile.Knob(),
			k.centreKnob("Where the middle of the path's frame lies."),
			{Name: "scale", Into: runtime.Vector(k.scale[:]), Default: "1", Min: -16, Max: 16, Slider: [2]float64{0, 2}, Help: "Enlarges the path about center: one number, or one across and one down. Below 0 it mirrors."},
			k.angleKnob(),
			{
				Name: "units", Into: runtime.Number(&k.units), Auto: &k.autoUnits, Default: "1", Min: 0.001, Max: 1e6, Slider: [2]float64{1, 100},
				Help: "The frame's width in the numbers of d, such as 24 for an icon. auto centres the path and makes it as large as fits.",
			},
			{
				Name: "oblong", Into: runtime.Choice(&k.oblong, "top", "middle", "stretch"), Default: "top",
				Help: "In a frame that is not square: top and middle keep circles round, with y in widths, from the top or with 0.5 halfway down. stretch runs y from 0 to 1 down the height.",
			},
			port.Length("range", &k.reach, "0.1", 0.5, 2, "The distance at which the output distance reaches 1."),
			{
				Name: "repeats", Into: runtime.Integer(&k.repeats), Auto: &k.autoRepeats, Default: "auto", Min: 1, Max: 10_000, Slider: [2]float64{1, 32},
				Help: "How often the red of uv runs from 0 to 1 along each line or dash. auto keeps a square picture about square.",
			},
			port.When(port.Is("count", "auto"), port.Length("spacing", &k.spacing, "0.05", 0.25, 4, "The distance between points. It is rounded so that they end at a line's end.")),
			{Name: "count", Into: runtime.Integer(&k.count), Auto: &k.autoCount, Default: "auto", Min: 1, Max: mostPoints, Slider: [2]float64{1, 64}, Help: "The points on each line. auto goes by spacing."},
			runtime.Seed(&k.seed),
		},
		Outputs: []runtime.Output{
			{Name: "out", From: runtime.ImageOut(k.run), Help: "1 on the stroke or inside the fill, and 0 elsewhere, antialiased."},
			{Name: "distance", From: runtime.ImageOut(k.distance), Help: "0 on the path itself, rising to 1 at range on either side."},
			{Name: "uv", From: runtime.ImageOut(k.coordinates), Help: "Data for lookup: red runs along the stroke, and green from its left to its right. Blue is random for each repeat, and alpha is the stroke."},
			{Name: "points", From: runtime.PointsOut(k.points), Help: "Evenly spaced points on the path, each turned along it, for scatter."},
		},
		Frame:       &k.frame,
		Proportions: &k.proportions,
		Check:       k.check,
		Box:         &runtime.Box{Move: "center", Turn: "angle", Scale: "scale", Outline: k.outline},
	}
}

func (k *path) blame(err error) error { return runtime.Blame(&k.data, err) }

func (k *path) check() error {
	_, err := pathdata.Parse(k.data)
	return k.blame(err)
}

// unplaced is the path at its scale, about center.
func (k *path) unplaced() (outline.Lines, error) {
	curves, err := pathdata.Parse(k.data)
	if err != nil {
		return nil, err
	}
	// room is the frame as the path sees it.
	room, stretch := k.size(), 1.0
	if k.oblong == "stretch" {
		room.Y, stretch = 1, room.Y
	}
	units, middle := k.units, room.Times(k.units/2)
	if k.oblong == "middle" {
		middle.Y = middle.X
	}
	if k.autoUnits {
		bounds := curves.Bounds()
		units, middle = max(bounds.Size().X, bounds.Size().Y/room.Y, 1e-12), bounds.Middle()
	}
	return curves.Flatten(outline.Move(middle.Times(-1)).Then(outline.Scale(k.scale[0]/units, stretch*k.scale[1]/units)), tolerance)
}

func (k *path) lines() (outline.Lines, error) {
	lines, err := k.unplaced()
	if err != nil {
		return nil, err
	}
	lines.Map(k.placement().Apply)
	lines.JoinAcross(k.size(), joinSlack)
	return lines, ink.CheckLength(lines, k.size())
}

func (k *path) outline([]raster.Size) (runtime.Outline, error) {
	lines, err := k.unplaced()
	bounds := lines.Bounds()
	if k.mode == "stroke" {
		bounds = bounds.Grown(k.length(k.width) / 2)
	}
	return k.box(bounds), k.blame(err)
}

func (k *path) dashes() (dash, gap float64) {
	if dash = k.length(k.dash); k.autoGap {
		return dash, dash
	}
	return dash, k.length(k.gap)
}

// stroke returns the lines or their dashes, and in pixels what the pen covers along them.
func (k *path) stroke() (lines outline.Lines, region ink.Region, err error) {
	if lines, err = k.lines(); err != nil {
		return nil, region, err
	}
	dash, gap := k.dashes()
	if lines, err = (outline.Dashes{Pattern: []float64{dash, gap}, Offset: -k.shift * (dash + gap), Fit: k.fit}).Cut(lines); err != nil {
		return nil, region, err
	}
	k.pen.Width, k.pen.MiterLimit = k.length(k.width), 4
	if region.Polygons, err = k.pen.Stroke(lines, tolerance); err != nil {
		return nil, region, err
	}
	return lines, region, k.toPixels(region.Polygons)
}

// warnOfUnits notices data that was pasted from a drawing in pixels, and would wrap into a tangle.
func (k *path) warnOfUnits(c *runtime.Context) {
	const manyFrames = 8
	lines, _ := k.unplaced() // drawing them meets the same error
	// One straight line across many frames is a way to draw stripes.
	stripes := len(lines) == 1 && len(lines[0].Vertices) == 2
	if span := lines.Bounds().Size(); !k.autoUnits && !stripes && min(span.X, span.Y) > manyFrames {
		c.Warnf("d is %.0f times as wide as the frame; set units to the width of the drawing that it came from, or to auto", span.X)
	}
}

func (k *path) run(c *runtime.Context) (*raster.Image, error) {
	k.warnOfUnits(c)
	if k.mode == "stroke" {
		_, region, err := k.stroke()
		if err != nil {
			return nil, k.blame(err)
		}
		return k.raise(c, region, k.pen.Width/2*float64(k.frame.W)), nil
	}
	lines, err := k.inPixels()
	if err != nil {
		return nil, k.blame(err)
	}
	return k.raise(c, ink.Region{Polygons: lines, EvenOdd: k.rule == "evenodd"}, 0), nil
}

func (k *path) inPixels() (outline.Lines, error) {
	lines, err := k.lines()
	if err != nil {
		return nil, err
	}
	return lines, k.toPixels(lines)
}

func (k *path) distance(c *runtime.Context) (*raster.Image, error) {
	lines, err := k.inPixels()
	if err != nil {
		return nil, k.blame(err)
	}
	reach := max(k.reach.Pixels(k.frame.W), 1e-3)
	pixels := ink.Distance(c, k.frame, lines, reach)
	return pixel.Map(c, pixels, func(_ int, out, in []float32) {
		for x, distance := range in {
			out[x] = distance / float32(reach)
		}
	}), nil
}

func (k *path) coordinates(c *runtime.Context) (*raster.Image, error) {
	lines, region, err := k.stroke()
	if err != nil {
		return nil, k.blame(err)
	}
	ribbon := ink.Ribbon{Lines: lines, Pen: k.pen, Seed: k.seed}
	if dash, gap := k.dashes(); dash+gap == 0 {
		ribbon.Shift = k.shift
	}
	for _, line := range lines {
		repeats := float64(k.repeats)
		if k.autoRepeats {
			repeats = outline.Count(line.Measure().Length()+2*ink.Overhang(k.pen, line), max(k.pen.Width, tolerance))
		}
		ribbon.Repeats = append(ribbon.Repeats, repeats)
	}
	if err := k.toPixels(lines); err != nil {
		return nil, k.blame(err)
	}
	ribbon.Pen.Width *= float64(k.frame.W)
	return ribbon.Coordinates(c, region.Cover(c, k.frame)), nil
}

func (k *path) points(c *runtime.Context) (runtime.Points, error) {
	lines, err := k.lines()
	if err != nil {
		return nil, k.blame(err)
	}
	var poses []runtime.Pose
	for _, line := range lines {
		ruler := line.Measure()
		first, step, count := k.stations(ruler)
		if !(count+float64(len(poses)) <= mostPoints) {
			err := fmt.Errorf("that would be more than %d points", mostPoints)
			if k.autoCount {
				return nil, runtime.Blame(&k.spacing, err)
			}
			return nil, runtime.Blame(&k.count, err)
		}
		c.Reserve(int64(count) * posed.BytesEach)
		for i := 0.0; i < count; i++ {
			at, tangent := ruler.At(first + i*step)
			poses = append(poses, runtime.Pose{At: [2]float64{at.X, at.Y / k.size().Y}, Angle: math.Atan2(-tangent.Y, tangent.X) * 180 / math.Pi, Size: step})
		}
	}
	return posed.New(poses), nil
}

// stations says where the points of a line lie. An open one has a point at each end, until they are shifted.
func (k *path) stations(r outline.Ruler) (first, step, count float64) {
	shift, steps := k.shift-math.Floor(k.shift), float64(k.count)
	switch {
	case r.Length() == 0:
		return 0, k.length(k.spacing), 1
	case k.autoCount:
		steps = outline.Count(r.Length(), k.length(k.spacing))
	case !r.Loop && k.count == 1:
		return math.Mod(0.5+shift, 1) * r.Length(), r.Length(), 1
	case !r.Loop && shift == 0:
		steps--
	}
	if step = r.Length() / steps; !r.Loop && shift == 0 {
		return 0, step, steps + 1
	}
	return shift * step, step, steps
}
