package app

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// BenchmarkKnobs times a frame of the panels that do the most, in a window of 1280 x 720.
func BenchmarkKnobs(b *testing.B) {
	for _, c := range []struct{ name, node, pressed string }{
		{"drag levels", "{type: levels, in: src}", "levels/n/gamma"},
		{"drag curve", "{type: curves, in: src, red: [[0, 0.2], [1, 1]]}", "knob/n/curve"},
		{"hover material", "{type: material, in: src}", ""},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := newDriver(b).selectIn("nodes:\n  src: {type: perlin}\n  n: " + c.node + "\n  out: {type: write, in: src}\n")
			at := d.place("tab/Node").At(0, 10)
			if c.pressed != "" {
				at = d.at(c.pressed)
				d.press(at, input.Left)
			}
			d.UI.Places = nil
			for i := 0; b.Loop(); i++ {
				d.moveTo(at.Add(geom.Pt(float64(i%40), float64(i%7))))
			}
		})
	}
}
