package app

import (
	"maps"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
)

// bind sets up the commands that need no open graph.
func (a *App) bind() {
	step := func(by int) command.Action {
		return command.Action{Do: func() { a.stepTab(by) }, Enabled: func() bool { return len(a.tabs) > 0 }}
	}
	a.actions = command.Actions{
		command.New:       {Do: a.newGraph},
		command.StartPage: {Do: func() { a.turnTo(nil) }, On: func() bool { return a.current() == nil }},
		command.NextTab:   step(1),
		command.PriorTab:  step(-1),
		command.Open: {Do: func() {
			a.browseToOpen("Open a graph, a pack or an image", slices.Concat(openable, imagefile.ReadExtensions()), a.openOrAlert)
		}},
		command.OpenPhoto:     {Do: func() { a.browseToPhoto("Open a photo, to make it tile", a.openAsTile) }},
		command.PhotoMaterial: {Do: func() { a.browseToPhoto("Open a photo, to make a material of it", a.openAsMaterial) }},
		command.LibraryFolder: {Do: func() {
			a.Browser.Show(browser.Request{Purpose: browser.Folder, Title: libraryTitle, Verb: "Use this folder", Folder: a.Library.Folder, Then: a.setLibraryFolder})
		}},
		command.LibraryForget: {Do: func() { a.setLibraryFolder("") }, Enabled: func() bool { return a.Library.Folder != "" }},
		command.Quit:          {Do: a.quit},
		command.Keys:          {Do: a.showKeys},
		command.RenderCancel:  {Do: func() { a.job.cancel() }, Enabled: func() bool { return a.job != nil }},
	}
}

const libraryTitle = "Your library: a folder of graphs for Tab to find"

func (a *App) setLibraryFolder(folder string) {
	a.remember(func(s *store.Settings) { s.Library = folder })
	a.Library.Folder = folder
	if a.Library.Search(""); folder != "" {
		a.say("Tab now finds the graphs in " + start.Shorten(folder))
	}
}

// bindWorkspace sets up the commands on one graph that belong to no pane.
func (a *App) bindWorkspace(w *workspace) {
	doc, idle := w.Doc, func() bool { return a.job == nil }
	maximized := func() bool { return a.panes.alone != "" }
	maps.Copy(w.Actions, command.Actions{
		command.CloseTab:    {Do: func() { a.closeTab(a.tab) }},
		command.CloseOthers: {Do: func() { a.closeOtherTabs(a.tab) }, Enabled: func() bool { return len(a.tabs) > 1 }},
		command.Save:        {Do: func() { a.save(w, func() {}) }},
		command.SaveAs:      {Do: func() { a.saveAs(w, func() {}) }},
		command.Export:      {Do: func() { a.export(w) }, Enabled: func() bool { return idle() && doc.View.A.Node != "" }},
		command.Undo: {
			Do: func() { a.say("Undid: " + doc.UndoLabel()); a.check(doc.Undo()) }, Enabled: func() bool { return doc.UndoLabel() != "" },
		},
		command.Redo: {
			Do: func() { a.say("Redid: " + doc.RedoLabel()); a.check(doc.Redo()) }, Enabled: func() bool { return doc.RedoLabel() != "" },
		},
		command.RenderAll: {Do: func() { a.render(w, writers(w, nil), doc.Variant) }, Enabled: idle},
		command.RenderChosen: {
			Do: func() { a.render(w, writers(w, doc.Nodes), doc.Variant) }, Enabled: func() bool { return idle() && len(doc.Nodes) > 0 && doc.Trail() == nil },
		},
		command.RenderVariants: {
			Do: func() { a.render(w, writers(w, nil), doc.VariantNames()...) }, Enabled: func() bool { return idle() && len(doc.Graph.Main().Variants) > 0 },
		},
		command.RenderFolder:    {Do: func() { a.chooseOutDir(w, func() { a.say("Renders go to " + w.outDir) }) }},
		command.Maximize:        {Do: func() { a.maximize(a.paneUnderPointer()) }, On: maximized},
		command.GraphAlone:      {Do: func() { a.maximize(command.Graph) }, On: maximized},
		command.NoThumbnails:    a.thumbnails(store.NoThumbnails),
		command.SmallThumbnails: a.thumbnails(store.SmallThumbnails),
		command.LargeThumbnails: a.thumbnails(store.LargeThumbnails),
		command.SideBySide: {On: func() bool { return a.settings.SideBySide }, Do: func() {
			on := !a.settings.SideBySide
			a.remember(func(s *store.Settings) { s.SideBySide = on })
		}},
		command.TwoViewers: {On: func() bool { return a.settings.TwoViewers }, Do: func() {
			on := !a.settings.TwoViewers
			a.remember(func(s *store.Settings) { s.TwoViewers = on })
		}},
		command.Problems: {Do: func() { a.listProblems(w) }, Enabled: func() bool { return len(problems(w)) > 0 }},
		command.EditText: {Do: func() {
			var pos graph.Pos
			if c := doc.Current(); c != nil {
				pos = c.Pos
			}
			a.editGraphText(w, pos)
		}},
	})
	a.bindGroups(w)
}

// commands gives the actions in force.
func (a *App) commands() command.Actions {
	if w := a.current(); w != nil {
		return w.Actions
	}
	return a.actions
}

// typesNothing reports a chord that gets past a text field.
func typesNothing(e input.Event) bool { return e.Mods.Ctrl || len(e.Key) > 1 && e.Key[0] == 'F' }

// shortcut gives the command of a key that is pressed in an open list. The key of the list of problems only closes it.
func (a *App) shortcut(e input.Event) func() {
	switch c := command.For(command.Anywhere, e); {
	case c == nil || !typesNothing(e):
		return nil
	case c == command.Problems && a.listsProblems:
		return func() {}
	default:
		return func() { a.commands().Run(c) }
	}
}

// answerKey sends a key that no widget took to the pane under the pointer.
func (a *App) answerKey(e input.Event) {
	u, pane := a.UI, a.paneUnderPointer()
	if u.Holding() {
		return
	}
	if u.Typing() {
		if pane = command.Anywhere; !typesNothing(e) {
			return
		}
	}
	if c := command.For(pane, e); c != nil {
		u.Take()
		u.Blur()
		a.commands().Run(c)
		return
	}
	if w := a.current(); w != nil && !u.Typing() && len(e.Key) == 1 && e.Key >= "1" && e.Key <= "9" && !e.Mods.Ctrl {
		// On some layouts, Shift and a digit is the only way to type a sign.
		switch sideB := e.Mods.Shift || e.Mods.Alt; {
		case !w.Doc.ViewKey(int(e.Key[0]-'1'), pane != command.Viewer, sideB):
			a.say("Select a node and press " + e.Key + " to view it")
		case sideB:
			w.viewer.SetWipe(true)
		}
	}
}
