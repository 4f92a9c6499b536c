package nodegraph

import (
	"cmp"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// visits remembers where the user looked in each group that was entered, and outside them.
type visits struct {
	trail   string
	cameras map[string]camera
}

// followTrail changes the camera when the document has entered or left a group.
func (p *Pane) followTrail() {
	v, trail := &p.visits, strings.Join(p.Doc.Trail(), "/")
	if trail == v.trail {
		return
	}
	if v.cameras == nil {
		v.cameras = map[string]camera{}
	}
	v.cameras[v.trail], v.trail = p.camera, trail
	if earlier, seen := v.cameras[trail]; seen {
		p.camera, p.framed = earlier, false
	} else {
		p.framed = true
		p.frameOnOpening()
	}
	p.hover, p.drag, p.renaming, p.writing, p.renamingInput = target{}, nil, "", "", graph.Port{}
}

// groupChoices lists the file's groups that can be added here: none that would then hold itself.
func (p *Pane) groupChoices(a document.Addition) (items []ui.Item) {
	here := p.Doc.Graph
	for _, group := range here.Parts()[1:] {
		named := a
		named.Type, named.Name = "subgraph", group.GroupName
		named.Knobs = []graph.Knob{{Name: "file", Value: graph.Value{Text: literal.GroupFile(group.GroupName)}}}
		if group == here || here.GroupName != "" && group.UsesGroup(here) || !p.takesWire(named) {
			continue
		}
		items = append(items, ui.Item{
			Label: group.GroupName, Keys: "this file", Tip: cmp.Or(group.Description, "A group in this file."), Swatch: theme.Dim,
			Do: func() { p.add(named) },
		})
	}
	return items
}

func (p *Pane) takesWire(a document.Addition) bool {
	if a.From == nil && a.Into == nil {
		return true
	}
	c := p.Doc.CardFor(a)
	return a.From != nil && suits(c.Decl, a) || a.Into != nil && a.Into.Accepts(c.Out[0].Type)
}

// groupItems is the part of a card's menu about groups.
func (p *Pane) groupItems(c *board.Card) []ui.Item {
	switch group := p.Doc.GroupOf(c); {
	case group != nil:
		return p.Actions.Items(command.Group, nil, command.Enter, command.Ungroup, command.GroupOwn, command.GroupOut)
	case c.Is("subgraph"):
		return p.Actions.Items(command.Group, nil, command.Enter, command.Ungroup, command.GroupIn)
	}
	return p.Actions.Items(command.Group, command.GroupIntoFile)
}
