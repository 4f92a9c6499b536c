package runtime

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/tilewright/tilewright/graph"
)

// evaluation is one run of some steps of a plan.
type evaluation struct {
	plan    *Plan
	cache   *cache
	output  *outputFolder
	observe func(Event)
	// disk is nil in a render that only measures memory.
	disk *diskRun
	// wanted, if set, names the only results worth keeping once their last
	// consumer has run. Otherwise all stay cached.
	wanted func(key) bool
	// oneByOne runs a single step at a time, which needs the least memory.
	oneByOne bool
	// tookCached says that results from the cache are held until their turn.
	tookCached bool
	// pixels counts those of the render's largest image. rehearses says that this
	// is a smaller render, which takes the same course to measure its memory.
	pixels    int
	rehearses bool
	// surveyed holds what a small render has told of the steps. footprints is set in that render, and collects it.
	surveyed, footprints map[key]footprint
	// plain fuses nothing, and keeps the queue's order.
	plain    bool
	attempts int
	// short is set if the evaluation failed for want of memory.
	short *MemoryError

	ctx   context.Context
	steps map[key]*scheduled
	queue []*scheduled
	// turns holds the queue as it will be run, from the oldest that has not ended.
	turns []*turn
	// room is the load, in planes, up to which a turn may start early.
	room float64
	// queued and ended count steps, for the progress.
	queued, ended int
}

// scheduled is a step's part in an evaluation. Twins share one.
type scheduled struct {
	step  *step
	needs []*scheduled
	// consumers counts the steps, and the caller, that have yet to use the result.
	consumers int
	result    *entry
	done      bool
	err       error
	starved   bool
	// fleeting says that the result was used up inside a fusion, and has no value.
	fleeting bool
}

// errCrowded ends an attempt that ran out of memory, and might not with less held at once.
var errCrowded = errors.New("too many results at once")

// run computes the roots, and returns their values. Whether a graph fits the
// budget depends on neither the threads nor the cache: one that fails to is run
// again from nothing, a step at a time.
func (ev *evaluation) run(ctx context.Context, roots []*step) ([]value, error) {
	values, err := ev.attempt(ctx, roots)
	for errors.Is(err, errCrowded) {
		if ev.output != nil {
			ev.output.discard()
		}
		ev.cache.evictIdle()
		// The order that saves memory rests on guesses, so the last attempt does without.
		ev.plain = ev.oneByOne && !ev.tookCached || ev.attempts > 1 || !ev.fuses()
		ev.oneByOne = true
		values, err = ev.attempt(ctx, roots)
	}
	return values, err
}

func (ev *evaluation) attempt(ctx context.Context, roots []*step) ([]value, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	ev.ctx, ev.steps, ev.queue, ev.queued, ev.ended = ctx, map[key]*scheduled{}, nil, 0, 0
	ev.attempts++
	defer ev.releaseAll()
	defer ev.disk.wait()
	pending := make([]*scheduled, len(roots))
	for i, root := range roots {
		pending[i] = ev.schedule(root)
	}
	ev.takeTurns(ev.queue)
	if err := ev.drain(cancel); err != nil {
		return nil, err
	}
	values := make([]value, len(pending))
	for i, work := range pending {
		if work.result != nil {
			values[i] = work.result.value
		}
	}
	return values, nil
}

// schedule queues a step after all that it needs, and stops at cached results.
func (ev *evaluation) schedule(s *step) *scheduled {
	if work := ev.steps[s.key]; work != nil {
		work.consumers++
		return work
	}
	work := &scheduled{step: s, consumers: 1}
	ev.steps[s.key] = work
	if work.result = ev.cache.hold(s.key); work.result != nil {
		work.done, ev.tookCached = true, true
		ev.tell(work, Cached)
		if ev.output != nil {
			// A render's report is the same, wherever its results come from.
			ev.disk.tellSpared(ev, s)
		}
		return work
	}
	needs := s.needs
	// The deepest need goes first, so that few results wait while it is made.
	work.needs = make([]*scheduled, len(needs))
	var order []int
	for i, need := range needs {
		if need != nil {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(needs[b].depth, needs[a].depth) })
	for _, i := range order {
		work.needs[i] = ev.schedule(needs[i])
	}
	ev.queue = append(ev.queue, work)
	ev.queued++
	return work
}

// drain runs the queue. It returns only when every step that it began has ended.
func (ev *evaluation) drain(cancel func()) error {
	finished := make(chan *turn)
	running := 0
	var failure error
	for failure == nil && len(ev.turns) > 0 || running > 0 {
		var thread threads
		var cancelled <-chan struct{}
		var next *turn
		if failure == nil {
			if cancelled, next = ev.ctx.Done(), ev.ready(); next != nil {
				thread = ev.plan.engine.threads
			}
		}
		select {
		case thread <- struct{}{}:
			next.started = true
			running++
			ev.tell(next.steps[0], Working)
			go func() {
				ev.take(next)
				thread.release()
				finished <- next
			}()
		case t := <-finished:
			running--
			if first := t.steps[0]; first.err == nil {
				ev.end(t)
			} else if failure == nil {
				failure = cmp.Or(ev.ctx.Err(), ev.fail(first))
				cancel()
			}
		case <-cancelled:
			failure = ev.ctx.Err()
		}
	}
	return failure
}

// compute runs one step on whole images.
func (ev *evaluation) compute(work *scheduled) {
	t := &task{evaluation: ev, step: work.step}
	inputs := make([]value, len(work.needs))
	for i, need := range work.needs {
		if need != nil {
			inputs[i] = need.result.value
		}
	}
	made := &entry{key: work.step.key}
	start := time.Now()
	work.err = guard(func() (err error) {
		t.checkCancelled()
		if made.value, err = work.step.run(t, inputs); err == nil && made.value.image != nil {
			made.value, err = made.value.inheriting(inputs), made.value.image.Check()
		}
		return err
	})
	if work.err != nil {
		work.starved = t.starved.Load()
		t.freeScratch()
		return
	}
	t.noteFootprint(made.value.image)
	made.time, made.warnings = time.Since(start), t.warnings
	if work.step.role == writes {
		// In the cache, another render of the same graph would take it for its own files.
		t.freeScratch()
		work.result = made
		return
	}
	work.result = ev.cache.add(made, t.scratch.Swap(0))
}

func (ev *evaluation) finish(work *scheduled) {
	work.done = true
	ev.ended++
	ev.tell(work, Done)
	ev.disk.finished(ev, work)
	for _, need := range work.needs {
		if need == nil {
			continue
		}
		if need.consumers--; need.consumers == 0 {
			ev.release(need)
		}
	}
}

func (ev *evaluation) fail(work *scheduled) error {
	if ev.ctx.Err() != nil {
		return work.err
	}
	if work.starved && !ev.plain && (!ev.oneByOne || ev.tookCached || ev.fuses()) {
		return errCrowded
	}
	if ev.disk.mayBeToBlame(work.err) {
		return errStale
	}
	if short, ok := errors.AsType[MemoryError](work.err); ok {
		ev.short = &short
	}
	problems := work.step.node.worded(work.err)
	if ev.observe != nil {
		ev.observe(Event{Node: problems[0].Node, State: Failed, Problems: problems})
	}
	return problems
}

func (ev *evaluation) release(work *scheduled) {
	if work.result != nil && work.step.role != writes && !work.fleeting {
		ev.cache.release(work.result, ev.wanted == nil || ev.wanted(work.step.key))
	}
	work.result = nil
}

func (ev *evaluation) releaseAll() {
	for _, work := range ev.steps {
		ev.release(work)
	}
}

func (ev *evaluation) tell(work *scheduled, state State) {
	if ev.observe == nil {
		return
	}
	n := work.step.node
	event := Event{Node: n.topName(), State: state, Export: n.exports && work.step.role == writes}
	if state != Cached {
		event.Progress = float64(ev.ended) / float64(ev.queued)
	}
	if work.done {
		if event.Time = work.result.time; work.step.restored {
			event.State = Cached
		}
		for _, warning := range work.result.warnings {
			event.Problems = append(event.Problems, n.problem(graph.Pos{}, errors.New(warning)))
		}
	}
	ev.observe(event)
}
