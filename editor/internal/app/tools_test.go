package app

import (
	"fmt"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/strokes"
)

// picture is where the viewer has fitted a square picture.
func (d *driver) picture() geom.Rect { return d.place("viewer").Inset(12, 12).Fit(1, 1) }

// expectNear compares a knob's numbers, within what a pixel of the screen may be.
func (d *driver) expectNear(node, knob string, tolerance float64, want ...float64) {
	d.Helper()
	value, err := graph.ParseValue(d.knob(node, knob))
	d.must(err)
	if value.Items == nil {
		value.Items = []graph.Value{value}
	}
	for i, item := range value.Items {
		if got, _, _ := literal.Length(item.Text); len(value.Items) != len(want) || math.Abs(got-want[i]) > tolerance {
			d.Fatalf("%s.%s is %v, want %v", node, knob, value, want)
		}
	}
}

func (d *driver) strokesOf(node string) (list []strokes.Stroke) {
	d.Helper()
	set, _ := d.doc().Board.Card(node).Setting("strokes")
	for _, item := range set.Value.Items {
		s, err := strokes.Parse(item.Text)
		d.must(err)
		list = append(list, s)
	}
	return list
}

const moveGrip, turnGrip, lowerRightGrip, rightGrip = "viewer/box/1", "viewer/box/2", "viewer/box/5", "viewer/box/8"

func TestABoxMovesTurnsAndScalesItsNode(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 100\nnodes:\n  it: {type: shape, size: 0.4}\n  dark: {type: invert, in: it}\n")
	d.click("node/it")
	d.settle()
	picture := d.picture()
	drag := func(from, to geom.Point) { d.drag(from, to); d.settle() }
	drag(d.at(lowerRightGrip), picture.At(0.8, 0.8))
	d.expectNear("it", "size", 0.01, 0.6)
	drag(d.at(rightGrip), picture.At(0.6, 0.5))
	d.expectNear("it", "size", 0.01, 0.2, 0.6)
	d.holding(input.Mods{Shift: true}, func() { drag(d.at(turnGrip), picture.At(0.52, 0.1)) })
	d.expect("the angle", d.knob("it", "angle"), "90")
	if away := d.at(rightGrip).Distance(picture.At(0.5, 0.4)); away > 3 {
		t.Errorf("the turned box is %.0f pixels out", away)
	}
	drag(picture.At(0.3, 0.53), picture.At(0.9, 0.33))
	d.expectNear("it", "center", 0.01, 0.1, 0.3)
	d.key("Ctrl+Z")
	d.expect("the middle after one undo", d.knob("it", "center"), "")
}

func TestABoxKeepsPixelsAndFormulas(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 100\nnodes:\n  dot: {type: shape}\n  it: {type: transform, in: dot, translate: [10px, 0], scale: =1/2}\n")
	d.click("node/it")
	d.settle()
	picture := d.picture()
	if away := d.at(lowerRightGrip).Distance(picture.At(0.85, 0.75)); away > 3 {
		t.Errorf("the box is %.0f pixels out", away)
	}
	d.drag(d.at(lowerRightGrip), picture.At(0.9, 0.9))
	d.expect("the scale", d.knob("it", "scale"), "=1/2")
	d.holding(input.Mods{Shift: true}, func() { d.drag(d.at(moveGrip), d.at(moveGrip).Add(geom.Pt(picture.W/5, 4))) })
	d.expect("the move", d.knob("it", "translate"), "[30px, 0]")

	// The stamp's box would say nothing about where its copies lie.
	d.load("tilewright: 2\nsize: 100\nnodes:\n  dot: {type: shape}\n  many: {type: scatter, in: dot}\n").click("node/dot")
	if d.settle(); d.shows(moveGrip) {
		t.Error("a box shows over a scattered picture")
	}
}

func TestAStrokeIsOneLineAndOneUndoStep(t *testing.T) {
	const text = "tilewright: 2\nsize: 64\nnodes:\n  ground: {type: perlin}\n"
	d := newDriver(t).load(text)
	d.moveTo(d.at("viewer"))
	d.key("K")
	d.settle()
	picture, before := d.picture(), d.doc().Graph.Text()
	d.pull(picture.At(0.2, 0.5), picture.At(0.8, 0.5))
	if !d.shows("viewer/stroke") || d.doc().Graph.Text() != before {
		t.Error("a stroke in hand should show, and not yet be in the graph")
	}
	d.release(input.Left)
	d.key("]")
	d.rightClick(picture.At(0.5, 0.5))
	d.until("the strokes to reach the picture", func() bool { return !d.shows("viewer/stroke") })
	d.expect("the view", d.doc().View.A.String(), "ground")
	list := d.strokesOf("paint")
	if len(list) != 2 || len(list[0].Points) != 2 || math.Abs(list[0].Points[1][0]-0.8) > 0.01 || !list[1].Erases || list[1].Size != 0.06 || !d.shows("viewer/tint") {
		t.Fatalf("the strokes are %v", list)
	}
	d.expectIn("the file", d.doc().Graph.Text(), "    strokes:\n      - "+list[0].String()+"\n      - "+list[1].String()+"\n")
	if d.key("Ctrl+Z"); len(d.strokesOf("paint")) != 1 {
		t.Error("undo took back other than one stroke")
	}
	d.key("Ctrl+Z")
	d.expect("the file", d.doc().Graph.Text(), before)
}

func TestTheBrushWorksOnRepeatsAndOnTheLitPlane(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 64\nnodes:\n  dents: {type: paint}\n  out: {type: material, in: {height: dents}}\n")
	d.click("node/dents")
	d.until("the lit plane", func() bool { return d.shows("viewer/lit") })
	view := d.place("viewer")
	d.clickAt(view.Min().Add(geom.Pt(view.H/4, view.H*0.9)))
	d.key("Space")
	d.settle()
	d.drag(d.picture().At(0.9, 0.1), d.picture().At(0.6, 0.1))
	var got []float64
	for _, s := range d.strokesOf("dents") {
		for _, p := range s.Points {
			got = append(got, p[0], p[1])
		}
	}
	d.expect("the points", fmt.Sprintf("%.1f", got[2:]), "[0.7 0.3 -0.2 0.3]")
	d.expect("the lit point", fmt.Sprintf("%.2f", got[:2]), "[0.25 0.90]")
}

func TestTheBrushPaintsOverWhatStillLinesUp(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 64\nnodes:\n  marks: {type: paint}\n  dark: {type: invert, in: marks}\n  part: {type: crop, in: dark, top_left: 0.5}\n")
	d.moveTo(d.at("viewer"))
	d.key("K")
	d.expect("the canvas", d.current().viewer.Wants()[0].Output.String(), "dark")
	d.key("K")
	d.expect("the picture", d.current().viewer.Wants()[0].Output.String(), "part")
}

func TestBrushingOverAnObjectInAPhotoRemovesIt(t *testing.T) {
	d := newDriver(t)
	random, m := rand.New(rand.NewPCG(3, 4)), image.NewGray(image.Rect(0, 0, 128, 128))
	for i := range m.Pix {
		m.Pix[i] = uint8(60 + i%128/2 + random.IntN(40))
	}
	for _, at := range []int{64*128 + 58, 64*128 + 64, 64*128 + 70} {
		m.Pix[at] = 255
	}
	var file strings.Builder
	d.must(png.Encode(&file, m))
	d.write("wall.png", file.String())
	d.drop(d.at("start/New graph"), "wall.png")
	d.click("answer/Make it tile")
	d.until("the graph", func() bool { return d.current() != nil })
	d.moveTo(d.at("viewer"))
	d.key("K")
	d.settle()
	brightest := func() float32 {
		picture, _ := d.current().Results.Of(d.current().viewer.Wants()[0])
		return slices.Max(picture.Image.Plane(0))
	}
	// Erasing first takes back any mark that the spots got as blemishes.
	d.click("viewer/brush/Size")
	d.enter("0.3")
	d.rightClick(d.picture().Center())
	d.settle()
	before := brightest()
	d.clickAt(d.picture().Center())
	if d.settle(); before < 0.9 || brightest() > 0.75 {
		t.Errorf("the brightest pixel went from %.2f to %.2f", before, brightest())
	}
}

// paintedGraph is the large graph with a node of so many strokes, of 16 points each.
func paintedGraph(count int) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		s := strokes.Stroke{Brush: strokes.Brush{Size: 0.02, Hardness: 0.8, Opacity: 1}}
		for at := [2]float64{random.Float64(), random.Float64()}; len(s.Points) < 16; {
			at = [2]float64{at[0] + random.Float64()/50, at[1] + random.NormFloat64()/100}
			s.Points = append(s.Points, at)
		}
		text.WriteString("      - " + s.String() + "\n")
	}
	return strings.Replace(largeGraph(), "nodes:\n", "nodes:\n  marks:\n    type: paint\n    strokes:\n"+text.String(), 1)
}

// BenchmarkPainted times a frame of some edits in a graph of 200 nodes, with 1 stroke in it and with 2,000.
func BenchmarkPainted(b *testing.B) {
	for _, count := range []int{1, 2000} {
		d := newDriver(b)
		d.size = image.Pt(1600, 1000)
		d.load(paintedGraph(count)).moveTo(d.corner())
		d.doc().Select("n10_0")
		d.settle()
		slider := d.at("knob/n10_0/gain")
		b.Run(fmt.Sprint("scrub/", count), func(b *testing.B) {
			d.press(slider, input.Left)
			for i := 0; b.Loop(); i++ {
				d.moveTo(slider.Add(geom.Pt(float64(i%40), 0)))
			}
			d.release(input.Left)
		})
		d.moveTo(d.corner())
		b.Run(fmt.Sprint("disable/", count), func(b *testing.B) {
			for b.Loop() {
				d.key("D")
			}
		})
		d.doc().Select("marks")
		d.settle()
		picture := d.picture()
		b.Run(fmt.Sprint("draw/", count), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				at := picture.At(0.5+0.4*math.Cos(float64(i)/20), 0.5+0.4*math.Sin(float64(i)/13))
				if i%120 == 0 {
					d.release(input.Left)
					d.press(at, input.Left)
				}
				d.moveTo(at)
			}
			d.release(input.Left)
		})
	}
}

func TestADroppedDrawingIsRead(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 32\nnodes: {}\n")
	d.write("logo.svg", `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><rect width="1" height="1"/></svg>`)
	d.drop(d.corner(), "logo.svg")
	d.settle()
	if picture := d.current().Results.Pictures[0]; picture.Err != nil || picture.Size.W != 32 || picture.Size.H != 16 {
		t.Errorf("the picture is %v, with the error %v", picture.Size, picture.Err)
	}
}

func TestACrowdedCardListsItsFurtherInputs(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 32\nnodes:\n  dot: {type: shape}\n  wall: {type: surface}\n  many: {type: scatter, in: dot}\n")
	many, wall := d.doc().Board.Card("many"), d.doc().Board.Card("wall")
	if len(many.Top) != 4 || !slices.Contains(many.Folded, many.Inlet("base")) || !many.More.Accepts(wall.Out[0].Type) {
		t.Errorf("the card shows %d inputs, and lists %d", len(many.Top), len(many.Folded))
	}
}

func TestATextsBoxScalesItsWidthAndRadiusToo(t *testing.T) {
	for _, knobs := range []string{"width: 0.3", "size: 5px, radius: $ring"} {
		text := "tilewright: 2\nsize: 100\nparams: {ring: {default: -0.2}}\nnodes:\n  it: {type: text, text: WATER, " + knobs + "}\n"
		d := newDriver(t).load(text)
		d.click("node/it")
		d.settle()
		corner := d.at(lowerRightGrip)
		goal := corner.Add(corner.Sub(d.at(moveGrip)))
		d.drag(corner, goal)
		if d.settle(); d.at(lowerRightGrip).Distance(goal) > 3 {
			t.Errorf("with %s the corner is at %v, not %v", knobs, d.at(lowerRightGrip), goal)
		}
		d.key("Ctrl+Z")
		d.expect("the file after one undo", d.doc().Graph.Text(), text)
	}
}

func TestABoxLeavesAParameterOneNumber(t *testing.T) {
	for value, stretches := range map[string]bool{"0.4": false, "[0.4, 0.3]": true} {
		d := newDriver(t).load("tilewright: 2\nsize: 32\nparams: {wide: {default: " + value + "}}\nnodes:\n  it: {type: shape, size: $wide}\n")
		d.click("node/it")
		if d.settle(); !d.shows(lowerRightGrip) || d.shows(rightGrip) != stretches {
			t.Errorf("with %s, corners show: %t, and sides: %t", value, d.shows(lowerRightGrip), d.shows(rightGrip))
		}
	}
}

func TestTheSphereOffersThePlaneForABox(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 32\nnodes:\n  it: {type: shape}\n  out: {type: material, in: {height: it}}\n")
	d.click("node/it")
	d.click("viewer/toPlane")
	d.until("the box", func() bool { return d.shows(moveGrip) && !d.shows("viewer/toPlane") })
}

func TestASoftStrokeKeepsFewerPoints(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 32\nnodes:\n  it: {type: paint}\n")
	d.click("node/it")
	d.click("viewer/brush/Size")
	d.enter("0.8")
	for _, hardness := range []string{"1", "0"} {
		d.click("viewer/brush/Hardness")
		d.enter(hardness)
		d.settle()
		d.press(d.picture().At(0.1, 0.5), input.Left)
		for i := range 12 {
			d.moveTo(d.picture().At(0.15+float64(i)/16, 0.5).Add(geom.Pt(0, float64(i%2*3))))
		}
		d.release(input.Left)
	}
	if list := d.strokesOf("it"); len(list) != 2 || len(list[0].Points) < 6 || len(list[1].Points) != 2 {
		t.Errorf("a shaky hand left %v", list)
	}
}

func TestABoxMovesTheParameterOfOneAxis(t *testing.T) {
	const text = "tilewright: 2\nparams: {across: {default: 0.5}}\nnodes:\n  it: {type: shape, center: [$across, 50px]}\nsize: 100\n"
	d := newDriver(t).load(text)
	d.click("node/it")
	d.settle()
	d.drag(d.at(moveGrip), d.picture().At(0.7, 0.2))
	d.expect("the middle", d.knob("it", "center"), "[$across, 20px]")
	across, _ := d.doc().Graph.Param("across")
	if got, _ := literal.Number(across.Default.Text); math.Abs(got-0.7) > 0.01 {
		t.Errorf("the parameter is %v", across.Default)
	}
	d.key("Ctrl+Z")
	d.expect("the file after one undo", d.doc().Graph.Text(), text)
}
