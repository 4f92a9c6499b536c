package app

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/files/filename"
)

const leastTab, mostTab, stripButton = 104, 168, 28

// strip is the row of tabs. They have one width, so that a dragged tab changes places without jitter.
type strip struct {
	// first is the first tab in view, when there is no room for all.
	first int
	// revealed is the tab that was last scrolled to, when there was room for count.
	revealed *tab
	count    int
	// made counts the tabs so far, to give each an id.
	made int
}

func (t *tab) dirty() bool {
	return slices.ContainsFunc(t.open, func(w *workspace) bool { return w.Doc.Dirty() })
}

// labelOf names a tab by its file, and by that file's folder if another tab has the same name.
func (a *App) labelOf(t *tab) string {
	doc := t.open[0].Doc
	label := filename.WithoutExtension(doc.Name())
	for _, other := range a.tabs {
		if twin := other.open[0].Doc; twin.Name() == doc.Name() && twin.Folder() != doc.Folder() {
			return label + " · " + filepath.Base(doc.Folder())
		}
	}
	return label
}

func (a *App) drawTabs(r geom.Rect) {
	u, s := a.UI, &a.strip
	if len(a.tabs) == 0 || r.W < leastTab+2*stripButton {
		return
	}
	turned, room, count := u.Wheel("tabs", r), r.W-stripButton, len(a.tabs)
	if float64(count)*leastTab > room {
		room -= stripButton
		count = int(room / leastTab)
	}
	s.first -= int(math.Round(turned.X + turned.Y))
	if i := slices.Index(a.tabs, a.tab); i >= 0 && (a.tab != s.revealed || count != s.count) {
		s.first = geom.Clamp(s.first, i-count+1, i)
	}
	s.first, s.revealed, s.count = geom.Clamp(s.first, 0, len(a.tabs)-count), a.tab, count
	width, from := math.Floor(min(room/float64(count), mostTab)), r.X
	// A tab may be closed or moved on the way.
	for _, t := range slices.Clone(a.tabs[s.first : s.first+count]) {
		if touch := a.drawTab(t, r.CutLeft(width)); touch.LeftDragged() {
			to := geom.Clamp(s.first+int(math.Floor((u.Pointer.X-from)/width)), s.first, s.first+count-1)
			a.tabs = slices.Insert(slices.DeleteFunc(a.tabs, func(other *tab) bool { return other == t }), to, t)
		}
	}
	if count < len(a.tabs) {
		if place := r.CutLeft(stripButton); u.Button("tabs/all", place, ui.Button{Icon: icon.Down, Flat: true, Tip: "All " + strconv.Itoa(len(a.tabs)) + " open graphs"}) {
			u.OpenMenu(place, a.tabItems())
		}
	}
	a.actions.Tool(u, r.CutLeft(stripButton), command.StartPage, icon.Plus)
}

func (a *App) drawTab(t *tab, r geom.Rect) ui.Interaction {
	if t.id == "" {
		a.strip.made++
		t.id = "tabs/" + strconv.Itoa(a.strip.made)
	}
	u, shown, r := a.UI, t == a.tab, r.Inset(1, 0)
	touch, style, over := u.Area(t.id, r), theme.Label, u.Over(r) && !u.Holding()
	u.Tip(touch.Hover, r, start.Shorten(t.open[0].Doc.Source))
	switch {
	case shown:
		u.Round(r, theme.Radius, theme.Raised)
		style = theme.Strong
	case over:
		u.Round(r, theme.Radius, theme.Raised.Faded(0.7))
	default:
		u.Round(r, theme.Radius, theme.Ground)
	}
	label, end := r, r
	label.CutLeft(10)
	end = end.CutRight(24).Inset(3, 3)
	cross := u.Area(t.id+"/close", end)
	u.Tip(cross.Hover, r, command.CloseTab.Tip())
	switch {
	case cross.Active():
		u.Round(end, theme.Radius, theme.Control)
		u.Icon(icon.Cross, end.Center(), 12, theme.Bright)
	case t.dirty():
		u.Disc(end.Center(), 3.5, theme.Accent)
	case shown || over:
		u.Icon(icon.Cross, end.Center(), 12, theme.Dim)
	default:
		label.W += 16
	}
	label.CutRight(22)
	u.Text(label, a.labelOf(t), style)

	middleClicked := func(t ui.Interaction) bool { return t.Released && t.Button == input.Middle && u.Over(r) }
	switch {
	case touch.LeftPressed():
		a.turnTo(t)
	case cross.Clicked || middleClicked(touch) || middleClicked(cross):
		a.closeTab(t)
	case touch.Menu():
		others := ui.Item{Label: command.CloseOthers.Label}
		if len(a.tabs) > 1 {
			others.Do = func() { a.closeOtherTabs(t) }
		}
		u.ContextMenu([]ui.Item{{Label: command.CloseTab.Label, Do: func() { a.closeTab(t) }}, others})
	}
	return touch
}

func (a *App) tabItems() (items []ui.Item) {
	for i, t := range a.tabs {
		item := ui.Item{Label: strconv.Itoa(i+1) + "  " + a.labelOf(t), Checked: t == a.tab, Do: func() { a.turnTo(t) }}
		if t.dirty() {
			item.Keys = "unsaved"
		}
		items = append(items, item)
	}
	return items
}
