// Package graph is the graph document: YAML in and out, edits and wiring
// checks. It knows no pixels and no node types.
//
// A Graph is immutable. An edit splices the text and returns a new Graph, so
// saving changes only the edited lines, undo is keeping the old value, and a
// render can read one version while the editor makes the next.
package graph

import (
	"path"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// Graph is one parsed graph file, or a group in one. Its fields are for reading only.
//
// A group has its own Description, Params, Nodes, Notes and Problems, no Variants,
// and all else from its file, the Text too. An edit of a group returns that group
// in the edited file.
type Graph struct {
	// Path names the file in messages: as it was given to Load or Parse.
	Path string

	// GroupName is empty unless the graph is a group.
	GroupName string

	// Version is the format version, which selects the defaults: 1 if the file gives none.
	Version int

	Title, Author, License, Description string

	// Size is the declared width, height and depth, 1024 x 1024 x 1 if the
	// file gives none. The runtime checks it against the limits.
	Size    [3]int
	SizePos Pos
	Seed    int
	// RenderSize is the size to render at unless another is asked for. It is
	// all zeros if the file gives none, and then Size applies.
	RenderSize [3]int

	// Params, Variants and Nodes are in the file's order.
	Params   []Param
	Variants []Variant
	Nodes    []Node
	Notes    []Note

	// Problems lists what is wrong with the graph, as far as that can be told
	// without knowing node types. The rest of the graph is still usable.
	Problems Problems

	doc      *yamltext.Doc
	encoding yamltext.Encoding
	home     location
	// root is the map that holds the graph's nodes.
	root *yamltext.Item
	file *contents
	// cycles describes each cycle in the wires.
	cycles []string
}

// Bytes is what saving writes: the file in its own encoding and line endings.
func (g *Graph) Bytes() []byte { return g.encoding.Encode(g.doc.Text) }

// Text is the file as UTF-8.
func (g *Graph) Text() string { return g.doc.Text }

// Line returns a line of the file, counting from 1, or "" if there is none.
func (g *Graph) Line(n int) string { return g.doc.Line(n) }

// Name is the file's base name with no extension, or "graph" if it has none.
// A packed graph keeps its own name, whatever the pack is called.
func (g *Graph) Name() string {
	base := path.Base(slashed(g.Path))
	if !g.home.onDisk() {
		base = path.Base(g.home.name)
	}
	if name := strings.TrimSuffix(base, path.Ext(base)); strings.Trim(name, ".") != "" && name != "-" {
		return name
	}
	return "graph"
}

// Param is a value that a user of the graph may set.
type Param struct {
	Name    string
	Default Value
	// Min and Max are nil where the file gives no bound.
	Min, Max *float64
	// Choices lists the allowed values, if the file does.
	Choices []string
	Doc     string
	// Group is the heading that an editor shows it under, if any.
	Group string
	Pos   Pos
}

// Node is one entry under `nodes`.
type Node struct {
	Name string
	// Type is in lower case.
	Type     string
	Disabled bool
	Inputs   []Input
	// Knobs holds every key but type, in and disabled.
	Knobs []Knob
	// Place is the position in the editor, if Placed.
	Place  [2]float64
	Placed bool
	// InputsHidden says that the editor draws no wires into the node. It is kept with the position.
	InputsHidden bool
	Pos, TypePos Pos
}

// Knob is a value that a node sets. Its Name is in lower case.
type Knob struct {
	Name  string
	Value Value
	Pos   Pos
}

// Input wires one input port of a node.
type Input struct {
	// Port is in lower case, and empty for `in: name`: the first input.
	Port string
	From Output
	// Pos is where From is written, and PortPos where Port is.
	Pos, PortPos Pos
}

// Output names an output port of a node.
type Output struct {
	// Node is spelled as its definition is, however the wire spelled it.
	Node string
	// Port is in lower case, and empty for the first output.
	Port string
}

// ParseOutput reads "node" or "node.port".
func ParseOutput(text string) Output {
	node, port, _ := strings.Cut(strings.TrimSpace(text), ".")
	return Output{Node: node, Port: strings.ToLower(port)}
}

// String gives "node" or "node.port".
func (o Output) String() string {
	if o.Port == "" {
		return o.Node
	}
	return o.Node + "." + o.Port
}

// Note is a sticky note or a backdrop in the editor. It never affects pixels.
type Note struct {
	Name, Text  string
	Backdrop    bool
	Place, Size [2]float64
	// Color is "#rrggbb", or empty for the theme's.
	Color string
}

// Node finds a node by name: as spelled, else in any letter case.
func (g *Graph) Node(name string) (Node, bool) {
	return find(g.Nodes, name, nodeName)
}

// Param finds a parameter by name: as spelled, else in any letter case.
func (g *Graph) Param(name string) (Param, bool) {
	return find(g.Params, name, paramName)
}

// Knob finds a knob that the node sets.
func (n Node) Knob(name string) (Knob, bool) {
	return find(n.Knobs, name, func(k *Knob) string { return k.Name })
}

func find[T any](items []T, name string, nameOf func(*T) string) (item T, found bool) {
	for i := range items {
		if nameOf(&items[i]) == name {
			return items[i], true
		}
	}
	name = fold(name)
	for i := range items {
		if fold(nameOf(&items[i])) == name {
			return items[i], true
		}
	}
	return item, false
}
