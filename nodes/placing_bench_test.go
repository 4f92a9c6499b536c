package nodes_test

import (
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// BenchmarkPlacing times one node at 2048, without what feeds it. A material is timed by the map.
func BenchmarkPlacing(b *testing.B) {
	const sources = `wall: {type: bricks}
		disc: {type: shape, shape: circle, bevel: 1}
		leaf: {type: expression, in: {a: photo, b: disc}, formula: "[a.r, a.g, a.b, min(20 * b, 1)]"}
		ground: {type: surface, in: {albedo: photo, height: wall}}
		bolt: {type: surface, in: {albedo: leaf, height: disc}, metallic: 1}
		dome: {type: surface, in: {height: disc}, metallic: 1}
		rivets: {type: points, in: wall, inset: 0.01, spacing: 0.04}
		spots: {type: points, layout: grid, count: 4}
		sheet: {type: scatter, in: {source: leaf, points: spots}}
		`
	photo := nodetest.Waves(nodetest.Picture(2048, 2048, 3, raster.XY), 0)
	for _, c := range []struct{ name, node, out string }{
		{"place", "place, in: {b: photo, a: leaf}, angle: 20", "it"},
		{"place_albedo", "place, in: {b: ground, a: bolt}, angle: 20", "it.albedo"},
		{"place_height", "place, in: {b: ground, a: bolt}, angle: 20", "it.height"},
		{"points_outline", "points, in: wall, inset: 0.011", "it"},
		{"points_middles", "points, in: wall, layout: middles", "it"},
		{"scatter_maps", "scatter, in: {source: leaf, size_map: disc, angle_map: wall, tint_map: photo}, grid: 24", "it"},
		{"scatter_islands", "scatter, in: sheet, atlas: islands, grid: 16", "it"},
		{"scatter_albedo", "scatter, in: {source: bolt, points: rivets, base: ground}", "it.albedo"},
		{"scatter_height", "scatter, in: {source: bolt, points: rivets, base: ground}", "it.height"},
		{"scatter_by_height", "scatter, in: {source: dome, points: rivets, base: ground}", "it.height"},
		{"atlas", "atlas, in: {a: leaf, b: photo, c: disc, d: wall}", "it"},
		{"pad", "pad, in: leaf", "it"},
		{"color_range", "color_range, in: photo, color2: '#806040'", "it"},
		{"resize_inside", "resize, in: photo, size: [2048, 1024], fit: inside", "it"},
	} {
		b.Run(c.name, func(b *testing.B) {
			bench := nodetest.Bench{Size: photo.Size, Feeds: nodetest.Feeds{"photo": photo}}
			for b.Loop() {
				b.StopTimer()
				engine, plan := bench.Plan(b, sources+"it: {type: "+c.node+"}")
				for _, source := range []string{"wall", "leaf", "sheet", "rivets", "ground.height", "bolt.height"} {
					if _, err := engine.Image(b.Context(), plan, graph.ParseOutput(source)); err != nil {
						b.Fatal(err)
					}
				}
				b.StartTimer()
				if _, err := engine.Image(b.Context(), plan, graph.ParseOutput(c.out)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
