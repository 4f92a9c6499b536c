package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/internal/files/sequence"
)

// outputFolder takes the files of one render. They get their names together, at the end.
type outputFolder struct {
	dir string
	// order holds each write node's place in the graph.
	order      map[*planned]int
	mayReplace func(path string) bool
	// pretend encodes files and throws them away.
	pretend bool
	// inputs lists the files on disk that the graph reads, itself included.
	inputs func() []os.FileInfo
	sets   []fileSet

	mu     sync.Mutex
	staged []stagedFile
}

type stagedFile struct {
	safefile.Staged
	// name is the path inside the folder, as its writer gave it.
	name   string
	writer *step
}

func newOutputFolder(job Job) *outputFolder {
	p := job.Plan
	o := &outputFolder{dir: cmp.Or(job.OutDir, "."), order: map[*planned]int{}, mayReplace: job.MayReplace, sets: p.sets}
	for i, n := range p.writers {
		o.order[n] = i
	}
	o.inputs = sync.OnceValue(func() (infos []os.FileInfo) {
		for _, location := range append(p.Reads(), p.root.graph.Location()) {
			if info, err := os.Stat(location); err == nil && filepath.IsAbs(location) {
				infos = append(infos, info)
			}
		}
		return infos
	})
	return o
}

func (o *outputFolder) path(name string) string {
	return filepath.Join(o.dir, filepath.FromSlash(name))
}

// fileNames lists what a write node will make, a numbered name by its first file.
func (n *planned) fileNames() []string {
	if n.decl.Files == nil {
		return nil
	}
	names := slices.Clone(n.decl.Files())
	for i, name := range names {
		if pattern, numbered := sequence.Parse(name); numbered {
			names[i] = pattern.Name(0)
		}
	}
	return names
}

// filePos is where a write node's file is named.
func (n *planned) filePos() graph.Pos {
	if i := slices.IndexFunc(n.decl.Knobs, func(k Knob) bool { return k.Kind() == OutputFileKnob }); i >= 0 {
		return n.values[i].Pos
	}
	return n.def.Pos
}

// targets is fileNames, and the other files on disk that fit a numbered name.
// How many slices there will be is known only once they are made.
func (o *outputFolder) targets(n *planned) []string {
	if n.decl.Files == nil {
		return nil
	}
	names := n.fileNames()
	for i, name := range n.decl.Files() {
		if _, numbered := sequence.Parse(name); numbered {
			found := sequence.Expand(name, func(folder string) ([]fs.DirEntry, error) { return os.ReadDir(o.path(folder)) })
			names = append(names, slices.DeleteFunc(found, func(other string) bool { return other == names[i] || other == name })...)
		}
	}
	return names
}

// vet checks a write node's paths before any work.
func (o *outputFolder) vet(n *planned) (problems graph.Problems) {
	for _, name := range o.targets(n) {
		if err := o.allow(name); err != nil {
			problems = append(problems, n.problem(n.filePos(), err))
		}
	}
	return problems
}

// inTheWay returns a ReplaceError for the files that may not be replaced, or nil.
func (o *outputFolder) inTheWay(writers []*planned) error {
	if o.mayReplace == nil {
		return nil
	}
	var refused ReplaceError
	for _, n := range writers {
		for _, name := range o.targets(n) {
			if path := o.path(name); exists(path) && !o.mayReplace(path) {
				refused.add(n, path)
			}
		}
	}
	if refused.Paths == nil {
		return nil
	}
	return refused
}

func (e *ReplaceError) add(writer *planned, path string) {
	e.Paths = append(e.Paths, path)
	e.problems = append(e.problems, writer.problem(writer.filePos(), errors.New(path+" exists, and may not be replaced")))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// allow refuses a path that leads out of the folder, or to a file that is read or locked.
func (o *outputFolder) allow(name string) error {
	name, err := localPath(name)
	if err != nil {
		return err
	}
	if inside, err := filepath.Rel(realPath(o.dir), realPath(o.path(name))); err != nil || !filepath.IsLocal(inside) {
		return fmt.Errorf("%q leads through a link out of the output folder", name)
	}
	info, err := os.Stat(o.path(name))
	switch {
	case errors.Is(err, syscall.ENOTDIR):
		return fmt.Errorf("cannot write %s: one of its folders is a file", o.path(name))
	case err != nil && slices.ContainsFunc(o.sets, func(s fileSet) bool { return s.wouldTake(o.path(name)) }):
		return fmt.Errorf("%s would join a set of maps that the graph reads: choose another name or folder", o.path(name))
	case err != nil:
	case info.IsDir():
		return fmt.Errorf("%s is a folder", o.path(name))
	case slices.ContainsFunc(o.inputs(), func(input os.FileInfo) bool { return os.SameFile(input, info) }):
		return fmt.Errorf("%s is a file that the graph reads, and is never replaced: choose another name or folder", o.path(name))
	default:
		return safefile.Check(o.path(name))
	}
	return nil
}

// realPath resolves the links in as much of a path as exists.
func realPath(name string) string {
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	if parent := filepath.Dir(name); parent != name {
		return filepath.Join(realPath(parent), filepath.Base(name))
	}
	return name
}

func (o *outputFolder) stage(writer *step, name string, write func(io.Writer) error) error {
	if o.pretend {
		return write(io.Discard)
	}
	if err := o.allow(name); err != nil {
		return err
	}
	target := o.path(strings.ReplaceAll(name, `\`, "/"))
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return fmt.Errorf("cannot write %s: %w", target, err)
	}
	staged, err := safefile.Stage(target, write)
	if err != nil {
		return err
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.staged = append(o.staged, stagedFile{staged, name, writer})
	return nil
}

func (o *outputFolder) stagedBy(writer *step) []stagedFile {
	o.mu.Lock()
	defer o.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(o.staged), func(file stagedFile) bool { return file.writer != writer })
}

// leftOver lists the files on disk that follow the last of a write node's numbered ones.
func (o *outputFolder) leftOver(writer *planned) (paths []string) {
	if o.pretend || writer.decl.Files == nil {
		return nil
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, name := range writer.decl.Files() {
		pattern, numbered := sequence.Parse(o.path(name))
		if !numbered {
			continue
		}
		count := 0
		for _, file := range o.staged {
			if _, ours := pattern.Number(file.Path()); ours {
				count++
			}
		}
		if _, err := os.Stat(pattern.Name(count)); count > 0 && err == nil {
			paths = append(paths, pattern.Name(count))
		}
	}
	return paths
}

// commit names all the files or none, and lists them in the order of the graph: all, and those from the cache.
func (o *outputFolder) commit() (paths, cached []string, err error) {
	slices.SortFunc(o.staged, func(a, b stagedFile) int { return strings.Compare(a.Path(), b.Path()) })
	for i := 1; i < len(o.staged); i++ {
		if o.staged[i].Path() == o.staged[i-1].Path() {
			return nil, nil, errors.New(o.staged[i].Path() + " is written twice")
		}
	}
	slices.SortStableFunc(o.staged, func(a, b stagedFile) int { return cmp.Compare(o.order[a.writer.node], o.order[b.writer.node]) })
	var files []safefile.Staged
	for _, file := range o.staged {
		file.Exclusive = o.mayReplace != nil && (!exists(file.Path()) || !o.mayReplace(file.Path()))
		files, paths = append(files, file.Staged), append(paths, file.Path())
		if file.writer.restored && file.writer.isPart() {
			cached = append(cached, file.Path())
		}
	}
	if err = safefile.CommitAll(files); err == nil {
		o.staged = nil
		return paths, cached, nil
	}
	var refused ReplaceError
	for i, file := range files {
		if errors.Is(err, fs.ErrExist) && file.Exclusive && exists(file.Path()) {
			refused.add(o.staged[i].writer.node, file.Path())
		}
	}
	if refused.Paths != nil {
		return nil, nil, refused
	}
	return nil, nil, err
}

func (o *outputFolder) discard() {
	for _, file := range o.staged {
		file.Discard()
	}
	o.staged = nil
}
