package photograph_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

var serial raster.Serial

// studio writes files, and renders the graphs that are planned for them.
type studio struct {
	*testing.T
	dir    string
	engine *runtime.Engine
}

func newStudio(t *testing.T) studio {
	return studio{t, t.TempDir(), runtime.NewEngine(nodes.Catalog(), runtime.Config{})}
}

func (s studio) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s studio) file(name string, m *raster.Image) string {
	s.Helper()
	path := filepath.Join(s.dir, name)
	s.must(imagefile.WriteFile(serial, path, m, imagefile.EncodeOptions{Bits: 16}))
	return path
}

func (s studio) plan(p *photograph.Plan, err error) *graph.Graph {
	s.Helper()
	s.must(err)
	g, err := graph.Parse("material.yaml", p.YAML(""))
	s.must(err)
	return g
}

func (s studio) material(paths ...string) *graph.Graph {
	s.Helper()
	return s.plan(photograph.Material(serial, paths, photograph.MaterialOptions{}))
}

func (s studio) mapOf(g *graph.Graph, name string) *raster.Image {
	s.Helper()
	m, err := s.engine.Image(s.Context(), s.engine.Plan(g, runtime.Options{}), graph.Output{Node: "material", Port: name})
	s.must(err)
	return m
}

// hills is a height that does not tile, in a picture of 96 x 96.
func hills(x, y int) float64 {
	u, v := float64(x), float64(y)
	return 0.5 + 0.2*math.Sin(0.31*u+2*math.Sin(0.13*v)) + 0.2*math.Cos(0.23*v+1.5*math.Sin(0.17*u))
}

func painted(channels int, kind raster.Kind, value func(c int, height float64) float64) *raster.Image {
	format := raster.Format{Size: raster.Size{W: 96, H: 96, D: 1}, Channels: channels, Kind: kind}
	return nodetest.Make(format, func(c, x, y int) float64 { return value(c, hills(x, y)) })
}

func hillsHeight() *raster.Image {
	return painted(1, raster.Data, func(_ int, h float64) float64 { return h })
}

func hillsPhoto() *raster.Image {
	return painted(3, raster.Color, func(c int, h float64) float64 { return 0.2 + 0.6*h - 0.05*float64(c) })
}

func TestTurningAParameterRecomputesNeitherTilingNorHealing(t *testing.T) {
	s := newStudio(t)
	spot := nodetest.Make(nodetest.Picture(96, 96, 1, 0), func(_, x, y int) float64 { return max(0, min(1, 7-math.Hypot(float64(x-48), float64(y-48)))) })
	options := photograph.MaterialOptions{Options: photograph.Options{Avoid: s.file("spot.png", spot)}}
	g := s.plan(photograph.Material(serial, []string{s.file("wall.png", hillsPhoto())}, options))
	computed := func(set ...runtime.Override) (types []string) {
		report, err := s.engine.Render(t.Context(), runtime.Job{Plan: s.engine.Plan(g, runtime.Options{Set: set}), OutDir: s.dir, Keep: true})
		s.must(err)
		for _, n := range report.Nodes {
			if !n.Cached {
				types = append(types, n.Type)
			}
		}
		slices.Sort(types)
		return types
	}
	if first := computed(); !slices.Contains(first, "heal") || !slices.Contains(first, "tile_cut") {
		t.Fatalf("the first render computes only %v", first)
	}
	for setting, want := range map[string]string{
		"depth=0.09": "material", "roughness=0.2": "material subgraph",
		"light_angle=200": "delight material relief subgraph", "light_joints=true": "material relief subgraph",
	} {
		name, value, _ := strings.Cut(setting, "=")
		if got := strings.Join(computed(runtime.Override{Name: name, Value: graph.Value{Text: value}}), " "); got != want {
			t.Errorf("%s computes %q, want %q", setting, got, want)
		}
	}
}

func TestTheDarkIsRoughUnlessTheJointsAreLight(t *testing.T) {
	s := newStudio(t)
	g := s.material(s.file("wall.png", hillsPhoto()))
	for joints, darkIsRough := range map[string]bool{"true": false, "false": true, "auto": true} {
		plan := s.engine.Plan(g, runtime.Options{Set: []runtime.Override{{Name: "light_joints", Value: graph.Value{Text: joints}}}})
		roughness, err := s.engine.Image(t.Context(), plan, graph.Output{Node: "roughness"})
		s.must(err)
		if r := nodetest.Correlation(roughness.Plane(0), s.mapOf(g, "albedo").Plane(0)); r < 0 != darkIsRough {
			t.Errorf("with light_joints: %s, the roughness follows the albedo by %.2f", joints, r)
		}
	}
}

func TestGivenMapsStayInRegisterAndAreUnpacked(t *testing.T) {
	s := newStudio(t)
	// Unity's mask map holds metallic, occlusion, a detail mask and gloss.
	packed := painted(4, raster.Data, func(c int, h float64) float64 { return [4]float64{1 - h, h / 2, 1, h / 4}[c] })
	g := s.material(s.file("wall_albedo.png", hillsPhoto()), s.file("wall_height.png", hillsHeight()), s.file("wall_MaskMap.png", packed),
		s.file("wall_normal.png", relief.FlipGreen(serial, relief.Normals(serial, hillsHeight(), 0.05*96))))
	if text := g.Text(); strings.Contains(text, "type: relief") || strings.Contains(text, "type: delight") || strings.Contains(text, "guess_roughness") {
		t.Errorf("it derives what it was given:\n%s", text)
	}
	height := s.mapOf(g, "height")
	for name, of := range map[string]func(float64) float64{
		"metallic": func(h float64) float64 { return 1 - h }, "occlusion": func(h float64) float64 { return h / 2 }, "roughness": func(h float64) float64 { return 1 - h/4 },
	} {
		want := nodetest.Make(height.Format, func(_, x, y int) float64 { return of(float64(height.At(0, x, y))) })
		if d := nodetest.RMSDiff(s.mapOf(g, name), want); d > 0.01 {
			t.Errorf("the %s is %.3f from what the height says", name, d)
		}
	}
	if r := nodetest.Correlation(s.mapOf(g, "albedo").Plane(0), height.Plane(0)); r < 0.95 {
		t.Errorf("the albedo follows the height by %.2f", r)
	}
	fit, depth := relief.Agree(serial, height, s.mapOf(g, "normal")), float64(s.mapOf(g, "depth").Plane(0)[0])
	if min(fit.Across, fit.Down) < 0.8 || math.Abs(depth/fit.Depth-1) > 0.3 {
		t.Errorf("at a depth of %g, the normals agree with the height as %+v", depth, fit)
	}
}

func TestAScannedAlbedoIsLeftAsItIs(t *testing.T) {
	s := newStudio(t)
	scan := nodetest.Waves(nodetest.Picture(64, 64, 3, raster.XY), 1)
	for _, name := range []string{"wall_albedo.png", "Wall01_1K_Color.png"} {
		nodetest.Near(t, s.mapOf(s.material(s.file(name, scan)), "albedo"), scan, 1e-3)
	}
	if text := s.material(s.file("wall.png", scan)).Text(); !strings.Contains(text, "type: delight") {
		t.Errorf("a photo keeps its light:\n%s", text)
	}
}

func TestTheSizeIsAPowerOfTwoThatSuitsThePhoto(t *testing.T) {
	s := newStudio(t)
	for photo, want := range map[[2]int][3]int{{96, 64}: {64, 64, 1}, {100, 178}: {64, 64, 1}, {200, 70}: {128, 64, 1}, {40, 300}: {32, 256, 1}, {3, 2}: {16, 16, 1}} {
		m := nodetest.Make(nodetest.Picture(photo[0], photo[1], 1, 0), func(_, x, y int) float64 { return hills(x, y)/2 + float64(x+y)/700 })
		options := photograph.MaterialOptions{Options: photograph.Options{KeepPerspective: true}}
		if got := s.plan(photograph.Material(serial, []string{s.file("wall.png", m)}, options)).Size; got != want {
			t.Errorf("a photo of %v gives %v, want %v", photo, got, want)
		}
	}
}

func TestAnEvenPhotoGivesAFlatMaterialThatIsNoWhiterThanSnow(t *testing.T) {
	s := newStudio(t)
	for _, c := range []struct{ side, channels int }{{1, 3}, {40, 1}, {40, 4}} {
		g := s.material(s.file("sheet.png", nodetest.Flat(nodetest.Picture(c.side, c.side, c.channels, 0), 1)))
		for name, want := range map[string]float64{"normal": 0.5, "roughness": 0.75, "occlusion": 1, "albedo": 0.92, "depth": 0.02} {
			got := s.mapOf(g, name).Channel(0)
			if d := nodetest.MaxDiff(got, nodetest.Flat(got.Format, want)); !(d < 0.01) {
				t.Errorf("%+v: the %s is %g from %g", c, name, d, want)
			}
		}
	}
}

func TestALampSeriesIsTakenInTheLampsOrder(t *testing.T) {
	s := newStudio(t)
	const depth = 3
	normals, photos := relief.Normals(serial, hillsHeight(), depth), map[int]string{}
	for _, angle := range []int{0, 90, 180, 270} {
		sin, cos := math.Sincos(float64(angle) * math.Pi / 180)
		photos[angle] = s.file(fmt.Sprintf("lamp_%d.exr", angle), nodetest.Make(nodetest.Picture(96, 96, 3, 0), func(_, x, y int) float64 {
			n := func(c int) float64 { return 2*float64(normals.At(c, x, y)) - 1 }
			return math.Pow(0.3*(cos*n(0)+sin*n(1)+n(2)), 1/2.2)
		}))
	}
	of := func(setup lamps.Setup, angles ...int) *graph.Graph {
		var paths []string
		for _, angle := range angles {
			paths = append(paths, photos[angle])
		}
		setup.Elevation = 45
		return s.plan(photograph.MaterialFromLamps(serial, paths, setup, photograph.MaterialOptions{Options: photograph.Options{Size: raster.Size{W: 96}, Method: photograph.Periodic, KeepBlemishes: true}}))
	}
	for order, g := range map[string]*graph.Graph{
		"as a shell sorts it": of(lamps.Setup{}, 0, 180, 270, 90),
		"from the left":       of(lamps.Setup{First: 180}, 180, 270, 0, 90),
		"clockwise":           of(lamps.Setup{Clockwise: true}, 0, 270, 180, 90),
	} {
		r, got := nodetest.Correlation(s.mapOf(g, "height").Plane(0), hillsHeight().Plane(0)), float64(s.mapOf(g, "depth").Plane(0)[0])
		if want := 0.8 * depth / 96; r < 0.85 || math.Abs(got/want-1) > 0.3 {
			t.Errorf("%s: the height follows the truth by %.2f, at a depth of %g for %g", order, r, got, want)
		}
	}
}

func TestASetIsNamedAfterWhatItsFilesShare(t *testing.T) {
	for files, want := range map[string]string{
		"wall.jpg": "wall", "old_metal.jpg": "old_metal", "b_albedo.png": "b", "rusty_metal_diff_1k.jpg": "rusty_metal", "bark/albedo.jpg": "bark",
		"wall.jpg Wall_height.png": "wall", "x/Bricks1_1K-JPG_Color.jpg x/Bricks1_1K-JPG_NormalGL.jpg": "Bricks1_1K-JPG",
		"lamp_10.jpg lamp_11.jpg lamp_12.jpg": "lamp", "coin/left.jpg coin/lower.jpg": "coin", "{seed}.png": "_seed_",
	} {
		if got := photograph.SetName(strings.Fields(files)); got != want {
			t.Errorf("%s gives %q, want %q", files, got, want)
		}
	}
}

func TestAMarkedShadowLeavesNoTrace(t *testing.T) {
	s := newStudio(t)
	photo := hillsPhoto()
	inShadow := func(x, y int) float64 { return max(0, min(1, 24-math.Hypot(float64(x-48), float64(y-48)))) }
	shadowed := nodetest.Make(photo.Format, func(c, x, y int) float64 { return float64(photo.At(c, x, y)) * (1 - 0.5*inShadow(x, y)) })
	// The mask need not have the photo's size.
	mask := s.file("mask.png", nodetest.Make(nodetest.Picture(192, 192, 1, 0), func(_, x, y int) float64 { return inShadow(x/2, y/2) }))
	albedo := func(m *raster.Image, shadow string) *raster.Image {
		options := photograph.Options{Method: photograph.Periodic, KeepBlemishes: true, KeepLight: true}
		return s.mapOf(s.plan(photograph.Material(serial, []string{s.file("wall.png", m)}, photograph.MaterialOptions{Options: options, Shadow: shadow})), "albedo")
	}
	clean := albedo(photo, "")
	if with, without := nodetest.RMSDiff(albedo(shadowed, mask), clean), nodetest.RMSDiff(albedo(shadowed, ""), clean); with > without/3 {
		t.Errorf("the albedo is %.3f from the clean photo's, and %.3f with no mask", with, without)
	}
}
