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
	// counted is the heap after the last collection, and what the ledger has allocated since.
	counted int64
}

// smallAllocation is one that is not worth a look at the heap.
const smallAllocation = 1 << 20

// makeRoom lets a one-shot render reuse the memory that it has freed, before it asks
// the system for more. Images hold no pointers, so a collection is quick. counted
// says that the ledger knows of the bytes that are about to be allocated.
func (ev *evaluation) makeRoom(bytes int64, counted bool) {
	const (
		leastGarbage = 8 << 20
		// ample is a heap that is not worth keeping smaller.
		ample = 64 << 20
	)
	h, budget := &ev.cache.heap, ev.cache.budget
	if ev.wanted == nil || bytes < min(smallAllocation, budget/64) {
		return
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	now := heapBytes()
	// What the ledger does not count is taken for garbage too.
	garbage := h.freed.Load() + now - h.counted
	if now+bytes > max(h.highest, min(ample, budget/2)) && garbage >= min(leastGarbage, budget/16) {
		h.freed.Store(0)
		goruntime.GC()
		now = heapBytes()
		h.counted = now
	}
	h.highest = min(max(h.highest, now+bytes), budget)
	if counted {
		h.counted += bytes
	}
}

func heapBytes() int64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}
