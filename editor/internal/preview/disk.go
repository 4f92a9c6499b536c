package preview

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/runtime"
)

const (
	// rest is how long a graph must stand unchanged before its results go to the disk,
	// so that those of a drag never do.
	rest = 1500 * time.Millisecond
	// farewell bounds the wait for the disk when the editor ends.
	farewell = 4 * time.Second
)

// Disk is the cache on disk, which all previews share. A nil Disk keeps nothing.
type Disk struct {
	dir    string
	engine *runtime.Engine
	queue  *background.Queue
	// failed is told of the first failure, in the goroutine that draws.
	failed func(error)
	told   sync.Once
	off    atomic.Bool

	// open ends with the editor. writing lets one store at a time, and flushing counts those that wait.
	open     context.Context
	close    context.CancelFunc
	writing  sync.Mutex
	flushing sync.WaitGroup
}

// NewDisk returns the cache in a folder.
func NewDisk(dir string, engine *runtime.Engine, queue *background.Queue, failed func(error)) *Disk {
	d := &Disk{dir: dir, engine: engine, queue: queue, failed: failed}
	d.open, d.close = context.WithCancel(context.Background())
	return d
}

// Use turns the cache on or off.
func (d *Disk) Use(on bool) { d.off.Store(!on) }

// Dir is for runtime.Options.Cache, and empty while the cache is off.
func (d *Disk) Dir() string {
	if d == nil || d.off.Load() {
		return ""
	}
	return d.dir
}

func (d *Disk) store(ctx context.Context, plans []*runtime.Plan) {
	d.writing.Lock()
	defer d.writing.Unlock()
	for _, plan := range plans {
		if d.Dir() == "" || ctx.Err() != nil {
			return
		}
		if err := d.engine.Persist(ctx, plan); err != nil && !cancelled(err) {
			d.told.Do(func() { d.queue.Post(func() { d.failed(err) }) })
		}
	}
}

// Close lets what is being flushed end, if that is soon.
func (d *Disk) Close() {
	defer d.queue.After(farewell, "the cache on disk", d.close).Stop()
	d.flushing.Wait()
	d.close()
}

// Keep has the preview load from a cache and add to it. Call it before the first Want.
func (p *Preview) Keep(disk *Disk) { p.disk = disk }

// storeAtRest stores the results of the request in hand, unless another comes first.
func (p *Preview) storeAtRest(ctx context.Context) {
	if p.disk.Dir() == "" {
		return
	}
	select {
	case <-ctx.Done():
	case <-time.After(rest):
		var plans []*runtime.Plan
		p.update(func(*State) { plans = p.unstored })
		_ = p.queue.Try("the cache on disk", func() { p.disk.store(ctx, plans) }) // Try reports a crash
	}
}

// flush stores the results of the last request in the background, as there will be no more for now.
func (p *Preview) flush() {
	plans := p.unstored
	if p.unstored = nil; plans == nil || p.disk.Dir() == "" {
		return
	}
	p.disk.flushing.Add(1)
	p.queue.Start("the cache on disk", func() {
		defer p.disk.flushing.Done()
		p.disk.store(p.disk.open, plans)
	}, nil)
}
