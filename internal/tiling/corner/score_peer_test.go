//go:build peers

package corner_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

func TestPeerScoresOfARandomLevel(t *testing.T) {
	for name, tiles := range map[string]raster.Axes{
		"photos/gravel_grey.png": 0, "photos/bark.png": 0, "photos/brick_red.png": 0, "photos/cobble_mossy.png": 0,
		"pbr/bark014/albedo.jpg": raster.XY, "pbr/bricks102/albedo.jpg": raster.XY,
	} {
		t.Run(name, func(t *testing.T) {
			original := testenv.Shared(t, "data/"+name)
			source, _, err := imagefile.ReadFile(serial, original, imagefile.DecodeOptions{})
			if err != nil {
				t.Fatal(err)
			}
			source = source.Tiling(tiles)
			plan, err := corner.Find(serial, source, corner.Request{Tile: size(256, 256), Lattice: lattice.Examine(serial, source)})
			if err != nil {
				t.Fatal(err)
			}
			// The score needs the source's own scale.
			across, down := plan.Span()
			atlas := plan.Apply(serial, source, size(int(math.Round(across*float64(source.W))), int(math.Round(down*float64(source.H)))))
			file, err := os.Create(filepath.Join(t.TempDir(), "level.png"))
			if err != nil {
				t.Fatal(err)
			}
			if err := errors.Join(imagefile.Encode(serial, file, level(atlas), imagefile.EncodeOptions{Format: imagefile.PNG, Bits: 8}), file.Close()); err != nil {
				t.Fatal(err)
			}
			s := testenv.Tilescore(t, file.Name(), original)
			if t.Logf("span %.2f, repeat %.2f, detail %.2f, colour %.1f", across, s.Repeat, s.Detail, s.Colour); s.Repeat > 0.6 || s.Detail < 0.9 || s.Colour > 4 {
				t.Fail()
			}
		})
	}
}
