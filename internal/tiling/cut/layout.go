package cut

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	// WorkingSide is the most pixels a side at which cuts are found.
	WorkingSide = 1100
	// SmallSide is the side under which a photograph gains from being cut at full
	// size. The feather, about two pixels wide, hides the difference in a larger one.
	SmallSide = 600
)

// Layout covers a picture that wraps with strips, and each strip with patches of
// a source. Every patch reaches Overlap further right and down than its own part,
// under the next. A plain tile is one strip of one patch, which overlaps itself.
type Layout struct {
	// Overlap is at least 2, and at most the smallest patch or strip. At 0, an
	// axis has one patch and is not joined.
	Overlap image.Point
	Strips  []Strip
	// Banded says that the edges of strips need not be alike, and so cannot be out of step.
	Banded bool
}

// Strip is a row of patches.
type Strip struct {
	Height int
	// Left is where the first patch starts.
	Left    int
	Patches []Patch
}

// Patch is a rectangle of the source.
type Patch struct {
	From  image.Point
	Width int
}

func (l Layout) size() (width, height int) {
	for _, patch := range l.Strips[0].Patches {
		width += patch.Width
	}
	for _, strip := range l.Strips {
		height += strip.Height
	}
	return width, height
}

// Joins is a layout with its seams.
type Joins struct {
	Layout
	// left has the seam at the left of each patch, and top that at the top of each strip. Each is nil where nothing overlaps.
	left  [][]*seam
	top   []*seam
	bytes int64
}

// Cut finds the cuts between the patches of a guide.
func (l Layout) Cut(w raster.Worker, guide *raster.Image, style Style) (Plan, Report) {
	style.factor = max(view.Factor(guide.Size, WorkingSide), min(view.Factor(guide.Size, SmallSide), 2))
	for _, overlap := range []int{l.Overlap.X, l.Overlap.Y} {
		if overlap > 0 {
			style.factor = min(style.factor, max(1, overlap/16))
		}
	}
	// A quilt has no need to mind focus, as it takes no patch that is blurred.
	style.flow, style.mindFocus = flow(w, guide), len(l.Strips) == 1
	style.side = math.Sqrt(float64(guide.Pixels()))
	joins := &Joins{Layout: l, left: make([][]*seam, len(l.Strips)), top: make([]*seam, len(l.Strips))}
	for i, strip := range l.Strips {
		joins.left[i] = make([]*seam, len(strip.Patches))
	}
	r := renderer{Joins: joins, maps: []*raster.Image{guide}, join: (*seam).join, finding: &finding{style: style, ledger: w}}
	if style.Marks != nil {
		r.maps = append(r.maps, style.Marks)
	}
	return Plan{Joins: joins, Guided: r.render(w)}, r.finding.report
}

// A joiner fills dst from two views of one map, along a seam.
type joiner func(s *seam, w raster.Worker, dst, first, second view.View)

type renderer struct {
	*Joins
	// maps holds the picture to join, and then any marks.
	maps []*raster.Image
	join joiner
	// finding is nil once the seams are known. Until then the picture is the guide.
	finding *finding
}

type finding struct {
	style  Style
	report Report
	ledger raster.Worker
}

func (r renderer) render(w raster.Worker) *raster.Image {
	l := r.Layout
	width, height := l.size()
	out := w.NewImage(view.Sized(r.maps[0], width, height))
	if len(l.Strips) > 1 {
		w = unbudgeted{w}
	}
	first := r.strip(w, 0, width)
	above, top := first, l.Strips[0].Height
	for i := 1; i < len(l.Strips); i++ {
		below := r.strip(w, i, width)
		r.stack(w, i, view.At(out, 0, top, width, l.Strips[i].Height), above, below)
		above, top = below, top+l.Strips[i].Height
	}
	r.stack(w, 0, view.At(out, 0, 0, width, l.Strips[0].Height), above, first)
	out.Renormalize(w)
	if l.Overlap.X > 0 {
		out.Tiles |= raster.X
	}
	if l.Overlap.Y > 0 {
		out.Tiles |= raster.Y
	}
	return out
}

// unbudgeted makes images that the memory budget does not count, for the scratch
// of one strip, which is garbage by the next.
type unbudgeted struct{ raster.Worker }

func (unbudgeted) NewImage(f raster.Format) *raster.Image { return raster.New(f) }

// find cuts between two parts, each of which views any of the maps.
func (r renderer) find(w raster.Worker, first, second func(index int) view.View, axis raster.Axes) *seam {
	var marks [2]view.View
	if len(r.maps) > 1 {
		marks = [2]view.View{first(1), second(1)}
	}
	return findSeam(w, first(0), second(0), marks, axis, r.finding.style)
}

// keep accounts for seams that were just found.
func (r renderer) keep(seams ...*seam) {
	for _, s := range seams {
		if r.finding != nil && s != nil {
			r.finding.report.add(s.report)
			if r.bytes += s.bytes(); len(r.Strips) > 1 { // else it was made within the budget
				budget.Reserve(r.finding.ledger, int(s.bytes()))
			}
		}
	}
}

// strip renders a strip of each map, with its overlap.
func (r renderer) strip(w raster.Worker, index, width int) []*raster.Image {
	strip, seams := r.Strips[index], r.left[index]
	height, overlap := strip.Height+r.Overlap.Y, r.Overlap.X
	strips := make([]*raster.Image, len(r.maps))
	for i, m := range r.maps {
		strips[i] = w.NewImage(view.Sized(m, width, height))
	}
	lefts := make([]int, len(strip.Patches))
	for i := 1; i < len(lefts); i++ {
		lefts[i] = lefts[i-1] + strip.Patches[i-1].Width
	}
	place := func(w raster.Worker, i int) {
		patch, before := strip.Patches[i], strip.Patches[(i+len(lefts)-1)%len(lefts)]
		first := func(j int) view.View {
			return view.At(r.maps[j], before.From.X+before.Width, before.From.Y, overlap, height)
		}
		second := func(j int) view.View { return view.At(r.maps[j], patch.From.X, patch.From.Y, overlap, height) }
		if overlap > 0 && r.finding != nil {
			seams[i] = r.find(w, first, second, raster.X)
		}
		for j, m := range r.maps {
			own := patch.Width - overlap
			view.At(strips[j], lefts[i]+overlap, 0, own, height).Copy(w, view.At(m, patch.From.X+overlap, patch.From.Y, own, height))
			join := r.join
			if j > 0 {
				join = (*seam).pick
			}
			if overlap > 0 {
				join(seams[i], w, view.At(strips[j], lefts[i], 0, overlap, height), first(j), second(j))
			}
		}
	}
	if len(lefts) == 1 {
		place(w, 0)
	} else {
		w.Parallel(len(lefts), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				place(raster.Serial{}, i)
			}
		})
	}
	r.keep(seams...)
	for _, m := range strips {
		roll(w, m, strip.Left)
	}
	return strips
}

// roll moves a picture to the right and around, in place.
func roll(w raster.Worker, m *raster.Image, by int) {
	if by == 0 {
		return
	}
	w.Parallel(m.H, func(lo, hi int) {
		end := make([]float32, by)
		for c := range m.Channels {
			for y := lo; y < hi; y++ {
				row := m.Row(c, y)
				copy(end, row[m.W-by:])
				copy(row[by:], row)
				copy(row, end)
			}
		}
	})
}

// stack fills dst with the strip below, its top joined to the end of the strip above.
func (r renderer) stack(w raster.Worker, index int, dst view.View, above, below []*raster.Image) {
	overlap, width := r.Overlap.Y, dst.Dx()
	own := dst.Dy() - overlap
	view.At(dst.Image, 0, dst.Min.Y+overlap, width, own).Copy(w, view.At(below[0], 0, overlap, width, own))
	if overlap == 0 {
		return
	}
	end := func(j int) view.View { return view.At(above[j], 0, above[j].H-overlap, width, overlap) }
	start := func(j int) view.View { return view.At(below[j], 0, 0, width, overlap) }
	if r.finding != nil {
		if r.top[index] = r.find(w, end, start, raster.Y); r.Banded {
			r.top[index].report.Unmatched = 0
		}
		r.keep(r.top[index])
	}
	r.join(r.top[index], w, view.At(dst.Image, 0, dst.Min.Y, width, overlap), end(0), start(0))
}
