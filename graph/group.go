package graph

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// groupSections lists the keys of a group.
var groupSections = []string{"description", "params", "nodes", "notes", "layout"}

// The node types that tie a group to the graphs that use it: the only ones that this package knows.
const (
	subgraphType = "subgraph"
	inputType    = "input"
	outputType   = "output"
)

// contents is what all the graphs of one file share.
type contents struct {
	// parts holds the main graph and then the groups, whose names are in names.
	parts []*Graph
	names *index
}

// Main returns the file's top-level graph, which is g itself unless g is a group.
func (g *Graph) Main() *Graph { return g.file.parts[0] }

// Parts lists the graphs of the file: the main one, and then each group in the file's order.
func (g *Graph) Parts() []*Graph { return slices.Clone(g.file.parts) }

// Group finds a group of the file by name, in any letter case.
func (g *Graph) Group(name string) (*Graph, bool) {
	if i, ok := g.file.names.find(name); ok {
		return g.file.parts[i+1], true
	}
	return nil, false
}

// counterpart finds in g's file the group that has the name of another, or else the main graph.
func (g *Graph) counterpart(other *Graph) *Graph {
	if group, ok := g.Group(other.GroupName); ok {
		return group
	}
	return g.Main()
}

func errNoGroup(name string) error { return fmt.Errorf("there is no group named %q", name) }

// groupEntries lists the groups as they are written. Any key may hold an anchor,
// and a stored file may have picked this one.
func groupEntries(root *yamltext.Item) []yamltext.Entry {
	if holdsOnlyAnchors(root.Get("groups")) {
		return nil
	}
	return root.Get("groups").Entries()
}

func holdsOnlyAnchors(section *yamltext.Item) bool {
	return section != nil && section.Shared() && !slices.ContainsFunc(section.Entries(), func(e yamltext.Entry) bool { return e.Value.Get("nodes") != nil })
}

// readGroups comes after the settings, which each group takes over.
func (r *reader) readGroups() {
	r.file = &contents{parts: []*Graph{r.Graph}, names: newIndex(0)}
	section := r.root.Get("groups")
	if holdsOnlyAnchors(section) {
		return
	}
	for _, e := range r.entries(section, "group", false) {
		if err := checkName(e.Key.Text); err != nil {
			r.report(r.pos(e.Key), "", "%v", err)
			continue
		}
		group := *r.Graph
		group.GroupName, group.root, group.Problems = e.Key.Text, e.Value, nil
		inner := reader{Graph: &group, suggestions: r.suggestions}
		inner.checkGroupKeys()
		group.Description = inner.text(e.Value.Get("description"), "description")
		inner.readBody()
		r.file.parts, r.suggestions = append(r.file.parts, &group), inner.suggestions
		r.file.names.add(group.GroupName)
	}
}

func (r *reader) checkGroupKeys() {
	for _, e := range r.entries(r.root, "key", false) {
		key := strings.ToLower(e.Key.Text)
		if slices.Contains(groupSections, key) || strings.HasPrefix(key, "x-") {
			continue
		}
		hint := r.suggest(key, groupSections)
		if slices.Contains(sections, key) {
			hint = "it belongs at the top of the file"
		} else if e.Value.Get("type") != nil {
			hint = `if it is a node, indent it under "nodes:"`
		}
		r.report(r.pos(e.Key), hint, "unknown key %q in group %q", e.Key.Text, r.GroupName)
	}
}

// GroupOf finds the group that a node of the graph uses, going by the default if a parameter names it.
func (g *Graph) GroupOf(n Node) (*Graph, bool) {
	if n.Type != subgraphType {
		return nil, false
	}
	file, _ := n.Knob("file")
	if name, refers := file.Value.Param(); refers {
		p, _ := g.Param(name)
		file.Value = p.Default
	}
	return g.Group(literal.GroupIn(file.Value.Text))
}

// eachGroupNamed visits each text that names a group, where a subgraph could get
// it as its file: in a knob of one, or through a parameter.
func (g *Graph) eachGroupNamed(visit func(group *Graph, written *yamltext.Item)) {
	var descend func(it *yamltext.Item)
	descend = func(it *yamltext.Item) {
		if it == nil {
			return
		}
		if group, ok := g.Group(literal.GroupIn(it.Resolve().Text)); ok {
			visit(group, it)
		}
		for _, inner := range it.Resolve().Items {
			descend(inner)
		}
	}
	if len(g.file.parts) == 1 {
		return
	}
	written := g.entries("nodes")
	for _, n := range g.Nodes {
		if n.Type == subgraphType {
			for _, k := range n.Knobs {
				descend(written[n.Name].Get(k.Name))
			}
		}
	}
	descend(g.root.Get("params"))
	descend(g.root.Get("variants"))
}

// UsesGroup reports whether the graph names a group of its file, however indirectly.
// A group that uses g cannot be added to g as a node.
func (g *Graph) UsesGroup(group *Graph) bool {
	found := map[*Graph]bool{}
	var search func(*Graph, *yamltext.Item)
	search = func(inner *Graph, _ *yamltext.Item) {
		if !found[inner] {
			found[inner] = true
			inner.eachGroupNamed(search)
		}
	}
	g.eachGroupNamed(search)
	return found[group]
}

// Digest is the same for graphs with the same description, parameters, nodes and
// notes, whose groups are the same too. Comments, positions and the names of groups play no part.
// It is for comparing, and not for storing: another release may give another.
func (g *Graph) Digest() string { return digests{}.of(g) }

type digests map[*Graph]string

func (known digests) of(g *Graph) string {
	if digest, begun := known[g]; begun {
		return digest
	}
	known[g] = "" // That is the answer within a cycle.
	spell := func(v Value) Value {
		if group, ok := g.Group(literal.GroupIn(v.Text)); ok {
			v.Text = literal.GroupFile(known.of(group))
		}
		return v
	}
	sum := sha256.New()
	fmt.Fprintf(sum, "%q", g.Description)
	for _, p := range g.Params {
		p.Default = p.Default.mapText(spell)
		fmt.Fprintf(sum, "\nparam %q %q", p.Name, p.fields())
	}
	for _, n := range g.Nodes {
		fmt.Fprintf(sum, "\nnode %q %q %t", n.Name, n.Type, n.Disabled)
		for _, in := range n.Inputs {
			fmt.Fprintf(sum, " in %q %q", in.Port, in.From)
		}
		for _, k := range n.Knobs {
			if n.Type == subgraphType {
				k.Value = k.Value.mapText(spell)
			}
			fmt.Fprintf(sum, " %q %q", k.Name, k.Value)
		}
	}
	for _, note := range g.Notes {
		fmt.Fprintf(sum, "\nnote %q", note.Text)
	}
	known[g] = hex.EncodeToString(sum.Sum(nil))
	return known[g]
}
