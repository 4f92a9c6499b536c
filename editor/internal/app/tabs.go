package app

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/document"
)

// tab is one graph that the user opened.
type tab struct {
	id string
	// open holds the graph, and after it each subgraph that was entered.
	open []*workspace
}

// workspaces lists those of every tab.
func (a *App) workspaces() (all []*workspace) {
	for _, t := range a.tabs {
		all = append(all, t.open...)
	}
	return all
}

// turnTo shows a tab, or with nil the start page.
func (a *App) turnTo(t *tab) {
	a.UI.Blur()
	if t == nil {
		t = new(tab)
	}
	if t != a.tab {
		a.hide()
		a.tab, a.status = t, status{}
		a.Queue.Wake()
	}
}

// mostHidden is how many graphs keep their pictures out of sight, so that going back to them is instant.
const mostHidden = 3

// hide stops the work for the graph on show, which another is about to cover.
func (a *App) hide() {
	w := a.current()
	if w == nil {
		return
	}
	w.preview.Pause()
	// Its files are watched only once it has been planned.
	w.stale = w.stale || w.watchedPlan == nil
	a.hidden = append(slices.DeleteFunc(a.hidden, func(other *workspace) bool { return other == w }), w)
	if len(a.hidden) > mostHidden {
		a.hidden[0].release()
		a.hidden = slices.Delete(a.hidden, 0, 1)
	}
}

// stepTab goes round the tabs.
func (a *App) stepTab(by int) {
	i := slices.Index(a.tabs, a.tab)
	if i < 0 {
		i = min(-by, 0)
	}
	a.turnTo(a.tabs[(i+by+len(a.tabs))%len(a.tabs)])
}

// untouched reports an empty graph that nothing has been done to.
func (t *tab) untouched() bool {
	if len(t.open) != 1 {
		return false
	}
	doc := t.open[0].Doc
	return !doc.OnDisk && !doc.Dirty() && len(doc.Graph.Nodes)+len(doc.Graph.Notes) == 0 && doc.UndoLabel()+doc.RedoLabel() == ""
}

// show gives a document a new tab, which takes the place of an untouched one.
func (a *App) show(doc *document.Document) *workspace {
	if a.UI.Blur(); a.untouched() {
		return a.showInPlace(doc)
	}
	a.tabs = append(a.tabs, new(tab))
	a.turnTo(a.tabs[len(a.tabs)-1])
	return a.push(doc, nil)
}

// showInPlace gives up all that the tab on show holds.
func (a *App) showInPlace(doc *document.Document) *workspace {
	for len(a.open) > 0 {
		a.pop()
	}
	a.status = status{}
	return a.push(doc, nil)
}

// turnToFile shows the tab of a graph file, and reports whether it has one.
func (a *App) turnToFile(path string) bool {
	path, _ = filepath.Abs(path) // With no current folder, opening the file says why.
	for _, t := range a.tabs {
		if w := t.open[0]; w.Doc.OnDisk && sameFile(w.Doc.Source, path) {
			a.turnTo(t)
			w.stale = true
			return true
		}
	}
	return false
}

// showOnce is show, but goes to the tab that has the same example or pack unedited.
func (a *App) showOnce(doc *document.Document) {
	for _, t := range a.tabs {
		if open := t.open[0].Doc; !open.OnDisk && !doc.OnDisk && open.Source == doc.Source && open.Graph.Text() == doc.Graph.Text() {
			a.turnTo(t)
			return
		}
	}
	a.show(a.shared(doc))
}

// shared gives the document that a file has already, if it is open anywhere. Edits
// to it then show in every tab, and none can overwrite those of another.
func (a *App) shared(doc *document.Document) *document.Document {
	for _, w := range a.workspaces() {
		if doc.OnDisk && w.Doc.OnDisk && sameFile(w.Doc.Source, doc.Source) {
			return w.Doc
		}
	}
	return doc
}

// holderOf finds a workspace that has a document, but for some that are left out.
func (a *App) holderOf(doc *document.Document, except ...*workspace) *workspace {
	for _, w := range a.workspaces() {
		if w.Doc == doc && !slices.Contains(except, w) {
			return w
		}
	}
	return nil
}

// newGraph takes a name that no open graph has.
func (a *App) newGraph() {
	name := "untitled"
	for n := 2; slices.ContainsFunc(a.tabs, func(t *tab) bool {
		return t.open[0].Doc.Name() == name+".yaml" && (t != a.tab || !t.untouched())
	}); n++ {
		name = fmt.Sprint("untitled", n)
	}
	a.show(document.Blank(document.Unsaved(name), a.types))
}

// closeTabs asks about all their unsaved edits first, so that cancelling closes none.
func (a *App) closeTabs(tabs []*tab, then func()) {
	var closing []*workspace
	for _, t := range tabs {
		closing = append(closing, t.open...)
	}
	shown := a.tab
	a.confirmUnsaved(closing, func() {
		if shown != a.tab {
			a.turnTo(shown)
		}
		for _, t := range tabs {
			a.removeTab(t)
		}
		then()
	})
}

func (a *App) closeTab(t *tab) { a.closeTabs([]*tab{t}, func() {}) }

func (a *App) closeOtherTabs(kept *tab) {
	a.closeTabs(slices.DeleteFunc(slices.Clone(a.tabs), func(t *tab) bool { return t == kept }), func() { a.turnTo(kept) })
}

// removeTab gives up a tab's unsaved edits. If it was on show, its neighbour is.
func (a *App) removeTab(t *tab) {
	i := slices.Index(a.tabs, t)
	if i < 0 {
		return
	}
	for len(t.open) > 0 {
		a.closeLast(t, false)
	}
	if a.tabs = slices.Delete(a.tabs, i, i+1); t == a.tab && len(a.tabs) > 0 {
		a.turnTo(a.tabs[min(i, len(a.tabs)-1)])
	}
}
