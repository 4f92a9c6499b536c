package file

import (
	"errors"
	"fmt"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	autoKind   raster.Kind = "auto"
	kindByName raster.Kind = "by_name"
	// mostCells is the longest side that an image may have.
	mostCells = 16384
)

// tiling is what a read node is told of its file's borders.
type tiling string

const (
	tilesAsTold   tiling = "true"
	tilesMeasured tiling = "measure"
)

type read struct {
	file        runtime.File
	layer       string
	kind        raster.Kind
	tiles       tiling
	byWorstLine bool
	atlas       imagefile.Atlas
	slices      int
	everyCell   bool
	page        page
}

func declareRead() runtime.Node {
	k := new(read)
	return runtime.Node{
		Type:    "read",
		Summary: "Read a picture or a volume from a file.",
		Help: "It reads PNG, JPEG, TIFF, EXR, TGA, BMP, WebP, Radiance HDR, DDS, GIF and the flattened picture of a PSD, whatever the file's name. " +
			"Numbered files, an atlas, a volume DDS or an animated GIF give a volume. A DDS may be in BC1 to BC5 or BC7, and a normal map in BC5 gets its blue back. " +
			"A file named .svg or .svgz is drawn at the size of the render, with its shapes, strokes and flat colours. A warning names what is left out.",
		Aliases: port.Called("bitmap", "image", "image texture", "import", "load", "svg"),
		Knobs: []runtime.Knob{
			{Name: "file", Into: runtime.InputFileOf(&k.file, pictureOrSVG()), Help: "The path, absolute or relative to the graph file. With #### or %04d in it, the numbered files are the slices of a volume."},
			{
				Name: "kind", Into: runtime.Choice(&k.kind, kindByName, autoKind, raster.Color, raster.Data, raster.Normal), Default: "auto", Defaults: map[int]string{2: "by_name"},
				Help: "What the numbers mean. by_name goes by a map's usual name, such as wall_nor_gl_4k.exr, and is otherwise auto: data for a grey file, else color. Only color is converted from an ICC profile or from linear light. With data, a fourth channel is not alpha.",
			},
			{
				Name: "tiles", Into: runtime.SwitchOr(&k.tiles, tilesMeasured), Auto: &k.byWorstLine, Default: "auto", Defaults: map[int]string{2: "measure"},
				Help: "Whether the image already tiles. measure judges each axis as the command check does. auto is more lenient: it passes a seam that is no worse than one hard edge inside.",
			},
			{Name: "columns", Into: runtime.Integer(&k.atlas.Columns), Default: "1", Min: 1, Max: mostCells, Slider: [2]float64{1, 32}, Help: "For an atlas, how many slices lie side by side."},
			{Name: "rows", Into: runtime.Integer(&k.atlas.Rows), Default: "1", Min: 1, Max: mostCells, Slider: [2]float64{1, 32}, Help: "For an atlas, how many slices lie one below another."},
			{Name: "slices", Into: runtime.Integer(&k.slices), Auto: &k.everyCell, Default: "auto", Min: 1, Max: mostCells, Slider: [2]float64{1, 256}, When: port.Any(port.IsNot("columns", "1"), port.IsNot("rows", "1")), Help: "For an atlas that ends in empty cells, how many are filled. auto is all."},
			{Name: "layer", Into: runtime.Text(&k.layer), Help: "For an EXR, the layer, part or channel to read, such as ViewLayer.DiffCol or just DiffCol. Empty is the main picture. Unless kind is set, a layer of vectors or depths is data."},
			k.page.knob(),
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The image, at the file's size, or an SVG at svg_width."}},
		Reach:    runtime.Volumes,
		Unscaled: true,
		Scalable: k.isSVG,
		Frame:    &k.page.frame,
		Scale:    &k.page.scale,
		Check:    k.check,
	}
}

func (k *read) cells() int { return k.atlas.Columns * k.atlas.Rows }

func (k *read) check() error {
	if !k.everyCell && k.slices > k.cells() {
		return runtime.Blame(&k.slices, fmt.Errorf("an atlas of %d columns and %d rows cannot hold %d slices", k.atlas.Columns, k.atlas.Rows, k.slices))
	}
	return nil
}

func (k *read) run(c *runtime.Context) (*raster.Image, error) {
	if len(k.file.Parts) == 0 {
		return nil, runtime.Blame(&k.file, errors.New("no file is chosen"))
	}
	options := imagefile.DecodeOptions{Layer: k.layer}
	name := mapname.Read(k.file.Parts[0].Base())
	switch {
	case k.kind == kindByName && k.layer == "":
		options.Name = name
	case k.kind != kindByName && k.kind != autoKind:
		options.Kind = k.kind
	}
	m, info, err := k.decode(c, options)
	if _, ok := errors.AsType[imagefile.LayerError](err); ok {
		return nil, runtime.Blame(&k.layer, err)
	}
	if err != nil {
		return nil, runtime.Blame(&k.file, err)
	}
	if options.Kind == "" && info.Float && m.Kind == raster.Color && !name.IsColor() {
		c.GuessedColor(name.Path)
	}
	if k.cells() > 1 {
		if k.everyCell {
			k.slices = k.cells()
		}
		if m, err = k.atlas.Volume(c, m, k.slices); err != nil {
			return nil, runtime.Blame(&k.atlas.Columns, fmt.Errorf("%s: %w", k.file.Name, err))
		}
	}
	switch {
	case k.byWorstLine:
		return m.Tiling(inspect.TilesByWorstLine(c, m)), nil
	case k.tiles == tilesMeasured:
		return m.Tiling(inspect.Tiles(c, m)), nil
	case k.tiles == tilesAsTold:
		return m.Tiling(m.Axes()), nil
	}
	return m, nil
}
