package nodegraph

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/library"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/runtime"
)

// ownFolder is where the graph's file is, or empty while it has none.
func (p *Pane) ownFolder() string {
	if p.Doc.OnDisk {
		return p.Doc.Folder()
	}
	return ""
}

// SearchLibrary starts to look for graphs, so that the list is full by the time that it is wanted.
func (p *Pane) SearchLibrary() { p.Library.Search(p.ownFolder()) }

func entrySuits(e *library.Entry, a document.Addition) bool {
	if a.Into != nil {
		return a.Into.Accepts(e.Gives)
	}
	return suits(e.Node, a)
}

// graphChoices lists the graphs that can be added as subgraphs.
func (p *Pane) graphChoices(a document.Addition) (items []ui.Item) {
	a.Type, items = "subgraph", p.groupChoices(a)
	for _, e := range p.Library.Entries(p.ownFolder()) {
		// A graph cannot include itself, however indirectly.
		if !entrySuits(e, a) || p.Doc.OnDisk && slices.Contains(e.Reads, p.Doc.Graph.Location()) {
			continue
		}
		named := a
		named.Name = document.NodeName(e.Graph.Name() + ".yaml")
		about := cmp.Or(e.Graph.Description, e.Source)
		if title := e.Graph.Title; title != "" && !sameWords(title, e.Graph.Name()) {
			about = title + ". " + about
		}
		items = append(items, ui.Item{
			Label: e.Graph.Name(), Keys: e.Shelf, Tip: about, Swatch: theme.Dim,
			Picture: func() *paint.Bitmap { return p.Library.Bitmap(e.Picture) },
			Do:      func() { p.AddFile(named, e.Source) },
		})
	}
	return items
}

func sameWords(title, name string) bool {
	return strings.EqualFold(title, strings.ReplaceAll(name, "_", " "))
}

func (p *Pane) pickType(a document.Addition) {
	p.SearchLibrary()
	p.UI.OpenPicker(ui.Picker{
		Prompt: "Add a node or a graph: type to search", Pictured: true, Closed: p.Library.Pause,
		Items: func() []ui.Item {
			// What an artist does next to a material is mostly in the library.
			if a.From != nil && a.From.Type == runtime.MaterialWire {
				return slices.Concat(p.graphChoices(a), p.typeChoices(a))
			}
			return p.choices(a)
		},
		Aside: func() ui.Item {
			label := "Add your own folder of graphs…"
			if folder, trouble := p.Library.Folder, p.Library.Trouble(); trouble != "" {
				label = "Your library, " + filepath.Base(folder) + ", " + trouble
			} else if folder != "" {
				label = "Your library: " + filepath.Base(folder)
			}
			return ui.Item{Label: label, Tip: p.Library.Folder, Do: func() { p.Actions.Run(command.LibraryFolder) }}
		},
	})
}
