package app

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	if a.turnToFile(source) {
		return nil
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
