package nodegraph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/files/svg"
	"github.com/tilewright/tilewright/runtime"
)

// suits reports whether a type can take up the loose wire of an addition.
func suits(n runtime.Node, a document.Addition) bool {
	switch {
	case a.From != nil:
		return slices.ContainsFunc(n.Inputs, func(in runtime.Input) bool {
			return in.Accepts(a.From.Type) || a.From.Material() != nil && (in.Accepts(runtime.MaterialWire) || in.Accepts(runtime.ImageWire))
		})
	case a.Into != nil && len(n.Outputs) > 0:
		return a.Into.Accepts(n.Outputs[0].From.Type())
	}
	return true
}

// choices lists all that can be added, with the family as each item's Keys.
func (p *Pane) choices(a document.Addition) []ui.Item {
	return slices.Concat(p.typeChoices(a), p.graphChoices(a))
}

func (p *Pane) typeChoices(a document.Addition) []ui.Item {
	var items []ui.Item
	offer := func(label, family, summary string, do func()) {
		items = append(items, ui.Item{Label: label, Keys: family, Tip: summary, Swatch: theme.Family(family), Do: do})
	}
	for _, n := range p.Catalog.Types() {
		if suits(n, a) {
			items = append(items, pane.TypeItem(n, func(knobs []graph.Knob) {
				typed := a
				typed.Type, typed.Knobs = n.Type, knobs
				p.choose(typed)
			}))
		}
	}
	if a.From == nil && a.Into == nil {
		offer("backdrop", "structure", "A titled panel behind nodes. Dragging its title moves them.", func() { p.addNote(true, a.At) })
		offer("note", "structure", "A sticky note.", func() { p.addNote(false, a.At) })
	}
	return items
}

// Families lists all that can be added at a point, a submenu for each family.
func (p *Pane) Families(at geom.Point) []ui.Item {
	var families []ui.Item
	for _, item := range p.choices(document.Addition{At: at}) {
		title := strings.ToUpper(item.Keys[:1]) + item.Keys[1:]
		i := slices.IndexFunc(families, func(f ui.Item) bool { return f.Label == title })
		if i < 0 {
			i, families = len(families), append(families, ui.Item{Label: title, Swatch: item.Swatch})
		}
		item.Keys = ""
		families[i].Items = append(families[i].Items, item)
	}
	return families
}

// choose adds a node, after asking for its file if it needs one.
func (p *Pane) choose(a document.Addition) {
	request := browser.Request{Verb: "Add", Then: func(file string) { p.AddFile(a, file) }}
	switch a.Type {
	case "read":
		request.Title, request.Extensions = "Read an image", append(imagefile.ReadExtensions(), svg.Extensions()...)
	case "read_material":
		request.Title, request.Extensions = "Read a set of maps: choose any one", imagefile.ReadExtensions()
	case "subgraph":
		request.Title, request.Extensions = "Use a graph as a node", browser.GraphExtensions
	default:
		p.add(a)
		return
	}
	p.Browser.Show(request)
}

// AddFile adds a node that reads a file, and is named after it unless it has a name.
func (p *Pane) AddFile(a document.Addition, file string) {
	a.Name, a.Knobs = cmp.Or(a.Name, document.NodeName(file)), []graph.Knob{{Name: "file", Value: p.Doc.FileValue(file)}}
	// Version 1's default would give a map of data the sRGB curve.
	if a.Type == "read" && p.Doc.Graph.Version < 2 && mapname.Read(file).Role != mapname.None {
		a.Knobs = append(a.Knobs, graph.Knob{Name: "kind", Value: graph.Value{Text: "by_name"}})
	}
	p.add(a)
}

func (p *Pane) addNote(backdrop bool, at geom.Point) {
	if p.revealResult(p.Doc.AddNote(backdrop, at)) {
		p.editNote(p.Doc.Notes[0])
	}
}

func (p *Pane) contextMenu(h target, at geom.Point) {
	doc := p.Doc
	var items []ui.Item
	switch {
	case h.card != nil:
		if !slices.Contains(doc.Nodes, h.card.Name) {
			doc.Select(h.card.Name)
		}
		items = []ui.Item{
			{Label: "View", Keys: "1", Do: func() { doc.Show(h.card.Name) }},
			{Label: "Add after it", Items: p.Families(at)},
		}
		items = append(items, p.inputItems(h.card)...)
		items = append(items, p.Actions.Items(nil, command.Rename, command.Disable, command.Swap, command.Extract, command.Disconnect, command.HideInputs,
			nil, command.Cut, command.Copy, command.Duplicate, command.Delete, nil, command.AddBackdrop)...)
		items = append(items, p.groupItems(h.card)...)
	case h.note != "":
		doc.Selection = document.Selection{Notes: []string{h.note}}
		items = p.Actions.Items(command.Rename, command.Copy, command.Duplicate, command.Delete, nil, command.Group)
	case h.wire != nil:
		items = []ui.Item{
			{Label: "Add a dot here", Keys: "Ctrl+click", Do: func() { p.Check(doc.AddDot(h.wire, at)) }},
			{Label: "Disconnect", Do: func() { p.Check(doc.Disconnect(h.wire)) }},
		}
		items = append(items, p.mapItems(h.wire)...)
	default:
		items = slices.Concat(p.Actions.Items(command.AddNode, nil), p.Families(at),
			p.Actions.Items(nil, command.Paste, command.Arrange, command.FrameNodes), []ui.Item{ThumbnailMenu(p.Actions)})
	}
	p.UI.ContextMenu(items)
}
