package app

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/graph"
)

// Open shows a graph, a pack, an example or an image, in a tab.
// A graph that is not even YAML is offered for repair as text.
func (a *App) Open(source string) error {
	if browser.IsImage(source) {
		return a.openImage(source)
	}
	doc, err := document.Open(source, a.types)
	if err != nil {
		// What is neither a graph nor named like one may be an image under another name.
		if err = a.offerRepair(source, err); err != nil && isUnknownFile(source) {
			return a.openImage(source)
		}
		return err
	}
	a.showOnce(doc)
	if !strings.HasPrefix(strings.ToLower(source), "example:") {
		a.remember(func(s *store.Settings) { s.Remember(doc.Source) })
	}
	return nil
}

// openable lists the extensions of graphs and packs.
var openable = append(slices.Clip(browser.GraphExtensions), ".zip")

func isUnknownFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && !slices.Contains(openable, strings.ToLower(filepath.Ext(path)))
}

// OpenText shows a graph that comes from no file.
func (a *App) OpenText(in io.Reader) error {
	const limit = 8<<20 + 1 // Enough for the parser to refuse a longer one.
	data, err := io.ReadAll(io.LimitReader(in, limit))
	if err != nil {
		return err
	}
	return a.openNew(document.Unsaved("untitled"), data)
}

// openNew shows a graph that would be saved at a path, but has not been.
func (a *App) openNew(path string, text []byte) error {
	g, err := graph.Parse(path, text)
	if err == nil {
		a.show(document.From(g, a.types))
	}
	return err
}

func (a *App) openOrAlert(source string) {
	if err := a.Open(source); err != nil {
		a.alert("Cannot open "+filepath.Base(source), err)
	}
}

func (a *App) browseToOpen(title string, extensions []string, then func(path string)) {
	a.Browser.Show(browser.Request{Title: title, Verb: "Open", Extensions: extensions, Then: then})
}

// enter opens the selected subgraph above its parent.
func (a *App) enter(w *workspace) {
	location, ok := board.SubgraphFile(w.Doc.Graph, w.Doc.Current().Node)
	switch {
	case !ok:
		a.check(errors.New("the subgraph has no file yet"))
		return
	case strings.HasPrefix(location, "pack:"):
		a.check(errors.New("the subgraph is inside a pack: save the graph first, which unpacks it"))
		return
	}
	doc, err := document.Open(location, a.types)
	if !a.check(err) {
		return
	}
	doc = a.shared(doc)
	inputs, err := w.Doc.InputsOf(w.Doc.Current(), doc)
	if a.push(doc, inputs); doc.OnDisk {
		a.say("Saving " + doc.Name() + " updates every graph that uses it")
	} else {
		a.say("This is a copy of " + location + ". Save it, and point the node's file at it, to use your edits")
	}
	a.check(err)
}
