package runtime

import (
	"context"
	"fmt"

	"github.com/tilewright/tilewright/raster"
)

// planBox finds the steps whose sizes a node's Box is given. A material has the size of its guide.
func (n *planned) planBox() {
	if !n.sound() || n.decl.Box == nil {
		return
	}
	v := n.scope.plan.scaled
	sizes := make([]*step, len(n.inputs))
	for i, l := range n.inputs {
		if from, _ := l.source(); from.node == nil && n.decl.Inputs[i].Optional {
			continue
		}
		if m := l.material(v); m != nil {
			sizes[i] = (&Composer{n, v}).stepOf(m.Map(m.guide()).Or(Uniform(0)))
		} else {
			sizes[i] = n.scope.plan.picture(l)
		}
		if sizes[i] == nil {
			return
		}
	}
	n.boxInputs = sizes
}

// Outline finds where a node's Box lies. It evaluates the node's inputs, and not the node.
func (e *Engine) Outline(ctx context.Context, p *Plan, node string) (outline Outline, err error) {
	if p.engine != e {
		return outline, errOtherEngine
	}
	n := p.root.find(node)
	if n == nil || n.boxInputs == nil {
		return outline, fmt.Errorf("node %q has no box, or cannot be computed", node)
	}
	sizes := make([]raster.Size, len(n.boxInputs))
	for i, s := range n.boxInputs {
		if s == nil {
			continue
		}
		result, err := p.result(ctx, s, nil)
		if err != nil {
			return outline, err
		}
		sizes[i] = result.image.Size
	}
	err = guard(func() (err error) {
		instance, _, _ := n.instantiate(p.scaled)
		outline, err = instance.Box.Outline(sizes)
		return err
	})
	return outline, err
}
