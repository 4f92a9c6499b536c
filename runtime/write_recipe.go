package runtime

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/recipe"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// buildRecipe returns the text of Context.Recipe.
func (p *Plan) buildRecipe() (string, error) {
	if p.options.NoRecipe || p.root.owner != nil {
		return "", nil
	}
	r := recipe.Render{Graph: p.root.graph, Seed: p.root.seed, Texts: p.texts()}
	if frame := p.scaled.frame; p.options.Size.W != 0 {
		r.Size = [3]int{frame.W, frame.H, frame.D}
	}
	for _, set := range p.variant.Values {
		r.Set = append(r.Set, graph.Setting{Knob: set.Name, Value: set.Value})
	}
	for _, o := range p.options.Set {
		o.Value.Text = literal.Escape(p.fromGraphFolder(o.Value.Text))
		switch n, key := o.target(p.root); {
		case n == nil:
			r.Set = append(r.Set, graph.Setting{Knob: o.Name, Value: o.Value})
		case literal.SameName(key, disabledKey):
			r.Switched = append(r.Switched, recipe.Switch{Node: n.name(), Disabled: n.def.Disabled})
		default:
			r.Set = append(r.Set, graph.Setting{Node: n.name(), Knob: key, Value: o.Value})
		}
	}
	if p.options.Export != nil {
		if err := p.describeExport(&r, p.writers[0]); err != nil {
			return "", err
		}
	}
	return r.Text()
}

// fromGraphFolder rewrites an override's file, which may have been found from
// the current folder, as the graph would name it. Other text stays as it is.
func (p *Plan) fromGraphFolder(text string) string {
	_, isFile := p.files[fileRef{nil, text, false}]
	if _, isSet := p.files[fileRef{nil, text, true}]; !isFile && !isSet {
		return text
	}
	g, name := p.anchor(nil, text)
	if relative, err := filepath.Rel(filepath.Dir(g.Location()), name); err == nil && filepath.IsLocal(relative) && !filepath.IsAbs(text) {
		return filepath.ToSlash(relative)
	}
	return name
}

func (p *Plan) describeExport(r *recipe.Render, export *planned) error {
	from := export.exported
	if from.wireType() != MaterialWire && !ImageWire.Accepts(from.wireType()) {
		return fmt.Errorf("a write node cannot take %s", from.wireType().Phrase())
	}
	for _, n := range p.root.nodes {
		// A write node with outputs of its own stays, as the export may need them.
		if off := n != from.node; n.decl.Write != nil && len(n.decl.Outputs) == 0 && n.def.Disabled != off {
			r.Switched = append(r.Switched, recipe.Switch{Node: n.name(), Disabled: off})
		}
	}
	r.Export = &recipe.Export{From: from.written(), File: export.decl.Files()[0]}
	if from.wireType() == MaterialWire {
		r.Export.From.Port = from.node.outputNames()[from.port] + "." + litPort
	}
	if from.node.decl.Type == export.decl.Type {
		r.Export.OwnFile, r.Export.Dropped = from.node.decl.Files()[0], export.dropped
	}
	return nil
}

// texts lists the formulas and text knobs that shape pixels and could be taken for paths.
func (p *Plan) texts() (texts []string) {
	for _, part := range p.root.graph.Parts() {
		texts = append(texts, part.Formulas()...)
	}
	for _, o := range p.options.Set {
		if literal.IsFormula(o.Value.Text) {
			texts = append(texts, o.Value.Text)
		}
	}
	for _, n := range p.all {
		for i, value := range n.values {
			if n.pass == nil && n.decl.Knobs[i].Kind() == TextKnob && strings.ContainsAny(value.Text, `/\`) {
				texts = append(texts, value.Text)
			}
		}
	}
	return texts
}
