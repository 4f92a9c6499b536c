package document

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/workflow/packer"
	"github.com/tilewright/tilewright/runtime"
)

// Unsaved is the path that a graph with no file counts as having, so that its
// relative paths start from the current folder.
func Unsaved(name string) string {
	// With no current folder the path stays relative, and saving says why.
	folder, _ := os.Getwd()
	return filepath.Join(folder, name+".yaml")
}

// Blank starts an empty graph of the newest format version, which would be saved at a path.
func Blank(path string, types *board.Types) *Document {
	g, _ := graph.New(path).SetVersion(graph.NewestVersion) // That version exists.
	return From(g, types)
}

// Open opens a graph file, a pack or an example. Only the first can be saved in
// place. An example becomes a new graph of the user's own.
func Open(source string, types *board.Types) (*Document, error) {
	g, err := graph.Load(source)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(g.Location(), "example:") {
		if g, err = relocate(g, Unsaved(g.Name()), types); err != nil {
			return nil, err
		}
		return From(g, types), nil
	}
	d := From(g, types)
	if d.OnDisk = !packed(g); !d.OnDisk {
		d.Source, err = filepath.Abs(source)
	}
	return d, err
}

func packed(g *graph.Graph) bool { return strings.HasPrefix(g.Location(), "pack:") }

// SaveAs writes the graph to a path, which becomes its own. The files that it
// reads are still found. If it fails, the document stays as it was.
func (d *Document) SaveAs(path string) error {
	if err := d.unpack(path); err != nil {
		return err
	}
	g, err := d.movedTo(d.Graph, path)
	if err == nil {
		err = safefile.Write(path, g.Bytes())
	}
	if err != nil {
		return err
	}
	d.Source, d.OnDisk, d.saved, d.merging = path, true, g.Text(), false
	d.adopt(g, d.Board.Places())
	return nil
}

// unpack puts a pack's files in a folder beside where its graph is being saved.
func (d *Document) unpack(path string) error {
	if !packed(d.Graph) || d.unpacked != nil || len(d.types.Files(d.Graph)) == 0 {
		return nil
	}
	stem := filename.WithoutExtension(path) + "_files"
	folder := stem
	for n := 2; ; n++ {
		if _, err := os.Lstat(folder); err != nil {
			break
		}
		folder = stem + strconv.Itoa(n)
	}
	unpacked, err := packer.Unpack(d.types.Engine, d.Source, folder)
	d.unpacked = unpacked
	return err
}

// UnpackNotes tells of the files that were skipped or renamed when the document's pack was saved.
func (d *Document) UnpackNotes() []string {
	if d.unpacked == nil {
		return nil
	}
	return d.unpacked.Notes
}

// movedTo is relocate for any version of this document.
func (d *Document) movedTo(g *graph.Graph, path string) (*graph.Graph, error) {
	if g.Location() == path {
		return g, nil
	}
	if packed(g) && d.unpacked != nil {
		var err error
		if g, err = d.unpacked.OnDisk(g); err != nil {
			return nil, err
		}
	}
	return relocate(g, path, d.types)
}

// relocate moves a graph to a path, and rewrites the relative names of the files
// that it reads so that they still lead to them.
func relocate(g *graph.Graph, path string, types *board.Types) (*graph.Graph, error) {
	there, err := g.At(path)
	if err != nil {
		return nil, err
	}
	return repoint(g, there, types)
}

// repoint makes the copy of a graph in another place read the same files.
func repoint(g, there *graph.Graph, types *board.Types) (*graph.Graph, error) {
	var moved []packer.Reference
	for _, file := range types.Files(g) {
		switch location := g.Locate(file.Path); {
		case there.Locate(file.Path) == location:
		case strings.HasPrefix(location, "pack:"):
			return nil, fmt.Errorf("%s is inside a pack: save the graph first", file.Path)
		default:
			file.Path = nameFrom(there, location)
			moved = append(moved, file)
		}
	}
	return packer.Repoint(there, moved)
}

// Reads lists the files that the graph reads, its subgraphs' too.
func (d *Document) Reads() []string {
	return d.types.Engine.Plan(d.Graph.Main(), runtime.Options{Lenient: true}).Reads()
}

// FileValue names a file for a knob: relative to the graph wherever it can.
func (d *Document) FileValue(path string) graph.Value { return Literal(nameFrom(d.Graph, path)) }

func nameFrom(g *graph.Graph, location string) string {
	if relative, err := filepath.Rel(filepath.Dir(g.Location()), location); err == nil && filepath.IsAbs(location) {
		location = relative
	}
	return filepath.ToSlash(location)
}

// Literal is text that will not be taken for a parameter.
func Literal(text string) graph.Value { return graph.Value{Text: literal.Escape(text)} }

// ChangedOnDisk returns the graph's file if another program has changed it since
// it was last read or written, and else nil. Each change is reported once.
func (d *Document) ChangedOnDisk() (*graph.Graph, error) {
	if !d.OnDisk {
		return nil, nil
	}
	if _, err := os.Stat(d.Source); errors.Is(err, fs.ErrNotExist) {
		d.saved = "" // The editor now holds the only copy.
	}
	// What overtook a draft has been told of, and stays unseen for saving to ask about.
	if !d.HasUnseenChanges() || !d.KnowsFile() && textOnDisk(d.Source) == d.overtakenBy {
		return nil, nil
	}
	g, err := graph.Load(d.Source)
	if err == nil {
		d.saved = g.Text()
	}
	return g, err
}

// HasUnseenChanges reports whether the graph's file holds something that the editor has
// not seen, or could not read. An empty file is one that is only being begun.
func (d *Document) HasUnseenChanges() bool {
	text := textOnDisk(d.Source)
	return text != "" && text != d.saved
}

// textOnDisk is the text of a graph's file, even of one that is no graph. It is
// empty if the file cannot be read.
func textOnDisk(path string) string {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return ""
	}
	if g, err := graph.Load(path); err == nil {
		return g.Text()
	}
	data, _ := os.ReadFile(path)
	return string(data)
}

// Repair opens a corrected text of a graph file that could not be read.
func Repair(path string, broken, corrected []byte, types *board.Types) (*Document, error) {
	g, err := graph.Parse(path, corrected)
	if err != nil {
		return nil, err
	}
	d := From(g, types)
	d.OnDisk, d.saved = true, string(broken)
	return d, nil
}

// Replace makes another graph the present one, as a step that can be undone.
func (d *Document) Replace(label string, g *graph.Graph) error {
	d.Checkpoint()
	return d.edit(label, func(e *transaction) {
		e.Graph = g
		// New nodes are best placed by laying everything out afresh.
		graphs := d.descend(g)
		for _, n := range graphs[len(graphs)-1].Nodes {
			if _, known := e.places[n.Name]; !known {
				e.places = nil
			}
		}
	})
}
