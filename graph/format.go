package graph

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// Formatted returns the same graph in the canonical style: UTF-8, LF line
// endings, two-space indentation, even spacing, and keys and types in lower
// case. Comments, order, anchors and blank lines stay. A node in braces that
// runs past 100 columns becomes a block.
func (g *Graph) Formatted() (*Graph, error) {
	texts := map[*yamltext.Item]string{}
	lower := func(it *yamltext.Item) {
		if it != nil && it.Kind == yamltext.Scalar {
			texts[it] = strings.ToLower(it.Text)
		}
	}
	lowerKeys := func(m *yamltext.Item) {
		for _, e := range m.Entries() {
			lower(e.Key)
		}
	}
	root := g.doc.Root
	for _, e := range root.Entries() {
		if slices.Contains(sections, strings.ToLower(e.Key.Text)) {
			lower(e.Key)
		}
	}
	for _, part := range g.Parts() {
		if part.GroupName != "" {
			lowerKeys(part.root)
		}
		for _, e := range slices.Concat(part.root.Get("params").Entries(), part.root.Get("notes").Entries()) {
			lowerKeys(e.Value)
		}
		for _, e := range part.root.Get("nodes").Entries() {
			lowerKeys(e.Value)
			lowerKeys(e.Value.Get("in"))
			lower(e.Value.Get("type"))
		}
	}
	doc, err := g.doc.Replace(texts)
	if err != nil {
		return nil, refusal(g.Path, err)
	}
	text, err := doc.Format()
	if err != nil {
		return nil, refusal(g.Path, err)
	}
	formatted, err := g.WithContent([]byte(text))
	if err != nil {
		return nil, err
	}
	return formatted.counterpart(g), nil
}
