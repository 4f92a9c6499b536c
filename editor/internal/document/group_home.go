package document

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/workflow/upgrade"
)

// GroupOf is the group of the file that a card uses, or nil. The card may be nil.
func (d *Document) GroupOf(c *board.Card) *graph.Graph {
	if c == nil {
		return nil
	}
	group, _ := d.Graph.GroupOf(c.Node)
	return group
}

// Users counts the nodes that use a group, in the whole file.
func (d *Document) Users(group *graph.Graph) (count int) {
	for _, part := range d.Graph.Parts() {
		for _, n := range part.Nodes {
			if used, _ := part.GroupOf(n); used == group {
				count++
			}
		}
	}
	return count
}

// RenameGroup renames a group of the file.
func (d *Document) RenameGroup(name, to string) error {
	return d.edit("Rename the group "+name, func(e *transaction) { e.do(e.RenameGroup(name, to)) })
}

// OwnGroup gives a node a copy of the group that it shares with others.
func (d *Document) OwnGroup(c *board.Card) error {
	group := d.GroupOf(c)
	if group == nil {
		return errors.New(c.Name + " uses no group of this file")
	}
	return d.edit("Give "+c.Name+" its own group", func(e *transaction) { e.useAsGroup(c, c.Name, group) })
}

func (e *transaction) useAsGroup(c *board.Card, name string, body *graph.Graph) {
	g, name, err := e.AddGroup(name, body)
	e.do(g, err)
	e.do(e.SetKnob(c.Name, "file", graph.Value{Text: literal.GroupFile(name)}))
}

// GroupIntoFile is Group into a new graph file. Undo leaves the file.
func (d *Document) GroupIntoFile(path string) error {
	s, err := d.prepareGroup()
	if err != nil {
		return err
	}
	return d.edit("Group", func(e *transaction) {
		s.replace(e, NodeName(path), d.FileValue(path))
		body, err := s.body.SetSize(d.Graph.Size)
		e.fail(err)
		d.writeSubgraph(e, body, path)
	})
}

// MoveGroupOut writes a node's group to a new graph file, which all its users then use. Undo leaves the file.
func (d *Document) MoveGroupOut(c *board.Card, path string) error {
	group := d.GroupOf(c)
	if group == nil {
		return errors.New(c.Name + " uses no group of this file")
	}
	return d.edit("Move "+group.GroupName+" to a file", func(e *transaction) {
		e.do(e.RemoveGroup(group.GroupName, nameFrom(d.Graph, path)))
		body, err := group.AsFile()
		e.fail(err)
		d.writeSubgraph(e, body, path)
	})
}

// writeSubgraph ends an edit by saving a graph, whose paths start from the document's folder.
func (d *Document) writeSubgraph(e *transaction, body *graph.Graph, path string) {
	if path == d.Source {
		e.fail(errors.New("a graph cannot be its own subgraph: choose another name"))
	}
	if e.err != nil {
		return
	}
	moved, err := relocate(body, path, d.types)
	if e.fail(err); err == nil {
		e.fail(safefile.Write(path, moved.Bytes()))
		d.types.ForgetFiles()
	}
}

// BringIn copies the file of a subgraph node into this one as a group, which the node then uses.
func (d *Document) BringIn(c *board.Card) error {
	body, name, err := d.contentsOf(c)
	if err != nil {
		return err
	}
	// A group has no keys for these, and a licence may ask that they stay.
	if credit := strings.Trim(body.Author+", "+body.License, ", "); credit != "" {
		if body, err = body.SetDescription(strings.TrimSpace(fmt.Sprintf("%s (%s)", body.Description, credit))); err != nil {
			return err
		}
	}
	return d.edit("Bring in "+name, func(e *transaction) {
		if twin, ok := e.Group(name); ok && twin.Digest() == body.Digest() {
			e.do(e.SetKnob(c.Name, "file", graph.Value{Text: literal.GroupFile(twin.GroupName)}))
		} else {
			e.useAsGroup(c, name, body)
		}
	})
}

// contentsOf gives the group or the file of a subgraph node, and its name. It is made
// to give the same picture with the document's version and from its folder.
func (d *Document) contentsOf(c *board.Card) (body *graph.Graph, name string, err error) {
	file, ok := board.SubgraphName(d.Graph, c.Node)
	if !ok {
		return nil, "", errors.New(c.Name + " is no subgraph, or has no file yet")
	}
	inner, err := d.Graph.Include(file)
	if err == nil {
		body, err = inner.AsFile()
	}
	if err != nil {
		return nil, "", err
	}
	u, err := upgrade.To(d.types.Engine, body, d.Graph.Version)
	if err == nil {
		body, err = d.Graph.WithContent(u.Kept.Bytes())
	}
	if err == nil {
		body, err = repoint(u.Kept, body, d.types)
	}
	return body, cmp.Or(inner.GroupName, NodeName(inner.Name()+".yaml")), err
}
