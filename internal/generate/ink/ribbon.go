package ink

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/raster"
)

// Ribbon lays coordinates along a stroke.
type Ribbon struct {
	Lines outline.Lines
	Pen   outline.Pen
	// Repeats holds, for each line, how often the first coordinate runs from 0 to 1.
	Repeats []float64
	// Shift moves it along, in repeats.
	Shift float64
	Seed  hash.Seed
}

// Overhang is how far a pen's caps reach past each end of a line.
func Overhang(pen outline.Pen, line outline.Line) float64 {
	if pen.Cap == outline.ButtCap || line.Loop && len(line.Vertices) > 1 {
		return 0
	}
	return pen.Width / 2
}

// piece is a straight part of a ribbon.
type piece struct {
	from, to, direction outline.Point
	// start and end are the curve's tangents, which neighbours share.
	start, end    outline.Point
	along, length float64
	// before and after index its neighbours, or itself at an end.
	line, before, after int
}

func (r Ribbon) pieces() (pieces []piece, lengths []float64) {
	for index, l := range r.Lines {
		ruler, first, overhang := l.Measure(), len(pieces), Overhang(r.Pen, l)
		lengths = append(lengths, ruler.Length()+2*overhang)
		count := max(len(l.Vertices)-1, 1)
		for i := range count {
			p := piece{
				from: l.Vertices[i].Point, to: l.Vertices[min(i+1, len(l.Vertices)-1)].Point, direction: l.Direction(i),
				along: ruler.Along[i] + overhang, line: index, before: first + max(i-1, 0), after: first + min(i+1, count-1),
			}
			if l.Loop {
				p.before, p.after = first+(i+count-1)%count, first+(i+1)%count
			}
			p.start, p.end = l.Tangents(i)
			p.length = p.to.Minus(p.from).Length()
			pieces = append(pieces, p)
		}
	}
	return pieces, lengths
}

// place gives a point's distance along the line and to its right. Going by the
// tangents, and not by the piece, leaves no steps where pieces meet.
func (p *piece) place(at outline.Point) (along, across float64) {
	across = p.direction.Cross(at.Minus(p.from))
	past, short := at.Minus(p.from).Dot(p.start), p.to.Minus(at).Dot(p.end)
	if past+short < p.length/8 || p.length == 0 {
		return p.along + at.Minus(p.from).Dot(p.direction), across
	}
	return p.along + p.length*past/(past+short), across
}

// locate is place for the piece nearest to a point. Outside a corner two are as near, and the mitre decides.
func (r Ribbon) locate(pieces []piece, index int, at outline.Point) (along, across float64) {
	p := &pieces[index]
	along, across = p.place(at)
	var other *piece
	var fromCorner, there outline.Point
	switch ahead := at.Minus(p.from).Dot(p.direction); {
	case ahead < 0 && p.before != index:
		other, fromCorner = &pieces[p.before], at.Minus(p.from)
		there = other.to
	case ahead > p.length && p.after != index:
		other, fromCorner = &pieces[p.after], at.Minus(p.to)
		there = other.from
	default:
		return along, across
	}
	if otherAlong, otherAcross := other.place(there.Plus(fromCorner)); math.Abs(otherAcross) > math.Abs(across) {
		along, across = otherAlong, otherAcross
	}
	if r.Pen.Join == outline.RoundJoin {
		across = math.Copysign(fromCorner.Length(), across)
	}
	return along, across
}

// Coordinates returns data whose red runs along the ribbon, whose green runs from its
// left to its right, and whose blue is random for each repeat. Its alpha is cover.
func (r Ribbon) Coordinates(w raster.Worker, cover *raster.Image) *raster.Image {
	format := cover.Format
	format.Channels = 3
	out := w.NewImage(format)
	pieces, lengths := r.pieces()
	search{segmentsOf(r.Lines), r.Pen.Width*max(r.Pen.MiterLimit, 2)/2 + 1, cover, func(block image.Rectangle, candidates []*segment) {
		for y := block.Min.Y; y < block.Max.Y; y++ {
			covered, red, green, blue := cover.Row(0, y), out.Row(0, y), out.Row(1, y), out.Row(2, y)
			for x := block.Min.X; x < block.Max.X; x++ {
				if covered[x] == 0 {
					continue
				}
				nearest, _ := nearestOf(candidates, centreOf(x, y))
				along, across := r.locate(pieces, nearest.index, centreOf(x, y).Minus(nearest.shift))
				line := pieces[nearest.index].line
				share, repeats := along/max(lengths[line], 1e-9), r.Repeats[line]
				if !r.Lines[line].Loop {
					share = min(max(share, 0), 1-1e-9)
				}
				u := share*repeats - r.Shift
				repeat := math.Floor(u)
				red[x], green[x] = float32(u-repeat), float32(min(max(0.5+across/r.Pen.Width, 0), 1))
				blue[x] = float32(r.Seed.At(line).At(raster.Edge(int(repeat), int(repeats), true)).Unit())
			}
		}
	}}.run(w, cover.Size)
	format.Channels, format.Alpha = 4, true
	return raster.FromPlanes(format, out.Plane(0), out.Plane(1), out.Plane(2), cover.Plane(0))
}
