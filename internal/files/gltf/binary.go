package gltf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"math"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// WriteBinary writes a .glb file, which holds the maps' data too.
func WriteBinary(out io.Writer, set mapset.Set) error {
	d := describe(set, func(d *document, m mapset.Map) image {
		view := d.addView(m.Data, 0)
		return image{Name: m.File, BufferView: &view, MediaType: m.MediaType()}
	})
	text, err := json.Marshal(d)
	if err != nil {
		return err
	}
	text = append(text, bytes.Repeat([]byte{' '}, padding(len(text)))...)
	const version, fileHeader, chunkHeader = 2, 12, 8
	size := int64(fileHeader + 2*chunkHeader + len(text) + d.Buffers[0].ByteLength)
	if size > math.MaxUint32 {
		return errors.New("a .glb file holds at most 4 GiB: write a .gltf, whose maps lie beside it")
	}
	word := binary.LittleEndian.AppendUint32
	head := word(word([]byte("glTF"), version), uint32(size))
	head = append(append(word(head, uint32(len(text))), "JSON"...), text...)
	head = append(word(head, uint32(d.Buffers[0].ByteLength)), "BIN\x00"...)
	for _, part := range append([][]byte{head}, d.parts...) {
		if _, err := out.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// padding is how many bytes bring a length to a multiple of four, as the format asks.
func padding(length int) int { return -length & 3 }
