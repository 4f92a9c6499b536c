package runtime

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// key identifies a result by all that it depends on.
type key [sha256.Size]byte

// step computes one value: an output of a node, or a conversion of one.
type step struct {
	key key
	// node answers for the step in reports and errors.
	node *planned
	wire WireType
	// needs holds the steps whose values run is given, with nil for a loose input.
	needs []*step
	// uniform is the size of a per-pixel step that has no needs, and so one colour.
	uniform raster.Size
	run     func(t *task, inputs []value) (value, error)
	// depth is the longest chain of steps above this one.
	depth int
	role  role
	// content is for a part of a write node. It identifies the files, whichever node writes them.
	content key
	// restored marks a step that stands in for its planned twin, with what is on disk.
	restored bool
}

// role marks the steps that are treated apart. Most have none.
type role int

const (
	// perPixel computes an image of a node whose Reach is Pixels.
	perPixel role = iota + 1
	// writes makes files and no value, so it is never cached.
	writes
	// decodes reads a file for a node that composes maps.
	decodes
	// standsIn takes the place of a file in a sketch.
	standsIn
	// measures finds the size at which a material's maps are written.
	measures
)

// newStep keys a step by what it does and by the keys of its needs.
func newStep(n *planned, does string, s step) *step {
	h := sha256.New()
	fmt.Fprintf(h, "%d:%s", len(does), does)
	for _, need := range s.needs {
		if need == nil {
			h.Write(make([]byte, len(key{})))
			continue
		}
		h.Write(need.key[:])
		s.depth = max(s.depth, need.depth+1)
	}
	h.Sum(s.key[:0])
	s.node = n
	return &s
}

type stepID struct {
	port int
	view view
	// moving is the map of a material that the step moves, if any.
	moving MapName
}

// step returns the step that computes a link in a view, or nil if something
// above it is wrong. A material has none.
func (l link) step(v view) *step {
	from, _ := l.source()
	if n := from.node; n != nil && from.port == 0 && n.unpacks.node != nil && n.unpacks.wireType() == MaterialWire {
		from = n.unpacks.lit()
	}
	switch n := from.node; {
	case !n.sound() || from.wireType() == MaterialWire:
		return nil
	case n.movesMaterial():
		return n.step(from.port, v, guideMap)
	}
	return from.node.step(from.port, v, "")
}

func (n *planned) step(port int, v view, moving MapName) *step {
	return remember(&n.steps, stepID{port, v, moving}, func() *step {
		switch at := n.runsAt(v); {
		case at != v && n.decl.Outputs[port].From.wire == ImageWire:
			return n.refined(stepID{port, v, moving}, rescaled(n.step(port, at, moving), at, v))
		case at != v && n.decl.Outputs[port].From.wire == PointsWire:
			return n.step(port, at, moving)
		case n.decl.composes():
			return n.composedStep(port, v)
		case n.scope.plan.sketch > 0 && n.hasOwnSize() && n.decl.Outputs[port].From.wire == ImageWire:
			format, known := n.fileFormat()
			return n.shrunk(n.outputStep(port, view{v.frame, 1, v.proportions}, ""), format, known)
		}
		return n.outputStep(port, v, moving)
	})
}

// runsAt is the view in which the node works when another is asked of it.
func (n *planned) runsAt(v view) view {
	if unit := n.scope.plan.unit; n.decl.Unscaled && v.scale != unit.scale {
		return unit
	}
	return v
}

// hasStep reports whether planning found a way to compute a link. Unlike step it
// changes nothing, so it is safe once the plan is shared.
func (l link) hasStep() bool {
	from, _ := l.source()
	if from.node == nil {
		return false
	}
	p := from.node.scope.plan
	return from.node.steps[stepID{port: from.port, view: p.scaled}] != nil || from.node.steps[stepID{port: from.port, view: p.unit}] != nil
}

// inputSteps returns what connect takes: portSteps, and then the node's search if it has one.
func (n *planned) inputSteps(v view, moving MapName) ([]*step, bool) {
	needs, ok := n.portSteps(v, moving)
	if !ok || n.decl.Search.run == nil {
		return needs, ok
	}
	search := n.searchStep(v)
	return append(needs, search), search != nil
}

// portSteps returns a step for each input, with nil for one that is loose.
func (n *planned) portSteps(v view, moving MapName) ([]*step, bool) {
	needs := make([]*step, len(n.inputs))
	for i, port := range n.decl.Inputs {
		if from, _ := n.feed(i).source(); from.node == nil && port.Optional {
			continue
		}
		if needs[i] = n.inputStep(i, v, moving); port.Original != nil {
			needs[i] = withOriginal(needs[i], n.inputStep(i, n.scope.plan.unit, guideMap))
		}
		if needs[i] == nil {
			return nil, false
		}
	}
	return needs, true
}

// withOriginal hands on an image together with its original.
func withOriginal(image, original *step) *step {
	if image == nil || original == nil {
		return nil
	}
	if image.key == original.key {
		return image
	}
	return newStep(image.node, "with original", step{wire: ImageWire, needs: []*step{image, original}, run: func(_ *task, inputs []value) (value, error) {
		return value{image: inputs[0].image, curved: inputs[0].curved, original: inputs[1].image}, nil
	}})
}

// feed is an input's wire. A loose guide takes the material that it guides.
func (n *planned) feed(port int) link {
	if from, _ := n.inputs[port].source(); from.node == nil {
		for i, in := range n.decl.Inputs {
			if in.Name == n.decl.Inputs[port].Guides && n.inputs[i].wireType() == MaterialWire {
				return n.inputs[i]
			}
		}
	}
	return n.inputs[port]
}

// inputStep returns an input's step, converted to what the port takes.
func (n *planned) inputStep(i int, v view, moving MapName) (s *step) {
	l, port := n.feed(i), n.decl.Inputs[i]
	if unit := n.scope.plan.unit; port.Unscaled && v.scale != unit.scale {
		v = unit
	}
	if m := n.movedFrom(i, v); m != nil {
		s = n.movedSource(i, *m, v, moving)
	} else {
		s = l.step(v)
	}
	if s == nil {
		return nil
	}
	if port.Into.wire == ImageWire && !port.Into.keepsField {
		s = drawn(s, v)
	}
	return s
}

func (n *planned) outputStep(port int, v view, moving MapName) *step {
	needs, ok := n.inputSteps(v, moving)
	if !ok {
		return nil
	}
	out := n.decl.Outputs[port]
	if port > 0 && out.Main.set != nil {
		needs = append(needs, n.step(0, v, moving))
	}
	// Only a node that asks is told, so that others share results with plain images.
	if n.decl.Moving == nil || n.paints() {
		moving = ""
	} else if moving == guideMap {
		moving = n.guideName(v)
	}
	s := step{wire: out.From.wire, needs: needs, run: func(t *task, inputs []value) (value, error) {
		curved := t.traceCurve(n, inputs)
		result, err := t.runOutput(n, stepID{port, v, moving}, inputs)
		if guessed := t.curved.Load(); guessed != nil {
			curved = *guessed
		}
		if result.image != nil {
			result.curved = curved
		}
		return result, err
	}}
	narrowed := n.decl.PerPixel != nil && n.decl.PerPixel()
	switch wired := slices.ContainsFunc(needs, func(need *step) bool { return need != nil }); {
	case s.wire != ImageWire:
	case !n.decl.Reusable && (port > 0 || !wired):
		// A node that has not asked for more may count on whole images for these.
	case wired && (narrowed || n.decl.Reach == Pixels):
		s.role = perPixel
	case !wired && narrowed && n.decl.Frame != nil && v.frame.D == 1:
		s.role, s.uniform = perPixel, v.frame
	}
	return newStep(n, fmt.Sprintf("%s.%d %s%s", n.decl.Type, port, n.knobsIn(v), moving), s)
}

// picture returns the step that shows a link as an image, whatever it carries.
func (p *Plan) picture(l link) *step {
	s := l.step(p.scaled)
	if s == nil {
		return nil
	}
	return drawn(s, p.scaled)
}

// drawn converts a step's value to an image. A field is sampled over the frame.
func drawn(from *step, v view) *step {
	if from.wire == ImageWire {
		return from
	}
	return newStep(from.node, "draw "+v.frame.String(), step{
		wire: ImageWire, needs: []*step{from},
		run: func(t *task, inputs []value) (value, error) {
			switch in := inputs[0]; {
			case in.masks != nil:
				return value{image: in.masks.Draw(t)}, nil
			case in.points != nil:
				return value{image: in.points.Draw(t, raster.Size{W: v.frame.W, H: v.frame.H, D: 1})}, nil
			}
			out := t.NewImage(raster.Grey(v.frame, 0))
			inputs[0].field.FillGrid(t, out, Grid{Step: 1 / float64(v.frame.W), Volume: v.frame.D > 1})
			return value{image: out}, nil
		},
	})
}

// rescaled brings an image made in the unit view to another.
func rescaled(from *step, unit, v view) *step {
	if from == nil {
		return nil
	}
	return newStep(from.node, fmt.Sprint("rescale ", unit, v), step{
		wire: ImageWire, needs: []*step{from},
		run: func(t *task, inputs []value) (value, error) {
			image := inputs[0].image
			size := image.Scaled(v.scale / unit.scale)
			if image.W == unit.frame.W && image.H == unit.frame.H {
				size.W, size.H = v.frame.W, v.frame.H
			}
			if err := size.Check(); err != nil {
				return value{}, err
			}
			scaled := value{image: image.Resample(t, size), curved: inputs[0].curved}
			if unit.scale == 1 {
				scaled.designed = image.Size
			}
			return scaled, nil
		},
	})
}

// walk visits each step once, and goes on to its needs if visit says so.
func walk(roots []*step, visit func(*step) bool) {
	seen := map[key]bool{}
	var descend func(steps []*step)
	descend = func(steps []*step) {
		for _, s := range steps {
			if s != nil && !seen[s.key] {
				if seen[s.key] = true; visit(s) {
					descend(s.needs)
				}
			}
		}
	}
	descend(roots)
}
