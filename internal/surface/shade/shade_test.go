package shade_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

const side = 64

var flat = nodetest.Picture(side, side, 1, raster.XY)

func render(m shade.Material, shape shade.Shape, light shade.Light) *raster.Image {
	return shade.Prepare(raster.Serial{}, m).Render(raster.Serial{}, shade.View{Shape: shape, Width: side, Height: side, Repeat: 1}, light)
}

func TestAMattPlaneShowsAboutItsAlbedo(t *testing.T) {
	color := [3]float32{0.7, 0.5, 0.35}
	mean := render(shade.Material{Plain: shade.Plain{Color: color, Roughness: 1}}, shade.Plane, shade.DefaultLight).Mean(raster.Serial{})
	for c, want := range color {
		if math.Abs(mean[c]-float64(want)) > 0.05 {
			t.Errorf("got %v, want about %v", mean, color)
		}
	}
}

func TestTheSideTowardsTheLightIsBright(t *testing.T) {
	dome := nodetest.Make(flat, func(_, x, y int) float64 { return max(1-math.Pow(math.Hypot(float64(x-32), float64(y-32))/24, 2), 0) })
	for _, shape := range []shade.Shape{shade.Plane, shade.Sphere, shade.Ground} {
		for azimuth, towards := range map[float64][2]int{0: {10, 0}, 90: {0, -10}, 180: {-10, 0}, 270: {0, 10}} {
			if shape == shade.Ground && towards[0] == 0 {
				continue // the dome hides its own far side
			}
			got := render(shade.Material{Height: dome, Depth: 0.1, Plain: shade.Clay}, shape, shade.Light{Azimuth: azimuth, Elevation: 30})
			if near, far := got.At(1, 32+towards[0], 32+towards[1]), got.At(1, 32-towards[0], 32-towards[1]); near < far+0.1 {
				t.Errorf("%s, light at %v: the near side is %v and the far side %v", shape, azimuth, near, far)
			}
		}
	}
}

func TestAWallCastsAShadowOfTheRightLength(t *testing.T) {
	// It is 8 pixels high, so a light at 30 degrees throws its shadow 14 pixels.
	wall := nodetest.Make(flat, func(_, x, _ int) float64 { return float64(max(1-x/16, 0)) })
	got := render(shade.Material{Height: wall, Occlusion: nodetest.Flat(flat, 1), Depth: 0.125, Plain: shade.Clay}, shade.Plane, shade.Light{Azimuth: 180, Elevation: 30})
	if inside, outside, far := got.At(1, 24, 32), got.At(1, 38, 32), got.At(1, 50, 32); inside > 0.7*far || outside < 0.97*far {
		t.Errorf("the floor is %v in the shadow, %v past it and %v far away", inside, outside, far)
	}
}

func TestMetalTintsItsHighlight(t *testing.T) {
	blueAtBrightest := func(metallic float32) float32 {
		got := render(shade.Material{Plain: shade.Plain{Color: [3]float32{0.8, 0, 0}, Roughness: 0.3, Metallic: metallic}}, shade.Sphere, shade.Light{Elevation: 60, Exposure: -6})
		return got.Plane(2)[slices.Index(got.Plane(0), slices.Max(got.Plane(0)))] / slices.Max(got.Plane(0))
	}
	if plastic, metal := blueAtBrightest(0), blueAtBrightest(1); plastic < 0.6 || metal > plastic/1.5 {
		t.Errorf("blue over red in the highlight is %v for plastic and %v for metal", plastic, metal)
	}
}

func TestEmissionShowsInTheDark(t *testing.T) {
	glow := nodetest.Flat(flat, 0.5)
	if got := render(shade.Material{Emission: glow, Plain: shade.Plain{Roughness: 1}}, shade.Sphere, shade.Light{Azimuth: 180}).At(0, 45, 32); got < 0.5 {
		t.Errorf("the unlit side is %v", got)
	}
}

func TestADraggedLightMatchesTheFinishedPicture(t *testing.T) {
	w, maps := raster.Serial{}, nodetest.Picture(45, 31, 4, raster.XY)
	surface := shade.Prepare(w, shade.Material{Albedo: nodetest.Waves(maps, 1), Height: nodetest.Waves(maps, 2), Depth: 0.05, Plain: shade.Clay})
	for _, shape := range []shade.Shape{shade.Plane, shade.Sphere, shade.Ground} {
		view := shade.View{Shape: shape, Width: 120, Height: 90, Repeat: 1}
		if off := nodetest.RMSDiff(surface.Sketch(w, view, shade.DefaultLight), surface.Render(w, view, shade.DefaultLight)); !(off < 0.02) {
			t.Errorf("%s: they differ by %v", shape, off)
		}
	}
}

func BenchmarkPreview(b *testing.B) {
	w, maps := raster.Serial{}, nodetest.Picture(1024, 1024, 3, raster.XY)
	material := shade.Material{Albedo: nodetest.Waves(maps, 1), Height: nodetest.Waves(maps, 2), Depth: 0.05, Plain: shade.Clay}
	surface, view := shade.Prepare(w, material), shade.View{Shape: shade.Sphere, Width: 512, Height: 512, Repeat: 1}
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"Prepare", func() { shade.Prepare(w, material) }},
		{"Sketch", func() { surface.Sketch(w, view, shade.DefaultLight) }},
		{"Render", func() { surface.Render(w, view, shade.DefaultLight) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
		})
	}
}
