package runtime

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
)

func (n *planned) writeStep() *step {
	if !n.sound() {
		return nil
	}
	needs, write := n.planWrite(n.scope.plan.scaled)
	if write == nil {
		return nil
	}
	return newStep(n, "write "+n.path(), step{role: writes, needs: needs, run: func(t *task, inputs []value) (value, error) {
		if err := write(t, inputs); err != nil {
			return value{}, err
		}
		for _, file := range t.evaluation.output.leftOver(n) {
			t.warn(file + " is left from before, and a read would take it for the next slice; delete it and any that follow")
		}
		return value{}, nil
	}})
}

// planWrite gives no function if something above the node is wrong.
func (n *planned) planWrite(v view) ([]*step, func(*task, []value) error) {
	if n.decl.Gather != nil {
		return n.planParts(v)
	}
	needs, ok := n.inputSteps(v, guideMap)
	if !ok {
		return nil, nil
	}
	write := func(t *task, inputs []value) error {
		// A node that moves its inputs about does not write them as they are.
		if n.scope.plan.resized && !slices.ContainsFunc(n.decl.Inputs, func(in Input) bool { return in.Moved }) {
			inputs = t.resizeAll(inputs, v.frame)
		}
		return t.runWrite(n, v, inputs)
	}
	if !n.decl.Repeatable {
		return needs, write
	}
	does := fmt.Sprintf("%s %s %q", n.decl.Type, n.knobsIn(v), n.decl.Files())
	whole := n.partStep(does, needs, nil, func(t *task, inputs []value) (value, error) { return value{}, write(t, inputs[:len(inputs)-1]) })
	return []*step{whole}, func(*task, []value) error { return nil }
}

// planParts is planWrite for a node that composes maps.
func (n *planned) planParts(v view) (needs []*step, write func(*task, []value) error) {
	parts := composed(n, v, func(c *composition) *[]Part { return new(c.instance.Gather(&c.Composer)) })
	if parts == nil {
		return nil, nil
	}
	for _, part := range *parts {
		needs = append(needs, part.step)
	}
	return needs, func(t *task, inputs []value) error {
		for _, in := range inputs {
			t.Reserve(noteIn(in).Bytes())
			t.gathered = append(t.gathered, noteIn(in))
		}
		// The plan's own instance is shared by every render of it.
		instance := n.composition(v).again()
		if err := instance.Write(&Context{task: t}); err != nil {
			return graph.Problems{n.blame(instance, err)}
		}
		return nil
	}
}

// resizeAll returns the inputs of a write node at the size that was asked for.
func (t *task) resizeAll(inputs []value, frame raster.Size) []value {
	inputs = slices.Clone(inputs)
	for i, in := range inputs {
		if in.image == nil {
			continue
		}
		size := writtenSize(in.image.Size, frame)
		if stretches(in.image.Size, size) {
			t.warn(fmt.Sprintf("a picture of %v is stretched to the size asked for, %v; to keep its shape, crop it, or set size: graph on tile_cut", in.image.Size, size))
		}
		inputs[i].image = in.image.Resample(t, size)
	}
	return inputs
}

// writtenSize is the frame, but a picture stays one and a volume too.
func writtenSize(image, frame raster.Size) raster.Size {
	if image.D == 1 || frame.D == 1 {
		frame.D = image.D
	}
	return frame
}

// stretches reports whether resizing changes a shape by more than rounding could, and 2%.
func stretches(from, to raster.Size) bool {
	narrower := func(a, b raster.Size) bool { return 1.02*float64(a.W+1)*float64(b.H+1) < float64(b.W-1)*float64(a.H-1) }
	return narrower(from, to) || narrower(to, from)
}

func (t *task) runWrite(n *planned, v view, inputs []value) error {
	t.traceCurve(n, inputs)
	inputs = t.fit(n, inputs)
	instance, _, _ := n.instantiate(v)
	for _, in := range inputs {
		if in.image != nil && in.image.D > 1 && (instance.Reach == Pictures || instance.Reach == Slices) {
			return fmt.Errorf("%s writes pictures only, and was given a volume of %v", instance.Type, in.image.Size)
		}
	}
	err := connect(instance, inputs)
	if err == nil {
		err = instance.Write(&Context{task: t})
	}
	if err != nil {
		return graph.Problems{n.blame(instance, err)}
	}
	return nil
}
