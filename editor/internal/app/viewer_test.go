package app

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"regexp"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// slopes has red rising to the right and green downwards, with blue at a quarter.
const slopes = `tilewright: 1
size: 64
nodes:
  slopes: {type: expression, formula: "[x, y, 0.25]"}
  flip: {type: invert, in: slopes}
`

// pixel is the colour at fractions of the viewer's square picture, when fitted.
func (d *driver) pixel(across, down float64) color.RGBA {
	p := d.place("viewer").Inset(12, 12).Fit(1, 1).At(across, down).Mul(d.density)
	r := image.Rect(0, 0, 1, 1).Add(image.Pt(int(p.X), int(p.Y)))
	b := d.Screen().AppendPixels(nil, r)
	return color.RGBA{b[0], b[1], b[2], b[3]}
}

func (d *driver) expectPixel(across, down, r, g, b float64) {
	d.Helper()
	d.settle()
	got := d.pixel(across, down)
	for i, level := range []uint8{got.R, got.G, got.B} {
		if off := float64(level) - 255*[]float64{r, g, b}[i]; off < -5 || off > 5 {
			d.Fatalf("at %v, %v the screen shows %v, not %v %v %v", across, down, got, r, g, b)
		}
	}
}

func TestTheViewerShowsValuesChannelsGainAndGamma(t *testing.T) {
	for _, density := range []float64{1, 1.5} {
		d := newDriver(t)
		d.density, d.size = density, image.Pt(int(1200*density), int(700*density))
		d.load(slopes).expectPixel(0.2, 0.6, 0.8, 0.4, 0.75)
		d.click("node/slopes")
		d.key("1")
		d.expectPixel(0.2, 0.6, 0.2, 0.6, 0.25)
		d.moveTo(d.at("viewer"))
		d.key("G")
		d.expectPixel(0.2, 0.6, 0.6, 0.6, 0.6)
		d.key("B")
		d.click("viewer/Gamma")
		d.enter("2")
		d.expectPixel(0.2, 0.6, 0.5, 0.5, 0.5)
		d.click("viewer/reset", "viewer/Gain")
		d.enter("3")
		d.expectPixel(0.2, 0.6, 0.75, 0.75, 0.75)
		d.expect("text", d.doc().Graph.Text(), slopes)
	}
}

func TestTiledShiftedAndWipedViews(t *testing.T) {
	d := newDriver(t).load(slopes)
	d.click("node/slopes")
	d.key("1")
	d.moveTo(d.place("viewer").At(0.1, 0.1))
	d.key("S")
	d.expectPixel(0.2, 0.6, 0.7, 0.1, 0.25)
	d.key("S", "Space")
	d.expectPixel(0.1, 0.9, 0.3, 0.7, 0.25)
	d.key("Space")

	d.click("node/flip")
	d.key("Shift+2")
	d.expectPixel(0.2, 0.6, 0.2, 0.6, 0.25)
	d.expectPixel(0.8, 0.6, 0.2, 0.4, 0.75)
	d.drag(d.at("viewer/wipe"), d.place("viewer").At(0.95, 0.5))
	d.expectPixel(0.8, 0.6, 0.8, 0.6, 0.25)
}

func TestFieldsPointsAndMasksCanBeViewed(t *testing.T) {
	for _, node := range []string{"{type: noise}", "{type: speckle}", "{type: voronoi_masks}"} {
		d := newDriver(t).loadNode(node)
		d.key("1")
		d.settle()
		if picture, _ := d.current().Results.Picture(d.doc().View.A); picture.Output.Node != "n" || picture.Image == nil {
			t.Errorf("%s gives %+v", node, picture)
		}
	}
}

func TestEveryViewCopesWithOddPictures(t *testing.T) {
	for _, size := range []string{"1", "[1, 300]", "[700, 3]", "[1, 1, 5]"} {
		d := newDriver(t)
		d.size = image.Pt(700, 400)
		d.load("tilewright: 1\nsize: " + size + "\nnodes:\n  a: {type: constant, color: [9, -9, 0.5, 0.5]}\n")
		d.moveTo(d.at("viewer"))
		d.key("H", "Space", "S", "Z", "A", "Y", "X", "W", "Ctrl+1", "-", "+")
		d.place("viewer/histogram")
		d.place("viewer/verdict/Seamless")
		d.key("L")
		d.place("viewer/lit")
	}
}

func TestTheViewerGivesTheSeamVerdict(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.place("viewer/verdict/Seamless")
	d.doubleClick("node/grain")
	d.place("viewer/verdict/Visible seam")
}

func TestTheViewerMarksWhatGivesTheRepeatAway(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 128\nnodes:\n  spot: {type: expression, formula: \"abs(x - 0.25) + abs(y - 0.75) < 0.04 ? 1 : 0.4\"}\n")
	d.place("viewer/verdict/Seamless")
	d.moveTo(d.at("viewer/verdict/Repeat shows"))
	if mark, middle := d.at("viewer/giveaway"), d.at("viewer"); mark.X >= middle.X || mark.Y <= middle.Y {
		t.Errorf("the mark is at %v, which is not left of and below %v", mark, middle)
	}
}

func TestVolumesAreScrubbedPlayedAndCutAlongEachAxis(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nsize: [40, 40, 40]\nnodes:\n  v: {type: expression, formula: \"[x, y, z]\"}\n")
	d.click("viewer/slice")
	d.enter("30")
	d.expectPixel(0.21, 0.61, 0.21, 0.61, 0.76)
	d.click("viewer/axis/Y")
	d.expectPixel(0.21, 0.61, 0.21, 0.76, 0.61)
	d.click("viewer/axis/X")
	d.expectPixel(0.21, 0.61, 0.76, 0.61, 0.21)
	d.key("P")
	d.until("playing to wrap around", func() bool { return d.pixel(0.21, 0.61).R < 50 })
}

func TestHandlesMoveTheCornersOfACrop(t *testing.T) {
	d := newDriver(t).loadNode("{type: crop, in: src}")
	knob := d.doc().Current().Decl.Knobs[0].Name
	d.settle()
	d.drag(d.at("viewer/handle/"+knob), d.place("viewer").Inset(12, 12).Fit(1, 1).At(0.25, 0.5))
	if got := d.knob("n", knob); !regexp.MustCompile(`^\[0\.2(5|49)\d*, 0\.(5|49)\d*]$`).MatchString(got) {
		t.Errorf("%s is %s, not about [0.25, 0.5]", knob, got)
	}
	d.key("Ctrl+Z")
	d.expect(knob, d.knob("n", knob), "")
}

func TestDraggingMovesTheLightOverASphere(t *testing.T) {
	d := newDriver(t).loadNode("{type: material, in: {height: src}}")
	d.size = image.Pt(800, 500)
	d.settle()
	for _, shares := range []float64{0.85, -1} {
		middle, side := d.at("viewer/lit"), math.Copysign(1, shares)
		d.holding(input.Mods{Ctrl: true}, func() { d.drag(middle, middle.Add(geom.Pt(shares*d.place("viewer").H, 0))) })
		d.until("the light to move", func() bool { return int(d.pixel(0.5+side*0.3, 0.5).G) > 30+int(d.pixel(0.5-side*0.3, 0.5).G) })
	}
}

func TestADepthInPixelsIsOfTheFirstMapAtTheGraphsOwnSize(t *testing.T) {
	show := func(depth string) *driver {
		d := newDriver(t)
		d.size = image.Pt(700, 400)
		d.write("bumps.png", photo(1))
		d.load("tilewright: 1\nsize: 32\nrender_size: 64\nnodes:\n  grey: {type: constant}\n  bumps: {type: read, file: bumps.png}\n" +
			"  m: {type: material, in: {albedo: grey, height: bumps}, depth: " + depth + "}\n")
		return d
	}
	lit := func(d *driver) []byte {
		area := d.place("viewer/lit")
		return d.Screen().AppendPixels(nil, d.UI.Pixels(area))
	}
	// The first lit picture on show is not always the last, so each editor keeps running.
	share, pixels, half := show("0.125"), show("4px"), show("0.0625")
	var shallow []byte
	pixels.until("4px of a first map that is 32 wide to be a depth of 0.125", func() bool {
		shallow = lit(half)
		return bytes.Equal(lit(pixels), lit(share))
	})
	if bytes.Equal(shallow, lit(share)) {
		t.Error("half the depth looks the same")
	}
}
