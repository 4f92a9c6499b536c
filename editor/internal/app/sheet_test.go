package app

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/raster"
)

const seeded = `tilewright: 2
size: 16
seed: 4
params: {shared: 20, level: 1}
variants:
  dark: {level: 0.2}
nodes:
  a: {type: perlin}
  b: {type: perlin, seed: $shared}
  c: {type: perlin, seed: $shared, frequency: 2}
  all: {type: expression, in: {a: a, b: b, c: c}, formula: (a + b + c) / 3 * $level}
  wall: {type: surface, in: {height: all}}
`

// viewedImage is the flat picture of the active viewer.
func (d *driver) viewedImage() *raster.Image {
	d.settle()
	picture, _ := d.current().Results.Of(d.current().viewer.Wants()[0])
	d.must(picture.Err)
	return picture.Image
}

// sample waits for a picture of the sheet.
func (d *driver) sample(label string) *paint.Bitmap {
	d.Helper()
	d.settle()
	d.place("viewer/sample/" + label)
	trials := d.current().viewer.Trials()
	i := slices.IndexFunc(trials, func(t preview.Trial) bool {
		return t.Seeded && fmt.Sprint(t.Seed) == label || !t.Seeded && t.Variant == label
	})
	return d.current().Results.Samples[trials[i]].Bitmap
}

func TestAClickOnTheSheetAdoptsWhatItShowed(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1100, 480)
	for _, c := range []struct{ selected, subject, label, written string }{
		{"all", "graph's seed", "6", "seed: 6"},
		{"a", "seed of a", "2", "a: {type: perlin, seed: 2}"},
		{"b", "seed of b", "23", "shared: 23"},
		{"all", "variants", "dark", ""},
	} {
		d.load(seeded).doc().Show("all")
		d.doc().Select(c.selected)
		before := d.viewedImage()
		d.click("tool/Sheet of seeds or variants", "viewer/sheet/of/"+c.subject)
		offered := d.sample(c.label)
		d.doubleClick("viewer/sheet/" + c.label)
		d.expectIn(c.subject, d.doc().Graph.Text(), c.written)
		if after := d.viewedImage(); after == before || !slices.Equal(display.Plain.Bitmap(after).Pix, offered.Pix) {
			t.Errorf("%s: the graph does not give the picture that was clicked", c.subject)
		}
		d.key("Ctrl+Z")
		if d.expect("text", d.doc().Graph.Text(), seeded); d.viewedImage() != before {
			t.Errorf("%s: undo did not bring the picture back", c.subject)
		}
	}
}

func TestTheSheetLightsAMaterialGoesOnAndFollowsEdits(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(900, 720)
	d.load(seeded).moveTo(d.at("viewer"))
	d.key("D")
	lit := d.sample("5")
	d.click("viewer/sheet/5")
	if d.sample("5") != lit {
		t.Error("adopting a seed drew the sheet again")
	}
	d.key("M")
	if albedo := d.sample("5"); len(slices.Compact(slices.Clone(albedo.Pix))) != 1 || len(slices.Compact(slices.Clone(lit.Pix))) == 1 {
		t.Error("the lit picture should show the relief, and the albedo be even")
	}
	d.key("Shift+M")
	next := fmt.Sprint(4 + len(d.current().viewer.Trials()))
	d.click("viewer/sheet/more")
	plain := d.sample(next)
	d.click("variant/dark")
	if d.shows("viewer/sheet/5") || slices.Equal(d.sample(next).Pix, plain.Pix) {
		t.Error("the sheet did not go on, or did not follow the variant")
	}
	d.moveTo(d.at("viewer/sheet"))
	small := d.place("viewer/sheet/" + next)
	if d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, 1)}); d.place("viewer/sheet/"+next).W <= small.W {
		t.Error("the wheel did not enlarge the pictures")
	}
	d.key("Escape")
	d.place("viewer/lit")
}

func TestTheOutputSizeKeepsThePictureAndTheDesignSizeDoesNot(t *testing.T) {
	// A blur in pixels is what the design size acts on.
	d := newDriver(t).load("tilewright: 2\nsize: 128\nnodes:\n  n: {type: perlin, frequency: 8, octaves: 1}\n" +
		"  soft: {type: blur, in: n, sigma: 3px}\n  out: {type: write, in: soft, file: out.png}\n")
	want := d.viewedImage().Resample(raster.Serial{}, raster.Size{W: 64, H: 64, D: 1})
	worst := func(at func(x, y int) float64) (most float64) {
		for i, v := range want.Plane(0) {
			most = max(most, math.Abs(at(i%64, i/64)-float64(v)))
		}
		return most
	}
	viewed := func() float64 {
		m := d.viewedImage()
		d.expect("the viewed size", fmt.Sprint(m.W, m.H), "64 64")
		return worst(func(x, y int) float64 { return float64(m.At(0, x, y)) })
	}
	d.retype("graph/size", "64")
	d.key("F5")
	kept := viewed()
	file, err := png.Decode(strings.NewReader(d.read("out.png")))
	d.must(err)
	rendered := worst(func(x, y int) float64 { level, _, _, _ := file.At(x, y).RGBA(); return float64(level) / 0xffff })
	d.retype("graph/design", "64")
	if changed := viewed(); kept > 0.01 || rendered > 0.01 || changed < 0.05 {
		t.Errorf("off by %.3f in the viewer and %.3f in the file, and by %.3f at another design size", kept, rendered, changed)
	}
}

func TestSizesAreWrittenPlainly(t *testing.T) {
	const head = "tilewright: 2\n"
	d := newDriver(t).load(head + "size: 100\n")
	for _, c := range []struct{ field, typed, want string }{
		{"size", "200", "size: 100\nrender_size: 200\n"},
		{"size", "50x25", "size: [100, 50]\nrender_size: [50, 25]\n"},
		{"size", "200", "size: [100, 50]\nrender_size: [200, 100]\n"},
		{"size", "50", "size: [100, 50]\nrender_size: [50, 25]\n"},
		{"design", "400", "size: 400\nrender_size: 50\n"},
		{"size", "400", "size: 400\n"},
		{"size", "8x8x8", "size: [8, 8, 8]\n"},
		{"size", "4", "size: [8, 8, 8]\nrender_size: [4, 4, 4]\n"},
		{"size", "16x16x16", "size: [8, 8, 8]\nrender_size: [16, 16, 16]\n"},
	} {
		d.retype("graph/"+c.field, c.typed)
		d.expect(c.typed, d.doc().Graph.Text(), head+c.want)
	}
	d.click("menubar/Render", "menu/0/Output size", "menu/1/32 × 32 × 32")
	d.expectIn("text", d.doc().Graph.Text(), "render_size: [32, 32, 32]")
}

func TestAHandleInPixelsKeepsItsPlaceAtAnotherOutputSize(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 32\nnodes:\n  n: {type: constant}\n  part: {type: crop, in: n, top_left: [8px, 8px]}\n")
	d.click("node/part")
	d.settle()
	before := d.at("viewer/handle/top_left")
	d.must(d.doc().SetOutputSize([3]int{64, 64, 1}))
	if d.settle(); d.at("viewer/handle/top_left").Distance(before) > 1 {
		t.Errorf("it moved from %v to %v", before, d.at("viewer/handle/top_left"))
	}
}

func TestAnExportOfTheSheetHasItsPicturesInTheirRows(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1100, 480)
	d.load("tilewright: 2\nsize: 8\nparams: {r: 0.1}\nvariants: {a: {r: 0.5}, b: {r: 0.9}}\nnodes:\n  flat: {type: expression, formula: $r}\n").doc().Show("flat")
	d.click("tool/Sheet of seeds or variants", "viewer/sheet/of/variants")
	picture := d.exported("sheet")
	for i, grey := range []uint8{26, 128, 230} {
		d.expectAlike(fmt.Sprint("picture ", i), colorAt(picture, (float64(i)+0.5)/3, 0.5), color.RGBA{grey, grey, grey, 255}, 1)
	}
}
