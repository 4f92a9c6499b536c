package heal

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/raster"
)

const (
	// radiusCells is about how many cells make the half width of a large hole.
	radiusCells = 36
	// guard is how many cells a join blends to either side of its cut.
	guard = 2
	// mostCells bounds the grid of a long, thin hole.
	mostCells    = 1 << 21
	bytesPerCell = 200
)

func cellSide(radius float64) float64 { return max(1, math.Round(radius/radiusCells)) }

// grid is the part of the picture in which one hole is solved, reduced to cells.
// Where the picture tiles it runs on across the wrap.
type grid struct {
	// Rectangle is in cells from the picture's corner.
	image.Rectangle
	// cells and pixels span the whole picture.
	cells, pixels image.Point
	tiles         raster.Axes
	// These are in cells. core is half the side of what one piece fills, and reach how far off it may come from.
	core, margin, reach int
}

// grid is the hole and its surroundings, or else all of the picture.
func (h hole) grid(guide *raster.Image, margin float64, everywhere bool) grid {
	g := grid{pixels: image.Pt(guide.W, guide.H), tiles: guide.Tiles}
	for side := cellSide(h.radius); ; side++ {
		g.cells = image.Pt(max(1, int(math.Round(float64(guide.W)/side))), max(1, int(math.Round(float64(guide.H)/side))))
		g.core, g.margin = int(1.25*h.radius/side)+3, int(math.Round(margin*h.radius/side))
		if g.reach = 4*g.half(g.core) + 8; everywhere {
			g.reach = max(g.cells.X, g.cells.Y)
		}
		own := image.Rectangle{g.cellOf(h.bounds.Min), g.cellOf(h.bounds.Max).Add(image.Pt(1, 1))}
		g.Rectangle = own.Inset(-g.reach)
		// Further off there is nothing, or nothing new.
		limit := image.Rectangle{Max: g.cells}
		if g.tiles.Has(raster.X) {
			limit.Min.X, limit.Max.X = own.Min.X-g.cells.X/2, own.Max.X+g.cells.X/2
		}
		if g.tiles.Has(raster.Y) {
			limit.Min.Y, limit.Max.Y = own.Min.Y-g.cells.Y/2, own.Max.Y+g.cells.Y/2
		}
		if g.Rectangle = g.Intersect(limit).Inset(-g.half(g.core)); g.Dx()*g.Dy() <= mostCells {
			return g
		}
	}
}

// half is half the side of the window around a core. It holds room for the cut, and what to match.
func (g grid) half(core int) int { return core + max(min(g.margin, core), core/3) + 2*guard + 2 }

func (g grid) cellOf(pixel image.Point) image.Point {
	return image.Pt(floorDiv((pixel.X+1)*g.cells.X-1, g.pixels.X), floorDiv((pixel.Y+1)*g.cells.Y-1, g.pixels.Y))
}

// pixelOf is a cell's first pixel.
func (g grid) pixelOf(cell image.Point) image.Point {
	return image.Pt(floorDiv(cell.X*g.pixels.X, g.cells.X), floorDiv(cell.Y*g.pixels.Y, g.cells.Y))
}

// index is a cell's place in a plane of the grid.
func (g grid) index(p image.Point) int { return (p.Y-g.Min.Y)*g.Dx() + p.X - g.Min.X }

func (g grid) point(index int) image.Point { return image.Pt(index%g.Dx(), index/g.Dx()).Add(g.Min) }

// picture is the part of the grid that shows something.
func (g grid) picture() image.Rectangle {
	r := g.Rectangle
	if !g.tiles.Has(raster.X) {
		r.Min.X, r.Max.X = max(r.Min.X, 0), min(r.Max.X, g.cells.X)
	}
	if !g.tiles.Has(raster.Y) {
		r.Min.Y, r.Max.Y = max(r.Min.Y, 0), min(r.Max.Y, g.cells.Y)
	}
	return r
}

// window is the square around a cell, as far as it lies in the picture and does not meet itself.
func (g grid) window(centre image.Point, half int) image.Rectangle {
	by := image.Pt(half, half)
	if g.tiles.Has(raster.X) {
		by.X = min(half, (g.cells.X-1)/2)
	}
	if g.tiles.Has(raster.Y) {
		by.Y = min(half, (g.cells.Y-1)/2)
	}
	return image.Rectangle{centre.Sub(by), centre.Add(by).Add(image.Pt(1, 1))}.Intersect(g.picture())
}

func sizeOf(r image.Rectangle) raster.Size { return raster.Size{W: r.Dx(), H: r.Dy(), D: 1} }

func planes(r image.Rectangle, channels int) *raster.Image {
	return raster.New(raster.Format{Size: sizeOf(r), Channels: channels, Kind: raster.Data})
}

// each visits the cells of a rectangle, row by row, and counts them.
func each(r image.Rectangle, visit func(i int, p image.Point)) {
	i := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			visit(i, image.Pt(x, y))
			i++
		}
	}
}

// spans lists the pixels of each of some cells along one axis, at most limit of them, evenly spaced.
func spans(first, end, cells, pixels, shift, limit int, tiles bool) [][]int {
	lists, most := make([][]int, end-first), min(pixels/cells+1, limit)
	room := make([]int, most*len(lists))
	for i := range lists {
		from := floorDiv((first+i)*pixels, cells)
		count := max(floorDiv((first+i+1)*pixels, cells)-from, 1)
		lists[i] = room[i*most:][:min(count, most)]
		for j := range lists[i] {
			lists[i][j] = raster.Edge(from+shift+(2*j+1)*count/(2*len(lists[i])), pixels, tiles)
		}
	}
	return lists
}

// samples is how many pixels along a cell's side stand for it.
const samples = 6

// reduce averages a picture, moved by some pixels, over each cell of a window.
func reduce(w raster.Worker, m *raster.Image, window image.Rectangle, cells, shift image.Point) *raster.Image {
	columns := spans(window.Min.X, window.Max.X, cells.X, m.W, shift.X, samples, m.Tiles.Has(raster.X))
	rows := spans(window.Min.Y, window.Max.Y, cells.Y, m.H, shift.Y, samples, m.Tiles.Has(raster.Y))
	format := m.Format
	format.Size, format.Tiles = sizeOf(window), 0
	out := raster.New(format)
	w.Parallel(out.H, func(lo, hi int) {
		for c := range m.Channels {
			for y := lo; y < hi; y++ {
				sums := out.Row(c, y)
				for _, at := range rows[y] {
					row := m.Row(c, at)
					for x, list := range columns {
						for _, at := range list {
							sums[x] += row[at]
						}
					}
				}
				for x := range sums {
					sums[x] /= float32(len(columns[x]) * len(rows[y]))
				}
			}
		}
	})
	return out
}
