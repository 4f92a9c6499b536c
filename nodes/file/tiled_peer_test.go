//go:build peers

package file_test

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func (f folder) runTiled(program string, arguments ...string) {
	f.Helper()
	command := exec.CommandContext(f.Context(), testenv.Program(f, program), arguments...)
	command.Dir, command.Env = f.dir, append(os.Environ(), "QT_QPA_PLATFORM=offscreen", "HOME="+f.dir)
	if out, err := command.CombinedOutput(); err != nil {
		f.Fatalf("%s: %v\n%s", program, err, out)
	}
}

func TestPeerTiledReadsTheTerrainAndDrawsAMap(t *testing.T) {
	for _, layout := range []string{"separate", "atlas"} {
		f, atlas := newFolder(t), levels(32, 24, 1, 3, 255)
		if _, err := f.renderTiles(atlas, fmt.Sprintf("file: %q, layout: %s", "a & 'é' #1.png", layout)); err != nil {
			t.Fatal(err)
		}
		f.runTiled("tiled", "--export-tileset", "json", "a & 'é' #1.tsx", "set.json")
		var set struct {
			Name     string
			Wangsets []struct {
				Type      string
				Wangtiles []struct {
					TileID int
					WangID [8]int
				}
			}
		}
		if err := json.Unmarshal(f.content("set.json"), &set); err != nil || set.Name != "a & 'é' #1" || len(set.Wangsets) != 1 || set.Wangsets[0].Type != "corner" || len(set.Wangsets[0].Wangtiles) != 16 {
			t.Fatal(set, err)
		}
		for _, tile := range set.Wangsets[0].Wangtiles {
			if id := tile.WangID; fmt.Sprintf("%d%d%d%d", id[7]-1, id[1]-1, id[5]-1, id[3]-1) != cornersOf(tile.TileID) {
				t.Errorf("Tiled gives tile %d the corners %v", tile.TileID, id)
			}
		}
		// The atlas, moved by one tile each way.
		const level = `<map version="1.5" orientation="orthogonal" width="4" height="4" tilewidth="8" tileheight="6"><tileset firstgid="1" source="a &amp; 'é' #1.tsx"/>
			<layer width="4" height="4"><data encoding="csv">6,7,8,5,10,11,12,9,14,15,16,13,2,3,4,1</data></layer></map>`
		if err := os.WriteFile(filepath.Join(f.dir, "level.tmx"), []byte(level), 0o644); err != nil {
			t.Fatal(err)
		}
		f.runTiled("tmxrasterizer", "level.tmx", "level.png")
		nodetest.Near(t, f.read("level.png", "").Flattened(raster.Serial{}), view.Crop(raster.Serial{}, atlas.Tiling(raster.XY), image.Rect(8, 6, 40, 30)), 1e-6)
	}
}
