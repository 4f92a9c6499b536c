// Package preview evaluates the graph being edited in the background: what the
// viewer shows, first small and then in full, and a thumbnail for every node.
package preview

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// View is something to show.
type View struct {
	Output graph.Output
	// Map picks one map, if the output gives a material or shows one lit.
	Map runtime.MapName
	Far Far
}

// In finds the output that computes the view.
func (v View) In(plan *runtime.Plan) graph.Output {
	if v.Far != (Far{}) {
		return graph.Output{Node: v.farNode()}
	}
	if out, found := plan.Map(v.Output, v.Map); found && v.Map != "" {
		return out
	}
	return v.Output
}

// Picture is the result of a View. It has an Image or an Err.
type Picture struct {
	View
	Image *raster.Image
	Err   error
	// Size is that of the finished picture, of which a Proxy is a reduction.
	Size  raster.Size
	Proxy bool
	// Warning is that of the node which made it, if any.
	Warning string
}

// Node is how one node stands.
type Node struct {
	// Thumbnail is nil if the node gives nothing.
	Thumbnail *paint.Bitmap
	// Format is the thumbnail's, but a material tiles as its maps do.
	Format  raster.Format
	Working bool
	// Cached says that the result at full size is ready, and Time what that
	// took. Otherwise Time is what the thumbnail took.
	Cached bool
	Time   time.Duration
	// Failure is the node's own, not that of a node above it.
	Failure, Warning string
}

// Box is where one node's box lies. It is zero if none was asked for or found.
type Box struct {
	Node string
	runtime.Outline
}

// State is all that is known so far. Some of it may be of an earlier version of
// the graph, until newer results take its place.
type State struct {
	// Plan is nil until the first is made.
	Plan *runtime.Plan
	// Callers are those that Plan was made with.
	Callers  []runtime.Caller
	Problems graph.Problems
	Pictures []Picture
	// Shown is the version of the graph that Pictures are of.
	Shown   *graph.Graph
	Box     Box
	Nodes   map[string]Node
	Samples map[Trial]Sample
	// Busy is set until all is up to date, and Refining while the pictures are not.
	Busy, Refining bool
}

// Picture finds the picture of a whole output.
func (s State) Picture(out graph.Output) (Picture, bool) { return s.Of(View{Output: out}) }

// Of finds the picture of a view.
func (s State) Of(view View) (Picture, bool) {
	i := slices.IndexFunc(s.Pictures, func(p Picture) bool { return p.View == view })
	if i < 0 {
		return Picture{}, false
	}
	return s.Pictures[i], true
}

type request struct {
	graph *graph.Graph
	// viewers holds the views of each viewer.
	viewers [][]View
	// dragging says that more edits are likely at once.
	dragging       bool
	variant, boxed string
	trials         []Trial
	callers        []runtime.Caller
}

// Preview keeps a State up to date with the latest request.
type Preview struct {
	queue          *background.Queue
	notify         chan struct{}
	close          context.CancelFunc
	variant, boxed string
	callers        []runtime.Caller
	disk           *Disk
	trials         []Trial

	mutex  sync.Mutex
	latest request
	// overtake ends the work on the request before the latest.
	overtake context.CancelFunc
	state    State
	// pictures holds those of each viewer.
	pictures [][]Picture
	// shared is set while state.Nodes is also in a caller's hands.
	shared bool
	// unstored holds the last plans, until they are flushed to the disk.
	unstored []*runtime.Plan
}

// New starts a preview. It wakes the queue when there is something new to
// show.
func New(engine *runtime.Engine, queue *background.Queue) *Preview {
	ctx, cancel := context.WithCancel(context.Background())
	p := &Preview{queue: queue, notify: make(chan struct{}, 1), close: cancel, overtake: func() {}}
	p.state.Nodes = map[string]Node{}
	w := &worker{Preview: p, engine: engine, thumbnails: map[string]thumbnail{}, results: map[string]result{}}
	queue.Start("the preview", func() { p.serve(ctx, w) }, nil)
	return p
}

// Close ends the work.
func (p *Preview) Close() { p.close() }

// Want asks for outputs of a graph for each of some viewers, and drops any stale
// work. Asking for the same again costs nothing.
func (p *Preview) Want(g *graph.Graph, viewers [][]View, dragging bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if g != p.latest.graph || p.variant != p.latest.variant || p.boxed != p.latest.boxed && p.boxed != "" ||
		!slices.EqualFunc(viewers, p.latest.viewers, slices.Equal) || !slices.Equal(p.trials, p.latest.trials) || !slices.Equal(p.callers, p.latest.callers) {
		p.latest = request{g, viewers, dragging, p.variant, p.boxed, p.trials, p.callers}
		p.restart()
	}
}

// Pause ends the work until the next Want.
func (p *Preview) Pause() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.latest = request{}
	p.overtake()
	p.flush()
}

// Release lets go of the pictures of a paused preview.
func (p *Preview) Release() {
	p.update(func(s *State) { s.Pictures, s.Samples, p.pictures = nil, nil, nil })
}

// Vary picks, for the requests that follow, the nodes that the graph was entered from and the variant.
func (p *Preview) Vary(callers []runtime.Caller, variant string) {
	p.callers, p.variant = callers, variant
}

// FindBox has the requests that follow find the box of a node, or with "" of none.
func (p *Preview) FindBox(node string) { p.boxed = node }

// Try has the requests that follow make a picture for each of some trials.
func (p *Preview) Try(trials []Trial) { p.trials = trials }

// Refresh starts over, as when a file that the graph reads has changed.
func (p *Preview) Refresh() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.latest.graph != nil {
		p.restart()
	}
}

func (p *Preview) restart() {
	p.overtake()
	p.state.Busy, p.state.Refining = true, true
	select {
	case p.notify <- struct{}{}:
	default:
	}
}

// State returns a snapshot.
func (p *Preview) State() State {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.shared = true
	return p.state
}

func (p *Preview) update(change func(*State)) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.shared {
		p.state.Nodes, p.shared = maps.Clone(p.state.Nodes), false
	}
	change(&p.state)
}

func (p *Preview) updateNode(name string, change func(*Node)) {
	p.update(func(s *State) {
		n := s.Nodes[name]
		change(&n)
		s.Nodes[name] = n
	})
}

func (p *Preview) serve(alive context.Context, w *worker) {
	defer w.endErrand()
	for {
		select {
		case <-alive.Done():
			return
		case <-p.notify:
		}
		ctx, cancel := context.WithCancel(alive)
		var r request
		p.update(func(*State) { r, p.overtake = p.latest, cancel })
		if r.graph == nil {
			w.endErrand()
			cancel()
			continue
		}
		crash := p.queue.Try("the preview", func() { w.answer(ctx, r) })
		var overtaken bool
		p.update(func(s *State) {
			overtaken = len(p.notify) > 0
			// Pictures that are not finished now never will be, until the next request.
			if crash != nil && s.Refining {
				s.Pictures, s.Refining = nil, len(p.notify) > 0
				for _, view := range slices.Concat(r.viewers...) {
					s.Pictures = append(s.Pictures, Picture{View: view, Err: crash})
				}
			}
			s.Busy = ctx.Err() != nil || len(p.notify) > 0
			for name, n := range s.Nodes {
				n.Working = false
				s.Nodes[name] = n
			}
		})
		if p.queue.Wake(); !overtaken {
			w.endErrand()
		}
		p.storeAtRest(ctx)
		cancel()
	}
}
