package draw_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestPaintWrapsOnlyWhereItsSourceTiles(t *testing.T) {
	b := nodetest.Bench{Feeds: nodetest.Feeds{"strip": nodetest.Flat(nodetest.Picture(80, 40, 1, raster.X), 0.25)}}
	m := b.Node(t, "{type: paint, in: strip, strokes: [paint size=0.2 at 0 0, erase size=0.1 at .5 .5]}")
	got := [4]float32{m.At(0, 1, 1), m.At(0, 78, 1), m.At(0, 1, 38), m.At(0, 40, 20)}
	if m.W != 80 || m.Tiles != raster.X || got != [4]float32{1, 1, 0.25, 0} {
		t.Errorf("%v has %v", m.Format, got)
	}
	if v := b.Feeds["strip"].At(0, 1, 1); v != 0.25 {
		t.Errorf("the source was painted on: %v", v)
	}
}

func TestPaintRefusesWhatItCannotDraw(t *testing.T) {
	for strokes, want := range map[string]string{
		"[paint size=0.1 at 0 0, smudge]": "stroke 2, on line",
		"[[1, 2]]":                        "not a list",
		"paint size=2 at" + strings.Repeat(" 0 0 8 8", 100): "past the limit of 2000",
	} {
		if _, err := (nodetest.Bench{}).Try(t, "it: {type: paint, strokes: "+strokes+"}", "it"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gives %v, want %q", strokes, err, want)
		}
	}
}

// BenchmarkPaintAndCombine times one node at 2048, without what feeds it.
func BenchmarkPaintAndCombine(b *testing.B) {
	bench := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048, D: 1}}
	bench.Feeds = nodetest.Feeds{"disc": bench.Node(b, "{type: shape, size: 0.5}"), "bar": bench.Node(b, "{type: shape, shape: box, size: [0.9, 0.2], angle: 8}")}
	painted := func(count int) string {
		random, lines := rand.New(rand.NewPCG(1, 2)), make([]string, count)
		for i := range lines {
			x, y := random.Float64(), random.Float64()
			for lines[i] = "paint size=0.02 hardness=0.8 at"; strings.Count(lines[i], " ") < 35; x, y = x+random.Float64()/50, y+random.NormFloat64()/100 {
				lines[i] += fmt.Sprintf(" %.3f %.3f", x, y)
			}
		}
		return "paint, strokes: [" + strings.Join(lines, ", ") + "]"
	}
	for _, c := range [][2]string{
		{"100 strokes", painted(100)},
		{"2000 strokes", painted(2000)},
		{"bevel", "combine_shapes, in: {b: disc, a: bar}, bevel: 0.02"},
		{"fillet and bevel", "combine_shapes, in: {b: disc, a: bar}, bevel: 0.02, smooth: 0.05"},
	} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				bench.Node(b, "{type: "+c[1]+"}")
			}
		})
	}
}
