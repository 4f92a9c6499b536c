package fontfile

import (
	"encoding/binary"
	"fmt"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// mostPoints bounds a glyph with all its parts. TrueType itself counts them in 16 bits.
const mostPoints = 1 << 17

// glyphTable is a font's TrueType outlines, unparsed.
type glyphTable struct {
	data   []byte
	starts []uint32
	// points holds what has been counted of each glyph.
	points []int
}

// checkComposites refuses glyphs that are made of glyphs that are made of glyphs, and
// so multiply: the library would work them out for ever.
func checkComposites(loader *opentype.Loader) error {
	// The library reports the tables that are missing or damaged.
	table := func(tag string) []byte {
		raw, _ := loader.RawTable(opentype.MustNewTag(tag))
		return raw
	}
	head, _, _ := tables.ParseHead(table("head"))
	maxp, _, _ := tables.ParseMaxp(table("maxp"))
	starts, _ := tables.ParseLoca(table("loca"), int(maxp.NumGlyphs), head.IndexToLocFormat == 1)
	t := glyphTable{table("glyf"), starts, make([]int, max(len(starts)-1, 0))}
	for id := range t.points {
		if t.count(id) > mostPoints {
			return damaged(fmt.Errorf("its glyph %d is a part of itself, or its parts come to more than %d points", id, mostPoints))
		}
	}
	return nil
}

// count takes each part for one more point, as an empty one costs work too.
func (t glyphTable) count(id int) int {
	const header = 10
	if id >= len(t.points) || int64(t.starts[id])+header > int64(t.starts[id+1]) || int64(t.starts[id+1]) > int64(len(t.data)) {
		return 1
	}
	if t.points[id] > 0 {
		return t.points[id]
	}
	// A glyph that meets itself finds this.
	t.points[id] = mostPoints + 1
	data, points := t.data[t.starts[id]:t.starts[id+1]], 1
	if contours := int(int16(binary.BigEndian.Uint16(data))); contours < 0 {
		composite, _, _ := tables.ParseCompositeGlyph(data[header:])
		for _, part := range composite.Glyphs {
			points = min(points+t.count(int(part.GlyphIndex)), mostPoints+1)
		}
	} else if end := header + 2*contours; contours > 0 && end <= len(data) {
		points += int(binary.BigEndian.Uint16(data[end-2:]))
	}
	t.points[id] = points
	return points
}
