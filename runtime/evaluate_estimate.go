package runtime

import (
	"context"

	"github.com/tilewright/tilewright/raster"
)

// checkMemory refuses, before the work starts, a render that cannot fit the
// budget. tight says that it fits only one step at a time.
//
// Nodes declare nothing of their memory. When the budget is in doubt, the graph
// is rendered at two small sizes, and the peaks are extended along a line.
func (e *Engine) checkMemory(ctx context.Context, r *rendering) (tight bool, err error) {
	p, budget := r.Plan, e.cache.budget
	frame := p.scaled.frame
	// sources holds the steps that read a file at its own size, whatever the frame's.
	steps, scalable, sources := 0, true, map[key]bool{}
	walk(r.roots, func(s *step) bool {
		steps++
		if s.node.decl.Unscaled {
			scalable, sources[s.key] = scalable && len(s.node.inputs) == 0, true
		}
		return true
	})
	r.trials = evaluation{cache: newCache(budget), wanted: func(k key) bool { return sources[k] }, oneByOne: true}
	if !r.Keep {
		r.surveyed = r.survey(ctx)
	}
	const scratchImages, mostLive = 6, 24
	worst := raster.Format{Size: frame, Channels: 4}.Bytes() * int64(min(steps, mostLive)+scratchImages)
	if worst <= budget {
		return false, nil
	}
	if !scalable || frame.W < 128 {
		return true, nil
	}
	small, smallPixels := r.measure(ctx, frame.Scaled(1.0/16))
	large, largePixels := r.measure(ctx, frame.Scaled(1.0/8))
	if small == 0 || large == 0 || largePixels == smallPixels {
		return true, nil
	}
	perPixel := float64(large-small) / float64(largePixels-smallPixels)
	needed := large + int64(perPixel*float64(frame.Pixels()-largePixels))
	// A near miss goes ahead, and so does a graph that sketches clear: the ledger is exact, and this is not.
	if most := budget + budget/16; needed > most {
		if n := r.need(ctx); n.bytes > most {
			return true, r.refusal(ctx, n, 0)
		}
	}
	return needed > budget/3 || len(sources) > 0, nil
}

// measure returns the peak memory of a render at another size, which writes
// nothing, or zero if that render fails.
func (r *rendering) measure(ctx context.Context, size raster.Size) (peak int64, pixels int) {
	options := r.Plan.options
	options.Size, options.NoRecipe = size, true
	trial, ev := r.pretend(r.Plan.engine.Plan(r.Plan.root.graph, options)), r.trials
	if trial.err != nil {
		return 0, 0
	}
	ev.plan, ev.output, ev.cache.peak = trial.Plan, trial.output, 0
	ev.pixels, ev.rehearses = r.pixels(), true
	if _, err := ev.run(ctx, trial.roots); err != nil {
		return 0, 0
	}
	return ev.cache.peak, size.Pixels()
}

// pixels counts those of the frame, or of a larger file.
func (r *rendering) pixels() int {
	largest, _ := r.largestImage()
	return largest.Pixels()
}

// pretend prepares the same job for another plan of the graph, to write nothing.
func (r *rendering) pretend(p *Plan) *rendering {
	trial := p.engine.prepare(Job{Plan: p, OutDir: r.OutDir, Nodes: r.Nodes})
	trial.output.pretend = true
	// Files are written at their own size unless the real render resizes them too.
	p.resized = r.Plan.resized
	return trial
}
