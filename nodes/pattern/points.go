package pattern

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/internal/measure/outline"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/nodes/internal/posed"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type pointLayout string

const (
	onOutline pointLayout = "outline"
	onCorners pointLayout = "corners"
	onMiddles pointLayout = "middles"
	onRing    pointLayout = "ring"
	onLine    pointLayout = "line"
	onGrid    pointLayout = "grid"
)

type pointsNode struct {
	source         runtime.Mask
	frame          raster.Size
	layout         pointLayout
	inset, spacing runtime.Distance
	corner, level  float64
	count, rows    int
	arc            float64
	centre         centre
	size           [2]runtime.Distance
	angle          port.Angle

	poses []runtime.Pose
}

func declarePoints() runtime.Node {
	k := new(pointsNode)
	traced, counted := port.Is("layout", onOutline, onCorners), port.Is("layout", "ring", "line", "grid")
	boxed := port.Any(port.Loose("source"), counted)
	return runtime.Node{
		Type:    "points",
		Summary: "Lay out points for scatter: along a mask's outlines, on its shapes' middles, or in a ring, a line or a grid.",
		Help: "For rivets along an edge, or bolts round a ring. Each point carries an angle and a size, which scatter follows. Along an outline or a " +
			"ring, a stamp's top faces outwards. Outlines and shapes run on across the wrap. The mask is read at the graph's own size, so a render " +
			"of any size has the same points.",
		Aliases: port.Called("distribute points", "point grid"),
		Caption: "layout",
		Inputs: []runtime.Input{{
			Name: "source", Into: runtime.MaskIn(&k.source), Optional: true,
			Help: "The mask for outline, corners and middles. Without it they take the box that center, size and angle give.",
		}},
		Knobs: []runtime.Knob{
			{
				Name: "layout", Into: runtime.Choice(&k.layout, onOutline, onCorners, onMiddles, onRing, onLine, onGrid), Default: string(onOutline),
				Help: "Outline puts a point on each sharp corner, and spaces the rest evenly between them. Ring, line and grid fill the box, and ignore the mask.",
			},
			port.When(traced, port.About("source", port.SignedLength("inset", &k.inset, "0.02", 0.1, 0.5, "How far inside the mask's outline the points lie. Below zero, outside it."))),
			port.When(port.Is("layout", onOutline), port.Length("spacing", &k.spacing, "0.06", 0.25, 4, "The distance between points along an outline, stretched so that a whole number fit.")),
			{Name: "corner", Into: runtime.Number(&k.corner), Default: "25", Min: 5, Max: 180, Unit: "degrees", When: traced, Help: "The least turn of an outline that is a corner. At 180 none is."},
			{Name: "level", Into: runtime.Number(&k.level), Default: "0.5", Max: 1, Input: "source", When: port.All(port.Wired("source"), port.Is("layout", onOutline, onCorners, onMiddles)), Help: "The level from which the mask counts as inside."},
			port.When(port.Is("layout", onOutline, onCorners, onMiddles), port.Channel("source", &k.source)),
			port.When(counted, count("count", &k.count, "12", 64, "How many points are in a ring, a line or a row of a grid.")),
			port.When(port.Is("layout", "grid"), count("rows", &k.rows, "4", 64, "How many rows a grid has.")),
			{Name: "arc", Into: runtime.Number(&k.arc), Default: "360", Max: 360, Unit: "degrees", When: port.Is("layout", "ring"), Help: "How much of a ring is filled, evenly about its top. A whole ring has a point there."},
			port.When(boxed, k.centre.knob()),
			{Name: "size", Into: runtime.Lengths(k.size[:]), Default: "0.8", Max: 4, Slider: [2]float64{0, 1}, When: boxed, Help: "The box's width and height, both as shares of the frame's width. A line of 1 repeats evenly across the wrap."},
			port.When(boxed, k.angle.Knob("angle", "0", "Turns the box anticlockwise.")),
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.PointsOut(k.run), Help: "The points."}},
		Frame:    &k.frame,
		Unscaled: true,
		Box:      &runtime.Box{Move: "center", Turn: "angle", Scale: "size", Outline: k.box},
	}
}

func (k *pointsNode) readsMask() bool {
	return k.layout == onOutline || k.layout == onCorners || k.layout == onMiddles
}

// sides are the box's, in pixels.
func (k *pointsNode) sides() (width, height float64) {
	most := 4 * float64(k.frame.W)
	return min(k.size[0].Pixels(k.frame.W), most), min(k.size[1].Pixels(k.frame.W), most)
}

func (k *pointsNode) box(inputs []raster.Size) (runtime.Outline, error) {
	if inputs[0].W > 0 && k.readsMask() {
		return runtime.Outline{}, fmt.Errorf("the layout %s follows the mask, and has no box", k.layout)
	}
	width, height := k.sides()
	x, y := k.centre.pixels(k.frame)
	return port.Bounds{Left: -width / 2, Top: -height / 2, Right: width / 2, Bottom: height / 2}.Outline(k.frame, x, y, k.angle), nil
}

const mostPoints = mostRepeats * mostRepeats

func (k *pointsNode) run(c *runtime.Context) (runtime.Points, error) {
	if k.source.Image == nil || !k.readsMask() {
		k.inBox(c)
	} else {
		mask := k.source.Plane(c)
		k.frame = mask.Size
		k.onMask(c, regions.Parted(c, mask, float32(k.level)))
	}
	if len(k.poses) > mostPoints {
		return nil, runtime.Blame(&k.spacing, fmt.Errorf("there would be more points than the limit of %d: space them further apart, or smooth the mask", mostPoints))
	}
	if len(k.poses) == 0 {
		c.Warnf("there are no points: check level, and that the mask's shapes are wider than twice the inset")
	}
	return posed.New(k.poses), nil
}

// add takes a place, a heading and a size in pixels.
func (k *pointsNode) add(c *runtime.Context, at, heading outline.Point, size float64) {
	if len(k.poses) > mostPoints {
		return
	}
	const block = 256
	if len(k.poses)%block == 0 {
		c.Reserve(4 * block * posed.BytesEach) // with the copies that growing leaves
	}
	k.poses = append(k.poses, runtime.Pose{
		At: [2]float64{at.X / float64(k.frame.W), at.Y / float64(k.frame.H)}, Angle: math.Atan2(-heading.Y, heading.X) * 180 / math.Pi, Size: posed.Room(size / float64(k.frame.W)),
	})
}

// mark spaces points along a loop. Their size leaves as much room again to the mask's edge.
func (k *pointsNode) mark(c *runtime.Context, loop *outline.Loop, inset float64) {
	width := float64(k.frame.W)
	loop.Marks(outline.Spacing{
		Gap: max(k.spacing.Pixels(k.frame.W), 1), Inset: inset, LeastTurn: k.corner * math.Pi / 180, Finest: max(width/400, 2.5), OnlyCorners: k.layout == onCorners,
	}, func(m outline.Mark) {
		if inset != 0 {
			m.Gap = min(m.Gap, math.Abs(inset))
		}
		k.add(c, m.At, m.Heading, m.Gap)
	})
}

func (k *pointsNode) onMask(c *runtime.Context, mask *raster.Image) {
	if k.layout != onMiddles {
		inset := k.inset.Pixels(mask.W)
		outline.Trace(c, mask, float32(k.level), inset, func(loop *outline.Loop) bool {
			k.mark(c, loop, inset)
			return len(k.poses) <= mostPoints
		})
		return
	}
	found := regions.Find(c, mask, float32(k.level))
	for i, middle := range regions.Middles(c, found, mask.Size) {
		r := found.Regions[i]
		k.add(c, outline.Point{X: float64(middle[0]), Y: float64(middle[1])}, outline.Point{X: 1}, float64(min(r.Max[0]-r.Min[0], r.Max[1]-r.Min[1])))
	}
}

func (k *pointsNode) inBox(c *runtime.Context) {
	width, height := k.sides()
	middleX, middleY := k.centre.pixels(k.frame)
	cos, sin := k.angle.Direction()
	turned := func(x, y float64) outline.Point { return outline.Point{X: cos*x - sin*y, Y: sin*x + cos*y} }
	placed := func(x, y float64) outline.Point {
		p := turned(x, y)
		return outline.Point{X: middleX + p.X, Y: middleY + p.Y}
	}
	// along is the middle of the i-th of n parts of -1/2 to 1/2.
	along := func(i, n int) float64 { return (float64(i)+0.5)/float64(n) - 0.5 }
	switch k.layout {
	case onRing:
		arc := k.arc * math.Pi / 180
		for i := range k.count {
			share := along(i, k.count)
			if k.arc == 360 {
				share = float64(i) / float64(k.count)
			}
			right, up := math.Sincos(arc * share)
			k.add(c, placed(right*width/2, -up*height/2), turned(up*width, right*height), min(width, height)*math.Sin(min(arc/float64(k.count), math.Pi)/2))
		}
	case onLine:
		for i := range k.count {
			k.add(c, placed(along(i, k.count)*width, 0), turned(1, 0), width/float64(k.count))
		}
	case onGrid:
		for i := range k.count * k.rows {
			k.add(c, placed(along(i%k.count, k.count)*width, along(i/k.count, k.rows)*height), turned(1, 0), min(width/float64(k.count), height/float64(k.rows)))
		}
	case onMiddles:
		k.add(c, placed(0, 0), turned(1, 0), min(width, height))
	default:
		k.mark(c, outline.Polygon(placed(-width/2, -height/2), placed(width/2, -height/2), placed(width/2, height/2), placed(-width/2, height/2)), 0)
	}
}
