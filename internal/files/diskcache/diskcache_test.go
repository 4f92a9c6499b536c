package diskcache

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tilewright/tilewright/internal/base/vec"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// roomy opens a store that does not mind how full this machine's disk is.
func roomy(dir string) *Store {
	s := Open(dir)
	s.room = func(string) int64 { return 1 << 40 }
	return s
}

func put(s *Store, id byte, head string, body []byte) error {
	return s.Put(Key{id}, []byte(head), int64(len(body)), func(out io.Writer) error {
		_, err := out.Write(body)
		return err
	})
}

func get(s *Store, id byte) (head string, body []byte, err error) {
	err = s.Get(Key{id}, func(text []byte, in *io.LimitedReader) (err error) {
		head = string(text)
		body, err = io.ReadAll(in)
		return err
	})
	return head, body, err
}

func (s *Store) pathOf(id byte) string { return s.path(s.name(Key{id})) }

func age(t *testing.T, path string, by time.Duration) {
	t.Helper()
	check(t, os.Chtimes(path, time.Time{}, time.Now().Add(-by)))
}

func TestEveryFlipAndEveryCutIsFound(t *testing.T) {
	s := roomy(t.TempDir())
	check(t, put(s, 1, "head", []byte("the body")))
	check(t, put(s, 2, "head", []byte("another")))
	if head, body, err := get(s, 1); err != nil || head != "head" || string(body) != "the body" {
		t.Fatalf("got %q, %q, %v", head, body, err)
	}
	whole, _ := os.ReadFile(s.pathOf(1))
	misplaced, _ := os.ReadFile(s.pathOf(2))
	damaged := [][]byte{misplaced, append(slices.Clone(whole), 0), make([]byte, len(whole))}
	for bit := range 8 * len(whole) {
		flipped := slices.Clone(whole)
		flipped[bit/8] ^= 1 << (bit % 8)
		if damaged = append(damaged, flipped); bit%8 == 0 {
			damaged = append(damaged, whole[:bit/8])
		}
	}
	for _, content := range damaged {
		check(t, os.WriteFile(s.pathOf(1), content, 0o666))
		if head, _, err := get(s, 1); !errors.Is(err, ErrDamaged) || s.Has(Key{1}) || head != "" && head != "head" {
			t.Fatalf("%x gave %q and %v", content, head, err)
		}
	}
}

func TestAnotherProgramOrProcessorSharesNothing(t *testing.T) {
	dir := t.TempDir()
	check(t, put(roomy(dir), 1, "", nil))
	other := Open(dir)
	other.program = append(other.program, 0)
	if !Open(dir).Has(Key{1}) || !Open(Open(dir).Folder()).Has(Key{1}) || other.Has(Key{1}) {
		t.Error("an entry is not that of one program")
	}
	before := vec.Use(vec.Off)
	defer vec.Use(before)
	if before != vec.Off && Open(dir).Has(Key{1}) {
		t.Error("an entry outlived a change of vector kernels")
	}
}

func TestTheBuildIsThatWhichGoReports(t *testing.T) {
	self, err := os.Executable()
	check(t, err)
	want, err := exec.Command("go", "tool", "buildid", self).Output()
	check(t, err)
	if got := string(build()); got != strings.TrimSpace(string(want)) {
		t.Errorf("the build is %q, not %q", got, want)
	}
	// With no ID, the last byte counts too.
	path, ids := filepath.Join(t.TempDir(), "program"), map[string]bool{}
	for last := range byte(2) {
		check(t, os.WriteFile(path, append(make([]byte, 100<<10), last), 0o666))
		id, err := buildOf(path)
		check(t, err)
		ids[string(id)] = true
	}
	if len(ids) != 2 {
		t.Error("two programs have one build")
	}
}

func TestTheLeastRecentlyUsedGoFirst(t *testing.T) {
	s, body := roomy(t.TempDir()), make([]byte, block-100)
	check(t, s.SetLimit(10*block))
	for id := range byte(30) {
		check(t, put(s, id, "", body))
		age(t, s.pathOf(id), time.Duration(100-id)*time.Minute)
		if _, _, err := get(s, 0); err != nil {
			t.Fatalf("after %d entries, the one in use gave %v", id, err)
		}
		if entries, bytes, _ := s.Usage(); bytes > 10*block || entries < min(int(id)+1, 9) {
			t.Fatalf("%d entries take %d bytes", entries, bytes)
		}
	}
	if s.Has(Key{20}) || !s.Has(Key{22}) {
		t.Error("the oldest did not go first")
	}
	if err := put(s, 40, "", make([]byte, 6*block)); !errors.Is(err, ErrTooLarge) || !s.Has(Key{29}) {
		t.Errorf("an entry of over half the limit gave %v", err)
	}
	check(t, s.SetLimit(2*block))
	if entries, _, _ := s.Usage(); entries != 2 {
		t.Errorf("a lower limit left %d entries", entries)
	}
}

func TestOnlyOurOwnFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	s := roomy(dir)
	check(t, put(s, 1, "", nil))
	precious := filepath.Join(dir, strings.Repeat("a", 64))
	theirs := []string{precious, filepath.Join(s.folder, "notes.txt")}
	stale, fresh := filepath.Join(s.folder, ".tilewright-0000000000000001.tmp"), filepath.Join(s.folder, ".tilewright-0000000000000002.tmp")
	for _, path := range append(theirs, stale, fresh) {
		check(t, os.WriteFile(path, []byte("mine"), 0o666))
	}
	age(t, stale, 2*abandoned)
	check(t, os.Remove(filepath.Join(s.folder, tallyFile)))
	_ = os.Symlink(precious, filepath.Join(s.folder, tallyFile)) // Windows may refuse
	check(t, put(s, 2, "", nil))
	if isFile(stale) || !isFile(fresh) {
		t.Error("temporary files are not swept by their age")
	}
	check(t, s.Clear())
	if entries, bytes, err := s.Usage(); entries != 0 || bytes != 0 || err != nil {
		t.Errorf("cleared, it has %d entries of %d bytes: %v", entries, bytes, err)
	}
	for _, path := range theirs {
		if content, _ := os.ReadFile(path); string(content) != "mine" {
			t.Errorf("%s now holds %q", path, content)
		}
	}
	if isFile(filepath.Join(dir, tagFile)) || !isFile(filepath.Join(s.folder, tagFile)) {
		t.Error("the wrong folder is marked as a cache")
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	s, full := roomy(t.TempDir()), errors.New("no space left")
	if err := s.Put(Key{1}, nil, 10, func(io.Writer) error { return full }); !errors.Is(err, full) {
		t.Errorf("a full disk gave %v", err)
	}
	if s.Put(Key{1}, nil, 10, func(io.Writer) error { return nil }) == nil {
		t.Error("a short body was taken")
	}
	s.room = func(string) int64 { return 100 }
	if put(s, 1, "", make([]byte, 100)) == nil {
		t.Error("the disk's last room was taken")
	}
	if _, bytes, _ := s.Usage(); bytes != 0 {
		t.Errorf("%d bytes are left", bytes)
	}
}

func TestManyShareAFolder(t *testing.T) {
	dir := t.TempDir()
	const users, limit = 6, 8 * block
	check(t, Open(dir).SetLimit(limit))
	var all sync.WaitGroup
	for user := range users {
		all.Go(func() {
			s := roomy(dir)
			for i := range 40 {
				id := byte((i + user) % 12)
				want := bytes.Repeat([]byte{id}, 1000+int(id))
				if _, body, err := get(s, id); err != nil {
					_ = put(s, id, "", want) // Windows refuses to replace one that is being read
				} else if !bytes.Equal(body, want) {
					t.Errorf("entry %d came back wrong", id)
				}
			}
		})
	}
	all.Wait()
	if entries, _, _ := Open(dir).Usage(); entries == 0 {
		t.Error("nothing was kept")
	}
}
