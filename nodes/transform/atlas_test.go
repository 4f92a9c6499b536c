package transform_test

import (
	"encoding/json"
	"image"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type listedDecal struct {
	Name                string
	X, Y, Width, Height int
	UV                  [4]float64
}

func (d listedDecal) rectangle() image.Rectangle {
	return image.Rect(d.X, d.Y, d.X+d.Width, d.Y+d.Height)
}

func listOf(t *testing.T, b nodetest.Bench, text string) []listedDecal {
	t.Helper()
	engine, plan := b.Plan(t, text)
	folder := t.TempDir()
	if _, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: folder}); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(folder, "test_it.json"))
	var list struct{ Decals []listedDecal }
	if err == nil {
		err = json.Unmarshal(data, &list)
	}
	if err != nil {
		t.Fatal(err)
	}
	return list.Decals
}

func TestTheAtlasHoldsEachDecalWhereItsListSays(t *testing.T) {
	sources := []*raster.Image{nodetest.Random(nodetest.Picture(40, 9, 3, 0), 1), nodetest.Random(nodetest.Picture(11, 30, 3, 0), 2), nodetest.Random(nodetest.Picture(30, 30, 1, 0), 3)}
	names := []string{`say "x" \ y`, "007", "пётр"}
	const text = `it: {type: atlas, in: {'say "x" \ y': wide, "007": tall, пётр: square}, padding: 4px}`
	b := nodetest.Bench{Feeds: nodetest.Feeds{"wide": sources[0], "tall": sources[1], "square": sources[2]}}
	list, m := listOf(t, b, text), b.Image(t, text, "it")
	b.Options.Size = raster.Size{W: 640}
	large := listOf(t, b, text)
	for i, source := range sources {
		d := list[i]
		if d.Name != names[i] || d.Width != source.W || d.Height != source.H || large[i].UV != d.UV || large[i].X != 10*d.X || d.UV[2] != float64(d.X+d.Width)/64 {
			t.Fatalf("decal %d is listed as %+v, and at ten times the size as %+v", i, d, large[i])
		}
		for p := range source.Pixels() {
			if x, y := p%source.W, p/source.W; m.At(0, d.X+x, d.Y+y) != source.At(0, x, y) || m.At(3, d.X+x, d.Y+y) != 1 {
				t.Fatalf("%s differs at %d, %d", d.Name, x, y)
			}
		}
		for _, other := range list[:i] {
			if padded := d.rectangle().Inset(-2); padded.Overlaps(other.rectangle().Inset(-2)) || !padded.In(image.Rect(0, 0, 64, 64)) {
				t.Errorf("%+v is too close to %+v or the edge", d, other)
			}
		}
	}
}

func TestAnAtlasOfMaterialsTrimsThemAndKeepsTheirSlopes(t *testing.T) {
	const text = decalSources + `small: {type: resize, in: coin, scale: 0.5}
		it: {type: atlas, in: {large: coin, small: small}, padding: 0.02}`
	b := nodetest.Bench{Size: raster.Size{W: 200, H: 200}}
	list, elevation := listOf(t, b, text), b.Image(t, text, "it.elevation")
	for _, d := range list {
		// The coin is 0.9 wide and 0.04 thick.
		want := 0.04 / 0.9 * float64(d.Width) / 200
		if got := float64(elevation.At(0, d.X+d.Width/2, d.Y+d.Height/2)); math.Abs(got/want-1) > 0.05 {
			t.Errorf("%+v is %.4f thick, want %.4f", d, got, want)
		}
	}
	if across := list[0].Width + list[1].Width; across != 200-2*4 {
		t.Errorf("side by side they span %d pixels, and do not fill the frame", across)
	}
}

func TestAnAtlasRefusesWhatItCannotDo(t *testing.T) {
	for knobs, want := range map[string]string{"file: sheet.png": "must end in .json", "padding: 40px": "leaves no room"} {
		if _, err := (nodetest.Bench{}).Try(t, "dot: {type: shape}\nit: {type: atlas, in: {a: dot, b: dot}, "+knobs+"}", "it"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", knobs, err)
		}
	}
}

func TestAnAtlasCutsOutAndTrimsDrawnShapes(t *testing.T) {
	const text = `disc: {type: shape, size: 0.5}
		coin: {type: surface, in: {height: disc}}
		blank: {type: constant, color: "#ff000000"}
		coins: {type: atlas, in: {coin: coin}, padding: 0}
		discs: {type: atlas, in: {disc: disc, blank: blank}, padding: 0}`
	for _, out := range []string{"coins.albedo", "discs"} {
		m := nodetest.Bench{}.Image(t, text, out)
		if area := m.Channel(3).Mean(raster.Serial{})[0]; math.Abs(area-math.Pi/16) > 0.003 || m.At(3, 16, 2) < 0.99 {
			t.Errorf("%s covers %.3f, and %.2f at the top of its place", out, area, m.At(3, 16, 2))
		}
	}
}
