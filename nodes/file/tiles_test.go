package file_test

import (
	"encoding/xml"
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func (f folder) renderTiles(m *raster.Image, knobs string) (runtime.Report, error) {
	engine, plan := nodetest.Bench{Feeds: nodetest.Feeds{"it": m}}.Plan(f, "out: {type: write_tiles, in: it, "+knobs+"}")
	return engine.Render(f.Context(), runtime.Job{Plan: plan, OutDir: f.dir})
}

// cornersOf spells the corners of the atlas's tiles in reading order, from its lattice written out.
func cornersOf(id int) string {
	rows := [5]string{"01000", "01110", "11101", "00100", "01000"}
	return rows[id/4][id%4:][:2] + rows[id/4+1][id%4:][:2]
}

func TestTilesAreNamedByTheirCornersAndListedForTiled(t *testing.T) {
	f, atlas, name := newFolder(t), levels(24, 20, 1, 3, 255), "a&b 'é'"
	report, err := f.renderTiles(atlas, fmt.Sprintf("file: %q", "in/"+name+".png"))
	if err != nil || len(report.Files) != 17 {
		t.Fatal(report.Files, err)
	}
	var set struct {
		Name  string `xml:"name,attr"`
		Files []struct {
			Source string `xml:"source,attr"`
		} `xml:"tile>image"`
		Corners []struct {
			ID string `xml:"wangid,attr"`
		} `xml:"wangsets>wangset>wangtile"`
	}
	if err := xml.Unmarshal(f.content("in/"+name+".tsx"), &set); err != nil || set.Name != name || len(set.Files) != 16 || len(set.Corners) != 16 {
		t.Fatal(set, err)
	}
	for id, file := range set.Files {
		c := cornersOf(id)
		if want := fmt.Sprintf("0,%c,0,%c,0,%c,0,%c", c[1]+1, c[3]+1, c[2]+1, c[0]+1); file.Source != name+"_"+c+".png" || set.Corners[id].ID != want {
			t.Errorf("tile %d is %s with the corners %s, want %s", id, file.Source, set.Corners[id].ID, want)
		}
		nodetest.Near(t, f.read("in/"+file.Source, ""), view.Crop(raster.Serial{}, atlas, image.Rect(0, 0, 6, 5).Add(image.Pt(id%4*6, id/4*5))), 1e-6)
	}
}

func TestTilesThatCannotBeWrittenAreRefused(t *testing.T) {
	for knobs, want := range map[string]string{"file: a.exr": "must end in .png", `file: "a####.png"`: "named by their corners", "file: a.png": "multiple of 4"} {
		if _, err := newFolder(t).renderTiles(levels(22, 20, 1, 3, 255), knobs); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", knobs, err)
		}
	}
	engine, plan := nodetest.Bench{}.Plan(t, "it: {type: perlin}\na: {type: write_tiles, in: it, file: a.png}\nb: {type: write, in: it, file: a_0110.png}")
	if _, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()}); err == nil || !strings.Contains(err.Error(), "a_0110.png") {
		t.Errorf("a clash of names gives %v", err)
	}
}
