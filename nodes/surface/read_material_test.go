package surface_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/imageio"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func TestEveryPresetIsReadBackFromAnyOfItsFiles(t *testing.T) {
	b := materialBench()
	const made = "made: {type: surface, in: {albedo: color0, height: grey0, roughness: grey1, metallic: grey2, emission: color1}, depth: 0.035}\n"
	for _, preset := range []string{"plain", "gltf", "unity", "unreal", "godot"} {
		engine, plan := b.Plan(t, made+"out: {type: material, in: made, file: wall.png, bits: 16, preset: "+preset+"}")
		report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range report.Files {
			if filepath.Ext(file) != ".png" {
				continue
			}
			engine, plan := b.Plan(t, made+fmt.Sprintf("read: {type: read_material, file: '%s'}", file))
			image := func(port string) *raster.Image {
				m, err := engine.Image(t.Context(), plan, graph.ParseOutput(port))
				if err != nil {
					t.Fatal(err)
				}
				return m
			}
			for _, name := range runtime.MapNames() {
				got := image("read." + string(name))
				if d := nodetest.MaxDiff(got, image("made."+string(name))); d > 1e-4 || got.Tiles != raster.XY {
					t.Errorf("from %s, the %s is off by %g, and tiles on %v", filepath.Base(file), name, d, got.Tiles)
				}
			}
			if depth := float64(image("read.depth").Plane(0)[0]); math.Abs(depth/0.035-1) > 0.05 {
				t.Errorf("from %s, the depth is %v", filepath.Base(file), depth)
			}
		}
	}
}

// writeSet writes each picture under its name, and returns the folder.
func writeSet(t *testing.T, maps map[string]*raster.Image) string {
	t.Helper()
	dir := t.TempDir()
	for name, m := range maps {
		if err := imageio.WriteFile(filepath.Join(dir, name), m, imageio.WriteOptions{Bits: 16}); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestASetIsToldOrMeasuredToTile(t *testing.T) {
	b := materialBench()
	dir := writeSet(t, map[string]*raster.Image{"wall_albedo.png": b.Feeds["color0"], "wall_height.png": b.Node(t, "{type: expression, formula: x}")})
	for word, want := range map[string]raster.Axes{"measure": raster.Y, "true": raster.XY, "false": 0} {
		if got := b.Image(t, fmt.Sprintf("set: {type: read_material, file: '%s', tiles: %s}", filepath.Join(dir, "wall_albedo.png"), word), "set.albedo"); got.Tiles != want {
			t.Errorf("tiles: %s gives %v", word, got.Tiles)
		}
	}
}

func TestDownloadedSets(t *testing.T) {
	b := materialBench()
	color, height, rough, other := b.Feeds["color0"], b.Feeds["grey0"], b.Feeds["grey1"], b.Feeds["grey2"]
	up, down := b.Node(t, "{type: normal, in: grey0}"), b.Node(t, "{type: normal, in: grey0, green: directx}")
	gloss, arm := b.Node(t, "{type: invert, in: grey1}"), b.Node(t, `{type: expression, in: {r: grey1, o: grey2}, formula: "[o, r, 0]"}`)
	for first, maps := range map[string]map[string]*raster.Image{
		"Bark014_1K-PNG_NormalDX.png": {
			"Bark014.png": other, "Bark014_1K-PNG_Color.png": color, "Bark014_1K-PNG_NormalDX.png": down, "Bark014_1K-PNG_NormalGL.png": up,
			"Bark014_1K-PNG_Roughness.png": rough, "Bark014_1K-PNG_Displacement.png": height, "Bark015_1K-PNG_Roughness.png": other,
		},
		"red_brick_diff_2k.png": {"red_brick_diff_2k.png": color, "red_brick_nor_dx_2k.png": down, "red_brick_arm_2k.png": arm, "red_brick_rough_4k.png": other},
		"wall gloss.tif":        {"wall diffuse.png": color, "wall normal.png": down, "wall gloss.tif": gloss, "wall height.png": height},
	} {
		text := fmt.Sprintf("read: {type: read_material, file: '%s'}", filepath.Join(writeSet(t, maps), first))
		for port, want := range map[string]*raster.Image{"albedo": color, "normal": up, "roughness": rough} {
			if d := nodetest.MaxDiff(b.Image(t, text, "read."+port), want); d > 1e-4 {
				t.Errorf("from %s, the %s is off by %g", first, port, d)
			}
		}
	}
}

func TestAnOpacityMapBecomesAlpha(t *testing.T) {
	b := materialBench()
	dir := writeSet(t, map[string]*raster.Image{"leaf_color.png": b.Feeds["color0"], "leaf_opacity.png": b.Feeds["grey0"]})
	albedo := b.Image(t, fmt.Sprintf("read: {type: read_material, file: '%s'}", filepath.Join(dir, "leaf_opacity.png")), "read.albedo")
	nodetest.Near(t, albedo.Channel(3), b.Feeds["grey0"], 1e-4)
}

func TestASetWithTwoMapsForOneRoleIsRefused(t *testing.T) {
	b := materialBench()
	grey := b.Feeds["grey0"]
	dir := writeSet(t, map[string]*raster.Image{"wall_color.png": grey, "wall_rough.png": grey, "wall_roughness.tif": grey})
	text := fmt.Sprintf("read: {type: read_material, file: '%s'}", filepath.Join(dir, "wall_color.png"))
	_, err := b.Try(t, text, "read.albedo")
	if want := `5:37: node "read": knob "file": wall_rough.png and wall_roughness.tif are both the roughness map`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
	if err := os.Remove(filepath.Join(dir, "wall_rough.png")); err != nil {
		t.Fatal(err)
	}
	b.Image(t, text, "read.roughness")
}

func TestAFileWithNoSetWarns(t *testing.T) {
	b := materialBench()
	dir := writeSet(t, map[string]*raster.Image{"Bark014.png": b.Feeds["color0"], "Bark014_1K_Color.png": b.Feeds["color0"], "Bark014_1K_Roughness.png": b.Feeds["grey0"]})
	for name, warns := range map[string]bool{"Bark014.png": true, "Bark014_1K_Color.png": false} {
		engine, plan := b.Plan(t, fmt.Sprintf("read: {type: read_material, file: '%s'}\nout: {type: material, in: read}", filepath.Join(dir, name)))
		report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
		if err != nil || strings.Contains(report.Warnings.Error(), "no other map") != warns {
			t.Errorf("%s: %v, with the warnings %v", name, err, report.Warnings)
		}
	}
}
