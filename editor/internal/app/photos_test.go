package app

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
)

func TestTheStartPageAndADroppedPhotoOfferTheCommandsMaterial(t *testing.T) {
	for _, way := range []func(*driver){
		func(d *driver) { d.click("start/Photo to material…", "browser/file/wall.png", "answer/Open") },
		func(d *driver) {
			d.drop(d.at("start/New graph"), "wall.png")
			d.click("answer/Make a material")
		},
	} {
		d := newDriver(t)
		d.write("wall.png", photo(1))
		plan, err := photograph.Material(raster.Serial{}, []string{d.path("wall.png")}, photograph.MaterialOptions{Options: photograph.Options{Retouch: true}})
		d.must(err)
		plan.Outputs[0].File = "wall_material.png"
		way(d)
		d.until("the graph", func() bool { return d.current() != nil })
		d.expect("graph", d.doc().Graph.Text(), string(plan.YAML(d.dir)))
		d.place("viewer/lit")
		cards := d.doc().Board.Cards
		for i, a := range cards {
			for _, b := range cards[:i] {
				if a.Rect.Overlaps(b.Rect) {
					t.Errorf("%s overlaps %s", a.Name, b.Name)
				}
			}
		}
	}
}

func TestAParameterThatIsAutoCanBeGivenANumber(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 16\nparams: {angle: auto}\nnodes:\n  grey: {type: constant}\n  out: {type: relief, in: grey, light_angle: $angle}\n")
	d.click("param/angle/auto")
	d.expect("the angle", d.doc().Graph.Params[0].Default.Text, "180")
}

func TestALowColourIsTakenFromTheUnlitPicture(t *testing.T) {
	d := newDriver(t).load(`tilewright: 2
size: 32
nodes:
  photo: {type: expression, formula: "x < 0.5 ? [0.2, 0.4, 0] : [0.8, 0.6, 0.4]"}
  n: {type: relief, in: photo}
  out: {type: material, in: {albedo: photo, height: n}}
`)
	d.doc().Select("n")
	d.settle()
	drop := func(finish func()) {
		d.click("knob/n/low_color/swatch", "color/dropper")
		d.settle()
		finish()
		d.settle()
		d.place("viewer/lit")
	}
	left := d.at("viewer").Add(geom.Pt(-20, 0))
	drop(func() { d.key("Escape") })
	drop(func() { d.clickAt(d.corner()) })
	d.expect("cancelled", d.knob("n", "low_color"), "")
	drop(func() { d.clickAt(left) })
	d.expect("taken", d.knob("n", "low_color"), `"#336600"`)
}

func TestAMapThatIsLeftOutOfAMaterialIsNamed(t *testing.T) {
	d := newDriver(t)
	d.write("wall.png", photo(1))
	d.write("wall_specular.png", photo(1))
	d.openAsMaterial([]string{d.path("wall.png"), d.path("wall_specular.png")})
	d.until("the graph", func() bool { return d.current() != nil })
	d.expectIn("the status", d.status.text, "wall_specular.png is left out")
}
