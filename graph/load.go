package graph

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"sync"

	"github.com/tilewright/tilewright/graphs"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/suggest"
)

// Load opens a graph file, a pack, or an example such as "example:paper". Its
// error is as for Parse.
func Load(source string) (*Graph, error) { return load(source, locate(source)) }

func load(shown string, home location) (*Graph, error) {
	data, err := readGraph(home)
	if err == nil && home.onDisk() && pack.IsPack(data) {
		home = location{pack: home.name}
		if home.name, err = pack.Main(home.pack); err == nil {
			data, err = readGraph(home)
		}
	}
	switch {
	case home.example && errors.Is(err, fs.ErrNotExist):
		hint := suggest.Hint(strings.TrimSuffix(home.name, ".yaml"), exampleNames())
		if hint == "" {
			hint = `"tilewright examples" lists them`
		}
		return nil, Problems{{Pos: Pos{File: shown}, Message: "there is no such example", Hint: hint}}
	case err != nil:
		return nil, refusal(shown, cause(err))
	}
	if !home.example {
		return parse(shown, home, data)
	}
	if known, ok := parsedExamples.Load(home.name); ok {
		return (&Graph{Path: shown, home: home, encoding: known.(*Graph).encoding}).with(known.(*Graph).doc)
	}
	g, err := parse(shown, home, data)
	if err == nil {
		parsedExamples.Store(home.name, &Graph{encoding: g.encoding, doc: g.doc})
	}
	return g, err
}

// parsedExamples keeps the YAML of each example, which cannot change, and which every plan that uses it loads again.
var parsedExamples sync.Map

// readGraph reads just enough to tell that a file is past the limit.
func readGraph(l location) ([]byte, error) {
	file, err := l.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxFileBytes+1))
}

func exampleNames() []string {
	// Glob fails only for a malformed pattern.
	names, _ := fs.Glob(graphs.FS, "*.yaml")
	shared, _ := fs.Glob(graphs.FS, "lib/*.yaml")
	names = append(names, shared...)
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".yaml")
	}
	return names
}

// cause strips the operation and the path from a file error.
func cause(err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// Location is the identity of the graph's file, comparable with the results of Locate.
// It is an absolute path only for a graph file on disk.
func (g *Graph) Location() string { return g.home.String() }

// Locate gives the identity of a file that the graph names: the absolute path
// of a file on disk, and text that is no absolute path for a file in a pack or
// among the examples. A name is relative to the graph file, with either kind
// of slash, or absolute, or "example:NAME". The file need not exist.
func (g *Graph) Locate(name string) string { return g.home.resolve(name).String() }

// Open opens a file that the graph names. It refuses folders, devices and pipes.
func (g *Graph) Open(name string) (fs.File, error) {
	file, err := g.home.resolve(name).open()
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: cause(err)}
	}
	return file, nil
}

// ReadDir lists a folder that the graph names, sorted by name.
func (g *Graph) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := g.home.resolve(name).readDir()
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: cause(err)}
	}
	return entries, nil
}

// Include loads a graph that this one names, or finds the group "group:NAME". Its error is as for Parse.
func (g *Graph) Include(name string) (*Graph, error) {
	wanted, home := literal.GroupIn(name), g.home.resolve(name)
	if group, ok := g.Group(wanted); ok {
		return group, nil
	}
	// On some systems a file can have such a name.
	if wanted != "" && home.require(false) != nil {
		return nil, Problems{{Message: errNoGroup(wanted).Error(), Hint: suggest.Hint(wanted, g.file.names.names)}}
	}
	if group, ok := g.Group(strings.TrimPrefix(name, "groups:")); ok && home.require(false) != nil {
		return nil, Problems{{Message: fmt.Sprintf("there is no file named %q", name), Hint: fmt.Sprintf("for the group, write %q", literal.GroupFile(group.GroupName))}}
	}
	shown := strings.TrimPrefix(home.String(), "pack:")
	if home.onDisk() && g.home.onDisk() && !isAbsolute(slashed(name)) {
		shown = filepath.Join(filepath.Dir(g.Path), filepath.FromSlash(slashed(name)))
	}
	return load(shown, home)
}

// At returns the same graph as if it had been loaded from another path, for
// "save as". Relative file names in it stay as written: the caller, which
// knows the knobs that hold them, sets them anew.
func (g *Graph) At(path string) (*Graph, error) {
	return (&Graph{Path: path, GroupName: g.GroupName, home: locate(path), encoding: g.encoding}).with(g.doc)
}
