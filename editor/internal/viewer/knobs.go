package viewer

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// followKnobs takes over a material node's own light whenever that is changed.
func (p *Pane) followKnobs() {
	c, s := p.viewed(), &p.litPreview
	if c == nil || !c.Is("material") || !p.viewsMaterial() {
		return
	}
	knobs := lighting{shade.Light{
		Azimuth: p.number(c, "light_angle"), Elevation: p.number(c, "light_elevation"), Exposure: p.number(c, "exposure"),
	}, p.number(c, "repeat"), shade.Shape(strings.ToLower(p.knob(c, "shape").Text))}
	if knobs.shape != s.knobs.shape {
		// On first sight of the knob, a map that is on show stays.
		if s.lastShape = knobs.shape; p.lit() || s.knobs.shape != "" {
			s.ofMaterial = knobs.shape
		}
	}
	if knobs != s.knobs {
		s.knobs, s.light, s.repeat = knobs, knobs.light, knobs.repeat
	}
}

// knob gives a knob's value, or its default if the value is wrong, which the
// node itself reports.
func (p *Pane) knob(c *board.Card, name string) graph.Value {
	k := knobNamed(c, name)
	value, _ := p.Doc.Value(c, k)
	if value = p.Doc.Resolved(k, value); k.Check(value) != nil {
		return k.DefaultValue()
	}
	return value
}

// knobNamed finds a knob of a card. It is zero if there is none.
func knobNamed(c *board.Card, name string) runtime.Knob {
	if i := slices.IndexFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return k.Name == name }); i >= 0 {
		return c.Decl.Knobs[i]
	}
	return runtime.Knob{}
}

// pair gives the two values of a knob, for which one may stand.
func pair(v graph.Value) (x, y graph.Value) {
	if len(v.Items) > 0 {
		return v.Items[0], v.Items[len(v.Items)-1]
	}
	return v, v
}

func (p *Pane) number(c *board.Card, name string) float64 { return fraction(p.knob(c, name), 1) }

// fraction reads a checked number or length as a share of a whole in pixels.
func fraction(v graph.Value, whole float64) float64 {
	amount, pixels, _ := literal.Length(v.Text)
	if pixels {
		return amount / whole
	}
	return amount
}
