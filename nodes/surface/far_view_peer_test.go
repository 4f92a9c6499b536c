//go:build peers

package surface_test

import (
	"image"
	"testing"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestPeerTheFarViewShowsWhatTheShaderDraws(t *testing.T) {
	g, bench := startGPU(t), nodetest.Bench{Size: raster.Size{W: 128, H: 96, D: 1}}
	const source = `red: {type: perlin, frequency: 5, octaves: 2}
		green: {type: perlin, frequency: 7, octaves: 2, seed: 1}
		albedo: {type: expression, in: {a: red, b: green}, formula: "[a, b, 0.3]"}
		slopes: {type: normal, in: green, depth: 0.1}
		`
	for _, method := range []string{"hex", "voronoi", "grid", "variation", "corner"} {
		for name, look := range map[string]string{"albedo": albedoLook, "slopes": "0.5 + 0.5 * s.normal"} {
			// With an even albedo and no height, nothing steers the joins.
			knobs, wires := ", tone_variation: 0.5, patch_size: 0.45, untile: "+method, map[string]string{"albedo": "{albedo: albedo}", "slopes": "{normal: slopes}"}[name]
			folder, _ := render(t, bench, source+"out: {type: material, preset: glsl, file: m.png, in: "+wires+knobs+"}")
			want := g.picture(t, method+name, sceneOf(t, folder).seen("frame * vec2(8.0, 4.0)", look, 1024, 384))
			got := bench.Image(t, source+"far: {type: far_view, size: [1024px, 384px], in: "+name+knobs+"}", "far")
			right := func(m *raster.Image) *raster.Image {
				return view.Crop(raster.Serial{}, raster.FromPlanes(got.Format, m.Plane(0), m.Plane(1), m.Plane(2)), image.Rect(512, 0, 1024, 384))
			}
			apart := nodetest.RMSDiff(right(got), right(want))
			if t.Logf("%s, %s: %.2f levels apart", method, name, 255*apart); apart > 1.5/255 {
				t.Fail()
			}
		}
	}
}
