package app

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
)

// autosaveDelay is the most work that a kill can lose.
const autosaveDelay = 500 * time.Millisecond

// autosaver keeps an autosave in step with a document, in the background.
type autosaver struct {
	file  *store.Autosave
	queue *background.Queue
	check func(error) bool
	// graph and dirty are as the document last was.
	graph *graph.Graph
	dirty bool

	// writing is held while the file is changed.
	writing sync.Mutex
	mutex   sync.Mutex
	// draft is what the file should hold, or nil for no file.
	draft *store.Draft
	// behind is set until the file holds it, and timer while a flush is due.
	behind bool
	timer  *time.Timer
}

func newAutosaver(file *store.Autosave, queue *background.Queue, check func(error) bool) *autosaver {
	return &autosaver{file: file, queue: queue, check: check}
}

func (s *autosaver) report(err error) {
	s.queue.Post(func() { s.check(fmt.Errorf("autosave failed: %w", err)) })
}

func (s *autosaver) follow(doc *document.Document) {
	dirty := doc.Dirty()
	if dirty == s.dirty && (!dirty || doc.Graph == s.graph) {
		return
	}
	s.graph, s.dirty = doc.Graph, dirty
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.draft = nil; dirty {
		s.draft = new(doc.Draft())
	}
	if s.behind = true; s.timer == nil {
		s.timer = s.queue.After(autosaveDelay, "the autosave", func() { s.flush() })
	}
}

// flush brings the file up to date, and reports whether it is.
func (s *autosaver) flush() bool {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.mutex.Lock()
	draft, behind := s.draft, s.behind
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	s.mutex.Unlock()
	if !behind {
		return true
	}
	change := s.file.Discard
	if draft != nil {
		change = func() error { return s.file.Write(*draft) }
	}
	if err := change(); err != nil {
		s.report(err)
		return false
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.behind = s.draft != draft
	return true
}

func (s *autosaver) close(doc *document.Document, keepEdits bool) {
	s.follow(doc)
	if s.flush(); keepEdits {
		s.file.Release()
	} else if err := s.file.Discard(); err != nil {
		s.report(err)
	}
}

// offerRecovery asks once about all the drafts that editors have left.
func (a *App) offerRecovery() {
	orphans := a.store.Orphans()
	if len(orphans) == 0 {
		return
	}
	recoverLabel, discardLabel := "Recover", "Discard"
	if len(orphans) > 1 {
		recoverLabel, discardLabel = "Recover all", "Discard all"
	}
	each := func(do func(store.Orphan)) func() {
		return func() {
			for _, o := range slices.Backward(orphans) {
				do(o)
			}
		}
	}
	a.UI.Ask("Recover unsaved work?", describeDrafts(orphans)+a.crashNote(orphans[0].Written),
		ui.Answer{Label: recoverLabel, Do: each(a.recover)},
		ui.Answer{Label: discardLabel, Do: each(func(o store.Orphan) { a.check(o.Discard()) })},
		ui.Answer{Label: "Later", Do: each(store.Orphan.Release)})
}

func describeDrafts(orphans []store.Orphan) string {
	const when, leftAlone = "Monday 2 January, 15:04", " Recovering leaves it alone, and saving will ask before replacing it."
	var lines, overtaken []string
	for _, o := range orphans {
		name := filepath.Base(o.Source)
		lines = append(lines, name+", from "+o.Written.Format(when))
		switch {
		case !document.Overtaken(o.Draft):
		case o.Base == "":
			overtaken = append(overtaken, "The file "+name+" may have changed since."+leftAlone)
		default:
			overtaken = append(overtaken, "The file "+name+" has changed since."+leftAlone)
		}
	}
	message := "Tilewright stopped before your edits to these graphs were saved. Each gets a tab.\n\n" + strings.Join(ui.FirstFew(lines), "\n")
	if o := orphans[0]; len(orphans) == 1 {
		message = fmt.Sprintf("Tilewright stopped before your edits to %s were saved. They are from %s.", filepath.Base(o.Source), o.Written.Format(when))
	}
	if overtaken != nil {
		message += "\n\n" + strings.Join(ui.FirstFew(overtaken), "\n")
	}
	return message
}

func (a *App) recover(o store.Orphan) {
	doc, err := document.Recover(o.Draft, a.types)
	if err != nil {
		o.Release()
		a.alert("The work could not be recovered", err)
		return
	}
	// The draft takes the place of its file, if that was only opened.
	show := a.show
	if doc.OnDisk && a.turnToFile(doc.Source) && !a.dirty() {
		show = a.showInPlace
	}
	// The old autosave goes only once the new one is safe.
	w := show(doc)
	if w.autosaver.follow(doc); w.autosaver.flush() {
		a.check(o.Discard())
	}
	a.say("Recovered your edits. They are not saved yet.")
}
