package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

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
	// shown counts the columns of the bar that is on the screen.
	shown int
}

const (
	// patience is how long work may take before it gets a bar.
	patience   = 400 * time.Millisecond
	redrawTime = 100 * time.Millisecond
	barWidth   = 30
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
	columns, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	p.show(barLine(p.done, time.Since(p.began), p.node, columns))
	p.timer.Reset(redrawTime)
}

// barLine stays shorter than a line of the terminal, as one that wraps could not be
// drawn over. The usual library for this would link an HTTP server and TLS.
func barLine(done float64, elapsed time.Duration, node string, columns int) string {
	full := min(int(done*barWidth), barWidth)
	line := fmt.Sprintf("%4d%% |%s%s| [%v] ", min(int(100*done), 99), strings.Repeat("█", full), strings.Repeat(" ", barWidth-full), elapsed.Truncate(time.Second))
	room := columns - 1 - utf8.RuneCountInString(line)
	for _, r := range node {
		if room -= widest(r); room >= 0 {
			line += string(r)
		}
	}
	runes := []rune(line)
	return string(runes[:min(len(runes), columns-1)])
}

// widest is the most columns that a character may take.
func widest(r rune) int {
	if r < 0x1100 {
		return 1
	}
	return 2
}

// show blanks the old bar with spaces, which need no escape codes of a terminal.
func (p *progress) show(line string) {
	fmt.Fprintf(os.Stderr, "\r%*s\r%s", p.shown, "", line)
	p.shown = 0
	for _, r := range strings.ReplaceAll(line, "█", " ") {
		p.shown += widest(r)
	}
}

// clear takes the bar away until the next node starts, so that a line can be printed.
func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer != nil {
		p.timer.Stop()
		p.timer = nil
	}
	if p.shown > 0 {
		p.show("")
	}
}
