package app

import (
	"maps"
	"slices"
	"time"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/nodegraph"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/properties"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/editor/internal/viewer"
	"github.com/tilewright/tilewright/internal/files/filewatch"
	"github.com/tilewright/tilewright/runtime"
)

// settling lets another program finish writing before its file is read.
const settling = 120 * time.Millisecond

// workspace is one open graph with its panes.
type workspace struct {
	pane.Context
	graph      *nodegraph.Pane
	viewer     *viewer.Pair
	properties *properties.Pane
	preview    *preview.Preview
	// autosaver is shared by the workspaces of one document.
	autosaver *autosaver
	// outside is the node that the file was entered from here, if any. Another tab may show the document too.
	outside *document.Outside
	// outDir is where renders go, once the user has said.
	outDir string

	// watcher is nil where the system has none to give.
	watcher     *filewatch.Watcher
	watched     []string
	watchedPlan *runtime.Plan
	// stale is set from a change on disk until it has been looked into.
	stale  bool
	closed chan struct{}
}

// push shows a document, above any that are open.
func (a *App) push(doc *document.Document, outside *document.Outside) *workspace {
	a.Library.Pause()
	a.hide()
	w := &workspace{
		Context: pane.Context{Services: &a.Services, Doc: doc, Actions: maps.Clone(a.actions)},
		preview: preview.New(a.engine, a.Queue),
		outside: outside,
		closed:  make(chan struct{}),
	}
	if holder := a.holderOf(doc); holder != nil {
		w.autosaver = holder.autosaver
	} else {
		w.autosaver = newAutosaver(a.store.NewAutosave(), a.Queue, a.check)
	}
	w.preview.Keep(a.disk)
	a.bindWorkspace(w)
	w.graph, w.viewer, w.properties = nodegraph.New(&w.Context), viewer.New(&w.Context), properties.New(&w.Context)
	w.graph.SearchLibrary()
	if watcher, err := filewatch.New(); a.check(err) {
		w.watcher = watcher
		a.Queue.Start("watching the files", w.listen, nil)
	}
	a.open, a.panes.alone = append(a.open, w), ""
	a.Queue.Wake()
	return w
}

// pop closes the graph on show, and gives up its unsaved edits.
func (a *App) pop() { a.closeLast(a.tab, false) }

// closeLast closes the innermost graph of a tab. Its autosave stays if it is open elsewhere, or to keep its edits.
func (a *App) closeLast(t *tab, keepEdits bool) {
	w := t.open[len(t.open)-1]
	t.open = slices.Delete(t.open, len(t.open)-1, len(t.open))
	close(w.closed)
	w.preview.Pause()
	a.hidden = slices.DeleteFunc(a.hidden, func(other *workspace) bool { return other == w })
	w.preview.Close()
	if w.watcher != nil {
		_ = w.watcher.Close() // It holds nothing that could be lost.
	}
	if a.holderOf(w.Doc) == nil {
		w.autosaver.close(w.Doc, keepEdits)
	}
	a.Queue.Wake()
}

// release frees the pictures of a graph that is out of sight. The next update asks for them again.
func (w *workspace) release() {
	w.preview.Release()
	w.viewer.Release()
	w.Results = w.preview.State()
}

func (w *workspace) caption() string {
	if w.Doc.Dirty() {
		return w.Doc.Name() + " *"
	}
	return w.Doc.Name()
}

// update keeps the background work in step with the document.
func (w *workspace) update(twoViewers bool) {
	if w.stale && !w.UI.Covered() && !w.UI.Holding() && !w.UI.Typing() {
		w.stale = false
		w.reload()
	}
	w.viewer.Update(twoViewers)
	w.Doc.Outside = w.outside
	w.preview.Vary(w.Doc.Callers())
	w.preview.FindBox(w.viewer.Boxed())
	w.preview.Try(w.viewer.Trials())
	w.preview.Want(w.Doc.Graph, w.viewer.AllWant(), w.UI.Holding())
	w.Results = w.preview.State()
	if plan := w.Results.Plan; plan != w.watchedPlan && w.watcher != nil {
		w.watchedPlan = plan
		if files := append(plan.Reads(), w.Doc.Source); !slices.Equal(files, w.watched) {
			w.watched = files
			w.watcher.Watch(files)
		}
	}
}

func (w *workspace) listen() {
	for {
		select {
		case <-w.closed:
			return
		case <-w.watcher.Changed:
			time.Sleep(settling)
			w.Queue.Post(func() { w.stale = true })
		}
	}
}

// reload takes in whatever has changed on disk.
func (w *workspace) reload() {
	doc, edited := w.Doc, w.Doc.Dirty()
	doc.Refresh()
	w.preview.Refresh()
	g, err := doc.ChangedOnDisk()
	if !w.Check(err) || g == nil {
		return
	}
	take := func() {
		if w.Check(doc.Replace("Reload", g)) {
			w.Say("Reloaded " + doc.Name() + ", which changed on disk")
		}
	}
	if !edited || !doc.Dirty() {
		take()
		return
	}
	w.UI.Ask(doc.Name()+" changed on disk", "Another program changed the file, and you have unsaved edits here. If you reload, Undo brings them back.",
		ui.Answer{Label: "Reload", Do: take}, ui.Answer{Label: "Keep my edits"})
}
