package file

import (
	"errors"
	"fmt"
	"image"
	"io"
	"path"

	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/sequence"
	"github.com/tilewright/tilewright/internal/files/tiled"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type writeTiles struct {
	source       *raster.Image
	file, layout string
	tileset      bool
}

func declareWriteTiles() runtime.Node {
	k := new(writeTiles)
	return runtime.Node{
		Type:    "write_tiles",
		Summary: "Write the tiles of a tile_set for a 2D game, with a tile set for the map editor Tiled.",
		Help: "A tile's name ends in the colours of its corners, in reading order: grass_0110.png has 0 at the top left and the bottom right. " +
			"The .tsx file holds them as a terrain, so Tiled fills a map with tiles that join. For a material, use one of these nodes for each map that the game needs.",
		Aliases: port.Called("tilemap"),
		Caption: "layout",
		Inputs:  []runtime.Input{{Name: "source", Into: runtime.ImageIn(&k.source), Help: "The atlas from tile_set, or one of its maps. It is passed on unchanged."}},
		Knobs: []runtime.Knob{
			{
				Name: "file", Into: runtime.OutputFile(&k.file), Default: "{graph}_{node}.png",
				Help: "A path inside the output folder, ending in .png, .jpg or .tga, after which the files are named. {graph}, {node}, {variant} and {seed} are filled in.",
			},
			{Name: "layout", Into: runtime.Choice(&k.layout, "separate", "atlas"), Default: "separate", Help: "A file for each of the 16 tiles, or one for all, which more game libraries load."},
			{Name: "tileset", Into: runtime.Switch(&k.tileset), Default: "true", Help: "Also writes the .tsx file for Tiled."},
		},
		Check: k.check,
		Files: k.files,
		Write: k.run, Repeatable: true,
	}
}

func (k *writeTiles) check() error {
	if _, numbered := sequence.Parse(k.file); numbered {
		return runtime.Blame(&k.file, errors.New("tiles are named by their corners, so leave the #### or %04d out"))
	}
	if format, _ := imagefile.FormatFor(k.file); format != imagefile.PNG && format != imagefile.JPEG && format != imagefile.TGA {
		return runtime.Blame(&k.file, fmt.Errorf("%s must end in .png, .jpg or .tga; for another format, give the atlas to a write node", k.file))
	}
	return nil
}

func (k *writeTiles) tileFile(slot image.Point) string {
	c := corner.CornersAt(corner.Color, slot)
	return fmt.Sprintf("%s_%d%d%d%d%s", filename.WithoutExtension(k.file), c.TopLeft, c.TopRight, c.BottomLeft, c.BottomRight, path.Ext(k.file))
}

func (k *writeTiles) tilesetFile() string { return filename.WithoutExtension(k.file) + ".tsx" }

// pictures lists the image files, which for separate tiles are in the order of the slots.
func (k *writeTiles) pictures() (names []string) {
	if k.layout == "atlas" {
		return []string{k.file}
	}
	for _, slot := range corner.Slots() {
		names = append(names, k.tileFile(slot))
	}
	return names
}

func (k *writeTiles) files() []string {
	if k.tileset {
		return append(k.pictures(), k.tilesetFile())
	}
	return k.pictures()
}

func (k *writeTiles) run(c *runtime.Context) error {
	if k.source.W%corner.Side != 0 || k.source.H%corner.Side != 0 {
		return fmt.Errorf("the atlas is %v, which does not divide into 4 x 4 tiles: render at a size that is a multiple of 4", k.source.Size)
	}
	const quality = 95
	format, _ := imagefile.FormatFor(k.file) // check has vetted it
	options := imagefile.EncodeOptions{Format: format, Bits: 8, Quality: quality}
	export.WarnOfLoss(c, k.file, k.source, format)
	scratch := newImagePool(c)
	for i, name := range k.pictures() {
		picture := k.source
		if scratch.restart(); k.layout != "atlas" {
			picture = view.Crop(scratch, k.source, corner.Tile(k.source, corner.Slots()[i]).Rectangle).Tiling(0)
		}
		if err := c.WriteFile(name, func(out io.Writer) error { return imagefile.Encode(scratch, out, picture, options) }); err != nil {
			return err
		}
	}
	if !k.tileset {
		return nil
	}
	return c.WriteFile(k.tilesetFile(), k.describe().Write)
}

func (k *writeTiles) describe() tiled.Set {
	size := corner.TileSize(k.source.Size)
	set := tiled.Set{Name: filename.Stem(k.file), Width: size.W, Height: size.H, Columns: corner.Side}
	if k.layout == "atlas" {
		set.Atlas = path.Base(k.file)
	}
	for _, slot := range corner.Slots() {
		c := corner.CornersAt(corner.Color, slot)
		set.Tiles = append(set.Tiles, tiled.Tile{File: path.Base(k.tileFile(slot)), TopLeft: c.TopLeft, TopRight: c.TopRight, BottomLeft: c.BottomLeft, BottomRight: c.BottomRight})
	}
	return set
}
