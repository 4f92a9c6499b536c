package ui

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// Slider describes a number that scrubs when dragged and takes typing when
// clicked.
type Slider struct {
	Value float64
	// Text is the value as it is shown and typed. Label and Unit flank it.
	Text, Label, Unit string
	// Lo and Hi are the ends of the bar. If they are equal there is no bar.
	Lo, Hi float64
	// Min and Max, if they differ, let a drag go on past the bar.
	Min, Max float64
	Whole    bool
	// Straight keeps the bar even, however wide its range.
	Straight bool
	// Alarm marks a value that is wrong, or that misleads if forgotten.
	Alarm bool
	// Drag is nil for a value that is worked out, which can only be typed.
	Drag func(float64)
	// Type gets the result of plain arithmetic, or with an Assistant the text itself.
	Type      func(string)
	Assistant Assistant
}

// bend is the strength of the curve that gives small values their share of a
// wide range. Zero is a straight bar.
func (s Slider) bend() float64 {
	switch {
	case s.Straight:
	case s.Lo > 0 && s.Hi >= 16*s.Lo:
		return min(s.Hi/s.Lo, 256) - 1
	case s.Lo == 0 && s.Hi > 16:
		return min(s.Hi, 200)
	}
	return 0
}

// fraction is how far along the bar a value lies.
func (s Slider) fraction(value float64) float64 {
	t := (value - s.Lo) / (s.Hi - s.Lo)
	if k := s.bend(); k > 0 && t > 0 {
		return math.Log1p(k*t) / math.Log1p(k)
	}
	return t
}

// at is the inverse of fraction.
func (s Slider) at(t float64) float64 {
	if k := s.bend(); k > 0 && t > 0 {
		t = math.Expm1(t*math.Log1p(k)) / k
	}
	return s.Lo + t*(s.Hi-s.Lo)
}

// scrubbed is the value after a drag from start over a fraction of the bar. It
// has no more digits than a step of that fraction can tell apart.
func (s Slider) scrubbed(start, travel, step float64) float64 {
	lo, hi := s.Lo, s.Hi
	if s.Min < s.Max {
		lo, hi = s.Min, s.Max
	}
	if s.Lo == s.Hi {
		reach := max(math.Abs(start), 1)
		if s.Whole {
			reach = max(reach, 40)
		}
		s.Lo, s.Hi = -reach/2, reach/2
	}
	t := s.fraction(start) + travel
	digits := math.Ceil(-math.Log10(s.at(t+step)-s.at(t)) - 0.3)
	if s.Whole {
		digits = 0
	}
	unit := math.Pow(10, geom.Clamp(digits, 0, 8))
	value := math.Round(s.at(t)*unit) / unit
	if lo < hi {
		value = geom.Clamp(value, lo, hi)
	}
	if value == 0 {
		return 0 // Not minus zero.
	}
	return value
}

// scrubState is the drag of a slider.
type scrubState struct{ start, travel float64 }

// Slider shows a number. Shift makes a drag ten times finer.
func (c *Context) Slider(id string, r geom.Rect, s Slider) Interaction {
	if id = c.scoped(id); c.Focused(id) {
		f := Field{Text: s.Text, Commit: s.Type, Assistant: s.Assistant}
		if s.Assistant == nil {
			f.Commit = func(text string) { s.Type(Calculated(text)) }
		}
		c.Field(id, r, f)
		return Interaction{}
	}
	c.focus.order = append(c.focus.order, id)
	t := c.Area(id, r)
	if c.SetCursor(t, input.Sideways); s.Drag == nil {
		c.SetCursor(t, input.Beam)
	}
	step := 1 / max(r.W, 120)
	if c.Mods.Shift {
		step /= 10
	}
	if t.LeftPressed() {
		c.scrub = scrubState{start: s.Value}
	}
	if t.Held {
		c.scrub.travel += t.Moved.X * step
	}
	if t.LeftDragged() && s.Drag != nil {
		if value := s.scrubbed(c.scrub.start, c.scrub.travel, step); value != s.Value {
			s.Drag(value)
		}
	} else if t.Clicked && !t.Dragging {
		c.Focus(id)
	}
	c.drawSlider(r, s, t)
	return t
}

func (c *Context) drawSlider(r geom.Rect, s Slider, t Interaction) {
	c.Round(r, theme.Radius, theme.Well)
	if s.Lo < s.Hi && s.Drag != nil {
		fill := theme.Control
		if t.Held {
			fill = fill.Mix(theme.Accent, 0.3)
		} else if t.Hover {
			fill = theme.Edge
		}
		zero, end := r.At(geom.Clamp(s.fraction(0), 0, 1), 0), r.At(geom.Clamp(s.fraction(s.Value), 0, 1), 1)
		restore := c.Clip(geom.Between(zero, end))
		c.Round(r, theme.Radius, fill)
		c.Round(geom.R(r.X+1, r.Bottom()-2, r.W-2, 2), 1, theme.Accent.Mix(fill, 0.35))
		restore()
	}
	if t.Active() {
		c.Outline(r, theme.Radius, 1, theme.Edge)
	}
	style := theme.Body.In(theme.Bright)
	if s.Drag == nil {
		style = theme.Code.In(theme.Linked)
	}
	if s.Alarm {
		style.Color = theme.Bad
	}
	r = r.Inset(fieldPadding, 0)
	if s.Label != "" {
		r.CutRight(c.Text(r, s.Text, style.Aligned(paint.Right)) + 2)
		c.Text(r, s.Label, theme.Small)
		return
	}
	if r.CutLeft(c.Text(r, s.Text, style) + 5); c.Measure(s.Unit, theme.Small) <= r.W {
		c.Text(r, s.Unit, theme.Small.Aligned(paint.Right))
	}
}
