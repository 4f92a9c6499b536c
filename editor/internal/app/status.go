package app

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
)

const (
	statusHeight = 26
	// readingTime keeps a message up, whatever the user goes on to do.
	readingTime = 3 * time.Second
)

// status is the message in the status line.
type status struct {
	text   string
	failed bool
	since  time.Time
}

// fade clears a message that has had time to be read.
func (s *status) fade(now time.Time) {
	if now.Sub(s.since) > readingTime {
		*s = status{}
	}
}

func (a *App) say(remark string) { a.status = status{text: remark, since: a.UI.Now} }

func (a *App) check(err error) bool {
	if err != nil {
		a.status = status{text: err.Error(), failed: true, since: a.UI.Now}
	}
	return err == nil
}

// alert reports an error that must not be missed.
func (a *App) alert(title string, err error) {
	a.UI.Ask(title, strings.Join(ui.FirstFew(strings.Split(err.Error(), "\n")), "\n"), ui.Answer{Label: "OK"})
}

func (a *App) hint() string {
	w := a.current()
	switch pane := a.paneUnderPointer(); {
	case w == nil:
		return "F1 lists the keys"
	case pane == command.Viewer && w.Actions[command.SeedSheet].On():
		return "Down shows more  ·  The wheel makes them larger or smaller  ·  Escape closes the sheet  ·  F1 lists the keys"
	case pane == command.Viewer && w.Actions[command.NextMap].Enabled():
		return "M steps through the maps  ·  L through the shapes  ·  N through the surroundings  ·  D shows other seeds  ·  F1 lists the keys"
	case pane == command.Viewer:
		return "Space tiles  ·  S puts the seam in the middle  ·  L lights it  ·  F fits  ·  F1 lists the keys"
	case pane == command.Graph && len(w.Doc.Nodes) > 0:
		return "1 views the node  ·  Tab adds one after it  ·  D disables  ·  N renames  ·  F1 lists the keys"
	case pane == command.Graph:
		return "Tab adds a node  ·  Middle-drag pans  ·  F frames  ·  F2 puts the viewer beside or above  ·  F1 lists the keys"
	}
	return "Drag a number to scrub it, or click to type  ·  Right-click a knob for more  ·  F1 lists the keys"
}

func (a *App) drawStatus(r geom.Rect) {
	u, w := a.UI, a.current()
	u.Fill(r, theme.Seam)
	r = r.Inset(10, 2)
	if w != nil {
		a.drawActivity(w, &r)
	}
	if a.job != nil {
		a.drawProgress(&r)
	}
	switch s := a.status; {
	case s.text == "":
		u.Text(r, a.hint(), theme.Small.In(theme.Faint))
		return
	case s.failed:
		u.Icon(icon.Error, geom.Pt(r.CutLeft(20).X+7, r.Center().Y), 14, theme.Bad)
		u.Text(r, s.text, theme.Small.In(theme.Bad.Mix(theme.Bright, 0.3)))
	default:
		u.Text(r, s.text, theme.Small.In(theme.Ink))
	}
	u.Tip(u.Area("status", r).Hover, r, a.status.text)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// drawActivity takes its room off the right of r.
func (a *App) drawActivity(w *workspace, r *geom.Rect) {
	u, light := a.UI, r.CutRight(12).Center()
	if w.Results.Busy {
		u.Spinner(light, 5, theme.Accent)
	} else {
		u.Disc(light, 3, theme.Good)
	}
	r.CutRight(8)
	r.CutRight(u.Text(*r, count(len(w.Doc.Graph.Nodes), "node"), theme.Small.Aligned(paint.Right)) + 12)
	if n := len(problems(w)); n > 0 {
		label := count(n, "problem")
		place := r.CutRight(u.Measure(label, theme.Small) + 34)
		if u.Button("status/problems", place, ui.Button{Flat: true, Tip: command.Problems.Tip()}) {
			w.Actions.Run(command.Problems)
		}
		u.Icon(icon.Error, place.CutLeft(26).Center(), 14, theme.Bad)
		u.Text(place, label, theme.Small.In(theme.Bad))
	}
}

func (a *App) drawProgress(r *geom.Rect) {
	u := a.UI
	if u.Button("status/cancel", r.CutRight(64).Inset(0, 1), ui.Button{Label: "Cancel"}) {
		a.job.cancel()
	}
	bar := r.CutRight(160).Inset(10, 8)
	u.Round(bar, 3, theme.Control)
	u.Round(bar.CutLeft(bar.W*a.job.progress()), 3, theme.Accent)
	r.CutRight(u.Text(*r, "Rendering", theme.Small.In(theme.Ink).Aligned(paint.Right)) + 12)
	u.WakeIn(150 * time.Millisecond)
}

// problems lists the mistakes in the file, and the nodes that failed in running.
func problems(w *workspace) graph.Problems {
	all, listed := slices.Clone(w.Results.Problems), map[string]bool{}
	for _, p := range all {
		listed[p.Node] = true
	}
	for _, n := range w.Doc.Graph.Nodes {
		if failure := w.Results.Nodes[n.Name].Failure; failure != "" && !listed[n.Name] {
			all = append(all, graph.Problem{Node: n.Name, Message: failure, Pos: n.Pos})
		}
	}
	return all
}

// listProblems leads to each problem's node, or else to its line of the text.
func (a *App) listProblems(w *workspace) {
	var items []ui.Item
	for _, p := range problems(w) {
		item := ui.Item{Label: preview.Describe(p), Keys: p.Node, Tip: preview.Describe(p), Swatch: theme.Bad}
		item.Do = func() { a.editGraphText(w, p.Pos) }
		if c := w.Doc.Board.Card(p.Node); c != nil {
			item.Do = func() { w.graph.Visit(c) }
		}
		items = append(items, item)
	}
	a.listsProblems = true
	a.UI.OpenPicker(ui.Picker{Prompt: "Problems", Items: func() []ui.Item { return items }, Closed: func() { a.listsProblems = false }})
}
