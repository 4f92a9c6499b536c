package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/order"
)

// turn is what takes a thread: one step, or per-pixel steps that may be fused.
type turn struct {
	steps   []*scheduled
	started bool
	// apart is set once the steps have failed as a fusion.
	apart bool
	// load is the planes that are expected to be in memory during the turn, and
	// takes those of them that it allocates.
	load, takes float64
}

// waits reports whether the turn needs a result that is not there yet.
func (t *turn) waits() bool {
	return slices.ContainsFunc(t.steps, func(work *scheduled) bool {
		return slices.ContainsFunc(work.needs, func(need *scheduled) bool {
			return need != nil && !need.done && !slices.Contains(t.steps, need)
		})
	})
}

func (ev *evaluation) fuses() bool { return ev.wanted != nil && !ev.plain && ev.pixels > 2*stripPixels }

// takeTurns deals the queue into turns. In a one-shot render of large images, it
// looks for the order in which fewest of them are whole at once.
func (ev *evaluation) takeTurns(queue []*scheduled) {
	finishMaterialsInTurn(queue)
	ev.turns, ev.room = nil, 0
	if !ev.fuses() {
		for i := range queue {
			ev.turns = append(ev.turns, &turn{steps: queue[i : i+1]})
		}
		return
	}
	// The search then takes about a two-hundredth of the render's time.
	const pixelsPerTry = 1024
	for _, pass := range order.Find(ev.forecast(queue), ev.pixels/pixelsPerTry) {
		t := &turn{load: pass.Load, takes: pass.Takes}
		for _, i := range pass.Steps {
			t.steps = append(t.steps, queue[i])
		}
		ev.turns, ev.room = append(ev.turns, t), max(ev.room, t.load)
	}
	// Steps side by side keep threads busy, which is worth this much for each.
	const bytesPerThread = 16 << 20
	ev.room += float64(cap(ev.plan.engine.threads)) * bytesPerThread / (4 * float64(ev.pixels))
}

// ready returns the first turn that can start. It looks only a little past the
// oldest unfinished one, since results made far ahead would wait in memory.
func (ev *evaluation) ready() *turn {
	const mostAhead = 12
	ahead := min(2+2*cap(ev.plan.engine.threads), mostAhead)
	if ev.oneByOne {
		ahead = 1
	}
	window := ev.turns[:min(ahead, len(ev.turns))]
	var early, highest float64
	for i, t := range window {
		if i > 0 && t.started {
			early += t.takes
		}
	}
	for i, t := range window {
		if !t.started && (i == 0 || highest+early+t.takes <= ev.room) && !t.waits() {
			return t
		}
		highest = max(highest, t.load)
	}
	return nil
}

// take computes as many of a turn's steps as can run together, and at least the
// first. It runs on a goroutine of its own, and writes only to the turn.
func (ev *evaluation) take(t *turn) {
	ev.makeRoom(min(4*int64(ev.pixels), 16<<20), false)
	if len(t.steps) > 1 && !t.apart {
		if f := ev.fuse(t.steps); f != nil {
			if t.apart = !ev.computeFused(f); !t.apart {
				return
			}
		}
	}
	ev.compute(t.steps[0])
}

// end finishes the steps of a turn that have their results. The rest go again.
func (ev *evaluation) end(t *turn) {
	var rest []*scheduled
	for _, work := range t.steps {
		if work.result != nil {
			ev.finish(work)
		} else {
			rest = append(rest, work)
		}
	}
	t.steps, t.started = rest, len(rest) == 0
	for len(ev.turns) > 0 && len(ev.turns[0].steps) == 0 {
		ev.turns = ev.turns[1:]
	}
}
