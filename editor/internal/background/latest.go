// Package background keeps slow work off the goroutine that draws. It starts all
// of the editor's goroutines, so that no panic in one of them ends the program.
package background

import "sync"

// Latest is a value that is worked out in the background, one request at a
// time. Requests that are overtaken while waiting are never started.
type Latest[K comparable, V any] struct {
	mutex   sync.Mutex
	key     K
	value   V
	crash   error
	filled  bool
	working bool
}

// Get returns the newest finished value, and whether that is the one for key.
// If it is not, work is started as soon as a call finds none running, and the
// queue is woken when it ends. Work that panics leaves the zero value.
func (l *Latest[K, V]) Get(q *Queue, doing string, key K, work func() V) (value V, current bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	current = l.filled && l.key == key
	if !current && !l.working {
		l.working = true
		go func() {
			var value V
			crash := q.Try(doing, func() { value = work() })
			l.mutex.Lock()
			l.key, l.value, l.crash, l.filled, l.working = key, value, crash, true, false
			l.mutex.Unlock()
			q.Wake()
		}()
	}
	return l.value, current
}

// Peek is Get that starts no work.
func (l *Latest[K, V]) Peek(key K) (value V, current bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.value, l.filled && l.key == key
}

// Forget drops the finished value and its key, which may be large.
func (l *Latest[K, V]) Forget() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	var (
		key   K
		value V
	)
	l.key, l.value, l.crash, l.filled = key, value, nil, false
}

// Crash is what stopped the work on the newest finished value, or nil.
func (l *Latest[K, V]) Crash() error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.crash
}
