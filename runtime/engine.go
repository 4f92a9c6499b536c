package runtime

import (
	"context"
	"errors"
	goruntime "runtime"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/digest"
	"github.com/tilewright/tilewright/raster"
)

// Config sets an engine's share of the machine. The zero value is the default.
type Config struct {
	// Threads is how many goroutines compute at once: by default, one a core.
	Threads int
	// Memory bounds the bytes of images, cached ones included: by default, half
	// of what the machine or container has.
	Memory int64
}

// Engine evaluates graphs, and keeps their results in one cache. It is safe for
// concurrent use.
type Engine struct {
	catalog *Catalog
	threads threads
	cache   *cache
	digests *digest.Memo
	warned  *warningLog
}

// NewEngine returns an engine with an empty cache.
func NewEngine(catalog *Catalog, config Config) *Engine {
	if config.Threads <= 0 {
		config.Threads = goruntime.GOMAXPROCS(0)
	}
	if config.Memory <= 0 {
		config.Memory = machineMemory() / 2
	}
	return &Engine{
		catalog: catalog,
		digests: new(digest.Memo),
		warned:  new(warningLog),
		threads: make(threads, config.Threads),
		cache:   newCache(config.Memory),
	}
}

func machineMemory() int64 {
	total, err := memlimit.FromSystem()
	if err != nil {
		total = 8 << 30
	}
	if limit, err := memlimit.FromCgroup(); err == nil {
		total = min(total, limit)
	}
	return int64(total)
}

// A key holds a type's name, which means one thing only within one catalogue.
var errOtherEngine = errors.New("the plan was made by another engine: plan the graph with this one")

// Image evaluates one output as a picture or a volume. A field, points or masks
// are drawn. What is wrong with the graph comes back as graph.Problems, and a
// cancellation as the context's error.
//
// The image shares its planes with the cache, so never write to it: Clone it first.
func (e *Engine) Image(ctx context.Context, p *Plan, out graph.Output) (*raster.Image, error) {
	if p.engine != e {
		return nil, errOtherEngine
	}
	l, err := p.root.link(out)
	if err != nil {
		return nil, graph.Problems{p.problem(graph.Pos{File: p.root.graph.Path}, "", err)}
	}
	var needed needs
	needed.addOutput(l)
	if err := p.blockers(&needed, p.options.Lenient).Err(); err != nil {
		return nil, err
	}
	picture := l.node.pictures[l.port]
	if picture == nil {
		return nil, graph.Problems{l.whyNothing()}
	}
	result, err := p.result(ctx, picture, p.options.Observe)
	return result.image, err
}

// Cached returns an output's picture if it is in memory, and else nil. It
// is shared, as that of Image is.
func (e *Engine) Cached(p *Plan, out graph.Output) *raster.Image {
	l, err := p.root.link(out)
	if err != nil || p.engine != e || l.node.pictures[l.port] == nil {
		return nil
	}
	held := e.cache.hold(l.node.pictures[l.port].key)
	if held == nil {
		return nil
	}
	defer e.cache.release(held, true)
	return held.value.image
}
