package preview

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// An errand is the work on one sharp picture. It outlives a request that only changes
// what else is viewed, so that clicks beside a slow picture do not start it again.
type errand struct {
	graph *graph.Graph
	plan  *runtime.Plan
	// key is that of its result, and goal that of the same view at full size.
	key, goal string
	cancel    context.CancelFunc
	// done is closed once image and err are set.
	done  <-chan struct{}
	image *raster.Image
	err   error

	// events wait for the worker, which news tells of them.
	mutex  sync.Mutex
	events []runtime.Event
	news   chan struct{}
}

func (e *errand) hear(event runtime.Event) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.events = append(e.events, event)
	select {
	case e.news <- struct{}{}:
	default:
	}
}

func (e *errand) heard() (events []runtime.Event) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	events, e.events = e.events, nil
	return events
}

// byErrand evaluates a view, and leaves the work going if ctx ends first. There is one errand at a time.
func (w *worker) byErrand(ctx context.Context, plan *runtime.Plan, view View) (*raster.Image, error) {
	e, out := w.errand.Load(), view.In(plan)
	if e == nil {
		e = &errand{graph: w.graph, plan: plan, key: plan.Key(out), goal: w.full.Key(view.In(w.full)), news: make(chan struct{}, 1)}
		var own context.Context
		own, e.cancel = context.WithCancel(context.WithoutCancel(ctx))
		e.err = errors.New("internal error")
		w.errand.Store(e)
		e.done = w.queue.Start("the preview", func() { e.image, e.err = w.engine.Image(own, plan, out) }, nil)
	} else if e.key != plan.Key(out) {
		return w.directly(ctx, plan, view)
	}
	for ended := false; !ended; {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-e.news:
		case <-e.done:
			ended = true
		}
		for _, event := range e.heard() {
			w.observe(plan, event)
		}
	}
	if w.endErrand(); cancelled(e.err) { // It gave way to another viewer.
		return w.byErrand(ctx, plan, view)
	}
	return e.image, e.err
}

func (w *worker) directly(ctx context.Context, plan *runtime.Plan, view View) (*raster.Image, error) {
	return w.engine.Image(ctx, plan, view.In(plan))
}

// reviewErrand ends an errand that the request in hand has no use for. Any other may hold up
// the first pictures only for the grace, unless shown is called by then.
func (w *worker) reviewErrand() (shown func()) {
	e := w.errand.Load()
	wanted := func(view View) bool { return w.full.Key(view.In(w.full)) == e.goal }
	if e == nil || e.graph != w.graph || !slices.ContainsFunc(slices.Concat(w.viewers...), wanted) {
		w.endErrand()
		return func() {}
	}
	timer := w.queue.After(grace, "the preview", e.cancel)
	return func() { timer.Stop() }
}

func (w *worker) endErrand() {
	if e := w.errand.Load(); e != nil {
		e.cancel()
		<-e.done
		w.errand.Store(nil)
	}
}
