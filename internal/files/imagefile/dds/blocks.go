package dds

import (
	"iter"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile/bc"
	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/raster"
)

// blockLayout gives the names of a block format.
type blockLayout struct {
	format *bc.Format
	// codes name it in the old header. We write the first.
	codes                 []string
	typeless, plain, srgb uint32
}

var blockLayouts = []blockLayout{
	{bc.BC1, []string{"DXT1"}, 70, 71, 72},
	{bc.BC2, []string{"DXT3", "DXT2"}, 73, 74, 75},
	{bc.BC3, []string{"DXT5", "DXT4"}, 76, 77, 78},
	{bc.BC4, []string{"ATI1", "BC4U"}, 79, 80, 0},
	{bc.SignedBC4, []string{"BC4S"}, 0, 81, 0},
	{bc.BC5, []string{"ATI2", "BC5U"}, 82, 83, 0},
	{bc.SignedBC5, []string{"BC5S"}, 0, 84, 0},
	{bc.BC7, nil, 97, 98, 99},
}

func blockFormatOf(code string, dxgi uint32) *bc.Format {
	for _, l := range blockLayouts {
		if slices.Contains(l.codes, code) || dxgi != 0 && slices.Contains([]uint32{l.typeless, l.plain, l.srgb}, dxgi) {
			return l.format
		}
	}
	return nil
}

// blockGrid is one level in blocks. Each slice of a volume has rows of its own.
type blockGrid struct {
	raster.Size
	format       *bc.Format
	across, down int
}

func newBlockGrid(size raster.Size, format *bc.Format) blockGrid {
	return blockGrid{size, format, codec.CeilDiv(size.W, bc.Side), codec.CeilDiv(size.H, bc.Side)}
}

func (g blockGrid) rows() int     { return g.down * g.D }
func (g blockGrid) rowBytes() int { return g.across * g.format.Bytes }

// span gives the rows of the image that a row of blocks covers.
func (g blockGrid) span(row int) (top, count int) {
	y := row % g.down * bc.Side
	return row/g.down*g.H + y, min(bc.Side, g.H-y)
}

// encode yields a level's blocks. Past the picture's edge they repeat its last texels.
func (g blockGrid) encode(w raster.Worker, level codec.Source) iter.Seq[[]byte] {
	const blocksPerBand = 512
	return codec.Bands(w, g.rows(), codec.CeilDiv(blocksPerBand, g.across), func(lo, hi int) []byte {
		coded, block := make([]byte, (hi-lo)*g.rowBytes()), new(bc.Block)
		for row := lo; row < hi; row++ {
			top, count := g.span(row)
			pixels := level.Band(top, top+count)
			for column := range g.across {
				for i := range block {
					pixel := min(i/bc.Side, count-1)*g.W + min(column*bc.Side+i%bc.Side, g.W-1)
					block[i] = bc.Texel{3: 255}
					copy(block[i][:level.Channels], pixels[pixel*level.Channels:])
				}
				if level.Alpha {
					block.ReplaceHiddenColor()
				}
				g.format.Encode(coded[(row-lo)*g.rowBytes()+column*g.format.Bytes:], block)
			}
		}
		return coded
	})
}

// decode fills each of m's first channels from one of a texel's.
func (g blockGrid) decode(w raster.Worker, m *raster.Image, coded []byte, sources []int) {
	levels := *codec.Levels()
	if g.format.Signed {
		for i := range levels {
			levels[i] = float32(i-1) / 254
		}
	}
	codec.EachRow(w, g.rows(), func(row int) {
		top, count := g.span(row)
		block := new(bc.Block)
		for column := range g.across {
			g.format.Decode(block, coded[row*g.rowBytes()+column*g.format.Bytes:])
			for c, source := range sources {
				for y := range count {
					values := m.Row(c, top+y)[column*bc.Side:]
					for x := range min(bc.Side, len(values)) {
						values[x] = levels[block[y*bc.Side+x][source]]
					}
				}
			}
		}
	})
}
