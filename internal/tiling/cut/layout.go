package cut

import (
	"image"
	"math"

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

// Render joins patches of the source along cuts that are decided on the guide,
// which has the source's size and may be the source itself.
func (l Layout) Render(w raster.Worker, source, guide *raster.Image, style Style) (*raster.Image, Report) {
	width, height := l.size()
	out := w.NewImage(view.Sized(source, width, height))
	style.factor = max(view.Factor(guide.Size, WorkingSide), min(view.Factor(guide.Size, SmallSide), 2))
	for _, overlap := range []int{l.Overlap.X, l.Overlap.Y} {
		if overlap > 0 {
			style.factor = min(style.factor, max(1, overlap/16))
		}
	}
	// A quilt has no need to mind focus, as it takes no patch that is blurred.
	style.flow, style.mindFocus = flow(w, guide), len(l.Strips) == 1
	style.side = math.Sqrt(float64(guide.Pixels()))
	r := renderer{Layout: l, style: style, width: width, report: new(Report), maps: []*raster.Image{guide, source}}
	if r.source = 1; guide == source {
		r.maps, r.source = r.maps[:1], 0
	}
	if style.Marks != nil {
		r.maps = append(r.maps, style.Marks)
	}
	if len(l.Strips) > 1 {
		w = unbudgeted{w}
	}
	first := r.strip(w, l.Strips[0])
	above, top := first, l.Strips[0].Height
	for _, strip := range l.Strips[1:] {
		below := r.strip(w, strip)
		r.stack(w, view.At(out, 0, top, width, strip.Height), above, below)
		above, top = below, top+strip.Height
	}
	r.stack(w, view.At(out, 0, 0, width, l.Strips[0].Height), above, first)
	out.Renormalize(w)
	if l.Overlap.X > 0 {
		out.Tiles |= raster.X
	}
	if l.Overlap.Y > 0 {
		out.Tiles |= raster.Y
	}
	return out, *r.report
}

// unbudgeted makes images that the memory budget does not count, for the scratch
// of one strip, which is garbage by the next.
type unbudgeted struct{ raster.Worker }

func (unbudgeted) NewImage(f raster.Format) *raster.Image { return raster.New(f) }

type renderer struct {
	Layout
	style  Style
	width  int
	report *Report
	// maps holds the guide first, the source at that index, and then any marks.
	maps   []*raster.Image
	source int
}

// seam cuts between two parts, each of which views any of some maps.
func (r renderer) seam(w raster.Worker, first, second func(index int) view.View, axis raster.Axes) *seam {
	var marks [2]view.View
	if r.style.Marks != nil {
		marks = [2]view.View{first(r.source + 1), second(r.source + 1)}
	}
	return findSeam(w, first(0), second(0), marks, axis, r.style)
}

// strip renders a strip of each map, with its overlap.
func (r renderer) strip(w raster.Worker, strip Strip) []*raster.Image {
	height, overlap := strip.Height+r.Overlap.Y, r.Overlap.X
	strips := make([]*raster.Image, len(r.maps))
	for i, m := range r.maps {
		strips[i] = w.NewImage(view.Sized(m, r.width, height))
	}
	lefts := make([]int, len(strip.Patches))
	for i := 1; i < len(lefts); i++ {
		lefts[i] = lefts[i-1] + strip.Patches[i-1].Width
	}
	reports := make([]Report, len(lefts))
	place := func(w raster.Worker, i int) {
		patch, before := strip.Patches[i], strip.Patches[(i+len(lefts)-1)%len(lefts)]
		first := func(j int) view.View {
			return view.At(r.maps[j], before.From.X+before.Width, before.From.Y, overlap, height)
		}
		second := func(j int) view.View { return view.At(r.maps[j], patch.From.X, patch.From.Y, overlap, height) }
		var s *seam
		if overlap > 0 {
			s = r.seam(w, first, second, raster.X)
			reports[i] = s.report
		}
		for j, m := range r.maps {
			own := patch.Width - overlap
			view.At(strips[j], lefts[i]+overlap, 0, own, height).Copy(w, view.At(m, patch.From.X+overlap, patch.From.Y, own, height))
			if s != nil {
				r.joiner(s, j)(w, view.At(strips[j], lefts[i], 0, overlap, height), first(j), second(j))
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
	for _, report := range reports {
		r.report.add(report)
	}
	for _, m := range strips {
		roll(w, m, strip.Left)
	}
	return strips
}

// joiner is the way to join one of the maps along a seam.
func (r renderer) joiner(s *seam, index int) func(w raster.Worker, dst, first, second view.View) {
	if r.style.Places && index > 0 || index > r.source {
		return s.pick
	}
	return s.join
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
func (r renderer) stack(w raster.Worker, dst view.View, above, below []*raster.Image) {
	overlap, last := r.Overlap.Y, r.source
	own := dst.Dy() - overlap
	view.At(dst.Image, 0, dst.Min.Y+overlap, r.width, own).Copy(w, view.At(below[last], 0, overlap, r.width, own))
	if overlap == 0 {
		return
	}
	end := func(j int) view.View { return view.At(above[j], 0, above[j].H-overlap, r.width, overlap) }
	start := func(j int) view.View { return view.At(below[j], 0, 0, r.width, overlap) }
	s := r.seam(w, end, start, raster.Y)
	if r.Banded {
		s.report.Unmatched = 0
	}
	r.report.add(s.report)
	r.joiner(s, last)(w, view.At(dst.Image, 0, dst.Min.Y, r.width, overlap), end(last), start(last))
}
