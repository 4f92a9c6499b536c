// Package safefile writes files under a temporary name and renames them, so
// that a failure or a kill leaves the old file whole.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// unfinished holds the temporary files of the whole process, for Abandon.
var unfinished = struct {
	sync.Mutex
	paths     map[string]bool
	abandoned bool
}{paths: map[string]bool{}}

var errInterrupted = errors.New("interrupted")

// ErrReadOnly is the cause when a file is marked as not to be changed.
var ErrReadOnly = errors.New("it is read-only; check it out or make it writable first")

// Staged is a complete file that has yet to take its name.
type Staged struct {
	// Exclusive makes the commit fail with fs.ErrExist if anything has the name by then.
	Exclusive       bool
	temporary, path string
}

// Path is the name that the file is to take.
func (s Staged) Path() string { return s.path }

// Temporary is where the file lies until then.
func (s Staged) Temporary() string { return s.temporary }

// Check refuses a path that holds something which must not be replaced. A rename
// would replace a read-only file, but that is how Perforce and its kin lock one.
func Check(path string) error {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil //nolint:nilerr // nothing is there, or the write will say what is wrong
	case !info.Mode().IsRegular():
		return fmt.Errorf("cannot write %s: it is a folder or a device, not a file", path)
	case info.Mode().Perm()&0o200 == 0:
		return fmt.Errorf("cannot write %s: %w", path, ErrReadOnly)
	}
	return nil
}

// Write replaces the file at path, or the file that it links to. It waits for
// the disk, as it is meant for work that cannot be made again.
func Write(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return writeDurably(path, data, false)
}

// Create is Write for a new file. It fails with fs.ErrExist if the name is taken.
func Create(path string, data []byte) error { return writeDurably(path, data, true) }

func writeDurably(path string, data []byte, exclusive bool) error {
	if _, err := os.Lstat(path); err == nil && exclusive {
		return Staged{path: path}.failure(fs.ErrExist)
	}
	staged, err := stage(path, true, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err != nil {
		return err
	}
	staged.Exclusive = exclusive
	return staged.Commit()
}

// Stage writes a temporary file beside path.
func Stage(path string, write func(io.Writer) error) (Staged, error) {
	return stage(path, false, write)
}

func stage(path string, durable bool, write func(io.Writer) error) (_ Staged, err error) {
	if err := Check(path); err != nil {
		return Staged{}, err
	}
	s := Staged{path: path, temporary: temporaryBeside(path)}
	file, err := s.create()
	if err != nil {
		return Staged{}, s.failure(err)
	}
	complete := false
	// Deferred, because a cancelled node leaves write by a panic.
	defer func() {
		if closeErr := file.Close(); complete && closeErr != nil {
			complete, err = false, s.failure(closeErr)
		}
		if !complete {
			s.Discard()
		}
	}()
	if old, err := os.Stat(path); err == nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	buffer := bufio.NewWriterSize(file, 64<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil && durable {
		err = file.Sync()
	}
	if err != nil {
		return Staged{}, s.failure(err)
	}
	complete = true
	return s, nil
}

func temporaryBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".tilewright-%016x.tmp", rand.Uint64()))
}

func (s Staged) create() (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.abandoned {
		return nil, errInterrupted
	}
	file, err := os.OpenFile(s.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		unfinished.paths[s.temporary] = true
	}
	return file, err
}

// failure names the real file, where the system's error names the temporary one.
func (s Staged) failure(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", s.path, err)
}

// Discard removes the temporary file, if it is still there.
func (s Staged) Discard() {
	unfinished.Lock()
	defer unfinished.Unlock()
	_ = os.Remove(s.temporary) // it is gone after a commit
	delete(unfinished.paths, s.temporary)
}

// Abandon removes every temporary file and refuses new ones, for a process
// that is about to exit. It lets a commit that has begun come to its end.
func Abandon() {
	unfinished.Lock()
	defer unfinished.Unlock()
	unfinished.abandoned = true
	for path := range unfinished.paths {
		_ = os.Remove(path) // nothing more can be done on the way out
	}
}
