// Package corner makes the 16 corner tiles of Lagae and Dutré (2006) from a picture,
// packed in an atlas that itself tiles, as Wei (2004) packs Wang tiles.
//
// Pieces of the source are laid in three ranks, each cut to fit those before it: one
// on the corners of each colour, some along each kind of edge, and the rest inside each
// tile. No piece reaches a border that it does not belong to, so tiles that may
// meet share a band of pixels, and no two cuts are forced through one point.
package corner

import (
	"image"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// Request says what tiles are wanted.
type Request struct {
	// Tile gives the tiles their shape. Without a Span, they show the guide pixel
	// for pixel at this size if that suits it. Zero is half of each side of the guide.
	Tile raster.Size
	// Span is about how much of the guide's width one tile is to cover, or 0 to suit the guide.
	Span float64
	// Lattice is the guide's, as from lattice.Examine. The zero value lets pieces lie anywhere.
	Lattice lattice.Lattice
	// Avoid is nil, or a grey mask of any size whose white parts are never used.
	Avoid *raster.Image
	Seed  hash.Seed
}

// Plan is where every pixel of the atlas comes from. It serves any map of a material, at any size.
type Plan struct {
	layout
	// guide is the format of what the plan was found on, before fit straightened it.
	guide raster.Format
	fit   lattice.Fit
	// avoided is the request's mask, or nil.
	avoided *raster.Image
	// rounds lists the pieces in the order in which they are laid. Those of one round never touch.
	rounds [][]piece
}

// piece is a part of the source, and its places in the atlas.
type piece struct {
	// centres are in cells of the atlas. shift leads from a place in the tile of any of them to the straightened guide, in its pixels.
	centres []image.Point
	shift   image.Point
	// cells covers the window around a centre.
	cells []role
}

// role is what a piece does at one cell.
type role uint8

const (
	taken role = 1 << iota
	// anchor marks a cell beside the cut, at which the piece is levelled.
	anchor
)

// Find plans the tiles on a guide, which need not tile. It fails only if the mask leaves too little.
func Find(w raster.Worker, guide *raster.Image, r Request) (*Plan, error) {
	if r.Tile.W == 0 {
		r.Tile = guide.Scaled(0.5)
	}
	area := avoid.New(w, r.Avoid, guide.Size, avoid.Fine)
	room := area.Best(func(across, down float64) float64 { return across * down * min(across, down) })
	if err := room.Check(); err != nil {
		return nil, err
	}
	guide = area.Blanked(w, guide.Scrubbed(w))
	// Straightening and margins take some of the room, so smaller pieces may have to be tried.
	const tries, shrink = 4, 0.75
	for range tries {
		plan := &Plan{guide: guide.Format, avoided: r.Avoid}
		plan.layout, plan.fit = newLayout(w, guide, room, r)
		mask := area.Mask(w, 0)
		if mask != nil {
			mask = plan.fit.Apply(w, mask.Tiling(guide.Tiles))
		}
		if s := newStock(w, plan.fit.Apply(w, guide), mask, plan.fit.Lattice, &plan.layout); len(s.roomy) > 0 {
			plan.rounds = newCanvas(w, plan.layout, s, r.Seed).fill()
			return plan, nil
		}
		room = avoid.Part{Right: shrink * (room.Right - room.Left), Bottom: shrink * (room.Bottom - room.Top)}
	}
	return nil, avoid.ErrTooLittle
}

// Span is how much of the source's width and height one tile covers.
func (p *Plan) Span() (across, down float64) {
	return p.tile.X / float64(p.guide.W), p.tile.Y / float64(p.guide.H)
}

// Bytes is about the memory that the plan holds.
func (p *Plan) Bytes() (bytes int64) {
	if p.avoided != nil {
		bytes = p.avoided.Bytes()
	}
	for _, round := range p.rounds {
		bytes += int64(len(round) * p.window().Dx() * p.window().Dy())
	}
	return bytes
}
