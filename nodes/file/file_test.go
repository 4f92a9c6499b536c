package file_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// folder is where a test's files go.
type folder struct {
	*testing.T
	dir string
}

func newFolder(t *testing.T) folder { return folder{t, filepath.ToSlash(t.TempDir())} }

// render writes the image, which the node knows as "it". The frame has the image's size.
func (f folder) render(m *raster.Image, knobs string) (runtime.Report, error) {
	return f.renderIn(m.Size, m, knobs)
}

func (f folder) renderIn(frame raster.Size, m *raster.Image, knobs string) (runtime.Report, error) {
	engine, plan := nodetest.Bench{Size: frame, Feeds: nodetest.Feeds{"it": m}}.Plan(f, "out: {type: write, in: it, "+knobs+"}")
	return engine.Render(f.Context(), runtime.Job{Plan: plan, OutDir: f.dir})
}

func (f folder) write(m *raster.Image, knobs string) runtime.Report {
	f.Helper()
	report, err := f.render(m, knobs)
	if err != nil {
		f.Fatal(err)
	}
	return report
}

func (f folder) tryRead(name, knobs string) (*raster.Image, error) {
	return nodetest.Bench{}.Try(f, fmt.Sprintf("it: {type: read, file: %q, %s}", f.dir+"/"+name, knobs), "it")
}

func (f folder) read(name, knobs string) *raster.Image {
	f.Helper()
	m, err := f.tryRead(name, knobs)
	if err != nil {
		f.Fatal(err)
	}
	return m
}

func (f folder) content(name string) []byte {
	f.Helper()
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.Fatal(err)
	}
	return data
}

func (f folder) wantWords(got string, words ...string) {
	f.Helper()
	for _, word := range words {
		if !strings.Contains(got, word) {
			f.Errorf("got %q, want %q in it", got, word)
		}
	}
}

// levels makes an image of whole levels from 0 to the largest.
func levels(w, h, d, channels, largest int) *raster.Image {
	format := nodetest.Picture(w, h, channels, 0)
	format.D = d
	return nodetest.Make(format, func(c, x, y int) float64 {
		return float64((c*7919+x*104729+y*y*613)%(largest+1)) / float64(largest)
	})
}

func TestReadingThenWritingChangesNoValue(t *testing.T) {
	f := newFolder(t)
	for bits, largest := range map[int]int{8: 255, 16: 65535} {
		for channels := 1; channels <= 4; channels++ {
			m := levels(21, 13, 1, channels, largest)
			f.write(m, fmt.Sprint("file: first.png, bits: ", bits))
			for _, name := range []string{"second.png", "second.TIF"} {
				f.write(f.read("first.png", ""), "file: "+name)
				nodetest.Near(t, f.read(name, ""), m, 0)
			}
		}
	}
}

func TestReadTagsTheImage(t *testing.T) {
	f := newFolder(t)
	f.write(levels(8, 8, 1, 1, 255), "file: grey.png")
	f.write(levels(8, 8, 1, 4, 255), "file: four.png")
	for _, c := range []struct {
		name, knobs string
		kind        raster.Kind
		alpha       bool
	}{
		{"grey.png", "", raster.Data, false}, {"grey.png", "kind: color", raster.Color, false},
		{"four.png", "", raster.Color, true}, {"four.png", "kind: data", raster.Data, false}, {"four.png", "kind: normal", raster.Normal, true},
	} {
		if m := f.read(c.name, c.knobs); m.Kind != c.kind || m.Alpha != c.alpha {
			t.Errorf("%+v: got %+v", c, m.Format)
		}
	}
}

func TestReadMeasuresTiling(t *testing.T) {
	f, format := newFolder(t), nodetest.Picture(96, 96, 1, raster.XY)
	f.write(nodetest.Waves(format, 1), "file: waves.png")
	f.write(nodetest.Make(format, func(_, x, y int) float64 { return float64(x+y) / 192 }), "file: ramp.png")
	torn := nodetest.Waves(nodetest.Picture(96, 96, 1, 0), 1)
	f.write(nodetest.Make(format, func(_, x, y int) float64 {
		if x/10 == 3 || y/10 == 3 {
			return 1
		}
		return float64(torn.At(0, x, y))
	}), "file: crossed.png")
	for _, c := range []struct {
		name, knobs string
		want        raster.Axes
	}{
		{"waves.png", "", raster.XY}, {"ramp.png", "", 0}, {"waves.png", "tiles: false", 0}, {"ramp.png", "tiles: true", raster.XY},
		{"ramp.png", "tiles: yes", raster.XY}, {"ramp.png", "tiles: =2 > 1", raster.XY}, {"waves.png", "tiles: measure", raster.XY},
		{"crossed.png", "tiles: auto", raster.XY}, {"crossed.png", "tiles: measure", 0},
	} {
		if got := f.read(c.name, c.knobs).Tiles; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestVolumesComeBack(t *testing.T) {
	volume := levels(6, 5, 12, 4, 1)
	volume.Kind, volume.Alpha = raster.Data, false
	for _, c := range []struct {
		name, writeKnobs, readKnobs string
		files                       int
	}{
		{"slices/v.####.png", "", "", 12}, {"v_%03d.exr", "", "", 12}, {"v.dds", "", "", 1},
		{"atlas.tga", "", "columns: 4, rows: 3", 1}, {"atlas.png", "columns: 5", "columns: 5, rows: 3, slices: 12", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFolder(t)
			report := f.write(volume, fmt.Sprintf("file: %q, %s", c.name, c.writeKnobs))
			if len(report.Files) != c.files || (len(report.Warnings) > 0) != (c.writeKnobs != "") {
				t.Errorf("wrote %q, with the warnings %v", report.Files, report.Warnings)
			}
			nodetest.Near(t, f.read(c.name, "kind: data, "+c.readKnobs), volume, 0)
		})
	}
}

func TestSlicesLeftFromBeforeAreNamed(t *testing.T) {
	f := newFolder(t)
	for range 2 {
		if report := f.write(levels(4, 4, 5, 1, 1), `file: "v/s.##.png"`); len(report.Warnings) > 0 {
			t.Errorf("warned of %v", report.Warnings)
		}
	}
	f.wantWords(fmt.Sprint(f.write(levels(4, 4, 3, 1, 1), `file: "v/s.##.png"`).Warnings), "s.03.png is left from before")
}

func TestSlicesMayDifferInChannels(t *testing.T) {
	f, grey, full := newFolder(t), levels(4, 4, 1, 1, 255), levels(4, 4, 1, 4, 255)
	f.write(grey, "file: s.1.png")
	f.write(full, "file: s.2.png")
	f.write(grey, "file: s.3.png")
	volume := f.read("s.#.png", "")
	nodetest.Near(t, volume.Slice(1), full, 0)
	nodetest.Near(t, volume.Slice(2), grey.Widened(raster.Serial{}, full.Format), 0)
}

func TestReadErrorsNameTheCulprit(t *testing.T) {
	f := newFolder(t)
	f.write(levels(8, 8, 3, 1, 255), "file: 'odd.##.png'")
	f.write(levels(8, 6, 1, 1, 255), "file: odd.02.png")
	f.write(levels(8, 8, 1, 1, 255), "file: gap.1.png")
	f.write(levels(8, 8, 1, 1, 255), "file: gap.3.png")
	if err := os.WriteFile(f.dir+"/cut.png", f.content("gap.1.png")[:60], 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][]string{
		{"odd.##.png", "", "odd.02.png is 8x6", "odd.00.png is 8x8"},
		{"gap.#.png", "", "gap.2.png"},
		{"cut.png", "", "cut.png", "cut short"},
		{"gap.1.png", "columns: 3", "gap.1.png", "3 columns"},
		{"gap.1.png", "columns: 2, slices: 3", "3 slices"},
	} {
		_, err := f.tryRead(c[0], c[1])
		f.wantWords(fmt.Sprint(err), c[2:]...)
	}
}

func TestWriteRefusesBeforeAnyWork(t *testing.T) {
	for knobs, want := range map[string]string{
		"file: a.bmp": ".png", "file: a": ".png", "file: a.jpg, bits: 16": "8 bits", "file: a.png, bits: 32": "8 or 16", "file: a.exr, bits: 8": "16 or 32",
	} {
		_, plan := nodetest.Bench{}.Plan(t, "c: {type: constant}\nout: {type: write, in: c, "+knobs+"}")
		newFolder(t).wantWords(fmt.Sprint(plan.Problems()), want)
	}
}

func TestWriteWarnsOfWhatIsLost(t *testing.T) {
	f := newFolder(t)
	f.wantWords(fmt.Sprint(f.write(levels(4, 4, 1, 4, 255), "file: a.jpg").Warnings), "a.jpg", "alpha")
	report, err := f.renderIn(raster.Size{W: 4, H: 4, D: 4}, levels(4, 4, 1, 1, 255), "file: flat.png")
	f.wantWords(fmt.Sprint(report.Warnings, err), "flat.png", "volume", "only a picture")
}

func TestEachKnobOfWriteChangesItsFile(t *testing.T) {
	f, format := newFolder(t), nodetest.Picture(16, 16, 3, raster.XY)
	format.D = 4
	m := nodetest.Random(format, 1)
	for knob, name := range map[string]string{"bits: 16": "a.png", "dither: true": "a.tga", "quality: 50": "a.jpg", "mipmaps: false": "a.dds", "columns: 1": "a.tif", "fps: 10": "a.gif"} {
		f.write(m, "embed: false, file: "+name)
		usual := string(f.content(name))
		if f.write(m, "embed: false, file: "+name+", "+knob); string(f.content(name)) == usual {
			t.Errorf("%s changed nothing", knob)
		}
	}
}

func TestWriteEmbedsTheGraph(t *testing.T) {
	f := newFolder(t)
	for knob, want := range map[string]bool{"": true, "embed: false": false} {
		f.write(levels(4, 4, 1, 1, 255), "file: a.png, "+knob)
		if text, err := imagefile.Recipe(f.content("a.png")); err != nil || strings.Contains(text, "type: write") != want {
			t.Errorf("with %q: got %q and %v", knob, text, err)
		}
	}
}
