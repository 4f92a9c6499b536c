package runtime

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/diskcache"
)

// diskRun is one evaluation's use of the cache on disk.
//
// Before the evaluation, each step that has an entry is replaced by one that loads
// it and needs nothing. If an entry then proves unusable, the evaluation fails with
// errStale, and is run again with no step replaced.
type diskRun struct {
	plan *Plan
	// store is nil if the plan has no cache on disk.
	store *diskcache.Store
	// planned holds the steps that withLoads has copied or replaced, with all that is above them.
	planned map[key]*step
	// loads says that it has replaced some.
	loads bool
	// keeper is nil unless results are stored as they come.
	keeper *keeper
}

var errStale = errors.New("an entry of the cache on disk cannot be used")

func (p *Plan) newDiskRun() *diskRun {
	d := &diskRun{plan: p, planned: map[key]*step{}}
	if p.options.Cache != "" {
		d.store = diskcache.Open(p.options.Cache)
	}
	return d
}

// result evaluates one step, and stores nothing.
func (p *Plan) result(ctx context.Context, s *step, observe func(Event)) (v value, err error) {
	d := p.newDiskRun()
	err = d.orElseAfresh([]*step{s}, func(roots []*step) error {
		values, err := (&evaluation{plan: p, cache: p.engine.cache, observe: observe, disk: d}).run(ctx, roots)
		if err == nil {
			v = values[0]
		}
		return err
	})
	return v, err
}

// orElseAfresh evaluates the roots with what is on disk, and if that fails for an entry, without.
func (d *diskRun) orElseAfresh(roots []*step, evaluate func(roots []*step) error) error {
	if err := evaluate(d.withLoads(roots)); !errors.Is(err, errStale) {
		return err
	}
	d.loads = false
	return evaluate(roots)
}

// mayBeToBlame reports whether a step's error might not come without the entries.
func (d *diskRun) mayBeToBlame(err error) bool {
	_, short := errors.AsType[MemoryError](err)
	return d != nil && d.loads && (short || errors.Is(err, errStale))
}

// withLoads returns a copy of the steps that stops at those with entries.
func (d *diskRun) withLoads(roots []*step) []*step {
	if d.store == nil {
		return roots
	}
	copies := map[key]*step{}
	var replace func(steps []*step) []*step
	replace = func(steps []*step) []*step {
		steps = slices.Clone(steps)
		for i, s := range steps {
			if s == nil || d.plan.engine.cache.has(s.key) {
				continue
			}
			if copies[s.key] == nil {
				made := *s
				d.planned[s.key] = s
				if k, possible := d.entryKey(s); possible && d.store.Has(k) {
					made, d.loads = d.loading(s, k), true
				}
				made.needs = replace(made.needs)
				// What follows the parts of a write node is little work.
				made.restored = made.restored || s.followsParts() && !slices.ContainsFunc(made.needs, func(part *step) bool { return !part.restored })
				copies[s.key] = &made
			}
			steps[i] = copies[s.key]
		}
		return steps
	}
	return replace(roots)
}

// computesNothing reports whether steps from withLoads only load.
func computesNothing(roots []*step) bool {
	return !slices.ContainsFunc(inOrder(roots), func(s *step) bool { return !s.restored })
}

// wantsWhole reports whether a result is likely to be stored, and so must outlast its fusion.
func (d *diskRun) wantsWhole(ev *evaluation, s *step) bool {
	return d != nil && d.keeper != nil && !ev.oneByOne && d.keeper.forks[s.key]
}

// finished is told of each step that an evaluation has run, while its result and needs are held.
func (d *diskRun) finished(ev *evaluation, work *scheduled) {
	if d == nil {
		return
	}
	s := work.step
	if s.role != writes {
		d.plan.engine.warned.add(s.key, work.result.warnings)
	}
	if s.restored && !s.followsParts() {
		d.tellSpared(ev, s)
	}
	if d.keeper != nil && !s.restored {
		d.keeper.consider(ev, work)
	}
}

// tellSpared repeats the warnings of the steps above one whose result was there already.
func (d *diskRun) tellSpared(ev *evaluation, s *step) {
	if d == nil || ev.observe == nil {
		return
	}
	d.plan.engine.warned.above(cmp.Or(d.planned[s.key], s), func(source *step, messages []string) {
		event := Event{Node: source.node.topName(), State: Cached}
		for _, message := range messages {
			event.Problems = append(event.Problems, source.node.problem(graph.Pos{}, errors.New(message)))
		}
		ev.observe(event)
	})
}

// wait returns when all that was to be stored is, and so holds no memory.
func (d *diskRun) wait() {
	if d != nil && d.keeper != nil {
		d.keeper.storing.Wait()
	}
}

// warningLog remembers the warnings of steps beyond their results. An entry spares all
// the steps above it, so it must carry their warnings too.
type warningLog struct {
	mu     sync.Mutex
	byStep map[key][]string
}

func (l *warningLog) add(k key, messages []string) {
	if len(messages) > 0 {
		l.addAll(map[key][]string{k: messages})
	}
}

func (l *warningLog) addAll(byStep map[key][]string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.byStep == nil {
		l.byStep = map[key][]string{}
	}
	maps.Copy(l.byStep, byStep)
}

func (l *warningLog) of(k key) (messages []string, anyAtAll bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.byStep[k], len(l.byStep) > 0
}

// above visits the steps with warnings from which a step's content comes.
func (l *warningLog) above(s *step, visit func(*step, []string)) {
	walk(s.sources(), func(source *step) bool {
		messages, anyAtAll := l.of(source.key)
		if len(messages) > 0 {
			visit(source, messages)
		}
		return anyAtAll
	})
}
