package diskcache

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// DefaultLimit bounds a folder that has been given no limit of its own.
const DefaultLimit = 4 << 30

// Limit is the most bytes that the entries may take. It is kept in the folder, so all who share that agree.
func (s *Store) Limit() int64 {
	path := filepath.Join(s.folder, limitFile)
	if !isFile(path) {
		return DefaultLimit
	}
	file, err := os.Open(path)
	if err != nil {
		return DefaultLimit
	}
	defer file.Close()                              //nolint:errcheck // only read
	text, _ := io.ReadAll(io.LimitReader(file, 32)) // what is missing does not parse
	limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	if err != nil || limit <= 0 {
		return DefaultLimit
	}
	return limit
}

// SetLimit changes the limit, and removes what is past it.
func (s *Store) SetLimit(bytes int64) error {
	err := s.make()
	if err == nil {
		err = writeText(filepath.Join(s.folder, limitFile), fmt.Sprintln(bytes))
	}
	if err != nil {
		return fmt.Errorf("cannot write to %s: %w", s.folder, err)
	}
	return s.trim(bytes, abandoned)
}

// Usage counts the entries and their bytes.
func (s *Store) Usage() (entries int, bytes int64, err error) {
	files, err := s.list()
	for _, file := range files {
		if bytes += file.Size(); isEntry.MatchString(file.Name()) {
			entries++
		}
	}
	return entries, bytes, err
}

// Clear removes every entry. One that is being written then comes to nothing.
func (s *Store) Clear() error { return s.trim(0, 0) }

var (
	isEntry     = regexp.MustCompile(`^[0-9a-f]{64}$`)
	isTemporary = regexp.MustCompile(`^\.tilewright-[0-9a-f]{16}\.tmp$`)
)

// list gives the files that are ours to remove, the one used longest ago first.
func (s *Store) list() (files []fs.FileInfo, err error) {
	if !isFile(filepath.Join(s.folder, tagFile)) {
		return nil, nil
	}
	all, err := os.ReadDir(s.folder)
	for _, file := range all {
		if file.Type().IsRegular() && (isEntry.MatchString(file.Name()) || isTemporary.MatchString(file.Name())) {
			if info, err := file.Info(); err == nil {
				files = append(files, info)
			}
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return a.ModTime().Compare(b.ModTime()) })
	return files, err
}

// The tally is a file with one byte for each block that was stored. Appending needs
// no lock, and its length spares a look at every entry until the folder may be full.
const (
	// block is what an entry counts for at least, which bounds their number too.
	block = 64 << 10
	// abandoned is the age of a temporary file whose writer must have been killed.
	abandoned = time.Hour
	// recount is how long a tally is trusted. A network's disk can lose appends.
	recount = 24 * time.Hour
)

func charge(bytes int64) int64 { return (bytes + block - 1) / block * block }

// tallied is the bytes that the tally counts. It is not known if there is none.
func (s *Store) tallied() (bytes int64, known bool) {
	info, err := os.Lstat(filepath.Join(s.folder, tallyFile))
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size() * block, true
}

// makeRoom counts an entry that is to come, and removes old ones if it would not fit.
func (s *Store) makeRoom(bytes, limit int64) error {
	used, known := s.tallied()
	// The tag's time is that of the last count.
	counted, err := os.Stat(filepath.Join(s.folder, tagFile))
	if !known || used+charge(bytes) > limit || err == nil && time.Since(counted.ModTime()) > recount {
		// A tenth is freed at once, so that the next entries need no look.
		if err := s.trim(limit-max(limit/10, charge(bytes)), abandoned); err != nil {
			return plain(err)
		}
	}
	return plain(s.changeTally(os.O_APPEND, func(tally *os.File) error {
		_, err := tally.Write(make([]byte, charge(bytes)/block))
		return err
	}))
}

func (s *Store) changeTally(flag int, change func(*os.File) error) error {
	path := filepath.Join(s.folder, tallyFile)
	if !isFile(path) {
		_ = os.Remove(path) // a link, if anything
	}
	tally, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(change(tally), tally.Close())
}

// trim removes entries until no more than most bytes are left, and temporary files of some age.
func (s *Store) trim(most int64, age time.Duration) error {
	before, _ := s.tallied()
	files, err := s.list()
	if err != nil || !isFile(filepath.Join(s.folder, tagFile)) {
		return err
	}
	var used int64
	for _, file := range files {
		used += charge(file.Size())
	}
	var failure error
	for _, file := range files {
		if isTemporary.MatchString(file.Name()) && time.Since(file.ModTime()) < age || isEntry.MatchString(file.Name()) && used <= most && most > 0 {
			continue
		}
		if err := os.Remove(filepath.Join(s.folder, file.Name())); err == nil || errors.Is(err, fs.ErrNotExist) {
			used -= charge(file.Size())
		} else {
			failure = err
		}
	}
	_ = os.Chtimes(filepath.Join(s.folder, tagFile), time.Time{}, time.Now()) // or else it is counted again
	now, _ := s.tallied()
	err = s.changeTally(0, func(tally *os.File) error { return tally.Truncate((used + max(now-before, 0)) / block) })
	if used > most && failure != nil {
		return failure
	}
	return err
}
