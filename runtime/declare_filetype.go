package runtime

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
)

// FileType says which files an input file knob can read. A pack takes no other,
// so that a stranger's graph cannot name a private file to have it sent back,
// and unpacking writes no other.
type FileType struct {
	// Extensions lists the usual ends of such a file's name, as in ".png". The
	// node may read a file of any name, but unpacking gives it one of these.
	Extensions []string
	// Identify looks at a whole file, and returns the extension that suits it, or
	// why the node cannot read it. A look at the header is enough.
	Identify func(content []byte) (extension string, err error)
	// Set, if not nil, lets one file stand for several. It is given that file's
	// name and those of the others in its folder that have one of the Extensions,
	// and returns all that the node is to get as Parts.
	Set func(name string, others []string) ([]string, error)
	// Optional lets the knob stay empty. The node then gets no Parts.
	Optional bool
}

// InputFileOf is InputFile for a knob that knows which files it can read.
func InputFileOf(into *File, accepted FileType) Binding {
	b := InputFile(into)
	b.fileType = &accepted
	return b
}

// FileType says which files an InputFileKnob can read, if it was bound with InputFileOf.
func (k Knob) FileType() (_ FileType, declared bool) {
	if k.Into.fileType == nil {
		return FileType{}, false
	}
	return *k.Into.fileType, true
}

// NamesGraph reports whether the knob's file is a graph, as that of a subgraph is.
func (k Knob) NamesGraph() bool { return k.Into.namesGraph }

// Files lists the files that a value of an InputFileKnob stands for, as g would
// name them. They lie in one folder, and are the Parts that the node is given.
// A name that stands only for itself is listed even if there is no such file.
func (k Knob) Files(g *graph.Graph, name string) ([]string, error) {
	if k.NamesGraph() {
		return []string{name}, nil
	}
	if k.namesSet() {
		return k.Into.fileType.setOf(g, name)
	}
	return partNames(g, name)
}

func (k Knob) namesSet() bool { return k.Into.fileType != nil && k.Into.fileType.Set != nil }

func (t FileType) setOf(g *graph.Graph, name string) ([]string, error) {
	cut := strings.LastIndexAny(name, `/\`) + 1
	entries, _ := g.ReadDir(cmp.Or(name[:cut], ".")) // a missing folder holds nothing
	var others []string
	found := false
	for _, entry := range entries {
		// On some disks any letter case opens the file.
		if strings.EqualFold(entry.Name(), name[cut:]) {
			found = true
		} else if !entry.IsDir() && slices.Contains(t.Extensions, strings.ToLower(path.Ext(entry.Name()))) {
			others = append(others, entry.Name())
		}
	}
	if !found {
		return []string{name}, nil
	}
	names, err := t.Set(name[cut:], others)
	for i := range names {
		names[i] = name[:cut] + names[i]
	}
	return names, err
}
