package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tilewright/tilewright/raster"
)

// task is one step being computed. It is the raster.Worker behind a Context.
type task struct {
	evaluation *evaluation
	step       *step
	// whole is the task that this one computes a part of, or nil.
	whole *task
	// arena, if set, supplies the planes of a task that works on one strip, on
	// one thread. planes lists those that it has taken.
	arena  *arena
	planes [][]float32
	strip  raster.Size
	// scratch counts the bytes that the task holds against the budget.
	scratch atomic.Int64
	// framePlanes counts, in a survey, the planes of the frame's size that it has allocated.
	framePlanes atomic.Int64
	// starved says that the budget refused this task, or a part of it, what
	// it could have had alone.
	starved atomic.Bool
	// gathered holds the notes of a write node's parts.
	gathered [][]byte
	// curved is the file that a kernel gave to GuessedColor.
	curved atomic.Pointer[string]

	mu       sync.Mutex
	warnings []string
}

// abandon unwinds a kernel that was cancelled or ran out of memory. A panic
// spares every algorithm a check after each pass, where one missed check would
// let a half-filled image through.
type abandon struct{ err error }

// crash is any other panic in node code.
type crash struct{ message, stack string }

func (c crash) Error() string { return "internal error: " + c.message }

// guard runs node code, and turns its panics into errors.
func guard(fn func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abandon:
			err = r.err
		default:
			err = crash{fmt.Sprint(r), string(debug.Stack())}
		}
	}()
	return fn()
}

// part returns a task for a piece of this one's work, with scratch of its own.
func (t *task) part() *task { return &task{evaluation: t.evaluation, step: t.step, whole: t} }

func (t *task) freeScratch() {
	t.evaluation.cache.free(t.scratch.Swap(0))
}

func (t *task) warn(message string) {
	for t.whole != nil {
		t = t.whole
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if !slices.Contains(t.warnings, message) {
		t.warnings = append(t.warnings, message)
	}
}

func (t *task) checkCancelled() {
	if err := t.evaluation.ctx.Err(); err != nil {
		panic(abandon{err})
	}
}

// NewImage implements raster.Worker.
func (t *task) NewImage(f raster.Format) *raster.Image {
	t.checkCancelled()
	if t.arena != nil {
		return t.arenaImage(f)
	}
	if err := checkScratchSize(f); err != nil {
		panic(abandon{err})
	}
	t.Reserve(f.Bytes())
	if frame := t.evaluation.plan.scaled.frame.Pixels(); t.evaluation.footprints != nil && f.Pixels()%frame == 0 {
		t.framePlanes.Add(int64(f.Channels * f.Pixels() / frame))
	}
	return raster.New(f)
}

// Reserve counts bytes against the budget until the task ends.
func (t *task) Reserve(bytes int64) {
	if t.arena != nil {
		return
	}
	if err := t.evaluation.cache.reserve(bytes, t.step.measured()); err != nil {
		fitsAlone := t.scratch.Load()+bytes <= t.evaluation.cache.budget
		for part := t; part != nil; part = part.whole {
			part.starved.Store(fitsAlone)
		}
		panic(abandon{err})
	}
	t.scratch.Add(bytes)
	t.evaluation.makeRoom(bytes, true)
}

// checkScratchSize is looser than the limit on results: an algorithm may pad.
func checkScratchSize(f raster.Format) error {
	const longest = 1 << 31
	if f.W < 0 || f.H < 0 || f.D < 0 || float64(f.W)*float64(f.H)*float64(f.D) > longest {
		return f.Check()
	}
	if f.Channels < 1 || f.Channels > 4 {
		return errors.New("an image has 1 to 4 channels")
	}
	return nil
}

// pieces is how many ranges Parallel makes at most. It is fixed, so that no
// result can depend on the number of threads.
const pieces = 128

// Parallel implements raster.Worker. Before each range it takes on any thread
// that has come free, so a long node speeds up when its neighbours end.
func (t *task) Parallel(n int, fn func(lo, hi int)) {
	t.checkCancelled()
	if n <= 0 {
		return
	}
	if t.arena != nil {
		fn(0, n)
		return
	}
	var (
		width   = (n + pieces - 1) / pieces
		threads = t.evaluation.plan.engine.threads
		next    atomic.Int64
		failure atomic.Pointer[error]
		helpers sync.WaitGroup
		work    func()
	)
	work = func() {
		err := guard(func() error {
			for failure.Load() == nil {
				lo := int(next.Add(1)-1) * width
				if lo >= n {
					break
				}
				if lo+width < n && threads.tryAcquire() {
					helpers.Go(func() { defer threads.release(); work() })
				}
				t.checkCancelled()
				fn(lo, min(lo+width, n))
			}
			return nil
		})
		if err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	}
	work()
	helpers.Wait()
	if err := failure.Load(); err != nil {
		panic(abandon{*err})
	}
}

// firstThenRest calls fn for 0, which tells the format of a result, and then
// for the rest below n in parallel. It returns the first error in that order.
func firstThenRest(t *task, n int, fn func(i int) error) error {
	if err := fn(0); err != nil {
		return err
	}
	errs := make([]error, n)
	t.Parallel(n-1, func(lo, hi int) {
		for i := lo + 1; i <= hi; i++ {
			errs[i] = fn(i)
		}
	})
	return cmp.Or(errs...)
}

// threads holds one token for each goroutine that is computing.
type threads chan struct{}

func (t threads) tryAcquire() bool {
	select {
	case t <- struct{}{}:
		return true
	default:
		return false
	}
}

func (t threads) release() { <-t }
