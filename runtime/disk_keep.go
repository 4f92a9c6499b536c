package runtime

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"
	"time"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/diskcache"
)

// A bar is what an image must cost to make again, from what is kept above it, to be
// stored: so many times what storing takes, and some time more.
type bar struct {
	times float64
	more  time.Duration
	// allowance is the share of the threads' time so far that storing may have taken by then.
	allowance float64
}

var (
	// forkBar is for the last images that a material's colour shares with its other maps.
	// The commonest change starts from those.
	forkBar = bar{1, time.Millisecond, 0.22}
	// usualBar is for any other.
	usualBar = bar{8, 20 * time.Millisecond, 0.03}
	// idleBar is for a wait that a user would notice, when storing holds up nothing.
	idleBar = bar{times: 1.5, more: 200 * time.Millisecond}
)

func (b bar) passes(remake, store time.Duration) bool {
	return remake > b.more+time.Duration(b.times*float64(store))
}

// pace is how long storing has taken. It starts from that of a local disk.
type pace struct {
	bytes int64
	time  time.Duration
}

func (p pace) of(bytes int64) time.Duration {
	return time.Duration(float64(bytes) * float64(p.time+8*time.Millisecond) / float64(p.bytes+16<<20))
}

// debts holds the time to make each step again from what is kept. Work that is reached
// by two ways counts twice, which only keeps a result a little sooner.
type debts map[key]time.Duration

func (d debts) add(s *step, own time.Duration) time.Duration {
	for _, need := range s.needs {
		if need != nil {
			own = min(own+d[need.key], time.Hour)
		}
	}
	d[s.key] = own
	return own
}

// keeper stores all the files of a render, and the images that are worth it, while the render goes on.
type keeper struct {
	*diskRun
	start   time.Time
	forks   map[key]bool
	debts   debts
	storing sync.WaitGroup

	mu   sync.Mutex
	pace pace
	// spent is the time of storing, with a guess for what is under way.
	spent   time.Duration
	failure error
}

// keep has a render's results stored as they come.
func (d *diskRun) keep(roots []*step) {
	if d.store != nil {
		d.keeper = &keeper{diskRun: d, start: time.Now(), forks: forksOf(roots), debts: debts{}}
	}
}

// forksOf finds the steps that lead to several maps, and are needed by one that leads
// only to a material's first map, which sets its size.
func forksOf(roots []*step) map[key]bool {
	// leadsTo holds the key of the one map, or zero for several.
	leadsTo, first, forks, steps := map[key]key{}, map[key]bool{}, map[key]bool{}, inOrder(roots)
	for _, s := range slices.Backward(steps) {
		for _, need := range s.needs {
			if need == nil {
				continue
			}
			to := leadsTo[s.key]
			if s.role == writes || s.role == measures {
				to, first[need.key] = need.key, first[need.key] || s.role == measures
			}
			if other, seen := leadsTo[need.key]; seen && other != to {
				to = key{}
			}
			leadsTo[need.key] = to
		}
	}
	for _, s := range steps {
		for _, need := range s.needs {
			if need != nil && first[leadsTo[s.key]] && leadsTo[need.key] == (key{}) {
				forks[need.key] = true
			}
		}
	}
	return forks
}

// inOrder lists steps, each after its needs.
func inOrder(roots []*step) (steps []*step) {
	walk(roots, func(s *step) bool {
		steps = append(steps, s)
		return true
	})
	slices.SortStableFunc(steps, func(a, b *step) int { return cmp.Compare(a.depth, b.depth) })
	return steps
}

// consider stores a step's result if that pays.
func (k *keeper) consider(ev *evaluation, work *scheduled) {
	ctx, s, v := ev.ctx, work.step, work.result.value
	remake := k.debts.add(s, work.result.time)
	switch {
	case s.isPart():
		h, files := head{Warnings: work.result.warnings}, ev.output.stagedBy(s)
		if k.sizing(s) != nil {
			h.Designed = work.needs[len(work.needs)-1].result.value.designed
		}
		k.begin(ev, 0, func() error { return k.putPart(s, h, noteIn(v), files) })
	case s.role == measures:
		k.begin(ev, 0, func() error { return k.putSize(cmp.Or(k.planned[s.key], s), v.designed) })
	case s.wire == ImageWire && !work.fleeting && v.storable() && k.pays(s, remake, v.image.Bytes()):
		k.debts[s.key] = 0
		held, wanted := ev.cache.hold(s.key), ev.wanted == nil || ev.wanted(s.key)
		k.begin(ev, v.image.Bytes(), func() error {
			defer ev.cache.release(held, wanted)
			return k.putImage(ctx, s, v)
		})
	}
}

func (k *keeper) pays(s *step, remake time.Duration, bytes int64) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	b, store := usualBar, k.pace.of(bytes)
	if k.forks[s.key] {
		b = forkBar
	}
	// More threads than this make a disk no faster.
	const mostWriters = 4
	sofar := time.Since(k.start).Seconds() * float64(min(cap(k.plan.engine.threads), mostWriters))
	return k.failure == nil && b.passes(remake, store) && (k.spent+store).Seconds() <= b.allowance*sofar
}

// begin stores beside the render, unless that has no memory to spare. bytes is zero but for an image.
func (k *keeper) begin(ev *evaluation, bytes int64, put func() error) {
	k.mu.Lock()
	guess := k.pace.of(bytes)
	k.spent += guess
	k.mu.Unlock()
	k.storing.Go(func() {
		// Without a thread of its own, it would wait for one after each write, and seem slow.
		k.plan.engine.threads <- struct{}{}
		defer k.plan.engine.threads.release()
		start := time.Now()
		err := guard(put)
		took := time.Since(start)
		k.mu.Lock()
		defer k.mu.Unlock()
		if k.failure = cmp.Or(k.failure, troubleIn(err)); bytes > 0 {
			k.spent, k.pace = k.spent+took-guess, pace{k.pace.bytes + bytes, k.pace.time + took}
		}
	})
	if ev.oneByOne {
		k.storing.Wait()
	}
}

// troubleIn leaves the errors of storing that the user may want to mend.
// A temporary file is missing if the cache was cleared meanwhile.
func troubleIn(err error) error {
	if errors.Is(err, diskcache.ErrTooLarge) || errors.Is(err, fs.ErrNotExist) || errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

func (d *diskRun) cannotStore(cause error) error {
	return fmt.Errorf("cannot add to the cache in %s: %w", d.plan.options.Cache, cause)
}

// warnings tells of a cache that could not be added to, after the render.
func (d *diskRun) warnings() graph.Problems {
	if d.keeper == nil || d.keeper.failure == nil {
		return nil
	}
	return graph.Problems{d.plan.problem(graph.Pos{File: d.plan.root.graph.Path}, "", d.cannotStore(d.keeper.failure))}
}
