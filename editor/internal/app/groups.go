package app

import (
	"errors"
	"maps"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// bindGroups sets up the commands that make, undo, move and enter groups and subgraphs.
func (a *App) bindGroups(w *workspace) {
	doc := w.Doc
	selected := func() bool { return !doc.Empty() }
	subgraph := func() bool { return doc.Current() != nil && doc.Current().Is("subgraph") }
	group := func() bool { return doc.GroupOf(doc.Current()) != nil }
	maps.Copy(w.Actions, command.Actions{
		command.Group: {Enabled: selected, Do: func() {
			if a.check(doc.Group()) {
				a.say("Grouped as " + doc.Current().Name + ". " + command.Rename.Keys[0].Label() + " renames it, and " + command.Enter.Keys[0].Label() + " opens it")
			}
		}},
		command.Ungroup: {Enabled: subgraph, Do: func() {
			if name := doc.Current().Name; a.check(doc.Ungroup(doc.Current())) {
				a.say("Ungrouped " + name + " into " + count(len(doc.Nodes), "node"))
			}
		}},
		command.GroupIntoFile: {Enabled: selected, Do: func() {
			if a.check(doc.CheckGroup()) {
				a.askForSubgraph(w, "Group", doc.NameForGroup(), "Grouped into ", doc.GroupIntoFile)
			}
		}},
		command.GroupOut: {Enabled: group, Do: func() {
			c := doc.Current()
			a.askForSubgraph(w, "Move", doc.GroupOf(c).GroupName, "Moved the group to ", func(path string) error { return doc.MoveGroupOut(c, path) })
		}},
		command.GroupIn: {Enabled: func() bool { return subgraph() && !group() }, Do: func() {
			if a.check(doc.BringIn(doc.Current())) {
				a.say(doc.Current().Name + " now uses a copy inside " + doc.Name())
			}
		}},
		command.GroupOwn: {Enabled: func() bool { return group() && doc.Users(doc.GroupOf(doc.Current())) > 1 }, Do: func() {
			if a.check(doc.OwnGroup(doc.Current())) {
				a.say(doc.Current().Name + " now has a group of its own")
			}
		}},
		command.Enter: {Enabled: subgraph, Do: func() { a.enter(w) }},
		command.Leave: {Enabled: func() bool { return len(a.open) > 1 || doc.Trail() != nil }, Do: func() {
			if depth := len(doc.Trail()); depth > 0 {
				doc.Leave(depth - 1)
			} else {
				a.leave(len(a.open)-1, func() {})
			}
		}},
	})
}

// askForSubgraph asks where a new subgraph file should go, and has it written.
func (a *App) askForSubgraph(w *workspace, verb, name, done string, write func(path string) error) {
	a.Browser.Show(browser.Request{
		Purpose: browser.Save, Title: "Save the group as a file", Verb: verb, Extensions: browser.GraphExtensions,
		Folder: w.Doc.Folder(), Name: name + ".yaml", Check: a.checkUnused,
		Then: func(path string) {
			if a.check(write(path)) {
				a.say(done + path)
			}
		},
	})
}

// enter opens the selected node's group in its place, or its file above its parent.
func (a *App) enter(w *workspace) {
	c := w.Doc.Current()
	if group := w.Doc.GroupOf(c); group != nil {
		remark := command.Leave.Keys[0].Label() + " goes back"
		if users := w.Doc.Users(group); users > 1 {
			remark = "Edits here change all " + count(users, "node") + " that use this group. " + remark
		}
		if a.check(w.Doc.Enter(c)) {
			a.say(remark)
		}
		return
	}
	location, err := board.SubgraphFile(w.Doc.Graph, c.Node)
	if err == nil && strings.HasPrefix(location, "pack:") {
		err = errors.New("the subgraph is inside a pack: save the graph first, which unpacks it")
	}
	if !a.check(err) {
		return
	}
	doc, err := document.Open(location, a.types)
	if !a.check(err) {
		return
	}
	doc = a.shared(doc)
	doc.Leave(0)
	if a.push(doc, w.Doc.OutsideOf(c)); doc.OnDisk {
		a.say("Saving " + doc.Name() + " updates every graph that uses it")
	} else {
		a.say("This is a copy of " + location + ". To keep edits, go back and choose “" + command.GroupIn.Label + "”")
	}
}

// crumb is a file or a group on the way to the graph on show.
type crumb struct {
	label string
	// back goes there.
	back func()
}

func (a *App) crumbs() (all []crumb) {
	for files, w := range a.open {
		for groups, label := range append([]string{w.caption()}, w.Doc.Trail()...) {
			all = append(all, crumb{label, func() { a.leave(files+1, func() { w.Doc.Leave(groups) }) }})
		}
	}
	return all
}

// drawBreadcrumbs names the open graph, after the graphs that it was entered from.
// Those that do not fit fold into a menu.
func (a *App) drawBreadcrumbs(bar geom.Rect) {
	const arrow, fold = 14, 28
	u, crumbs := a.UI, a.crumbs()
	last := len(crumbs) - 1
	button := func(i int) ui.Button { return ui.Button{Label: crumbs[i].label, Flat: true, Tip: command.Leave.Tip()} }
	first, room := last, bar.W-u.Measure(crumbs[last].label, theme.Strong)-12
	for ; first > 0 && room >= u.ButtonWidth(button(first-1))+arrow+float64(min(first-1, 1))*(fold+arrow); first-- {
		room -= u.ButtonWidth(button(first-1)) + arrow
	}
	if first > 0 {
		if r := bar.CutLeft(fold); u.Button("trail/more", r, ui.Button{Icon: icon.More, Flat: true, Tip: "The graphs around this one"}) {
			var items []ui.Item
			for _, c := range crumbs[:first] {
				items = append(items, ui.Item{Label: c.label, Do: c.back})
			}
			u.OpenMenu(r, items)
		}
		u.Icon(icon.Right, bar.CutLeft(arrow).Center(), arrow, theme.Faint)
	}
	for i := first; i < last; i++ {
		if u.Button("trail/"+strconv.Itoa(i), bar.CutLeft(u.ButtonWidth(button(i))), button(i)) {
			crumbs[i].back()
			return
		}
		u.Icon(icon.Right, bar.CutLeft(arrow).Center(), arrow, theme.Faint)
	}
	u.Text(bar.Inset(6, 0), crumbs[last].label, theme.Strong)
}
