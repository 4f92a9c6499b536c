package app

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

// glowing shows its own uvs in any light: red rises to the right, and green downwards.
const glowing = `tilewright: 2
size: 32
nodes:
  slopes: {type: expression, formula: "[0.7 * x, 0.7 * y, 0]"}
  out: {type: material, in: {emission: slopes}, color: 0, roughness: 1, metallic: 1}
`

func litDriver(t testing.TB, text string) *driver {
	d := newDriver(t)
	d.size = image.Pt(760, 480)
	d.load(text).moveTo(d.at("viewer"))
	return d
}

// sharp waits for the finished lit picture, and gives its pixels.
func (d *driver) sharp() []byte {
	d.Helper()
	d.Queue.Wake()
	return d.Screen().AppendPixels(nil, d.UI.Pixels(d.place("viewer/lit/sharp")))
}

func (d *driver) pixelAt(at geom.Point) color.RGBA {
	d.sharp()
	b := d.Screen().AppendPixels(nil, d.UI.Pixels(geom.Around(at, 1, 1)))
	return color.RGBA{b[0], b[1], b[2], b[3]}
}

func (d *driver) expectAlike(what string, got, want color.RGBA, within float64) {
	d.Helper()
	if max(math.Abs(float64(got.R)-float64(want.R)), math.Abs(float64(got.G)-float64(want.G)), math.Abs(float64(got.B)-float64(want.B))) > within {
		d.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func (d *driver) exported(name string) image.Image {
	d.Helper()
	d.key("Ctrl+E")
	d.enter(name)
	d.until("the export", func() bool { return d.status.text == "Wrote "+d.path(name+".png") })
	picture, err := png.Decode(strings.NewReader(d.read(name + ".png")))
	d.must(err)
	return picture
}

func colorAt(picture image.Image, across, down float64) color.RGBA {
	size := picture.Bounds().Size()
	r, g, b, a := picture.At(int(across*float64(size.X)), int(down*float64(size.Y))).RGBA()
	return color.RGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), uint8(a >> 8)}
}

func TestWhatIsHeldInALitViewFollowsThePointer(t *testing.T) {
	for _, tool := range []string{"", "viewer/lit/plane"} {
		d := litDriver(t, glowing)
		if tool != "" {
			d.click(tool)
		}
		from, by := d.at("viewer").Add(geom.Pt(-9, 4)), geom.Pt(16, -10)
		d.moveTo(geom.Point{})
		before, held := d.sharp(), d.pixelAt(from)
		d.holding(input.Mods{Shift: true}, func() { d.drag(from, from.Add(by)) })
		d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, 3)})
		d.moveTo(geom.Point{})
		if d.expectAlike("after a pan and a zoom", d.pixelAt(from.Add(by)), held, 4); bytes.Equal(d.sharp(), before) {
			t.Fatal("nothing moved")
		}
		if tool == "" {
			d.drag(from.Add(by), from.Add(by).Add(geom.Pt(20, 0)))
			if got := d.pixelAt(from.Add(by)); got.R > held.R-6 {
				t.Fatalf("orbiting to the right brings %v to where %v was", got, held)
			}
		}
		d.moveTo(from)
		d.key("F")
		if d.moveTo(geom.Point{}); !bytes.Equal(d.sharp(), before) {
			t.Fatal("F does not bring the first view back")
		}
	}
}

func TestThe3DViewIsRememberedUnlessTheFileSaysOtherwise(t *testing.T) {
	d := litDriver(t, glowing)
	d.key("Shift+L")
	d.click("viewer/3d/cube", "viewer/3d/backdrop", "viewer/3d/Tiling")
	d.enter("2")
	slider := d.at("viewer/3d/Exposure")
	d.drag(slider, slider.Add(geom.Pt(20, 0)))
	d.key("Escape")
	chosen := d.sharp()
	if got := d.store.Settings().View3D; got.Shape != "cube" || !got.Backdrop || got.Repeat != 2 || got.Exposure <= 0 {
		t.Fatalf("the settings hold %+v", got)
	}
	next := d.another()
	next.size = d.size
	if !bytes.Equal(next.load(glowing).sharp(), chosen) {
		t.Error("the next editor shows another picture")
	}
	third := d.another()
	third.size = d.size
	if bytes.Equal(third.load(strings.Replace(glowing, "color: 0", "shape: cylinder, color: 0", 1)).sharp(), chosen) || d.store.Settings().View3D.Shape != "cube" {
		t.Error("the knob shape must show, and not be remembered")
	}
}

func TestADroppedMeshAndPanoramaAreShown(t *testing.T) {
	d := litDriver(t, "tilewright: 2\nsize: 8\nnodes:\n  out: {type: surface, color: 1, roughness: 1, metallic: 1}\n")
	middle := d.at("viewer")
	above, before := middle.Add(geom.Pt(0, -d.place("viewer").H/4)), d.pixelAt(middle)
	d.write("bad.obj", "v 0 0 0\nf 1 2 3\n")
	d.drop(middle, "bad.obj")
	d.until("the error", func() bool { return strings.Contains(d.status.text, "bad.obj: line 2") })
	d.expectAlike("the sphere", d.pixelAt(middle), before, 0)

	d.write("bar.obj", "v -9 -1 0\nv 9 -1 0\nv 9 1 0\nv -9 1 0\nf 1 2 3 4\n")
	d.write("green.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n"+strings.Repeat("\x00\x80\x00\x81", 8))
	d.drop(middle, "bar.obj", "green.hdr")
	d.until("both files", func() bool { v := d.store.Settings().View3D; return v.Shape == "mesh" && v.Surroundings == "panorama" })
	if bar, beside := d.pixelAt(middle), d.pixelAt(above); bar.G < 200 || bar.R > 120 || beside.G > 70 {
		t.Fatalf("the bar is %v, and the backdrop %v", bar, beside)
	}

	d.must(os.Remove(d.path("bar.obj")))
	d.must(os.Remove(d.path("green.hdr")))
	next := d.another()
	next.size = d.size
	next.must(next.Open(d.path("test.yaml")))
	next.expectAlike("with the files gone", next.pixelAt(middle), before, 0)
}

func TestAnExportHasTheCameraOfThe3DView(t *testing.T) {
	d := litDriver(t, glowing)
	d.size = image.Pt(1000, 420)
	d.key("L")
	view := d.place("viewer")
	d.drag(view.Center(), view.Center().Add(geom.Pt(25, 8)))
	picture := d.exported("cube")
	if size := picture.Bounds().Size(); size.X != 2048 || math.Abs(float64(size.Y)-2048*view.H/view.W) > 1 {
		t.Errorf("a view of %v gives %v", view, size)
	}
	for _, at := range [][2]float64{{0.5, 0.3}, {0.52, 0.65}, {0.2, 0.5}} {
		d.expectAlike(fmt.Sprint("at ", at), colorAt(picture, at[0], at[1]), d.pixelAt(view.At(at[0], at[1])), 8)
	}
}

func TestAnExportHasTheChannelTilingAndWipeOfAFlatView(t *testing.T) {
	d := litDriver(t, slopes)
	grey := func(v uint8) color.RGBA { return color.RGBA{v, v, v, 255} }
	d.key("G", "Space")
	if tiled := d.exported("tiled"); tiled.Bounds().Dx() != 3*64 {
		t.Errorf("3 x 3 tiles give %v", tiled.Bounds())
	} else {
		d.expectAlike("a quarter down the middle tile", colorAt(tiled, 0.1, 1.25/3), grey(191), 4)
	}
	d.moveTo(d.at("viewer"))
	d.key("Space", "S", "W")
	wiped := d.exported("wiped")
	d.expectAlike("the A side", colorAt(wiped, 0.3, 0.25), grey(64), 4)
	d.expectAlike("the B side", colorAt(wiped, 0.7, 0.25), grey(191), 4)

	d.key("V")
	far := d.exported("far")
	if size, want := far.Bounds().Size(), d.current().Results.Pictures[0].Far.Size; size != want || want.X == 0 {
		t.Errorf("a far view of %v gives %v", want, size)
	}
}

// BenchmarkDrag3D times from a move of the pointer until the screen shows it, on example:bricks
// in a maximised viewer of a window of 1600 x 1000.
func BenchmarkDrag3D(b *testing.B) {
	d := newDriver(b)
	d.size = image.Pt(1600, 1000)
	d.must(d.Open("example:bricks"))
	d.settle()
	d.moveTo(d.at("viewer"))
	d.key("Shift+Space")
	for _, shape := range []string{"plane", "sphere", "cube", "cylinder", "ground"} {
		b.Run(shape, func(b *testing.B) {
			d.sharp()
			middle := d.at("viewer")
			d.press(middle, input.Left)
			for i := 0; b.Loop(); i++ {
				for d.moveTo(middle.Add(geom.Pt(float64(5+i%40), float64(i%7)))); !d.shows("viewer/lit/current"); d.send() {
					time.Sleep(200 * time.Microsecond)
				}
			}
			d.release(input.Left)
		})
		d.key("L")
	}
}
