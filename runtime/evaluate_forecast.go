package runtime

import (
	"context"
	"slices"

	"github.com/tilewright/tilewright/internal/base/order"
	"github.com/tilewright/tilewright/raster"
)

// Nodes declare nothing of their memory, so it is forecast. A wrong forecast costs only memory.

// forecast gives each step's memory, in planes.
func (ev *evaluation) forecast(queue []*scheduled) []order.Step {
	steps, places := make([]order.Step, len(queue)), make(map[*scheduled]int, len(queue))
	pixels := make([]value, len(queue))
	for i, work := range queue {
		places[work] = i
		s, inputs := &steps[i], make([]value, len(work.needs))
		for port, need := range work.needs {
			if from, queued := places[need]; queued {
				s.Needs, inputs[port] = append(s.Needs, from), pixels[from]
			} else if need != nil && need.result.value.image != nil {
				inputs[port] = onePixel(need.result.value.image.Format)
			}
		}
		if s.Kept = ev.wanted(work.step.key); work.step.wire != ImageWire {
			continue
		}
		if pixels[i], s.Fuses = ev.guess(work.step, inputs); !s.Fuses && len(s.Needs) > 0 {
			s.Scratch = 1
		}
		s.Size = float64(pixels[i].image.Channels)
		if seen, ok := ev.surveyed[work.step.key]; ok {
			pixels[i], s.Size = onePixel(seen.format), float64(seen.format.Channels)*seen.share
			if s.Fuses = s.Fuses && seen.share == 1; !s.Fuses {
				s.Scratch = s.Scratch/2 + seen.allocated - s.Size
			}
		}
	}
	return steps
}

// guess gives a pixel in the format that a step's result is likely to have. A
// per-pixel step is tried, and any other is taken to keep its main input's format.
func (ev *evaluation) guess(s *step, inputs []value) (pixel value, fuses bool) {
	if s.role == perPixel {
		m := member{scheduled: &scheduled{step: s}, notes: &task{evaluation: ev, step: s}}
		if result, _, err := m.run(inputs, raster.Size{W: 1, H: 1, D: 1}, newArena()); err == nil {
			return result, true
		}
	}
	if len(inputs) > 0 && inputs[0].image != nil {
		return inputs[0], false
	}
	return onePixel(raster.Grey(raster.Size{}, 0)), false
}

func onePixel(f raster.Format) value {
	f.Size = raster.Size{W: 1, H: 1, D: 1}
	return value{image: raster.New(f)}
}

// footprint is what a step took in a small render.
type footprint struct {
	format raster.Format
	// share is the result's pixels over the frame's, and allocated counts planes of the frame's size.
	share, allocated float64
}

// surveyPixels is the frame from which a small render costs about a hundredth of the real one.
const surveyPixels = 8 << 20

// survey renders a large frame's graph at a small size, to see what each step takes.
// A node that works at a size of its own would cost in full, so only a small generator may.
func (r *rendering) survey(ctx context.Context) map[key]footprint {
	frame, scalable := r.Plan.scaled.frame, true
	walk(r.roots, func(s *step) bool {
		readsFile := slices.ContainsFunc(s.node.decl.Knobs, func(k Knob) bool { return k.Kind() == InputFileKnob })
		scalable = scalable && (!s.node.decl.Unscaled || !readsFile && len(s.node.inputs) == 0 && 8*r.Plan.unit.frame.Pixels() <= frame.Pixels())
		return scalable
	})
	if !scalable || frame.Pixels() < surveyPixels {
		return nil
	}
	const side = 48
	options := r.Plan.options
	options.Size, options.NoRecipe = frame.Scaled(side/float64(max(frame.W, frame.H))), true
	trial, ev := r.pretend(r.Plan.engine.Plan(r.Plan.root.graph, options)), r.trials
	if trial.err != nil {
		return nil
	}
	ev.plan, ev.footprints = trial.Plan, map[key]footprint{}
	// A node's Write may do more than write files, so none is run.
	var written []*step
	walk(trial.roots, func(s *step) bool {
		if s.role != writes {
			written = append(written, s)
		}
		return s.role == writes
	})
	if _, err := ev.run(ctx, written); err != nil {
		return nil
	}
	// The two plans have one shape, but other keys.
	found, seen := map[key]footprint{}, map[key]bool{}
	var pair func(large, small []*step)
	pair = func(large, small []*step) {
		for i, s := range large[:min(len(large), len(small))] {
			if s == nil || small[i] == nil || seen[s.key] {
				continue
			}
			if f, ok := ev.footprints[small[i].key]; ok {
				if s.key == small[i].key {
					f.share = float64(f.format.Pixels()) / float64(frame.Pixels())
					f.allocated = f.share * float64(f.format.Channels)
				}
				found[s.key] = f
			}
			seen[s.key] = true
			pair(s.needs, small[i].needs)
		}
	}
	pair(r.roots, trial.roots)
	return found
}

// noteFootprint is for a survey, which runs one step at a time.
func (t *task) noteFootprint(result *raster.Image) {
	if ev := t.evaluation; ev.footprints != nil && result != nil {
		frame := float64(ev.plan.scaled.frame.Pixels())
		share := float64(result.Pixels()) / frame
		ev.footprints[t.step.key] = footprint{result.Format, share, max(float64(t.framePlanes.Load()), min(share, 1))}
	}
}
