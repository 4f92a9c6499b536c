package runtime

import (
	"errors"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
)

// Writes lists the files that a render makes, as paths inside the output folder.
// Numbered files are listed once, with their #### or %04d.
func (p *Plan) Writes() (names []string) {
	for _, n := range p.writers {
		if len(n.faults) == 0 && n.decl.Files != nil {
			names = append(names, n.decl.Files()...)
		}
	}
	return names
}

// Warnings lists what looks like a slip in the graph, and stops no work.
func (p *Plan) Warnings() (warnings graph.Problems) {
	for _, n := range p.writers {
		for i, k := range n.decl.Knobs {
			if k.Kind() != OutputFileKnob {
				continue
			}
			for _, slip := range n.placeholders().Slips(n.values[i].Text) {
				warnings = append(warnings, n.problem(n.values[i].Pos, errors.New(slip)))
			}
		}
	}
	for _, n := range p.all {
		if n.top().scope.isRoot() {
			warnings = append(warnings, n.litWarnings()...)
		}
	}
	return tidy(warnings)
}

// Variant is what {variant} stands for: the one that was picked, "default" if
// none was, and empty if the graph has none.
func (p *Plan) Variant() string { return p.variant.Name }

func (n *planned) placeholders() filename.Placeholders {
	p := n.scope.plan
	return filename.Placeholders{Seed: p.root.seed, Graph: p.root.graph.Name(), Node: n.name(), Variant: p.variant.Name}
}
