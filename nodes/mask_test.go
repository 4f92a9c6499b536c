package nodes_test

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/imageio"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// rendered makes the node "it" in a one-shot render, which fuses what it can.
func rendered(t *testing.T, bench nodetest.Bench, lines string) (m *raster.Image, warnings string) {
	t.Helper()
	engine, plan := bench.Plan(t, lines+"\nout: {type: write, in: it, file: out.dds, bits: 32, mipmaps: false}")
	folder := t.TempDir()
	report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: folder})
	if err != nil {
		t.Fatal(err)
	}
	for _, warning := range report.Warnings {
		warnings += warning.Message + "\n"
	}
	if m, err = imageio.ReadFile(filepath.Join(folder, "out.dds"), imageio.ReadOptions{Kind: raster.Data}); err != nil {
		t.Fatal(err)
	}
	return m, warnings
}

func even(size raster.Size, alpha bool, values ...float64) *raster.Image {
	return nodetest.Make(raster.Format{Size: size, Channels: len(values), Alpha: alpha, Kind: raster.Data}, func(c, _, _ int) float64 { return values[c] })
}

func TestMaskChannels(t *testing.T) {
	const luminance = 0.2126*0.2 + 0.7152*0.4 + 0.0722*0.8
	size := raster.Size{W: 4, H: 4, D: 1}
	opaque, veil, grey := even(size, true, 0.2, 0.4, 0.8, 1), even(size, true, 0.2, 0.4, 0.8, 0.5), even(size, false, 0.3)
	for i, c := range []struct {
		version int
		mask    *raster.Image
		channel string
		want    float64
		warns   bool
	}{
		{2, opaque, "", luminance, false}, {2, veil, "", 0.5, false}, {2, grey, "", 0.3, false}, {2, even(size, true, 0.3, 1), "", 0.3, false},
		{1, opaque, "", 1, true}, {1, veil, "", 0.5, false}, {1, grey, "", 0.3, false}, {1, even(size, true, 1, 1), "", 1, false},
		{1, opaque, "auto", luminance, false}, {2, opaque, "alpha", 1, false}, {2, grey, "alpha", 1, true},
		{2, even(size, false, 0, 0, 0, 0.6), "alpha", 0.6, false},
		{2, veil, "luminance", luminance / 2, false}, {2, veil, "red", 0.1, false}, {2, opaque, "green", 0.4, false}, {2, opaque, "blue", 0.8, false},
		{2, grey, "blue", 0.3, false},
	} {
		knob := ""
		if c.channel != "" {
			knob = ", mask_channel: " + c.channel
		}
		bench := nodetest.Bench{Version: c.version, Feeds: nodetest.Feeds{"black": even(size, false, 0), "m": c.mask}}
		got, warnings := rendered(t, bench, "it: {type: invert, in: {source: black, mask: m}"+knob+"}")
		if math.Abs(float64(got.At(0, 0, 0))-c.want) > 1e-6 || strings.Contains(warnings, "mask_channel: luminance") != c.warns {
			t.Errorf("case %d gives %v, want %v; it warns %q", i, got.At(0, 0, 0), c.want, warnings)
		}
	}
}

func TestAMaskIsJudgedWhole(t *testing.T) {
	for name, c := range map[string]struct {
		size  raster.Size
		lines string
	}{
		"strips": {raster.Size{W: 512, H: 512, D: 1}, "inner: {type: clamp, in: m}\nmasked: {type: invert, in: {source: black, mask: inner}}"},
		"slices": {raster.Size{W: 8, H: 8, D: 4}, "masked: {type: distance, in: m, range: 1px}"},
	} {
		// One clear pixel at the very end makes the whole of a black mask count by its alpha.
		for _, lastAlpha := range []float32{0, 1} {
			m := even(c.size, true, 0, 0, 0, 1)
			m.Plane(3)[m.Pixels()-1] = lastAlpha
			bench := nodetest.Bench{Feeds: nodetest.Feeds{"black": even(c.size, false, 0), "m": m}}
			lines := c.lines + "\nit: {type: clamp, in: masked}"
			if got, _ := rendered(t, bench, lines); got.At(0, 0, 0) != 1-lastAlpha {
				t.Errorf("%s, with a last alpha of %v: the first pixel is %v", name, lastAlpha, got.At(0, 0, 0))
			}
			bench.Version = 1
			if _, warnings := rendered(t, bench, lines); strings.HasPrefix(warnings, `node "masked"`) != (lastAlpha == 1) {
				t.Errorf("%s, with a last alpha of %v: version 1 warns %q", name, lastAlpha, warnings)
			}
		}
	}
}

func TestEveryMaskIgnoresAnOpaqueAlpha(t *testing.T) {
	format := nodetest.Picture(48, 32, 3, raster.XY)
	rgb, rgbaFormat := nodetest.Waves(format, 1), nodetest.Picture(48, 32, 4, raster.XY)
	bench := nodetest.Bench{Feeds: nodetest.Feeds{"other": nodetest.Waves(format, 2), "rgb": rgb, "rgba": rgb.Widened(raster.Serial{}, rgbaFormat)}}
	// What is avoided must leave room to work in.
	spot := nodetest.Make(format, func(_, x, y int) float64 { return float64(max(0, 1-x/6-y/6)) })
	bench.Feeds["rgb_spot"], bench.Feeds["rgba_spot"] = spot, spot.Widened(raster.Serial{}, rgbaFormat)
	tried := 0
	for _, n := range nodes.Catalog().Types() {
		for _, in := range n.Inputs {
			if !slices.ContainsFunc(n.Knobs, func(k runtime.Knob) bool { return k.Name == in.Name+"_channel" }) {
				continue
			}
			wires := ""
			for _, other := range n.Inputs {
				switch {
				case other.Name == in.Name || other.Optional:
				case other.Into.Type() == runtime.MaterialWire:
					wires += other.Name + ": material_" + other.Name + ", "
				case other.Into.Type() == runtime.MasksWire:
					wires += other.Name + ": cells, "
				default:
					wires += other.Name + ": other, "
				}
			}
			with := func(mask string) *raster.Image {
				const materials = "material_a: {type: surface, in: {albedo: rgb}}\nmaterial_b: {type: surface, in: {albedo: other}}\ncells: {type: voronoi_masks}\n"
				if in.Name == "avoid" {
					mask += "_spot"
				}
				return bench.Image(t, materials+"it: {type: "+n.Type+", in: {"+wires+in.Name+": "+mask+"}}", "it")
			}
			if tried++; nodetest.MaxDiff(with("rgb"), with("rgba")) != 0 {
				t.Errorf("%s.%s: an opaque alpha changes the result", n.Type, in.Name)
			}
		}
	}
	if tried < 20 {
		t.Errorf("only %d masks were found", tried)
	}
}
