package app

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
)

func TestAColourIsTypedAsHSVAndRemembered(t *testing.T) {
	const graph = "nodes:\n  n: {type: constant, color: \"#000000\"}\n"
	d := newDriver(t).selectIn(graph)
	d.click("knob/n/color/swatch", "color/H")
	// The hue is kept while the colour is still black.
	d.typeText("210")
	d.key("Tab")
	d.typeText("50%")
	d.key("Tab")
	d.enter("80")
	d.expect("the colour", d.knob("n", "color"), `"#6699cc"`)
	d.drag(d.at("color/A"), d.place("color/A").At(-9, 0))
	d.expect("clear", d.knob("n", "color"), `"#6699cc00"`)
	d.retype("color/A", "100")
	d.key("Enter")

	later := d.another().selectIn(graph)
	later.click("knob/n/color/swatch")
	later.expect("the recent colours", fmt.Sprint(later.RecentColors()), "[#6699cc]")
	later.click("color/recent/#6699cc")
	later.expect("in a later run", later.knob("n", "color"), `"#6699cc"`)
}

// withSunset has a photo that runs from blue through white to red, and views something else.
func (d *driver) withSunset() *driver {
	m := image.NewRGBA(image.Rect(0, 0, 255, 255))
	for i := range 255 * 255 {
		x := i % 255
		m.Set(x, i/255, color.RGBA{uint8(min(2*x, 255)), uint8(min(2*x, 508-2*x)), uint8(min(508-2*x, 255)), 255})
	}
	var file strings.Builder
	d.must(png.Encode(&file, m))
	d.write("sunset.png", file.String())
	return d.selectIn("nodes:\n  photo: {type: read, file: sunset.png}\n  src: {type: perlin}\n  n: {type: gradient_map, in: src}\n  out: {type: material, in: n}\n")
}

// sunset waits for the photo in the viewer, and finds where it lies.
func (d *driver) sunset() geom.Rect {
	d.settle()
	view := d.place("viewer")
	frame := geom.Around(view.Center(), view.H-25, view.H-25)
	d.until("the photo", func() bool {
		c, found := d.current().Dropper.At(frame.At(0, 0.5))
		return found && c[0] < 0.02 && c[2] == 1
	})
	return frame
}

func (d *driver) stops() string {
	set, _ := d.doc().Current().Setting("gradient")
	stops, err := knobvalue.Gradient(set.Value)
	d.must(err)
	return fmt.Sprintf("%.1f", stops)
}

func TestAGradientIsTakenFromALineAcrossAPhoto(t *testing.T) {
	d := newDriver(t).withSunset()
	text := d.doc().Graph.Text()
	start := func() geom.Rect { d.click("knob/n/gradient/dropper", "menu/0/From photo"); return d.sunset() }

	photo := start()
	d.pull(photo.At(0, 0.5), photo.At(1, 0.5))
	d.key("Escape")
	d.release(input.Left)
	start()
	d.clickAt(d.corner())
	d.expect("cancelled", d.doc().Graph.Text()+d.doc().View.A.Node, text+"out")

	// A click is no line, and the part of a line beyond the picture is left out.
	d.clickAt(start().Center())
	d.drag(photo.At(0, 0.2), photo.At(1.3, 0.8))
	d.expect("the stops", d.stops(), "[[0.0 0.0 0.0 1.0 1.0] [0.5 1.0 1.0 1.0 1.0] [1.0 1.0 0.0 0.0 1.0]]")
	d.key("Ctrl+Z")
	d.expect("undone", d.doc().Graph.Text()+d.doc().View.A.Node, text+"out")

	start()
	d.holding(input.Mods{Shift: true}, func() { d.drag(photo.At(0.5, 0.5), photo.At(0, 0.5)) })
	d.expect("from dark to light", d.stops(), "[[0.0 0.0 0.0 1.0 1.0] [1.0 1.0 1.0 1.0 1.0]]")
}

func TestAStopsColourIsTakenFromAPhotoThatIsNotViewed(t *testing.T) {
	d := newDriver(t).withSunset()
	d.click("knob/n/gradient/color/swatch", "color/dropper", "menu/0/From photo")
	d.clickAt(d.sunset().At(0.999, 0.5))
	d.expect("the stops", d.stops(), "[[0.0 1.0 0.0 0.0 1.0] [1.0 1.0 1.0 1.0 1.0]]")
	d.expect("viewed again, and remembered", fmt.Sprint(d.doc().View.A.Node, len(d.RecentColors())), "out1")
}

func TestANewStopKeepsTheGradientAsTheNodeWeighsIt(t *testing.T) {
	for weighs, middle := range map[string]string{"true": "#ff000080", "false": "#80008080"} {
		d := newDriver(t).selectIn("nodes:\n  src: {type: perlin}\n  n: {type: gradient_map, in: src, weigh_alpha: " + weighs + `, gradient: [[0, "#f00"], [1, "#00f0"]]}` + "\n")
		d.click("knob/n/gradient")
		d.expect("weigh_alpha: "+weighs, d.knob("n", "gradient"), `[[0, "#f00"], [0.5, "`+middle+`"], [1, "#00f0"]]`)
	}
}
