package background

import "sync"

// Queue starts work, and carries its results and crashes to the goroutine that draws.
type Queue struct {
	Log CrashLog
	// Crashed, unless nil, is called on that goroutine for each new crash.
	Crashed func(*Crash)

	mutex  sync.Mutex
	posted []func()
}

// Post asks for call to be run on that goroutine, before the next frame.
func (q *Queue) Post(call func()) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.posted = append(q.posted, call)
}

// Wake asks for a frame.
func (q *Queue) Wake() { q.Post(func() {}) }

// Pending reports whether anything has been posted.
func (q *Queue) Pending() bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	return len(q.posted) > 0
}

// Drain runs what was posted, in order, and reports whether there was any.
func (q *Queue) Drain() bool {
	q.mutex.Lock()
	posted := q.posted
	q.posted = nil
	q.mutex.Unlock()
	for _, call := range posted {
		call()
	}
	return len(posted) > 0
}
