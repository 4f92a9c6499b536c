// Package digest identifies files by their content, so that a result is cached
// under what was really read.
package digest

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/cespare/xxhash/v2"
)

// maxFileBytes is the largest image, 16384 x 16384 x 4 floats, with room to spare.
const maxFileBytes = 5 << 30

// Digest identifies a file's content, the same in every process.
type Digest struct {
	size int64
	sum  uint64
}

func (d Digest) String() string { return fmt.Sprintf("%d:%x", d.size, d.sum) }

// Read returns all of r, and whether it is the content that was digested.
func (d Digest) Read(r io.Reader) (data []byte, same bool, err error) {
	data = make([]byte, d.size+1)
	n, err := io.ReadFull(r, data)
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
		return nil, false, err
	}
	return data[:n], d == Digest{int64(n), xxhash.Sum64(data[:n])}, nil
}

// Memo remembers the digests of files on disk, so that planning again after
// an edit does not read them again. The zero value is ready, and safe for concurrent use.
type Memo struct {
	mu    sync.Mutex
	known map[string]knownDigest
}

type knownDigest struct {
	Digest
	info fs.FileInfo
}

// settled is how old a change must be before file times can tell it from the
// next one: the coarsest file systems keep two seconds.
const settled = 3 * time.Second

// Of digests an open file, which is remembered by its location.
func (d *Memo) Of(file fs.File, location string) (Digest, error) {
	info, err := file.Stat()
	if err != nil {
		return Digest{}, err
	}
	if info.Size() > maxFileBytes {
		return Digest{}, fmt.Errorf("it is past the limit of %d GiB a file", maxFileBytes>>30)
	}
	d.mu.Lock()
	old, ok := d.known[location]
	d.mu.Unlock()
	if ok && os.SameFile(old.info, info) && old.size == info.Size() && changeTime(old.info).Equal(changeTime(info)) {
		return old.Digest, nil
	}

	trusted := time.Since(changeTime(info)) > settled
	h := xxhash.New()
	// Some system files claim a size of zero and never end.
	size, err := io.Copy(h, io.LimitReader(file, info.Size()))
	sum := Digest{size, h.Sum64()}
	if err == nil && trusted {
		d.mu.Lock()
		if d.known == nil {
			d.known = map[string]knownDigest{}
		}
		d.known[location] = knownDigest{sum, info}
		d.mu.Unlock()
	}
	return sum, err
}
