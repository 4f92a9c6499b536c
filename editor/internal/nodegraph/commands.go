package nodegraph

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

func (p *Pane) bind() {
	doc := p.Doc
	onNodes := func(do func() error) command.Action {
		return command.Action{Do: func() { p.Check(do()) }, Enabled: func() bool { return len(doc.Nodes) > 0 }}
	}
	onSelection := func(do func() error) command.Action {
		return command.Action{Do: func() { p.Check(do()) }, Enabled: func() bool { return !doc.Empty() }}
	}
	onAny := func(test func(*board.Card) bool, do func() error) command.Action {
		return command.Action{Do: func() { p.Check(do()) }, Enabled: func() bool { return slices.ContainsFunc(doc.Board.Cards, test) }}
	}
	adding := func(nodeType string) command.Action {
		return command.Action{Do: func() { p.choose(document.Addition{Type: nodeType, At: p.Spot()}) }}
	}
	maps.Copy(p.Actions, command.Actions{
		command.AddNode:     {Do: func() { p.pickType(document.Addition{At: p.Spot()}) }},
		command.AddRead:     adding("read"),
		command.AddWrite:    adding("write"),
		command.AddMerge:    adding("merge"),
		command.AddGrade:    adding("grade"),
		command.AddBlur:     adding("blur"),
		command.AddMove:     adding("transform"),
		command.AddDot:      adding("dot"),
		command.AddBackdrop: {Do: func() { p.addNote(true, p.Spot()) }},
		command.AddNote:     {Do: func() { p.addNote(false, p.Spot()) }},
		command.Cut:         onSelection(p.cut),
		command.Copy:        onSelection(p.copy),
		command.Paste:       {Do: p.paste},
		command.Duplicate:   onSelection(func() error { p.revealResult(doc.Duplicate()); return nil }),
		command.Delete:      onSelection(doc.Delete),
		command.SelectAll:   {Do: doc.SelectAll},
		command.Rename:      onSelection(func() error { p.rename(); return nil }),
		command.Disable:     onNodes(func() error { return doc.ToggleDisabled(doc.Selected()...) }),
		command.Swap:        onNodes(func() error { return doc.SwapInputs(doc.Current()) }),
		command.Extract:     onNodes(doc.Extract),
		command.Disconnect:  onNodes(p.disconnect),
		command.WalkUp:      onNodes(func() error { p.walk(true); return nil }),
		command.WalkDown:    onNodes(func() error { p.walk(false); return nil }),
		command.HideInputs: {
			Do:      func() { p.Check(doc.ToggleInputsHidden()) },
			Enabled: func() bool { return len(doc.Nodes) > 0 },
			On:      func() bool { return doc.Current() != nil && doc.Current().InputsHidden },
		},
		command.HideLongWires: onAny((*board.Card).HasLongWire, doc.HideLongWires),
		command.ShowAllWires:  onAny(func(c *board.Card) bool { return c.InputsHidden }, doc.ShowAllWires),
		command.Arrange:       {Do: p.arrange},
		command.FrameNodes:    {Do: func() { p.framed = false; p.frame(doc.Selection) }},
		command.GraphCloser:   {Do: func() { p.zoomBy(p.camera.ToScreen(p.Spot()), zoomStep) }},
		command.GraphWider:    {Do: func() { p.zoomBy(p.camera.ToScreen(p.Spot()), 1/zoomStep) }},
		command.Find:          {Do: p.find},
	})
}

// ThumbnailMenu offers the sizes of the pictures on cards.
func ThumbnailMenu(actions command.Actions) ui.Item {
	return ui.Item{Label: "Thumbnails", Items: actions.Items(command.NoThumbnails, command.SmallThumbnails, command.LargeThumbnails)}
}

// revealResult reports an edit's error, or brings what it selected into view.
func (p *Pane) revealResult(err error) bool {
	if !p.Check(err) {
		return false
	}
	p.framed = false
	p.reveal(p.Doc.Bounds(p.Doc.Selection))
	return true
}

func (p *Pane) copy() error {
	text, err := p.Doc.Copy()
	if err == nil {
		p.UI.Clipboard.Write(text)
		p.Copied.Remember(p.Doc, text)
		p.Say(fmt.Sprintf("Copied %d as YAML text", len(p.Doc.Nodes)+len(p.Doc.Notes)))
	}
	return err
}

func (p *Pane) paste() {
	text, err := p.Copied.For(p.Doc, p.UI.Clipboard.Read())
	if !p.Check(err) || !p.revealResult(p.Doc.Paste(text, p.Spot())) {
		return
	}
	if pasted, seen := p.Doc.Bounds(p.Doc.Selection), p.camera.Visible(); pasted.W > seen.W || pasted.H > seen.H {
		p.frame(p.Doc.Selection)
	}
}

func (p *Pane) cut() error {
	if err := p.copy(); err != nil {
		return err
	}
	return p.Doc.Delete()
}

func (p *Pane) rename() {
	c := p.Doc.Current()
	if c == nil {
		p.editNote(p.Doc.Notes[0])
		return
	}
	p.renaming = c.Name
	p.reveal(c.Rect)
	p.UI.Focus("graph/rename")
}

func (p *Pane) disconnect() error {
	var inlets []*board.Inlet
	for _, c := range p.Doc.Selected() {
		inlets = append(inlets, c.In...)
	}
	return p.Doc.Disconnect(inlets...)
}

func (p *Pane) walk(up bool) {
	c := p.Doc.Current()
	next := c
	if up && c.Source() != nil {
		next = c.Source().Card
	} else if !up && len(c.Out[0].Readers) > 0 {
		next = c.Out[0].Readers[0].Card
	}
	p.Doc.Select(next.Name)
	p.reveal(next.Rect)
}

func (p *Pane) arrange() {
	if p.Check(p.Doc.Arrange()) && len(p.Doc.WithBackdropContents(p.Doc.Selection).Nodes) < 2 {
		p.frame(document.Selection{})
	}
}

func (p *Pane) find() {
	var items []ui.Item
	for _, c := range p.Doc.Board.Cards {
		items = append(items, ui.Item{
			Label: c.Name, Keys: c.Type, Tip: c.Decl.Summary, Swatch: theme.Family(c.Decl.Family), Do: func() { p.Visit(c) },
		})
	}
	p.UI.Pick("Find a node by name or type", items)
}
