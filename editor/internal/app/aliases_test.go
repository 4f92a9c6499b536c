package app

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/library"
)

// firstHit is the label of the picker's highest row.
func (d *driver) firstHit() (label string) {
	var highest geom.Rect
	for id, r := range d.UI.Places {
		if name, isRow := strings.CutPrefix(id, "picker/item/"); isRow && (label == "" || r.Y < highest.Y) {
			label, highest = name, r
		}
	}
	return label
}

func TestSearchKnowsTheWordsOfOtherTools(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 16\nnodes: {}\n")
	d.moveTo(d.corner())
	d.key("Tab")
	d.until("the library", func() bool {
		return slices.ContainsFunc(d.Library.Entries(""), func(e *library.Entry) bool { return e.Graph.Name() == "snow" })
	})
	for want, words := range map[string]string{
		"edge_wear":     "Edge Wear, Metal Edge Wear, edge damage",
		"dirt":          "Dirt, Ground Dirt, grime",
		"moss":          "Moss Weathering",
		"rust":          "Dripping Rust, Rust Weathering, corrosion",
		"snow":          "Snow Cover",
		"paint":         "Paint Wear",
		"puddles":       "Water Level",
		"leaks":         "Leaks, drips",
		"grunge_flakes": "grunge map flakes",
		"merge":         "blend, subtract, Multiply, mix, alpha over, KeyMix, soft light, subtr",
		"scatter":       "tile sampler, splatter, Shape Splatter, tiler, FX-Map, sampler",
		"threshold":     "histogram scan, step",
		"distance":      "bevel, sdf",
		"gradient_map":  "colorize, colourize, Color Ramp, ColorRamp, gradient map",
		"transform":     "safe transform, Transformation 2D, rotate, mapping",
		"levels":        "auto levels, map range, normalize",
		"warp":          "directional warp, IDistort, displace",
		"worley":        "voronoi, cells",
		"perlin":        "clouds, fbm",
		"shuffle":       "rgba merge, separate color, decompose",
		"expression":    "pixel processor, math",
		"morphology":    "erode, dilate",
		"occlusion":     "ao, ambient occlusion",
		"lookup":        "STMap",
		"tile_cut":      "make it tile",
		"luminance":     "greyscale, RGB to BW",
		"dot":           "reroute",
		"blur":          "blur, bl, blur hq",
		"highpass":      "high pass",
	} {
		for word := range strings.SplitSeq(words, ", ") {
			d.key("Ctrl+A")
			d.typeText(word)
			if got := d.firstHit(); got != want {
				t.Errorf("%q finds %q first, not %q", word, got, want)
			}
		}
	}
}

func TestSubtractTakesTheSecondInputFromThePipe(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 16\nnodes:\n  pipe: {type: constant, color: 0.75}\n  less: {type: constant, color: 0.25}\n")
	d.doc().Select("pipe", "less")
	d.moveTo(d.corner())
	d.key("Tab")
	d.typeText("subtract")
	d.place("picker/reason/“subtract” · operation: from")
	d.key("Enter")
	d.expectWires("pipe>merge.b less>merge.a")
	d.doc().Show("merge")
	d.settle()
	if got := d.current().Results.Pictures[0].Image.Plane(0)[0]; got != 0.5 {
		t.Errorf("0.75 less 0.25 gives %v", got)
	}
}

func TestAnUnknownTypeIsMendedByTheWordsOfOtherTools(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 16\nnodes:\n  odd: {type: theirs}\n")
	d.click("node/odd", "node/action")
	d.enter("subtract")
	d.expectIn("the file", d.doc().Graph.Text(), "odd: {type: merge, operation: from}")
}
