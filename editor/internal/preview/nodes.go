package preview

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	thumbnailSide = 96
	// batch is how often thumbnails are shown while more are being made.
	batch = 150 * time.Millisecond
)

type thumbnail struct {
	bitmap *paint.Bitmap
	format raster.Format
}

// Describe words a problem for someone who sees the node and not the file.
func Describe(p graph.Problem) string {
	p.Pos, p.Message = graph.Pos{}, strings.TrimPrefix(p.Message, fmt.Sprintf("node %q: ", p.Node))
	if strings.HasPrefix(p.Hint, "write in:") {
		p.Hint = "drag a wire to it"
	}
	return p.Error()
}

// publishPlan publishes what planning found. Thumbnails stay until their
// successors are ready, so that nothing blinks.
func (w *worker) publishPlan() {
	problems := w.full.Problems()
	ReportCrashes(w.queue, problems)
	for _, p := range problems {
		w.failures[p.Node] = cmp.Or(w.failures[p.Node], Describe(p))
	}
	for _, p := range w.full.Warnings() {
		w.warnings[p.Node] = cmp.Or(w.warnings[p.Node], Describe(p))
	}
	w.update(func(s *State) { s.Plan, s.Callers, s.Problems = w.full, w.request.callers, problems })
	w.updateNodes()
}

// updateNodes brings every node's state up to date with what is remembered.
func (w *worker) updateNodes() {
	nodes := make(map[string]Node, len(w.graph.Nodes))
	before := w.State().Nodes
	for _, def := range w.graph.Nodes {
		n := Node{Thumbnail: before[def.Name].Thumbnail, Format: before[def.Name].Format}
		w.describe(def.Name, &n)
		nodes[def.Name] = n
	}
	w.update(func(s *State) { s.Nodes = nodes })
}

func (w *worker) describe(name string, n *Node) {
	out := graph.Output{Node: name}
	key := w.proxy.Key(out)
	if t, ok := w.thumbnails[key]; ok || key == "" {
		n.Thumbnail, n.Format = t.bitmap, t.format
	}
	r, done := w.results[w.full.Key(out)]
	// A field is never kept as a picture unless it is viewed.
	n.Cached = done && w.full.Type(out) != runtime.ImageWire || w.engine.Cached(w.full, out) != nil
	if !n.Cached || !done {
		r = w.results[key]
	}
	n.Time, n.Warning, n.Failure = r.time, cmp.Or(w.warnings[name], r.warning), w.failures[name]
}

func (w *worker) fail(p graph.Problem) {
	w.failures[p.Node] = cmp.Or(w.failures[p.Node], Describe(p))
	w.updateNode(p.Node, func(n *Node) { n.Failure = w.failures[p.Node] })
}

func (w *worker) observe(plan *runtime.Plan, e runtime.Event) {
	key := plan.Key(graph.Output{Node: e.Node})
	if r := w.results[key]; key != "" && (e.State == runtime.Done || e.State == runtime.Cached) {
		w.spent[key] += e.Time
		r.time = max(r.time, w.spent[key])
		if len(e.Problems) > 0 {
			r.warning = Describe(e.Problems[0])
		}
		w.results[key] = r
	}
	w.updateNode(e.Node, func(n *Node) {
		// Small work is over too soon to be worth a sign.
		n.Working = e.State == runtime.Working && (plan == w.full || !w.dragging)
		w.describe(e.Node, n)
	})
}

func (w *worker) drawThumbnails(ctx context.Context) {
	shown, blocked := time.Now(), map[string]bool{}
	for _, def := range w.graph.Nodes {
		out := graph.Output{Node: def.Name}
		key := w.proxy.Key(out)
		if _, drawn := w.thumbnails[key]; drawn || key == "" {
			continue
		}
		var t thumbnail
		// Trying a node below a failure would only run into that failure again.
		if blocked[def.Name] = w.belowFailure(def, blocked); !blocked[def.Name] {
			image, err := w.image(ctx, w.proxy, out)
			if cancelled(err) {
				break
			}
			if blocked[def.Name] = err != nil; err == nil {
				// After a crash, which Try reports, this one card has no picture.
				_ = w.queue.Try("a thumbnail", func() { t = thumbnail{display.Thumbnail(image, thumbnailSide), image.Format} })
				if t.format.Tiles, err = w.tiling(ctx, out, t.format.Tiles); cancelled(err) {
					break
				}
				w.thumbnails[key] = t
			}
		}
		w.updateNode(def.Name, func(n *Node) { n.Thumbnail, n.Format = t.bitmap, t.format })
		if time.Since(shown) > batch {
			shown = time.Now()
			w.queue.Wake()
		}
	}
	w.updateNodes()
	w.queue.Wake()
}

// tiling gives the axes on which all maps of a material tile, as its lit picture
// never does. Of any other output it gives own.
func (w *worker) tiling(ctx context.Context, out graph.Output, own raster.Axes) (raster.Axes, error) {
	axes := raster.XY
	for _, name := range runtime.MapNames() {
		one, found := w.proxy.Map(out, name)
		if !found {
			return own, nil
		}
		// The two that may be derived follow the height, and are not worth making for this.
		image := w.engine.Cached(w.proxy, one)
		if image == nil && name != runtime.NormalMap && name != runtime.OcclusionMap {
			var err error
			if image, err = w.image(ctx, w.proxy, one); err != nil {
				return own, err
			}
		}
		if image != nil {
			axes &= image.Tiles
		}
	}
	return axes, nil
}

func (w *worker) belowFailure(def graph.Node, blocked map[string]bool) bool {
	for _, in := range def.Inputs {
		if blocked[in.From.Node] && !def.Disabled {
			return true
		}
	}
	return false
}

// ReportCrashes reports the panics in nodes' own code that lie behind an error of the engine.
func ReportCrashes(queue *background.Queue, err error) {
	problems, _ := errors.AsType[graph.Problems](err)
	for _, p := range problems {
		if p.Stack != "" {
			queue.Report(&background.Crash{Doing: "the node " + p.Node, Cause: Describe(p), Stack: p.Stack})
		}
	}
}

// Explain words the error of a picture, with the node that is to blame.
func Explain(err error) string {
	problems, ok := errors.AsType[graph.Problems](err)
	if !ok || len(problems) == 0 {
		return err.Error()
	}
	return blame(problems[0])
}

// ExplainAll is Explain with a line for each problem. One that is no node's keeps its place in the file.
func ExplainAll(err error) string {
	problems, ok := errors.AsType[graph.Problems](err)
	if !ok {
		return err.Error()
	}
	lines := make([]string, len(problems))
	for i, p := range problems {
		if lines[i] = blame(p); p.Node == "" {
			lines[i] = p.Error()
		}
	}
	return strings.Join(lines, "\n")
}

func blame(p graph.Problem) string {
	if p.Node == "" {
		return Describe(p)
	}
	return p.Node + ": " + Describe(p)
}
