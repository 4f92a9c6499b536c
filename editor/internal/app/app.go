// Package app is the whole editor but for its window: it takes events and gives
// pixels. It lays the panes out, and opens, saves and renders graphs.
package app

import (
	"cmp"
	"image"
	"path/filepath"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/clipboard"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/library"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/typeset"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/runtime"
)

// Config is what the editor takes from outside.
type Config struct {
	Catalog *runtime.Catalog
	Engine  runtime.Config
	Store   store.Folder
	// Cache is a folder for the index of fonts, the graphs' pictures and slow results.
	Cache string
	// SystemClipboard shares copied text with other programs.
	SystemClipboard bool
}

// App is the editor. It belongs to one goroutine at a time.
type App struct {
	pane.Services
	engine   *runtime.Engine
	disk     *preview.Disk
	types    *board.Types
	store    store.Folder
	settings store.Settings
	actions  command.Actions
	start    *start.Page
	tabs     []*tab
	// tab is the one on show. On the start page it is empty, and not among the tabs.
	*tab
	// hidden lists the workspaces that were last on show, the latest last.
	hidden []*workspace
	strip  strip

	// listsProblems says that the list of problems is open.
	listsProblems bool

	status status
	job    *job
	panes  panes
	screen paint.Screen
	scale  float64
	done   bool
	// failure is set after a panic in the goroutine that draws.
	failure error
}

// New returns an editor on its start page.
func New(config Config) *App {
	a := &App{engine: runtime.NewEngine(config.Catalog, config.Engine), store: config.Store, settings: config.Store.Settings(), tab: new(tab)}
	queue := &background.Queue{Log: background.CrashLog{Path: config.Store.CrashLog()}, Crashed: func(c *background.Crash) { a.check(c) }}
	u := ui.New(typeset.New(config.Cache, queue), &clipboard.Clipboard{Shared: config.SystemClipboard, Queue: queue})
	a.Services = pane.Services{
		UI: u, Queue: queue, Catalog: config.Catalog, Browser: &browser.Browser{UI: u, Queue: queue}, Say: a.say, Check: a.check,
		Thumbnails: a.settings.Thumbnails,
	}
	a.Engine, a.RecentColors = a.engine, func() []string { return a.settings.Colors }
	a.RememberColor = func(hex string) { a.remember(func(s *store.Settings) { s.RememberColor(hex) }) }
	a.Library = &library.Library{
		Pictures: library.Pictures{Engine: a.engine, Queue: queue, Cache: filepath.Join(config.Cache, "pictures")}, Folder: a.settings.Library,
		Catalog: config.Catalog,
	}
	a.View3D = func() store.View3D { return a.settings.View3D }
	a.RememberView3D = func(change func(*store.View3D)) { a.remember(func(s *store.Settings) { change(&s.View3D) }) }
	a.types = board.NewTypes(config.Catalog, a.engine)
	a.bind()
	a.openCache(config.Cache)
	u.Shortcut = a.shortcut
	a.start = &start.Page{Services: &a.Services, Actions: a.actions, Open: a.openOrAlert}
	queue.Post(a.offerRecovery)
	return a
}

// current is the graph on show, or nil on the start page.
func (a *App) current() *workspace {
	if len(a.open) == 0 {
		return nil
	}
	return a.open[len(a.open)-1]
}

// Step answers events, whose positions are in pixels. It returns the parts of
// the screen that changed, and does next to nothing if none can have.
func (a *App) Step(now time.Time, size image.Point, scale float64, events []input.Event) []image.Rectangle {
	u := a.UI
	u.Now, scale = now, scale*a.settings.Zoom
	posted := a.Queue.Drain()
	reshaped := size != a.screen.Bounds().Max || scale != a.scale
	if !posted && !reshaped && len(events) == 0 && !u.Due(now) {
		return nil
	}
	a.scale = scale
	// Each event is followed by a pass without one, which shows what it did and
	// finds what is now under the pointer.
	if reshaped || len(events) == 0 {
		u.Pass(size, scale, input.Event{}, a.frame)
	}
	for _, e := range events {
		e.At, u.Now = e.At.Mul(1/scale), cmp.Or(e.Time, now)
		a.prepare(e)
		u.Pass(size, scale, e, a.frame)
		u.Pass(size, scale, input.Event{}, a.frame)
	}
	return a.screen.Update(&u.Canvas)
}

// Due reports whether a step with no events would have anything to do.
func (a *App) Due(now time.Time) bool { return a.Queue.Pending() || a.UI.Due(now) }

// prepare starts a new undo step at each click or key, and picks the viewer that it is for.
func (a *App) prepare(e input.Event) {
	if e.Kind != input.Press && e.Kind != input.Key {
		return
	}
	if w := a.current(); w != nil {
		w.Doc.Checkpoint()
		a.pickViewer(w, e.At)
	}
	a.status.fade(a.UI.Now)
}

func (a *App) frame() {
	u := a.UI
	r := u.Bounds()
	for _, w := range a.workspaces() {
		w.autosaver.follow(w.Doc)
	}
	a.drawMenuBar(r.CutTop(menuHeight))
	status := r.CutBottom(statusHeight)
	if w := a.current(); w == nil {
		a.start.Draw(r, a.settings.Recent)
	} else {
		w.update(a.settings.TwoViewers)
		a.drawPanes(w, r)
	}
	a.drawStatus(status)
	switch e := u.Event; e.Kind {
	case input.Key:
		a.answerKey(e)
	case input.Drop:
		a.answerDrop(e.Files)
	case input.Close:
		a.quit()
	}
}

// Screen holds the pixels.
func (a *App) Screen() *paint.Screen { return &a.screen }

// Cursor is the shape that the pointer should have.
func (a *App) Cursor() input.Cursor { return a.UI.Cursor }

// Title is for the window: the file's name, with a star while it is unsaved.
func (a *App) Title() string {
	w := a.current()
	if w == nil {
		return "Tilewright"
	}
	return w.caption() + " - Tilewright"
}

// Done reports that the user has quit.
func (a *App) Done() bool { return a.done }

// Quit ends the editor with no questions. It may be called from any goroutine.
func (a *App) Quit() { a.Queue.Post(func() { a.done = true }) }

// Close stops all work. Edits that the user has not given up stay in an autosave.
func (a *App) Close() {
	a.Guard(a.UI.Blur)
	a.Library.Close()
	a.job.stop()
	for _, t := range a.tabs {
		for len(t.open) > 0 {
			a.closeLast(t, true)
		}
	}
	a.tabs = nil
	a.disk.Close()
	a.UI.Fonts.Close()
}

// remember changes a setting, now and for the next run.
func (a *App) remember(change func(*store.Settings)) {
	change(&a.settings)
	// Settings that cannot be stored still hold for this run.
	_ = a.store.ChangeSettings(change)
}
