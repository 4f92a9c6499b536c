package properties

import (
	"context"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// measured names a picture by its cache key. It is exact if it was taken at full size.
type measured struct {
	key   string
	exact bool
}

// tonesOf measures a node's main input in the background, and is nil until that is done.
// It takes the picture that the viewer has left in the cache, or else renders a small one.
func (p *Pane) tonesOf(c *board.Card) *knobs.Tones {
	in, plan := c.Inlet(""), p.Results.Plan
	if in == nil || in.Source == nil || plan == nil {
		return nil
	}
	out := in.Source.InFull()
	exact, sketch := measured{plan.Key(out), true}, measured{plan.Key(out), false}
	if tones, current := p.tones.Peek(exact); current {
		return tones
	}
	earlier, sketched := p.tones.Peek(sketch)
	const doing, sketchWidth = "the input's histogram", 512
	if full := p.Engine.Cached(plan, out); full != nil {
		p.tones.Get(p.Queue, doing, exact, func() *knobs.Tones { return knobs.MeasureTones(full) })
	} else if exact.key != "" && !p.Results.Refining {
		engine, callers := p.Engine, p.Results.Callers
		p.tones.Get(p.Queue, doing, sketch, func() *knobs.Tones {
			size := raster.Size{W: min(plan.Size().W, sketchWidth)}
			if plan.Size().D > 1 {
				size.W = min(size.W, sketchWidth/8)
			}
			small := engine.Plan(plan.Graph(), runtime.Options{Size: size, Variant: plan.Variant(), Callers: callers, Lenient: true})
			m, err := engine.Image(context.Background(), small, out)
			if err != nil {
				return nil // The node at fault shows it.
			}
			return knobs.MeasureTones(m)
		})
	}
	if sketched {
		return earlier
	}
	return nil
}

// drawLevels shows the histogram, if any knob has a handle on it.
func (p *Pane) drawLevels(c *board.Card) {
	l := knobs.Levels{Context: p.Context, ID: "levels/" + c.Name, Knobs: map[runtime.Role]*knobs.Widget{}}
	for _, k := range c.Decl.Knobs {
		if k.Role != "" {
			l.Knobs[k.Role] = p.widget(c, k)
		}
	}
	if !l.Shown() {
		return
	}
	l.Tones = p.tonesOf(c)
	l.Draw(p.page.CutTop(l.Height()))
	p.skip(theme.Gap)
}

var curveRoles = []runtime.Role{runtime.CurveRole, runtime.RedCurveRole, runtime.GreenCurveRole, runtime.BlueCurveRole}

func inCurveEditor(k runtime.Knob) bool { return slices.Contains(curveRoles, k.Role) }

// drawCurves shows one of a node's curves, with a switch to the others.
func (p *Pane) drawCurves(c *board.Card) {
	var curves []*knobs.Widget
	for _, k := range c.Decl.Knobs {
		if inCurveEditor(k) {
			curves = append(curves, p.widget(c, k))
		}
	}
	id := "curves/" + c.Name
	shown := curves[min(p.chosen[id], len(curves)-1)]
	shown.Curves, shown.Tones = curves, p.tonesOf(c)
	r := p.drawWidget(c, shown).label
	r.H -= 3
	for i, w := range curves {
		_, set := c.Setting(w.Knob.Name)
		label, style := knobLabel(w.Knob), theme.Label.Aligned(paint.Middle)
		place := r.CutLeft(min(p.UI.Measure(label, style)+28, r.W))
		if r.CutLeft(2); w == shown {
			p.UI.Round(place, theme.Radius, theme.Control)
			style.Color = theme.Bright
		}
		if p.UI.Button(w.ID+"/channel", place, ui.Button{Flat: true, Tip: w.Knob.Help}) {
			p.chosen[id] = i
		}
		// The dot is filled if the curve is set.
		dot := place.CutLeft(18).At(0.62, 0.52)
		if p.UI.Outline(geom.Around(dot, 8, 8), 4, 1.3, w.Ink()); set {
			p.UI.Disc(dot, 4, w.Ink())
		}
		place.CutRight(4)
		p.UI.Text(place, label, style)
	}
}
