package app

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/files/filename"
)

// confirmUnsaved calls then once the user has saved or given up the edits that closing some
// workspaces would lose. It closes nothing itself, so cancelling loses nothing.
func (a *App) confirmUnsaved(closing []*workspace, then func()) {
	a.UI.Blur()
	var unsaved []*workspace
	for _, w := range closing {
		if a.holderOf(w.Doc, closing...) == nil && !slices.ContainsFunc(unsaved, func(other *workspace) bool { return other.Doc == w.Doc }) {
			unsaved = append(unsaved, w)
		}
	}
	a.askToSave(unsaved, then)
}

// askToSave shows the tab that each question is about.
func (a *App) askToSave(graphs []*workspace, then func()) {
	i := slices.IndexFunc(graphs, func(w *workspace) bool { return w.Doc.Dirty() })
	if i < 0 {
		then()
		return
	}
	w, next := graphs[i], func() { a.askToSave(graphs[i+1:], then) }
	for _, t := range a.tabs {
		if slices.Contains(t.open, w) {
			a.turnTo(t)
		}
	}
	a.UI.Ask("Save "+w.Doc.Name()+"?", "It has edits that are not saved.",
		ui.Answer{Label: "Save", Do: func() { a.save(w, next) }}, ui.Answer{Label: "Don't save", Do: next}, ui.Answer{Label: "Cancel"})
}

// leave closes the subgraphs that were entered, from a depth on.
func (a *App) leave(depth int, then func()) {
	t := a.tab
	a.confirmUnsaved(t.open[depth:], func() {
		for len(t.open) > depth {
			a.closeLast(t, false)
		}
		then()
	})
}

func (a *App) quit() {
	// A second click on the close box must not stack a second question.
	if !a.UI.Asking() {
		a.closeTabs(slices.Clone(a.tabs), func() { a.done = true })
	}
}

// save calls then only if the graph was saved.
func (a *App) save(w *workspace, then func()) {
	replace, elsewhere := func() { a.saveTo(w, w.Doc.Source, then) }, func() { a.saveAs(w, then) }
	switch {
	case !w.Doc.OnDisk:
		elsewhere()
	case w.Doc.HasUnseenChanges():
		title, message := w.Doc.Name()+" changed on disk", "Saving would replace what another program wrote there."
		if !w.Doc.KnowsFile() {
			title, message = "Replace "+w.Doc.Name()+"?", "The file may hold newer work than these edits started from. To keep both, save under another name."
		}
		a.UI.Ask(title, message,
			ui.Answer{Label: "Save as…", Do: elsewhere}, ui.Answer{Label: "Replace", Do: replace}, ui.Answer{Label: "Cancel"})
	default:
		replace()
	}
}

func (a *App) saveAs(w *workspace, then func()) {
	a.Browser.Show(browser.Request{
		Purpose: browser.Save, Title: "Save the graph", Verb: "Save", Extensions: browser.GraphExtensions,
		Folder: w.Doc.Folder(), Name: filename.Stem(w.Doc.Name()) + ".yaml", Then: func(path string) { a.saveTo(w, path, then) },
		Check: func(path string) error {
			if w.Doc.OnDisk && sameFile(path, w.Doc.Source) {
				return nil
			}
			return a.checkUnused(path)
		},
	})
}

func (a *App) saveTo(w *workspace, path string, then func()) {
	told := len(w.Doc.UnpackNotes())
	if err := w.Doc.SaveAs(path); err != nil {
		again := func() { a.saveTo(w, path, then) }
		if w.Doc.OnDisk && path == w.Doc.Source {
			again = func() { a.save(w, then) } // Checking the file out may have changed it.
		}
		a.UI.Ask("The graph was not saved", err.Error()+"\n\nYour edits are still here.",
			ui.Answer{Label: "Save as…", Do: func() { a.saveAs(w, then) }}, ui.Answer{Label: "Try again", Do: again}, ui.Answer{Label: "Cancel"})
		return
	}
	w.autosaver.follow(w.Doc)
	w.autosaver.flush()
	w.watchedPlan = nil
	a.remember(func(s *store.Settings) { s.Remember(path) })
	a.say("Saved " + path)
	if notes := w.Doc.UnpackNotes()[told:]; len(notes) > 0 {
		const most = 8
		if len(notes) > most {
			notes = append(notes[:most:most], fmt.Sprintf("and %d more", len(notes)-most))
		}
		a.UI.Ask("Saved, but not all of the pack as it was", strings.Join(notes, "\n"), ui.Answer{Label: "OK", Do: then})
		return
	}
	then()
}
