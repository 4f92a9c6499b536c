package surface_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// moves has the settings under which each node that takes a material is tried.
var moves = map[string][]string{
	"transform":        {"rotate: 30, scale: 1.5", "repeat: 2", "repeat: [2, 1], slopes: keep"},
	"polar":            {"inner: 0.02, outer: 0.7, repeats: 4", "mode: kaleidoscope, scale: 1.5", "mode: unwrap, repeats: 6, inner: 0.25"},
	"lookup":           {"in: {source: scan, uv: floor.uv}, turns: quarter, mirror: x", "in: {source: scan, uv: floor.uv}, fit: frame, vary_angle: 90, vary_offset: 1"},
	"mirror":           {""},
	"resize":           {"scale: 1.5", "size: [128, 192], fit: crop", "size: [192, 176], fit: inside"},
	"warp":             {"amount: 0.02, in: {source: scan, by: push}"},
	"crop":             {"top_left: [0.5, 0.1]"},
	"corner_pin":       {"top_left: [0.3, 0.1], bottom_left: [0.4, 0.9]", "top_left: [0.3, 0.1], bottom_left: [0.4, 0.9], size: 200"},
	"repeat":           {"", "tiling: 2"},
	"tile_crossfade":   {""},
	"tile_periodic":    {""},
	"heal":             {"in: {source: scan, hole: spot}"},
	"tile_cut":         {"", "size: graph"},
	"untile_quilt":     {""},
	"tile_set":         {"", "span: 0.35"},
	"untile_hex":       {"", "tiling: 3"},
	"untile_grid":      {"", "tiling: 3"},
	"untile_voronoi":   {"", "tiling: 3"},
	"untile_variation": {"", "tiling: 3"},
	"crossfade":        {"in: {source: scan, masks: cells}"},
	"zmerge":           {"in: {source: scan, masks: cells}"},
	"atlas":            {"in: {rock: scan}, enlarge: true, padding: 0"},
	"pad":              {""},
	"place":            {"in: {a: scan}, size: 1.1, angle: 20", "in: {b: plain, a: scan}, size: 1, angle: -90", "in: {b: plain, a: scan}, size: 1.1, relief: replace"},
	"scatter":          {"grid: 1, size: 1.5, vary_value: 0, vary_size: 0"},
}

// steepness is the median slope, which joins and outlines do not sway.
func steepness(normals *raster.Image) float64 {
	slopes := make([]float64, normals.Pixels())
	for i := range slopes {
		part := func(c int) float64 { return float64(2*normals.Plane(c)[i] - 1) }
		slopes[i] = math.Hypot(part(0), part(1)) / part(2)
	}
	slices.Sort(slopes)
	return slopes[len(slopes)/2]
}

// The scan's roughness is its height, at another size, and its normals are those of its height.
func TestMovedMaterialsStayInRegisterAndKeepTheirSlopes(t *testing.T) {
	const start = `normals: {type: normal, in: height, depth: 0.05}
		larger: {type: resize, in: height, scale: 2}
		scan: {type: surface, in: {height: height, roughness: larger, normal: normals}, depth: 0.05}
		plain: {type: surface, depth: 0}
		cells: {type: voronoi_masks, cells: 4}
		spot: {type: expression, formula: "hypot(x - 0.4, y - 0.5) < 0.15"}
		floor: {type: tiles, count: 2}
		push: {type: perlin, frequency: 2, octaves: 1}
		derived: {type: normal, in: it.elevation, depth: 1}
		`
	b := nodetest.Bench{Size: raster.Size{W: 320, H: 256, D: 1}, Feeds: nodetest.Feeds{"height": nodetest.Waves(nodetest.Picture(160, 160, 1, 0), 3)}}
	before := steepness(b.Image(t, "n: {type: normal, in: height, depth: 0.05}", "n"))
	for _, node := range nodes.Catalog().Types() {
		if !slices.ContainsFunc(node.Inputs, func(in runtime.Input) bool { return in.Moved }) {
			continue
		}
		if moves[node.Type] == nil {
			t.Errorf("%s takes a material; add it to moves", node.Type)
		}
		for _, knobs := range moves[node.Type] {
			t.Run(node.Type+" "+knobs, func(t *testing.T) {
				t.Parallel()
				if !strings.Contains(knobs, "in: {") {
					knobs = "in: scan, " + knobs
				}
				engine, plan := b.Plan(t, start+"it: {type: "+node.Type+", "+knobs+"}")
				get := func(out string) *raster.Image {
					m, err := engine.Image(t.Context(), plan, graph.ParseOutput(out))
					if err != nil {
						t.Fatal(err)
					}
					return m
				}
				height, moved, derived := get("it.height"), get("it.normal"), get("derived")
				register := nodetest.Correlation(height.Plane(0), get("it.roughness").Resample(raster.Serial{}, height.Size).Plane(0))
				agreement := min(nodetest.Correlation(moved.Plane(0), derived.Plane(0)), nodetest.Correlation(moved.Plane(1), derived.Plane(1)))
				// Joins add slopes to a height, and a part of the source is not its mean.
				ofNormals, ofHeight := steepness(moved)/before, steepness(derived)/before
				if !(register > 0.99 && agreement > 0.8 && min(ofNormals, ofHeight) > 0.8 && max(ofNormals, ofHeight) < 1.3) {
					t.Errorf("register %.3f, agreement %.2f; the slopes are %.2f and %.2f of the source's", register, agreement, ofNormals, ofHeight)
				}
			})
		}
	}
}

func TestScatteredMaterialsKeepTheirLevelsAndTheirOutline(t *testing.T) {
	const text = `disc: {type: expression, formula: "[0.2, 0.6, 0.1, hypot(x - 0.5, y - 0.5) < 0.4]"}
		bumps: {type: perlin}
		shine: {type: expression, in: bumps, formula: 0.7 + 0 * a}
		leaf: {type: surface, in: {albedo: disc, height: bumps, roughness: shine}}
		it: {type: scatter, in: leaf, grid: 2, jitter: 0, vary_size: 0, vary_value: 0.9, lift: 0.5}`
	b := nodetest.Bench{Size: raster.Size{W: 128, H: 128, D: 1}}
	albedo, height, roughness := b.Image(t, text, "it.albedo"), b.Image(t, text, "it.height"), b.Image(t, text, "it.roughness")
	if mean := albedo.Mean(raster.Serial{}); math.Abs(mean[1]-0.6) > 0.01 || math.Abs(mean[3]-math.Pi*0.4*0.4) > 0.02 {
		t.Errorf("the mean albedo is %v", mean)
	}
	nodetest.Near(t, roughness, nodetest.Flat(roughness.Format, 0.7), 0.01)
	for i, alpha := range albedo.Plane(3) {
		if level := height.Plane(0)[i]; alpha == 0 && level != 0 || alpha > 0.99 && level == 0 {
			t.Fatalf("pixel %d has the opacity %g and the height %g", i, alpha, level)
		}
	}
}
