package png

import (
	"encoding/binary"
	"io"
	"slices"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/imagefile/deflate"
	"github.com/tilewright/tilewright/raster"
)

// colorTypes gives the colour type for each count of channels.
var colorTypes = [...]byte{1: 0, 2: hasAlpha, 3: hasColor, 4: hasColor | hasAlpha}

// band is one IDAT chunk, and the checksum of the filtered rows in it.
type band struct {
	chunk []byte
	sum   deflate.Checksum
}

// Encode writes 8- or 16-bit samples, and the text unless it is empty. Bands of
// rows are compressed apart, and together form one zlib stream.
func Encode(w raster.Worker, out io.Writer, source codec.Source, text Text) error {
	source.BigEndian = true
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(source.W)), uint32(source.H))
	header := appendChunk([]byte(Signature), "IHDR", size, []byte{byte(source.Bits), colorTypes[source.Channels], 0, 0, 0})
	if text.Text != "" {
		header = text.appendTo(header)
	}
	encoders := pool.New(func() *bandEncoder { return &bandEncoder{filterer: newFilterer(source)} })
	bands := codec.Bands(w, source.H, codec.BandHeight(source.RowBytes()), func(lo, hi int) band {
		e := encoders.Get()
		defer encoders.Put(e)
		return e.encode(lo, hi)
	})
	return codec.WriteAll(out, header, func(yield func([]byte) bool) {
		var sum deflate.Checksum
		for b := range bands {
			if sum = sum.Then(b.sum); !yield(b.chunk) {
				return
			}
		}
		yield(appendChunk(appendChunk(nil, "IDAT", sum.Append(nil)), "IEND"))
	})
}

type bandEncoder struct {
	*filterer
	chunk []byte
}

func (e *bandEncoder) encode(lo, hi int) band {
	e.chunk = append(e.chunk[:0], "....IDAT"...)
	if lo == 0 {
		e.chunk = append(e.chunk, deflate.ZlibHeader...)
	}
	filtered := e.filterRows(lo, hi)
	e.chunk = closeChunk(deflate.Append(e.chunk, filtered, e.layout, hi == e.packer.H), 0)
	return band{chunk: slices.Clone(e.chunk), sum: deflate.Sum(filtered)}
}
