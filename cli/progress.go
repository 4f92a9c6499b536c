package cli

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/tilewright/tilewright/runtime"
)

// progress shows a bar for long work, on a terminal only.
type progress struct {
	enabled bool
	began   time.Time

	mu    sync.Mutex
	jobs  int
	done  float64
	node  string
	timer *time.Timer
	bar   *progressbar.ProgressBar
}

const (
	// patience is how long work may take before it gets a bar.
	patience   = 400 * time.Millisecond
	redrawTime = 100 * time.Millisecond
	barSteps   = 1000
)

func newProgress(quiet bool) *progress {
	return &progress{enabled: !quiet && term.IsTerminal(int(os.Stderr.Fd())), began: time.Now(), jobs: 1}
}

// expect says how many jobs the bar stands for.
func (p *progress) expect(jobs int) { p.jobs = jobs }

// observer returns the runtime.Options.Observe of one job, counted from zero.
func (p *progress) observer(job int) func(runtime.Event) {
	if !p.enabled {
		return nil
	}
	return func(event runtime.Event) {
		if event.State != runtime.Working {
			return
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		p.done, p.node = (float64(job)+event.Progress)/float64(p.jobs), printable(event.Node)
		if p.timer == nil {
			p.timer = time.AfterFunc(max(patience-time.Since(p.began), 0), p.draw)
		}
	}
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true),
			progressbar.OptionShowDescriptionAtLineEnd())
	}
	_ = p.bar.Set(int(p.done * (barSteps - 1))) // a bar that cannot be drawn is no reason to stop
	p.bar.Describe(p.node)
	p.timer.Reset(redrawTime)
}

// clear takes the bar away until the next node starts, so that a line can be printed.
func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer != nil {
		p.timer.Stop()
		p.timer = nil
	}
	if p.bar != nil {
		_ = p.bar.Clear() // as in draw
	}
}
