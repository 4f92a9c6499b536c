package app

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/store"
)

const (
	splitterWidth = 3
	leastPane     = 110
)

// panes says where the panes are.
type panes struct {
	viewer, graph geom.Rect
	// alone is the pane that has taken the other's room, if any.
	alone command.Pane
	// resized is set until the splitters' places have been stored.
	resized bool
}

// paneUnderPointer is the pane that gets the keys.
func (a *App) paneUnderPointer() command.Pane {
	switch {
	case a.current() == nil:
	case a.panes.viewer.Contains(a.UI.Pointer):
		return command.Viewer
	case a.panes.graph.Contains(a.UI.Pointer):
		return command.Graph
	}
	return command.Anywhere
}

// pickViewer leaves the active viewer alone for the menus, which act on it.
func (a *App) pickViewer(w *workspace, at geom.Point) {
	switch u := a.UI; {
	case u.Covered() || u.Holding() || at.Y < menuHeight:
	case a.panes.viewer.Contains(at):
		w.viewer.Use(at)
	default:
		w.viewer.Leave()
	}
}

func (a *App) maximize(pane command.Pane) {
	if a.panes.alone != "" {
		a.panes.alone = ""
	} else if pane != command.Anywhere {
		a.panes.alone = pane
	}
}

func (a *App) drawPanes(w *workspace, r geom.Rect) {
	u, s, p, window := a.UI, &a.settings, &a.panes, r
	sheet := r.CutRight(math.Round(geom.Clamp(s.Properties, min(240, r.W/2), r.W*0.42)))
	edge := r.CutRight(splitterWidth)
	room, between := r, geom.Rect{}
	share := func(length float64) float64 {
		return math.Round(geom.Clamp(length*s.Viewer, min(leastPane, length/2), length-leastPane))
	}
	switch {
	case p.alone == command.Viewer:
		p.viewer, p.graph = r, geom.Rect{}
	case p.alone == command.Graph:
		p.viewer, p.graph = geom.Rect{}, r
	case s.SideBySide:
		p.viewer, between = r.CutLeft(share(r.W)), r.CutLeft(splitterWidth)
		p.graph = r
	default:
		p.viewer, between = r.CutTop(share(r.H)), r.CutTop(splitterWidth)
		p.graph = r
	}
	clipped := func(r geom.Rect, draw func(geom.Rect)) {
		if !r.Empty() {
			defer u.Clip(r)()
			draw(r)
		}
	}
	clipped(p.viewer, w.viewer.Draw)
	clipped(p.graph, func(r geom.Rect) { w.graph.Draw(r, a.drawBreadcrumbs) })
	clipped(sheet, w.properties.Draw)

	if u.Splitter("split/properties", edge) {
		s.Properties, p.resized = geom.Clamp(window.Right()-u.Pointer.X, 240, 4000), true
	}
	if p.alone == "" && u.Splitter("split/viewer", between) {
		across, down := room.Fraction(u.Pointer)
		if s.SideBySide {
			down = across
		}
		s.Viewer, p.resized = geom.Clamp(down, 0.05, 0.95), true
	}
	if p.resized && !u.Holding() {
		p.resized = false
		a.remember(func(stored *store.Settings) { stored.Properties, stored.Viewer = s.Properties, s.Viewer })
	}
}
