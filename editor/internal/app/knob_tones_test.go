package app

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// twoGreys is half 0.25 and half 0.75.
const twoGreys = "nodes:\n  src: {type: expression, formula: \"x < 0.5 ? 0.25 : 0.75\"}\n"

// expectPeak waits for a histogram to stand high at one place, and expects none at another.
func (d *driver) expectPeak(plot geom.Rect, peak, none float64) {
	d.Helper()
	d.until("the histogram", func() bool { return d.colorAt(plot.At(peak, 0.85)) != d.colorAt(plot.At(none, 0.85)) })
	d.expect("above the histogram", d.colorAt(plot.At(none, 0.85)), d.colorAt(plot.At(none, 0.1)))
}

func TestLevelsAreDraggedOnTheHistogram(t *testing.T) {
	d := newDriver(t).selectIn(twoGreys + "  n: {type: levels, in: src}\n")
	plot := d.place("levels/n")
	d.expectPeak(plot, 0.25, 0.4)
	slide := func(handle string, to float64) {
		from := d.at("levels/n/" + handle)
		d.drag(from, geom.Pt(plot.At(to, 0).X, from.Y))
	}
	slide("black", 0.2)
	slide("white", 0.6)
	// A quarter of the way from black to white comes out as a half.
	slide("gamma", 0.3)
	slide("out_black", 0.1)
	slide("out_white", -1)
	got := ""
	for _, knob := range []string{"black", "white", "gamma", "out_black", "out_white"} {
		got += d.knob("n", knob) + " "
	}
	d.expect("the knobs", got, "0.2 0.6 2 0.1 0 ")

	d.click("levels/n/auto")
	d.expect("fitted", d.knob("n", "black")+" "+d.knob("n", "white"), "0.25 0.75")
	d.key("Ctrl+Z")
	d.expect("undone at once", d.knob("n", "black")+" "+d.knob("n", "white"), "0.2 0.6")
}

func TestTheHistogramIsStretchedAsTheKnobsCount(t *testing.T) {
	d := newDriver(t).selectIn("nodes:\n  src: {type: expression, formula: \"x < 0.3 ? 0.5 : x < 0.6 ? 0.6 : 1\"}\n  n: {type: levels, in: src, auto: true}\n")
	d.expectPeak(d.place("levels/n"), 0.2, 0.6)
	d.click("levels/n/auto")
	d.expect("black", d.knob("n", "black"), "")
}

func TestAHandleMovesAParameterAndNeverAFormula(t *testing.T) {
	d := newDriver(t).selectIn("params: {dark: 0}\n" + twoGreys + "  n: {type: levels, in: src, black: $dark, white: =1 - $dark}\n")
	plot := d.place("levels/n")
	d.drag(d.at("levels/n/black"), plot.At(0.25, 1))
	d.drag(d.at("levels/n/white"), plot.At(0.9, 1))
	d.expect("the knobs", d.doc().Graph.Params[0].Default.Text+" "+d.knob("n", "black")+" "+d.knob("n", "white"), "0.25 $dark =1 - $dark")
}

func TestANodeOfOnesOwnGetsTheHistogramOfAnInputThatIsNotViewed(t *testing.T) {
	d := newDriver(t)
	d.catalog = d.catalog.With(runtime.Family{Name: "studio", Types: []func() runtime.Node{func() runtime.Node {
		var source *raster.Image
		return runtime.Node{
			Type: "fold", Inputs: []runtime.Input{{Name: "source", Into: runtime.ImageIn(&source)}},
			Knobs:   []runtime.Knob{{Name: "crease", Into: runtime.Number(new(float64)), Default: "0.5", Max: 0.8, Role: runtime.LevelRole}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(*runtime.Context) (*raster.Image, error) { return source, nil })}},
		}
	}}})
	// At this size no thumbnail leaves the whole input in the cache.
	d = d.another().load("tilewright: 2\nsize: 600\n" + twoGreys + "  n: {type: fold, in: src}\n  flat: {type: constant}\n  out: {type: write, in: flat}\n")
	d.doc().Select("n")
	d.settle()
	d.expect("viewed", d.doc().View.A.Node, "out")
	plot := d.place("levels/n")
	d.expectPeak(plot, 0.75, 0.4)
	d.drag(d.at("levels/n/level"), plot.At(1, 1))
	d.expect("the knob, at its limit", d.knob("n", "crease"), "0.8")
}

func TestOneEditorServesEveryCurve(t *testing.T) {
	d := newDriver(t).selectIn(twoGreys + "  n: {type: curves, in: src, curve: [[0, 0], [1, 0.5]], interpolation: linear}\n")
	if d.shows("knob/n/red") {
		t.Error("two curves are on show")
	}
	plot := d.place("knob/n/curve").Inset(9, 9)
	d.expectPeak(plot, 0.748, 0.375)
	// Red is what the curve for all colours has left, and that curve stays in sight.
	d.click("knob/n/red/channel")
	d.expectPeak(plot, 0.374, 0.6)
	if behind := plot.At(0.9, 0.55).Sub(geom.Pt(0.5, 0.5)); d.colorAt(behind) == d.colorAt(behind.Add(geom.Pt(0, 20))) {
		t.Error("the other curve is not drawn")
	}
	d.drag(plot.At(0.5, 0.5), plot.At(0.25, 0.25))
	d.expect("the curves", d.knob("n", "red")+d.knob("n", "curve"), "[[0, 0], [0.25, 0.75], [1, 1]][[0, 0], [1, 0.5]]")
	d.click("knob/n/red/reset")
	d.expect("reset", d.knob("n", "red"), "")
}
