package viewer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// previewKnobs are those of a material node. All but the light are zero unless the file sets them.
type previewKnobs struct {
	light        shade.Light
	repeat       float64
	shape        shade.Shape
	surroundings surroundings.Name
}

func (p *Pane) previewKnobs(c *board.Card) previewKnobs {
	isSet := func(name string) bool { _, set := c.Setting(name); return set }
	k := previewKnobs{light: shade.Light{Azimuth: p.number(c, "light_angle"), Elevation: p.number(c, "light_elevation"), Exposure: p.number(c, "exposure")}}
	if isSet("repeat") {
		k.repeat = p.number(c, "repeat")
	}
	if isSet("shape") {
		k.shape = shade.Shape(strings.ToLower(p.knob(c, "shape").Text))
	}
	if name := surroundings.Name(strings.ToLower(p.knob(c, "surroundings").Text)); slices.Contains(surroundings.Names(), name) {
		k.surroundings = name
	}
	return k
}

// followKnobs takes over a material node's preview knobs whenever they are changed. The user's last choices stand in for those not set.
func (p *Pane) followKnobs() {
	c, s := p.viewed(), &p.litPreview
	if c == nil || !c.Is("material") || !p.viewsMaterial() {
		return
	}
	knobs := p.previewKnobs(c)
	if knobs.shape != s.knobs.shape {
		if s.lastShape = cmp.Or(knobs.shape, shade.Shape(p.remembered().Shape)); s.lastShape != shade.Plane {
			s.scene.Shape, s.scene.camera = string(s.lastShape), shade.Camera{}
		}
		// On first sight of the node, a map that is on show stays.
		if p.lit() || s.seenKnobs {
			s.ofMaterial = s.lastShape
		}
	}
	if knobs.repeat != s.knobs.repeat {
		s.repeat, s.scene.Repeat = cmp.Or(knobs.repeat, 1), cmp.Or(knobs.repeat, p.remembered().Repeat)
	}
	if knobs.surroundings != s.knobs.surroundings {
		s.scene.Surroundings = cmp.Or(string(knobs.surroundings), p.remembered().Surroundings)
	}
	if knobs.light != s.knobs.light {
		s.light = knobs.light
	}
	s.knobs, s.seenKnobs = knobs, true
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
