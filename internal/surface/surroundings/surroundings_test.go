package surroundings

import (
	"math"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// overSphere sums a function over a fine grid of bearings and heights.
func overSphere(f func(towards space.Vector) float32) (sum float64) {
	const step = 1.5
	for height := -90 + step/2; height < 90; height += step {
		ring := math.Cos(height*math.Pi/180) * (step * math.Pi / 180) * (step * math.Pi / 180)
		for bearing := 0.0; bearing < 360; bearing += step {
			sum += ring * float64(f(space.Heading(bearing, height)))
		}
	}
	return sum
}

func TestTheBlurredLevelsMatchTheIntegralOfTheLobe(t *testing.T) {
	window := space.Heading(40, -20)
	light := func(d space.Vector) float32 { return 0.2 + 0.1*d.Y + 3*past(d.Dot(window), 0.93, 0.06) }
	m := New(raster.Serial{}, Key{}, 256, func(d space.Vector) space.Vector { return space.Grey(light(d)) })
	for _, normal := range []space.Vector{window, space.Heading(60, -10), space.Heading(0, -60), {Y: -1}, {Y: 1}} {
		matt := overSphere(func(d space.Vector) float32 { return light(d) * max(d.Dot(normal), 0) / math.Pi })
		if got := float64(m.Matt(normal).Y); math.Abs(got/matt-1) > 0.03 {
			t.Errorf("matt towards %v: got %v, want %v", normal, got, matt)
		}
		for _, roughness := range []float32{1.0 / 7, 2.0 / 7, 0.5, 0.8} {
			lobe := func(d space.Vector) float32 {
				cos, a2 := d.Plus(normal).Unit().Dot(normal), roughness*roughness*roughness*roughness
				return max(d.Dot(normal), 0) * a2 / float32(math.Pow(float64(cos*cos*(a2-1)+1), 2))
			}
			want := overSphere(func(d space.Vector) float32 { return light(d) * lobe(d) }) / overSphere(lobe)
			if got := float64(m.Glossy(normal, roughness).Y); math.Abs(got/want-1) > 0.08 {
				t.Errorf("roughness %v towards %v: got %v, want %v", roughness, normal, got, want)
			}
		}
	}
}

func TestAPanoramasSunBecomesTheKeyLight(t *testing.T) {
	// The sun lies left of the middle, which is a turn towards x, and covers 4 pixels.
	const width, sky, sun = 256, 0.5, 4000
	picture := raster.New(raster.Format{Size: raster.Size{W: width, H: width / 2, D: 1}, Channels: 1, Kind: raster.Color})
	vec.Fill(picture.Plane(0), raster.ToSRGB(sky))
	for _, y := range []int{31, 32} {
		vec.Fill(picture.Row(0, y)[63:65], raster.ToSRGB(sun))
	}
	picture.Row(0, 100)[7] = float32(math.NaN())
	m, err := FromPanorama(raster.Serial{}, picture)
	if err != nil {
		t.Fatal(err)
	}
	// What stands less than 12 times above the mean stays in the sky.
	want, got := sun*4*(2*math.Pi/width)*(2*math.Pi/width)*math.Sqrt2/2/math.Pi/sky, float64(m.Key.Color.Y/m.Matt(m.Key.towards().Times(-1)).Y)
	if math.Abs(m.Key.Bearing-90) > 0.5 || math.Abs(m.Key.Height-45) > 0.5 || !(math.Abs(got/want-1) < 0.03) {
		t.Errorf("the key is %+v, and %v times the sky, not %v", m.Key, got, want)
	}
	if _, err := FromPanorama(raster.Serial{}, picture.Strip(0, 50)); err == nil || !strings.Contains(err.Error(), "twice as wide") {
		t.Errorf("a strip gives %v", err)
	}
}
