package draw_test

import (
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
