package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/internal/text/literal"
)

// Family is a named group of node types.
type Family struct {
	Name string
	// Types holds one function a node type. Each call must return the same
	// declaration, bound to new variables.
	Types []func() Node
}

// Catalog is the set of node types that graphs may use.
type Catalog struct {
	types []nodeType
}

type nodeType struct {
	name, family string
	declare      func() Node
	aliases      []Alias
	// hasNamed says that a file may name its inputs.
	hasNamed bool
}

// instance returns a fresh declaration, with what the runtime adds to it.
// named lists the inputs that a file has named itself.
func (t nodeType) instance(named ...string) (Node, *filterControls) {
	n := t.declare().WithInputs(named...)
	n.Family = t.family
	if !n.Filter {
		return n, nil
	}
	controls := addFilterControls(&n)
	return n, controls
}

// NewCatalog returns a catalogue of these families, and of the types that give
// a graph its structure: dot, subgraph, input and output.
func NewCatalog(families ...Family) *Catalog {
	return new(Catalog).With(families...).With(structure)
}

// With returns a catalogue that has these families too. A type takes the place
// of an earlier one of its name, so a program's own nodes keep working when a
// later release adds a namesake.
func (c *Catalog) With(families ...Family) *Catalog {
	extended := &Catalog{types: slices.Clone(c.types)}
	for _, family := range families {
		for _, declare := range family.Types {
			n := declare()
			added := nodeType{name: n.Type, family: family.Name, declare: declare, aliases: n.Aliases, hasNamed: n.Named != nil}
			extended.types = slices.DeleteFunc(extended.types, func(t nodeType) bool { return t.name == added.name })
			extended.types = append(extended.types, added)
		}
	}
	return extended
}

// Types lists every declaration, family by family.
func (c *Catalog) Types() []Node {
	nodes := make([]Node, len(c.types))
	for i, t := range c.types {
		nodes[i], _ = t.instance()
	}
	return nodes
}

// Lookup returns one declaration. The error suggests the nearest name.
func (c *Catalog) Lookup(typeName string) (Node, error) {
	t, ok := c.find(typeName)
	if !ok {
		return Node{}, c.unknownType(typeName)
	}
	n, _ := t.instance()
	return n, nil
}

func (c *Catalog) find(typeName string) (nodeType, bool) {
	i := slices.IndexFunc(c.types, func(t nodeType) bool { return literal.SameName(t.name, typeName) })
	if i < 0 {
		return nodeType{}, false
	}
	return c.types[i], true
}

func (c *Catalog) names() []string {
	return namesOf(c.types, func(t nodeType) string { return t.name })
}

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}
