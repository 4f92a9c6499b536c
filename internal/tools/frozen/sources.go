package main

import (
	"slices"

	"github.com/tilewright/tilewright/runtime"
)

// materialWire is spelled out, as this program is also built in releases that lack it.
const materialWire runtime.WireType = "material"

// source is a node that a case may wire to an input.
type source struct {
	name string
	wire runtime.WireType
	node string
	// uses names the source that this one is wired to, if any.
	uses string
}

// sources may grow, but released cases rest on each entry as it is. Images come
// from files, so that correcting one node leaves the cases of the others alone.
var sources = []source{
	{"colour", runtime.ImageWire, "{type: read, file: colour.png, kind: color, tiles: false}", ""},
	{"grey", runtime.ImageWire, "{type: read, file: grey.png, kind: data, tiles: true}", ""},
	{"inverse", runtime.ImageWire, "{type: invert, in: colour}", "colour"},
	{"alpha", runtime.ImageWire, "{type: read, file: alpha.png, kind: color, tiles: false}", ""},
	{"veil", runtime.ImageWire, "{type: read, file: veil.png, kind: color, tiles: true}", ""},
	{"normals", runtime.ImageWire, "{type: read, file: normals.png, kind: normal, tiles: true}", ""},
	{"wall", runtime.ImageWire, "{type: read, file: wall.png, kind: color, tiles: false}", ""},
	{"bright", runtime.ImageWire, "{type: read, file: bright.exr, kind: color, tiles: false}", ""},
	{"cloud", runtime.ImageWire, "{type: read, file: cloud.png, kind: data, tiles: true, columns: 3, rows: 2}", ""},
	{"smoke", runtime.ImageWire, "{type: read, file: smoke.png, kind: color, tiles: false, columns: 3, rows: 2}", ""},
	{"opaque", runtime.ImageWire, "{type: read, file: opaque.png, kind: color, tiles: false}", ""},
	{"decal", runtime.ImageWire, "{type: place, in: {a: colour}, angle: 20}", "colour"},
	{"on_black", runtime.ImageWire, "{type: shape, shape: star}", ""},
	{"spot", runtime.ImageWire, `{type: expression, formula: "hypot(x - 0.4, y - 0.5) < 0.09"}`, ""},
	{"tinted_spot", runtime.ImageWire, `{type: expression, formula: "[hypot(x - 0.4, y - 0.5) < 0.09, x > 0.85, y < 0.12, x > 0.1 || y > 0.1]"}`, ""},
	{"spotted", runtime.ImageWire, `{type: expression, in: wall, formula: "hypot(x - 0.4, y - 0.5) < 0.09 ? [0, 0.3, 1] : a"}`, "wall"},
	{"holed", runtime.ImageWire, `{type: expression, in: grey, formula: "[a, a, a, hypot(x - 0.7, y - 0.3) > 0.08]"}`, "grey"},
	{"field", runtime.FieldWire, "{type: noise}", ""},
	{"ridges", runtime.FieldWire, "{type: noise, frequency: 3, fractal: ridged}", ""},
	{"points", runtime.PointsWire, "{type: speckle, seed: 5}", ""},
	{"few_points", runtime.PointsWire, "{type: speckle, count: 14}", ""},
	{"ring_points", runtime.PointsWire, "{type: points, layout: ring, count: 7, size: 0.6}", ""},
	{"masks", runtime.MasksWire, "{type: voronoi_masks, cells: 9, fade: 0.08}", ""},
	{"fine_masks", runtime.MasksWire, "{type: voronoi_masks, cells: 20, fade: 3px}", ""},
	{"drawn", materialWire, "{type: surface, in: {albedo: colour, height: colour}, depth: 0.08}", "colour"},
	{"scan", materialWire, "{type: read_material, file: set/T_scan_BC.png}", ""},
}

// The images that a node's inputs get in turn, to try it on one kind of picture.
var (
	opaqueFeed   = []string{"colour", "grey", "inverse"}
	materialFeed = []string{"drawn", "scan"}
	alphaFeed    = []string{"alpha", "veil"}
	volumeFeeds  = [][]string{{"cloud", "smoke"}, {"smoke", "grey"}}
	// bright is of another size than the frame, and runs past 0 and 1.
	pictureFeeds = [][]string{alphaFeed, {"veil", "alpha"}, {"grey", "colour"}, {"normals"}, {"wall", "grey"}, {"field", "bright"}, {"bright", "colour"}, {"grey", "opaque"}, {"opaque", "grey"}}
)

func findSource(name string) (source, bool) {
	i := slices.IndexFunc(sources, func(s source) bool { return s.name == name })
	if i < 0 {
		return source{}, false
	}
	return sources[i], true
}

// sourcesFor lists what fits an input. For an image, the port's place picks the first.
func sourcesFor(in runtime.Input, place int) (names []string) {
	if in.Into.Type().Accepts(runtime.ImageWire) {
		names = append(names, opaqueFeed[place%len(opaqueFeed)])
	}
	if in.Into.Type() == materialWire {
		names = append(names, materialFeed[place%len(materialFeed)])
	}
	for _, s := range sources {
		if in.Into.Type().Accepts(s.wire) && !slices.Contains(names, s.name) {
			names = append(names, s.name)
		}
	}
	return names
}

// fed returns the case with other images on the inputs that have one.
func (s subject) fed(c testCase, images []string) testCase {
	count := 0
	for _, in := range s.node.Inputs {
		if wired, _ := findSource(c.settings[inputPrefix+in.Name]); wired.wire == runtime.ImageWire {
			c = c.with(inputPrefix+in.Name, images[count%len(images)])
			count++
		}
	}
	return c
}
