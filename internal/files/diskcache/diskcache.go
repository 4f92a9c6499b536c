// Package diskcache keeps bytes under keys, in a folder of bounded size that many
// processes may share.
//
// Its contract: an entry comes back whole, and only to the same program on the same
// kind of processor, or it does not come back. Each is one file, which takes its name
// when complete and carries checksums. So there are no locks, and no wait for the disk.
package diskcache

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/tilewright/tilewright/internal/files/safefile"
)

// Key identifies an entry's content.
type Key = [sha256.Size]byte

// Store is the cache in one folder. It holds no state, and is safe for concurrent use.
type Store struct {
	folder string
	// program is part of every entry's name.
	program []byte
	// room says how many bytes the cache may still take of its disk.
	room func(folder string) int64
}

// ownFolder lies inside the one that the user names, which may hold anything, and
// so must not be marked as a cache.
const ownFolder = "tilewright-cache"

// The files beside the entries.
const (
	tagFile   = "CACHEDIR.TAG"
	limitFile = "limit"
	tallyFile = "tally"
)

// tag tells backup programs to skip the folder: https://bford.info/cachedir/
const tag = "Signature: 8a477f597d28d172789f06886806bc55\n# Tilewright can make everything here again.\n"

// Open returns the cache in a folder, which is made when it is first written to.
// dir may also be what Folder gives.
func Open(dir string) *Store {
	if filepath.Base(dir) != ownFolder {
		dir = filepath.Join(dir, ownFolder)
	}
	return &Store{folder: dir, program: program(), room: roomOnDisk}
}

// DefaultDir is the editor's.
func DefaultDir() string {
	dir, err := os.UserCacheDir()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprint("tilewright-", os.Getuid()))
	}
	return filepath.Join(dir, "tilewright")
}

// Folder is where the entries lie.
func (s *Store) Folder() string { return s.folder }

func (s *Store) name(key Key) Key { return sha256.Sum256(append(key[:], s.program...)) }

func (s *Store) path(name Key) string { return filepath.Join(s.folder, hex.EncodeToString(name[:])) }

// Has reports whether there is an entry. It may yet prove damaged, or be gone by the time of Get.
func (s *Store) Has(key Key) bool { return isFile(s.path(s.name(key))) }

// isFile refuses a link, which may lead to a file of the user's, and a pipe, which would hang.
func isFile(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode().IsRegular()
}

// ErrDamaged is the error of an entry that is not as it was written.
var ErrDamaged = errors.New("the entry is damaged")

// Get calls read with an entry's head, which is verified, and with its body, all
// of which read must take. What it took is sound only if Get returns nil. A damaged
// entry is removed.
func (s *Store) Get(key Key, read func(head []byte, body *io.LimitedReader) error) error {
	name := s.name(key)
	path := s.path(name)
	err := readFile(path, name, read)
	switch {
	case err == nil:
		_ = os.Chtimes(path, time.Time{}, time.Now()) // another user's entry only ages
	case errors.Is(err, ErrDamaged):
		_ = os.Remove(path) // or else it fails again
	}
	return err
}

func readFile(path string, name Key, read func([]byte, *io.LimitedReader) error) error {
	if !isFile(path) {
		return fs.ErrNotExist
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // only read
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return readEntry(file, info.Size(), name, read)
}

// ErrTooLarge is the error of an entry that would push out too many others.
var ErrTooLarge = errors.New("the entry is too large for the cache")

// Put stores a short head, and a body of size bytes.
func (s *Store) Put(key Key, head []byte, size int64, write func(body io.Writer) error) error {
	total, limit := frameBytes+int64(len(head))+size, s.Limit()
	if len(head) > longestHead || charge(total) > limit/2 {
		return ErrTooLarge
	}
	if err := s.make(); err != nil {
		return err
	}
	// The entry is counted first, so that what a kill leaves is counted too.
	if err := s.makeRoom(total, limit); err != nil {
		return err
	}
	if total > s.room(s.folder) {
		return errors.New("its disk is nearly full")
	}
	name := s.name(key)
	return writeWhole(s.path(name), func(file io.Writer) error { return writeEntry(file, name, head, size, write) })
}

func (s *Store) make() error {
	path := filepath.Join(s.folder, tagFile)
	if isFile(path) {
		return nil
	}
	if err := os.MkdirAll(s.folder, 0o777); err != nil {
		return plain(err)
	}
	return writeText(path, tag)
}

func writeText(path, text string) error {
	return writeWhole(path, func(file io.Writer) error {
		_, err := io.WriteString(file, text)
		return err
	})
}

// writeWhole leaves the path out of its error, as an entry's would tell the user nothing.
func writeWhole(path string, write func(io.Writer) error) error {
	staged, err := safefile.Stage(path, write)
	if err == nil {
		err = staged.Commit()
	}
	return cmp.Or(errors.Unwrap(err), err)
}

// plain leaves the path out of an error.
func plain(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
