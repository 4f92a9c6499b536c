package preview

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	// A proxy has about this many pixels, or voxels, along a side.
	proxySide, volumeProxySide = 256, 48
	// middleSide is that of a step on the way to a very large picture.
	middleSide = 1024
	// instant is the time within which a full picture needs no proxy before it.
	instant = 25 * time.Millisecond
	// grace lets a stale proxy finish. Without it, a drag that outpaces the
	// proxies would show nothing at all.
	grace = 250 * time.Millisecond
	// pause keeps the picture from turning sharp and soft again during a drag.
	pause = 140 * time.Millisecond
	// glance is the time that thumbnails may take ahead of the full picture.
	glance = 30 * time.Millisecond
)

// worker belongs to the goroutine that evaluates.
type worker struct {
	*Preview
	engine *runtime.Engine
	// turns lists the viewers in the order in which they are served.
	turns []*turn
	// thumbnails and results go by cache key, so undo and renaming find them.
	thumbnails map[string]thumbnail
	results    map[string]result
	// errand is also read by the goroutine that runs it.
	errand atomic.Pointer[errand]

	// The rest is about the request in hand.
	request
	fed         *graph.Graph
	full, proxy *runtime.Plan
	// failures holds what went wrong in running each node.
	failures map[string]string
	// warnings holds those of the plan.
	warnings map[string]string
	// spent sums the time of each node's steps, by the key of its result.
	spent map[string]time.Duration
}

// result is what is remembered of a node's work.
type result struct {
	time    time.Duration
	warning string
}

// mostRemembered bounds the thumbnails and results that outlive their graph.
const mostRemembered = 600

func (w *worker) answer(ctx context.Context, r request) {
	w.request, w.failures, w.spent = r, map[string]string{}, map[string]time.Duration{}
	w.fed, w.warnings = r.graph, map[string]string{}
	for _, view := range slices.Concat(r.viewers...) {
		w.fed = withFarView(w.engine, w.fed, r.callers, view)
	}
	w.full = w.plan(0)
	w.proxy = w.full
	if width := reducedWidth(w.full.Size(), proxySide, volumeProxySide); width > 0 {
		w.proxy = w.plan(width)
	}
	w.update(func(*State) { w.unstored = []*runtime.Plan{w.proxy, w.full} })
	w.forget()
	w.publishPlan()

	patient, stop := background.WithGrace(ctx, grace)
	defer stop()
	allShown := w.reviewErrand()
	defer allShown()
	w.lineUp()
	for _, t := range w.turns {
		start := time.Now()
		shown := w.showAtOnce(patient, t) || w.show(patient, t, w.proxy, w.directly)
		if t.took = time.Since(start); !shown {
			return
		}
	}
	w.findBox(patient)
	allShown()
	brief, cancel := context.WithTimeout(patient, glance)
	defer cancel()
	w.drawThumbnails(brief)
	if !w.sample(ctx) || !w.refine(ctx) {
		return
	}
	w.drawThumbnails(ctx)
	w.updateNodes()
}

// findBox leaves a failure to the node's own picture, which meets the same one.
func (w *worker) findBox(ctx context.Context) {
	var box Box
	if w.request.boxed != "" {
		if outline, err := w.engine.Outline(ctx, w.proxy, w.request.boxed); cancelled(err) {
			return
		} else if err == nil {
			box = Box{w.request.boxed, outline}
		}
	}
	w.update(func(s *State) { s.Box = box })
	w.queue.Wake()
}

// forget drops what is remembered of earlier graphs, once there is too much.
func (w *worker) forget() {
	if len(w.results)+len(w.thumbnails) <= mostRemembered+3*len(w.graph.Nodes) {
		return
	}
	wanted := map[string]bool{}
	for _, n := range w.graph.Nodes {
		out := graph.Output{Node: n.Name}
		wanted[w.full.Key(out)], wanted[w.proxy.Key(out)] = true, true
	}
	maps.DeleteFunc(w.results, func(key string, _ result) bool { return !wanted[key] })
	maps.DeleteFunc(w.thumbnails, func(key string, _ thumbnail) bool { return !wanted[key] })
}

// reducedWidth gives the width at which a frame has about side pixels each way,
// or zero if that would save little.
func reducedWidth(size raster.Size, side, volumeSide float64) int {
	scale := side / math.Sqrt(float64(size.Pixels()))
	if size.D > 1 {
		scale = volumeSide / math.Cbrt(float64(size.Pixels()))
	}
	if scale > 0.7 {
		return 0
	}
	return max(int(math.Round(float64(size.W)*scale)), 1)
}

// plan plans the graph at a width, or at its own for zero.
func (w *worker) plan(width int) *runtime.Plan {
	var plan *runtime.Plan
	plan = w.engine.Plan(w.fed, runtime.Options{
		Size: raster.Size{W: width}, Variant: w.request.variant, Callers: w.request.callers, Lenient: true,
		Cache: w.disk.Dir(),
		Observe: func(event runtime.Event) {
			if e := w.errand.Load(); e != nil && e.plan == plan {
				e.hear(event)
			} else {
				w.observe(plan, event)
			}
		},
	})
	return plan
}

// showAtOnce skips the proxy if the full pictures are cached or come quickly.
func (w *worker) showAtOnce(ctx context.Context, t *turn) bool {
	cached := true
	for _, view := range w.viewers[t.viewer] {
		out := view.In(w.full)
		cached = cached && (w.full.Key(out) == "" || w.engine.Cached(w.full, out) != nil)
	}
	if cached {
		return w.show(ctx, t, w.full, w.directly)
	}
	if t.quick {
		hurried, cancel := context.WithTimeout(ctx, 2*instant)
		defer cancel()
		t.quick = w.show(hurried, t, w.full, w.directly)
	}
	return t.quick
}

// refine takes the viewers that have only a proxy to the full picture, all by the same steps.
func (w *worker) refine(ctx context.Context) bool {
	soft := slices.DeleteFunc(slices.Clone(w.turns), func(t *turn) bool { return t.sharp })
	if len(soft) == 0 {
		return true
	}
	if w.dragging {
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		}
	}
	if size := w.full.Size(); size.D == 1 && size.Pixels() > 4*middleSide*middleSide {
		middle := w.plan(reducedWidth(size, middleSide, 0))
		for _, t := range soft {
			w.show(ctx, t, middle, w.byErrand)
		}
	}
	for _, t := range soft {
		start := time.Now()
		done := w.show(ctx, t, w.full, w.byErrand)
		if t.quick = done && time.Since(start) < instant; !done {
			return false
		}
	}
	return true
}

// show evaluates the views of a viewer and publishes them together, so that a wipe or
// a lit preview never mixes two versions. It reports false if it was cancelled.
func (w *worker) show(ctx context.Context, t *turn, plan *runtime.Plan, how evaluator) bool {
	pictures := make([]Picture, len(w.viewers[t.viewer]))
	for i, view := range w.viewers[t.viewer] {
		p := Picture{View: view, Proxy: plan != w.full}
		if p.Image, p.Err = w.view(ctx, plan, view, how); cancelled(p.Err) {
			return false
		}
		if p.Err == nil {
			p.Warning = w.results[plan.Key(view.In(plan))].warning
			p.Size = p.Image.Scaled(float64(w.full.Size().W) / float64(plan.Size().W))
			if p.Image.Size == plan.Size() {
				p.Size = w.full.Size()
			}
		}
		pictures[i] = p
	}
	w.publish(t, pictures, plan == w.full)
	return true
}

func (w *worker) image(ctx context.Context, plan *runtime.Plan, out graph.Output) (*raster.Image, error) {
	return w.view(ctx, plan, View{Output: out}, w.directly)
}

// An evaluator is directly or byErrand.
type evaluator func(context.Context, *runtime.Plan, View) (*raster.Image, error)

func (w *worker) view(ctx context.Context, plan *runtime.Plan, view View, how evaluator) (*raster.Image, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	clear(w.spent)
	image, err := how(ctx, plan, view)
	ReportCrashes(w.queue, err)
	if problems, ok := errors.AsType[graph.Problems](err); ok {
		for _, problem := range problems {
			w.fail(problem)
		}
	}
	return image, err
}

func cancelled(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
