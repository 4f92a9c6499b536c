package surface_test

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

const compressedMaps = `relief: {type: perlin, frequency: 2, octaves: 1}
tint: {type: expression, in: relief, formula: "[a, 0.5, 1 - a]"}
veil: {type: shuffle, in: {a: tint, b: relief}, alpha: b.r}
`

// storedAs names the pixel format of each DDS in a folder, in the order of their names.
func storedAs(t *testing.T, folder string) string {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.dds"))
	var names []string
	for _, path := range paths {
		file := contents(t, folder, filepath.Base(path))
		switch code := string(file[84:88]); code {
		case "DX10":
			names = append(names, map[uint32]string{11: "RGBA16", 56: "R16", 98: "BC7", 99: "BC7s"}[binary.LittleEndian.Uint32(file[128:])])
		case "\x00\x00\x00\x00":
			names = append(names, "plain")
		default:
			names = append(names, code)
		}
	}
	return strings.Join(names, " ")
}

func TestEachMapGetsACompressionThatHoldsIt(t *testing.T) {
	for _, c := range []struct {
		albedo, knobs, formats string
		warnings               []string
	}{
		// Albedo, height, normal, occlusion, roughness.
		{"tint", "preset: plain", "BC7s R16 ATI2 ATI1 ATI1", nil},
		{"tint", "compression: none", "plain plain plain plain plain", nil},
		{"tint", "compression: bc7", "BC7s BC7 BC7 BC7 BC7", []string{"m_height.dds is a height"}},
		{"tint", "compression: bc4", "BC7s ATI1 ATI2 ATI1 ATI1", []string{"m_albedo.dds is written as BC7, since BC4 cannot hold its colour", "m_normal.dds is written as BC5", "height"}},
		{"veil", "compression: bc1", "DXT5 DXT1 DXT1 DXT1 DXT1", []string{"cannot hold its soft alpha", "m_normal.dds is a normal map", "height"}},
		// Base map, height, mask map, normal.
		{"veil", "preset: unity", "DXT5 plain DXT5 ATI2", nil},
		{"tint", "preset: unity, compression: bc5", "DXT1 ATI2 DXT5 ATI2", []string{"written as BC1", "written as BC3", "height"}},
		{"tint", "preset: unity, compression: bc7", "BC7s BC7 BC7 BC7", []string{"height", "BaseMap.dds is BC7, which Unity imports upside down", "Height.dds is BC7", "MaskMap.dds is BC7", "Normal.dds is BC7"}},
		{"tint", "preset: unity, bits: 16", "RGBA16 R16 RGBA16 RGBA16", []string{"BaseMap.dds has 16 bits", "Height.dds has", "MaskMap.dds has", "Normal.dds has"}},
		{"tint", "preset: unity, compression: bc1", "DXT1 DXT1 DXT5 DXT1", []string{"cannot hold its fourth channel", "normal map", "height"}},
		// Albedo, height, normal, ORM.
		{"tint", "preset: godot", "BC7s plain ATI2 BC7", nil},
		{"tint", "preset: unreal", "plain R16 plain plain", nil},
		{"tint", "preset: unreal, compression: bc7", "BC7s BC7 BC7 BC7", []string{"height", "BC.dds is BC7, but Unreal", "H.dds is BC7", "N.dds is BC7", "ORM.dds is BC7"}},
	} {
		folder, warnings := render(t, nodetest.Bench{}, compressedMaps+
			fmt.Sprintf("m: {type: material, in: {albedo: %s, height: relief}, file: m.dds, physical: false, %s}", c.albedo, c.knobs))
		if got := storedAs(t, folder); got != c.formats {
			t.Errorf("%s: got %s, want %s", c.knobs, got, c.formats)
		}
		unsaid := func(want string) bool { return !strings.Contains(warnings, want) }
		if slices.ContainsFunc(c.warnings, unsaid) || strings.Count(warnings, "\n") != len(c.warnings) {
			t.Errorf("%s: got the warnings\n%swant %q", c.knobs, warnings, c.warnings)
		}
	}
}

func TestACompressedSetIsReadAsItsMaterial(t *testing.T) {
	bench := nodetest.Bench{Size: raster.Size{W: 128, H: 128, D: 1}}
	written := compressedMaps + "m: {type: material, in: {albedo: tint, height: relief}, file: m.dds, physical: false}\n"
	folder, _ := render(t, bench, written)
	read := fmt.Sprintf("m: {type: read_material, file: %q}\ns: {type: surface, in: m}", filepath.ToSlash(filepath.Join(folder, "m_albedo.dds")))
	for _, name := range []string{"normal", "height", "occlusion", "roughness"} {
		nodetest.Near(t, bench.Image(t, read, "s."+name), bench.Image(t, written, "m."+name), 4.0/255)
	}
}
