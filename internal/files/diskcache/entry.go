package diskcache

import (
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"io"
)

// An entry is the lengths of its head and body, the head, a checksum, the body and
// another. Each checksum covers the entry's name and all before it.
const (
	lengthsBytes = 4 + 8
	frameBytes   = lengthsBytes + 2*crc32.Size
	longestHead  = 1 << 20
	// pieceBytes is summed while it is still in the processor's cache.
	pieceBytes = 256 << 10
)

// Processors work out this CRC faster than they copy.
var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func newChecksum(name Key) hash.Hash32 {
	sum := crc32.New(castagnoli)
	sum.Write(name[:])
	return sum
}

type summingWriter struct {
	file  io.Writer
	sum   hash.Hash32
	count int64
}

func (w *summingWriter) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		piece := data[written:min(written+pieceBytes, len(data))]
		w.sum.Write(piece)
		var n int
		n, err = w.file.Write(piece)
		written += n
	}
	w.count += int64(written)
	return written, err
}

func writeEntry(file io.Writer, name Key, head []byte, size int64, write func(io.Writer) error) error {
	w := &summingWriter{file: file, sum: newChecksum(name)}
	lengths := binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint32(nil, uint32(len(head))), uint64(size))
	if _, err := w.Write(append(lengths, head...)); err != nil {
		return err
	}
	if _, err := w.Write(w.sum.Sum(nil)); err != nil {
		return err
	}
	w.count = 0
	if err := write(w); err != nil {
		return err
	}
	if w.count != size {
		return errors.New("the entry is not of the size that was given")
	}
	_, err := w.Write(w.sum.Sum(nil))
	return err
}

type summingReader struct {
	file io.Reader
	sum  hash.Hash32
}

func (r summingReader) Read(data []byte) (int, error) {
	n, err := r.file.Read(data[:min(len(data), pieceBytes)])
	r.sum.Write(data[:n])
	return n, err
}

// verify reads a checksum, and compares it with that of all before it.
func (r summingReader) verify() error {
	want := r.sum.Sum32()
	var stored [crc32.Size]byte
	if _, err := io.ReadFull(r, stored[:]); err != nil || binary.BigEndian.Uint32(stored[:]) != want {
		return ErrDamaged
	}
	return nil
}

func readEntry(file io.Reader, total int64, name Key, read func([]byte, *io.LimitedReader) error) error {
	r := summingReader{file, newChecksum(name)}
	var lengths [lengthsBytes]byte
	if _, err := io.ReadFull(r, lengths[:]); err != nil {
		return ErrDamaged
	}
	headBytes, size := int64(binary.BigEndian.Uint32(lengths[:])), int64(binary.BigEndian.Uint64(lengths[4:]))
	if headBytes > longestHead || size < 0 || size != total-frameBytes-headBytes {
		return ErrDamaged
	}
	head := make([]byte, headBytes)
	if _, err := io.ReadFull(r, head); err != nil || r.verify() != nil {
		return ErrDamaged
	}
	body := &io.LimitedReader{R: r, N: size}
	if err := read(head, body); err != nil {
		return err
	}
	if body.N > 0 {
		return ErrDamaged
	}
	return r.verify()
}
