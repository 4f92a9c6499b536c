package window

import (
	"image"
	"slices"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// patience is how long a tick waits for a step, so that a quick one is shown in the same frame.
const patience = 10 * time.Millisecond

// shape is a window's size in pixels, and the pixels to a logical unit.
type shape struct {
	size  image.Point
	scale float64
}

// patch is a part of the screen that has changed.
type patch struct {
	place  image.Rectangle
	pixels []byte
}

// outcome is what steps leave for the window.
type outcome struct {
	patches []patch
	title   string
	cursor  input.Cursor
	done    bool
}

// stepper runs the application's steps on another goroutine, one at a time. Ebitengine reads
// the mouse once a tick, so a slow step inside a tick would blur when and where a button was pressed.
type stepper struct {
	outcome
	app   Application
	queue *background.Queue
	// waiting holds the events that came during a step.
	waiting []input.Event
	// running is closed when the step in hand has filled in latest. It is nil between steps.
	running <-chan struct{}
	latest  outcome
	stepped shape
	// spare holds the buffers of patches that have been drawn.
	spare [][]byte
}

// tick takes in events, and starts a step if there is need and none is running.
func (s *stepper) tick(now time.Time, window shape, events []input.Event) {
	for _, e := range events {
		e.Time = now
		s.waiting = merged(s.waiting, e)
	}
	// A new shape has no pixels to show in the meantime.
	reshaped := window != s.stepped
	if reshaped {
		s.finish()
	}
	select {
	case <-s.running:
		s.finish()
	default:
	}
	if s.running != nil || s.done || !reshaped && len(s.waiting) == 0 && !s.app.Due(now) {
		return
	}
	s.start(now, window)
	if reshaped {
		s.finish()
	} else if len(s.patches) == 0 {
		select {
		case <-s.running:
			s.finish()
		case <-time.After(patience):
		}
	}
}

// merged adds an event to a backlog. What only goes on from the last one joins it, so
// that the editor does not fall ever further behind a drag or a held key.
func merged(events []input.Event, e input.Event) []input.Event {
	if len(events) == 0 {
		return append(events, e)
	}
	switch last := &events[len(events)-1]; {
	case last.Kind != e.Kind || last.Mods != e.Mods:
		return append(events, e)
	case e.Kind == input.Move:
		*last = e
	case e.Kind == input.Wheel:
		last.Scroll = last.Scroll.Add(e.Scroll)
	case !e.Repeat || last.Key != e.Key:
		return append(events, e)
	}
	return events
}

func (s *stepper) start(now time.Time, window shape) {
	events, spare := s.waiting, s.spare
	s.waiting, s.spare, s.stepped = nil, nil, window
	s.running = s.queue.Start("the editor", func() {
		s.latest = outcome{title: s.title}
		s.app.Guard(func() {
			for i, r := range s.app.Step(now, window.size, window.scale, events) {
				var buffer []byte
				if i < len(spare) {
					buffer = spare[i][:0]
				}
				r = r.Intersect(s.app.Screen().Bounds())
				s.latest.patches = append(s.latest.patches, patch{r, s.app.Screen().AppendPixels(buffer, r)})
			}
			s.latest.title, s.latest.cursor = s.app.Title(), s.app.Cursor()
		})
		s.latest.done = s.app.Done()
	}, nil)
}

// finish waits for the step in hand. The caller then has the application to itself, until the next tick.
func (s *stepper) finish() {
	if s.running != nil {
		<-s.running
		s.latest.patches = slices.Concat(s.patches, s.latest.patches)
		s.running, s.outcome = nil, s.latest
	}
}

// drawn gives up the patches, whose buffers the next step may use.
func (s *stepper) drawn() {
	if len(s.patches) > 0 {
		s.spare = nil
	}
	for _, p := range s.patches {
		s.spare = append(s.spare, p.pixels)
	}
	s.patches = nil
}
