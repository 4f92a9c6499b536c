package properties

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
)

// drawGroupName is the field that renames a group.
func (p *Pane) drawGroupName(r geom.Rect, group *graph.Graph, field ui.Field) {
	field.Text, field.Commit = group.GroupName, func(name string) { p.Check(p.Doc.RenameGroup(group.GroupName, strings.TrimSpace(name))) }
	p.UI.Tip(p.UI.Field("group/name", r, field).Hover, r, "The group's name in this file. Type to rename it.")
}

// drawGroupRow takes the place of the file knob, on a node that uses a group.
func (p *Pane) drawGroupRow(group *graph.Graph) {
	u, r := p.UI, p.row(theme.Row, false)
	u.Text(r.label, "group", theme.Label)
	p.drawGroupName(r.control, group, ui.Field{})
	if u.Button("group/more", r.end, ui.Button{Icon: icon.More, Flat: true, Tip: "More for this group"}) {
		u.OpenMenu(r.end, p.Actions.Items(command.Enter, command.Ungroup, command.GroupOwn, command.GroupOut))
	}
	if users := p.Doc.Users(group); users > 1 {
		p.paragraph(fmt.Sprintf("%d nodes share this group. Edits inside it change them all.", users), theme.Small)
	}
}

// drawEntered is the Graph tab within a group, whose settings are its file's.
func (p *Pane) drawEntered(group *graph.Graph) {
	p.drawGroupName(p.page.CutTop(28).Inset(-7, 0), group, ui.Field{Style: theme.Heading, Bare: true})
	p.drawDescription()
	if len(group.Params) == 0 {
		p.section("Parameters")
		p.paragraph("None yet. Right-click any knob and expose it, and it becomes a knob of the group's node.", theme.Small)
	} else {
		p.drawParams()
	}
	p.section("Ports")
	p.paragraph("The input and output nodes are the group's ports. Rename one, and the wires outside follow.", theme.Small)
	p.skip(4)
	if p.UI.Button("group/leave", p.row(28, false).control, ui.Button{Label: "Leave the group", Tip: command.Leave.Tip()}) {
		p.Actions.Run(command.Leave)
	}
}
