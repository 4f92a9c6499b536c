package runtime

import (
	"container/list"
	"sync"
	"time"
)

// cache holds the results of steps, and is the ledger of the memory budget.
//
// Its contract: an entry is the complete, immutable result of the step with its
// key, so a hit is as good as computing, and eviction costs only time. Failed and
// cancelled steps never get here. An entry that some evaluation holds is never
// evicted; the rest go, least recently used first, when room is needed.
type cache struct {
	mu     sync.Mutex
	budget int64
	// used counts entries and the scratch of running tasks; idleBytes, the
	// entries that nobody holds. peak is the most that was ever in real use.
	used, idleBytes, peak int64
	heap                  heap
	entries               map[key]*entry
	idle                  list.List
}

type entry struct {
	key      key
	value    value
	bytes    int64
	time     time.Duration
	warnings []string
	holders  int
	// place is the entry's place in the idle list, while nobody holds it.
	place *list.Element
}

// mostIdle bounds the results kept in case they are wanted again, so that an
// hour of editing does not fill a large machine.
const mostIdle = 4 << 30

func newCache(budget int64) *cache { return &cache{budget: budget, entries: map[key]*entry{}} }

func (v value) bytes() int64 {
	const overhead = 1 << 10
	switch {
	case v.original != nil:
		return v.image.Bytes() + v.original.Bytes()
	case v.image != nil:
		return v.image.Bytes()
	case v.masks != nil:
		return v.masks.Bytes()
	case v.searched != nil:
		return overhead + v.searched.Bytes()
	case v.points != nil:
		return overhead + pointBytes(v.points)
	}
	return overhead
}

func (c *cache) has(k key) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.entries[k] != nil
}

// hold returns the entry of a key, if there is one, until release.
func (c *cache) hold(k key) *entry {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.holdLocked(k)
}

func (c *cache) holdLocked(k key) *entry {
	e := c.entries[k]
	if e == nil {
		return nil
	}
	if e.holders++; e.place != nil {
		c.idle.Remove(e.place)
		e.place, c.idleBytes = nil, c.idleBytes-e.bytes
	}
	return e
}

// add stores and holds a result, in exchange for the scratch that made it.
func (c *cache) add(e *entry, scratch int64) *entry {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.used -= scratch
	if twin := c.holdLocked(e.key); twin != nil {
		return twin
	}
	e.holders, e.bytes = 1, e.value.bytes()
	c.entries[e.key] = e
	c.used += e.bytes
	c.heap.freed.Add(max(scratch-e.bytes, 0))
	return e
}

// release ends a hold. The entry goes if its last holder does not want it kept.
func (c *cache) release(e *entry, keep bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.holders--; e.holders > 0 {
		return
	}
	if !keep {
		c.remove(e)
		return
	}
	e.place, c.idleBytes = c.idle.PushBack(e), c.idleBytes+e.bytes
	for c.idleBytes > max(mostIdle, e.bytes) || c.used > c.budget && c.idle.Len() > 0 {
		c.evictOldest()
	}
}

func (c *cache) remove(e *entry) {
	delete(c.entries, e.key)
	c.used -= e.bytes
	c.heap.freed.Add(e.bytes)
}

func (c *cache) evictOldest() {
	e := c.idle.Remove(c.idle.Front()).(*entry)
	c.idleBytes -= e.bytes
	c.remove(e)
}

func (c *cache) evictIdle() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.idle.Len() > 0 {
		c.evictOldest()
	}
}

// reserve makes room for scratch. counts says whether it bears on the peak.
func (c *cache) reserve(bytes int64, counts bool) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	needed := c.used - c.idleBytes + bytes
	if needed > c.budget {
		return MemoryError{Needed: needed, Budget: c.budget, atLeast: true}
	}
	for c.used+bytes > c.budget {
		c.evictOldest()
	}
	c.used += bytes
	if counts {
		c.peak = max(c.peak, needed)
	}
	return nil
}

func (c *cache) free(bytes int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.used -= bytes
	c.heap.freed.Add(bytes)
}
