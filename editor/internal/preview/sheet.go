package preview

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Trial is a view of the graph as it would be with another seed or variant.
type Trial struct {
	View
	Variant string
	// Seeded tries Seed for Knob, which is "node.knob", a parameter, or empty for the graph's own.
	Seeded bool
	Knob   string
	Seed   int
	// Side is about how many pixels the picture needs each way.
	Side int
}

// Sample is the picture of a Trial. It has a Bitmap or an Err.
type Sample struct {
	Bitmap *paint.Bitmap
	Err    error
	// Stale marks one of an earlier version of the graph, whose successor is on its way.
	Stale bool
	// key is that of the result, by which a picture outlives the edits that do not touch it.
	key string
}

func (w *worker) planTrial(t Trial) *runtime.Plan {
	width := reducedWidth(w.full.Size(), float64(t.Side), volumeProxySide)
	options := runtime.Options{Size: raster.Size{W: width}, Variant: t.Variant, Lenient: true, Cache: w.disk.Dir()}
	switch {
	case t.Seeded && t.Knob == "":
		options.Seed = &t.Seed
	case t.Seeded:
		options.Set = []runtime.Override{{Name: t.Knob, Value: graph.Value{Text: strconv.Itoa(t.Seed)}}}
	}
	if w.request.callers != nil {
		return w.engine.Plan(w.entered(options))
	}
	return w.engine.Plan(w.fed, options)
}

// entered fits a trial to a graph that was entered from a node. Options reach only the outermost
// graph, so what they set is written into this one and its node. An edit that fails is left out.
func (w *worker) entered(options runtime.Options) (*graph.Graph, runtime.Options) {
	g, callers := w.fed, slices.Clone(w.request.callers)
	last := &callers[len(callers)-1]
	set := func(in **graph.Graph, node, knob string, value graph.Value) {
		if edited, err := (*in).SetKnob(node, knob, value); err == nil {
			*in = edited
		}
	}
	if callers[0].Graph.Location() != g.Location() {
		own, _ := g.Variant(options.Variant)
		for _, k := range own.Values {
			set(&last.Graph, last.Node, k.Name, k.Value)
		}
		options.Variant = w.request.variant
	}
	for _, o := range options.Set {
		if node, knob, isKnob := strings.Cut(o.Name, "."); isKnob {
			set(&g, node, knob, o.Value)
		} else {
			set(&last.Graph, last.Node, o.Name, o.Value)
		}
	}
	options.Callers, options.Set = callers, nil
	return g, options
}

// sample publishes the pictures of the trials one by one. It reports false if it was cancelled.
func (w *worker) sample(ctx context.Context) bool {
	before := w.State().Samples
	if len(before)+len(w.request.trials) == 0 {
		return true
	}
	samples, plans := map[Trial]Sample{}, map[Trial]*runtime.Plan{}
	publish := func() {
		w.update(func(s *State) { s.Samples = maps.Clone(samples) })
		w.queue.Wake()
	}
	for _, t := range w.request.trials {
		if ctx.Err() != nil {
			return false
		}
		plan := w.planTrial(t)
		old, known := before[t]
		if old.Stale = old.Bitmap == nil || old.key != plan.Key(t.In(plan)); old.Stale {
			plans[t] = plan
		}
		if known {
			samples[t] = old
		}
	}
	publish()
	for _, t := range w.request.trials {
		plan := plans[t]
		if plan == nil {
			continue
		}
		// A seed's failure is its picture's alone, and no card's.
		image, err := w.engine.Image(ctx, plan, t.In(plan))
		if ReportCrashes(w.queue, err); cancelled(err) {
			return false
		}
		sample := Sample{Err: err, key: plan.Key(t.In(plan))}
		if err == nil {
			sample.Err = w.queue.Try("the sheet", func() { sample.Bitmap = display.Thumbnail(image, 2*t.Side) })
		}
		samples[t] = sample
		publish()
	}
	return true
}
