package runtime

import (
	goruntime "runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

// heap follows Go's heap, which left alone grows to twice its need before it is collected.
type heap struct {
	// freed counts what the ledger has given up since the last collection.
	freed atomic.Int64

	mu sync.Mutex
	// highest is the most that the heap has had to hold. Up to there, memory is already ours.
	highest int64
}

// makeRoom lets a one-shot render reuse the memory that it has freed, before it asks
// the system for more. Images hold no pointers, so a collection is quick.
func (ev *evaluation) makeRoom(bytes int64) {
	const (
		small = 1 << 20
		// ample is a heap that is not worth keeping smaller.
		ample = 64 << 20
	)
	h, budget := &ev.cache.heap, ev.cache.budget
	if ev.wanted == nil || bytes < min(small, budget/64) {
		return
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if heapBytes()+bytes <= max(h.highest, min(ample, budget/2)) {
		return
	}
	if h.freed.Load() >= min(4*small, budget/16) {
		h.freed.Store(0)
		goruntime.GC()
	}
	h.highest = min(max(h.highest, heapBytes()+bytes), budget)
}

func heapBytes() int64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}
