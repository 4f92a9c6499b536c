// Package pool lends scratch space to the threads of one piece of work.
//
// A sync.Pool outlives its last use by two collections, and so would every image
// that its scratch points to. This one goes with the work.
package pool

import "sync"

// Pool holds the values that no thread is using.
type Pool[T any] struct {
	make func() T
	mu   sync.Mutex
	idle []T
}

// New returns a pool that makes its values as they are needed.
func New[T any](newValue func() T) *Pool[T] { return &Pool[T]{make: newValue} }

// Get returns a value that is the caller's until Put.
func (p *Pool[T]) Get() T {
	p.mu.Lock()
	last := len(p.idle) - 1
	if last < 0 {
		p.mu.Unlock()
		return p.make()
	}
	defer p.mu.Unlock()
	v := p.idle[last]
	p.idle = p.idle[:last]
	return v
}

// Put hands a value back.
func (p *Pool[T]) Put(v T) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, v)
}
