package app

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/nodegraph"
	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

const menuHeight = 32

func (a *App) drawMenuBar(r geom.Rect) {
	u, w := a.UI, a.current()
	u.Fill(r, theme.Seam)
	r = r.Inset(6, 4)
	u.Icon(icon.Logo, r.CutLeft(30).Center(), 16, theme.Accent)
	u.MenuBar(&r, []ui.Menu{
		{Title: "File", Items: a.fileMenu},
		{Title: "Edit", Items: a.editMenu},
		{Title: "Node", Items: a.nodeMenu},
		{Title: "Viewer", Items: a.viewerMenu},
		{Title: "Render", Items: a.renderMenu},
		{Title: "Window", Items: a.windowMenu},
		{Title: "Help", Items: func() []ui.Item { return a.commands().Items(command.Keys) }},
	})
	render := ui.Button{Label: "Render", Icon: icon.Play, Tip: command.RenderAll.Tip(), Disabled: a.job != nil}
	width := u.ButtonWidth(render)
	if place := r.CutRight(width); w != nil && place.W == width && u.Button("render", place, render) {
		w.Actions.Run(command.RenderAll)
	}
	a.drawTabs(r.Inset(theme.Margin, 0))
}

func (a *App) fileMenu() []ui.Item {
	recent := ui.Item{Label: "Open recent"}
	for _, path := range a.settings.Recent {
		recent.Items = append(recent.Items, ui.Item{Label: start.Shorten(path), Do: func() { a.openOrAlert(path) }})
	}
	do := a.commands()
	return slices.Concat(do.Items(command.New, command.Open), []ui.Item{recent}, do.Items(command.PhotoMaterial, command.OpenPhoto, command.StartPage, nil,
		command.Save, command.SaveAs, command.Export, nil, command.CloseTab, command.CloseOthers, command.Quit))
}

func (a *App) editMenu() []ui.Item {
	items := a.commands().Items(command.Undo, command.Redo, nil, command.Cut, command.Copy, command.Paste, command.Duplicate, command.Delete, nil,
		command.SelectAll, command.Find, command.Problems, nil, command.Settings, command.EditText, command.Upgrade)
	if w := a.current(); w != nil {
		for i, label := range []string{w.Doc.UndoLabel(), w.Doc.RedoLabel()} {
			if label != "" {
				items[i].Label += ": " + label
			}
		}
	}
	return items
}

func (a *App) nodeMenu() []ui.Item {
	do, families := a.commands(), ui.Item{Label: "Add by family"}
	if w := a.current(); w != nil {
		families.Items = w.graph.Families(w.graph.Spot())
	}
	homes := ui.Item{Label: "Groups and files", Items: do.Items(command.GroupOwn, nil, command.GroupIntoFile, command.GroupOut, command.GroupIn)}
	return slices.Concat(do.Items(command.AddNode), []ui.Item{families}, do.Items(command.AddDot, command.AddBackdrop, command.AddNote, nil,
		command.Rename, command.Disable, command.Swap, command.Extract, command.Disconnect, command.HideInputs, nil,
		command.Group, command.Ungroup, command.Enter, command.Leave), []ui.Item{homes}, do.Items(nil,
		command.Arrange, command.HideLongWires, command.ShowAllWires, command.FrameNodes, nil, command.LibraryFolder, command.LibraryForget))
}

func (a *App) viewerMenu() []ui.Item {
	do := a.commands()
	return slices.Concat(do.Items(command.TwoViewers, command.Follow, command.SeedSheet, nil,
		command.Tiled, command.Shifted, command.Histogram, command.FarView, command.Wipe, command.SwapSides, nil,
		command.Lit, command.NextMap, command.PriorMap, command.Physical, nil,
	), []ui.Item{
		{Label: "3D view", Items: do.Items(command.Settings3D, command.NextSurroundings, nil, command.OpenMesh, command.OpenPanorama)},
		{Label: "Zoom", Items: do.Items(command.Fit, command.ActualSize, command.Closer, command.Wider)},
		{Label: "Channel", Items: do.Items(command.Red, command.Green, command.Blue, command.Alpha, command.Luminance, nil, command.Clipping)},
		{Label: "Output", Items: do.Items(command.NextOutput, command.PriorOutput)},
		{Label: "Brush and handles", Items: do.Items(command.Brush, command.Eraser, command.BrushLarger, command.BrushSmaller, nil, command.Handles)},
		{Label: "Sheet of seeds", Items: do.Items(command.MoreSeeds, command.EarlierSeeds)},
		{Label: "Volume", Items: do.Items(command.Play, command.NextSlice, command.PriorSlice, command.NextAxis)},
	})
}

func (a *App) renderMenu() []ui.Item {
	do, size := a.commands(), ui.Item{Label: "Output size"}
	if w := a.current(); w != nil {
		size.Items = w.properties.SizeItems()
	}
	return slices.Concat(do.Items(command.RenderAll, command.RenderChosen, command.RenderVariants, command.RenderCancel, nil),
		[]ui.Item{size}, do.Items(command.RenderFolder, command.Export, nil, command.CacheUse, command.CacheShow))
}

func (a *App) windowMenu() []ui.Item {
	size := ui.Item{Label: "Interface size"}
	for _, zoom := range []float64{0.85, 1, 1.15, 1.25, 1.5, 2} {
		size.Items = append(size.Items, ui.Item{Label: fmt.Sprintf("%.0f%%", zoom*100), Checked: zoom == a.settings.Zoom, Do: func() {
			a.remember(func(s *store.Settings) { s.Zoom = zoom })
			a.Queue.Wake()
		}})
	}
	return append(a.commands().Items(command.NextTab, command.PriorTab, nil, command.SideBySide, command.TwoViewers, command.GraphAlone, nil), nodegraph.ThumbnailMenu(a.commands()), size)
}
