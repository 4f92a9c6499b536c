package packer

import (
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// Repoint writes each reference's Path into its place. All the knobs of one graph
// take a single edit. Given a group, it returns that group.
func Repoint(g *graph.Graph, refs []Reference) (_ *graph.Graph, err error) {
	own, knobs := slices.Index(g.Parts(), g), make([][]graph.Setting, len(g.Parts()))
	for _, r := range refs {
		if r.node != "" {
			knobs[r.part] = append(knobs[r.part], graph.Setting{Node: r.node, Knob: r.name, Value: graph.Value{Text: literal.Escape(r.Path)}})
		} else if g, err = r.setInParam(g.Parts()[r.part]); err != nil {
			return nil, err
		}
	}
	for part, settings := range knobs {
		if settings == nil {
			continue
		}
		if g, err = g.Parts()[part].SetKnobs(settings...); err != nil {
			return nil, err
		}
	}
	return g.Parts()[own], nil
}
