package file_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func randomOf(size raster.Size, channels int, kind raster.Kind) *raster.Image {
	size.D = max(size.D, 1)
	return nodetest.Random(raster.Format{Size: size, Channels: channels, Kind: kind, Alpha: channels == 4 && kind != raster.Data}, 1)
}

func TestOnlyVersion2CompressesUnasked(t *testing.T) {
	m := randomOf(raster.Size{W: 8, H: 8}, 3, raster.Color)
	for version, same := range map[int]string{1: "none", 2: "bc7"} {
		f := newFolder(t)
		engine, plan := nodetest.Bench{Version: version, Feeds: nodetest.Feeds{"it": m}}.Plan(t, "out: {type: write, in: it, file: a.dds}")
		if _, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: f.dir}); err != nil {
			t.Fatal(err)
		}
		if f.write(m, "file: b.dds, compression: "+same); !bytes.Equal(f.content("a.dds"), f.content("b.dds")) {
			t.Errorf("version %d should compress by %s", version, same)
		}
	}
}

func TestAutoKeepsAHeightAndCompressesSlices(t *testing.T) {
	f, grey := newFolder(t), randomOf(raster.Size{W: 8, H: 8, D: 2}, 1, raster.Data)
	f.write(grey.Slice(0), "file: wall_height.dds")
	nodetest.Near(t, f.read("wall_height.dds", ""), grey.Slice(0), 1.0/65535)
	f.write(grey, "file: 'puff_##.dds'")
	if code := string(f.content("puff_01.dds")[84:88]); code != "ATI1" {
		t.Errorf("a grey slice has the code %q", code)
	}
}

func TestCompressionWarnsOfWhatIsLost(t *testing.T) {
	whole, odd := raster.Size{W: 8, H: 8}, raster.Size{W: 8, H: 6}
	color, grey := randomOf(whole, 3, raster.Color), randomOf(whole, 1, raster.Data)
	normals, glass := randomOf(whole, 3, raster.Normal), randomOf(whole, 4, raster.Color)
	for i := range normals.Plane(2) {
		normals.Plane(2)[i], glass.Plane(3)[i] = 1, 0.4
	}
	for _, c := range []struct {
		m           *raster.Image
		knobs, want string
	}{
		{color, "bc1", ""},
		{grey.Widened(raster.Serial{}, raster.Format{Channels: 4, Alpha: true, Kind: raster.Data}), "bc4", ""},
		{normals, "bc5", ""},
		{randomOf(whole, 4, raster.Data), "bc3", ""},
		{color, "bc4", "leaves out the colour, which BC4"},
		{randomOf(whole, 4, raster.Color), "bc5", "leaves out the blue and alpha"},
		{randomOf(whole, 3, raster.Data), "bc4", "leaves out the green and blue"},
		{randomOf(whole, 4, raster.Data), "bc1", "leaves out the fourth channel"},
		{glass, "bc1, alpha_cutoff: 0.3", "soft alpha cut at 0.3"},
		{normals, "bc1", "shows blocks when lit"},
		{randomOf(odd, 3, raster.Color), "bc7", "multiples of 4"},
		{randomOf(odd, 3, raster.Color), "auto", "left uncompressed"},
	} {
		f := newFolder(t)
		warnings := f.write(c.m, "file: a.dds, compression: "+c.knobs).Warnings
		if f.wantWords(fmt.Sprint(warnings), c.want); len(warnings) != min(len(c.want), 1) {
			t.Errorf("%s of %+v: got the warnings %v", c.knobs, c.m.Format, warnings)
		}
	}
}

func TestACompressionThatCannotBeIsRefusedBeforeWork(t *testing.T) {
	for knobs, want := range map[string]string{
		"file: a.png, compression: bc7":           "BC7 is for DDS files, not PNG",
		"file: a.dds, compression: bc4, bits: 16": "BC4 holds 8 bits a channel, not 16",
	} {
		_, plan := nodetest.Bench{}.Plan(t, "c: {type: constant}\nout: {type: write, in: c, "+knobs+"}")
		newFolder(t).wantWords(fmt.Sprint(plan.Problems()), "compression", want)
	}
}
