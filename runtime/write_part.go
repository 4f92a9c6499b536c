package runtime

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// Exporter is to a write node what an Operation is to an output: it writes some
// of the node's files, from some of its maps. So each map is freed once it is
// written, and a file whose maps have not changed can come from the cache on disk.
// Declare it as a package's variable.
type Exporter[Settings comparable] struct {
	Name string
	// Run gets an image for each map, or nil for one that is missing. Unless they are
	// AsItIs, all have the given size. It promises what Node.Repeatable does. Its note
	// goes to the node's Write, which runs last.
	Run func(c *Context, settings Settings, size raster.Size, maps []*raster.Image) (note []byte, err error)
}

// Part is a planned run of an Exporter.
type Part struct{ step *step }

// Apply plans a part. The settings hold plain values, and no pointer. The size is
// the one that the render asks for, or else that of sizedBy, or else the frame's.
func (e Exporter[Settings]) Apply(c *Composer, settings Settings, sizedBy Map, maps ...Map) Part {
	p, planned := c.node.scope.plan, c.operands(maps)
	does := fmt.Sprintf("exporter %s %#v %v", e.Name, settings, planned)
	return Part{c.node.partStep(does, planned.needs(), c.sizeStep(sizedBy), func(t *task, inputs []value) (value, error) {
		in, inputs := planned, slices.Clone(inputs)
		if size := inputs[len(maps)].designed; size.W > 0 && !p.resized {
			in.frame = size
		}
		for i, m := range maps {
			switch image := inputs[i].image; {
			case image == nil || image.D > 1 || m.asItIs:
			case p.resized:
				inputs[i] = t.resizeAll(inputs[i:i+1], in.frame)[0]
			default:
				inputs[i].image = image.Resample(t, in.frame)
			}
		}
		images, err := in.images(t, inputs)
		if err != nil {
			return value{}, err
		}
		text, err := e.Run(&Context{task: t}, settings, in.frame, images)
		return value{searched: note(text)}, err
	})}
}

// note is what a part tells its node's Write.
type note []byte

func (n note) Bytes() int64 { return int64(len(n)) }

func noteIn(v value) note {
	text, _ := v.searched.(note)
	return text
}

// sizeStep finds the size of a map, as the designed size of a value with no image.
// It is nil for a map that has none.
func (c *Composer) sizeStep(m Map) *step {
	if m.step == nil {
		return nil
	}
	return newStep(c.node, "size", step{role: measures, needs: []*step{m.step}, run: func(_ *task, inputs []value) (value, error) {
		size := inputs[0].image.Size
		if size.D > 1 {
			return value{}, picturesOnly(c.node.decl.Type, size)
		}
		return value{designed: size}, nil
	}})
}

// partStep plans writing that the cache on disk may stand in for. Its last need is
// the size, which may be nil, and which its content leaves out: the pixels of one map
// must not bear on the file of another.
func (n *planned) partStep(does string, needs []*step, size *step, run func(*task, []value) (value, error)) *step {
	p := n.scope.plan
	content := newStep(n, fmt.Sprint(does, p.resized, p.scaled.frame), step{needs: needs}).key
	return newStep(n, fmt.Sprintf("part of %s %x", n.path(), content), step{role: writes, content: content, needs: append(slices.Clip(needs), size), run: run})
}

func (s *step) isPart() bool { return s.content != key{} }

// size is the last need of a part.
func (s *step) size() *step { return s.needs[len(s.needs)-1] }

// sources lists the needs from which a step's content comes.
func (s *step) sources() []*step {
	if s.isPart() {
		return s.needs[:len(s.needs)-1]
	}
	return s.needs
}

// followsParts reports whether this is the last step of a write node that has parts.
func (s *step) followsParts() bool {
	return s.role == writes && !s.isPart() && len(s.needs) > 0 && s.needs[0] != nil && s.needs[0].isPart()
}
