// Package photograph looks at a photo, or at the maps of one material, picks a
// way to make it tile or to make a material of it, and writes that down as an
// ordinary graph.
package photograph

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/measure/perspective"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/raster"
)

// Method names a way to make a photo tile.
type Method string

// The methods. Each but Auto and None is a node type without its prefix.
const (
	Auto      Method = "auto"
	None      Method = "none"
	Cut       Method = "cut"
	Periodic  Method = "periodic"
	Crossfade Method = "crossfade"
	Quilt     Method = "quilt"
	Hex       Method = "hex"
	Voronoi   Method = "voronoi"
	Grid      Method = "grid"
	Variation Method = "variation"
)

// The methods that may be asked of Seamless and of Untile.
var (
	SeamlessMethods = []Method{Auto, Cut, Periodic, Crossfade}
	UntileMethods   = []Method{Auto, Quilt, Hex, Voronoi, Grid, Variation}
	// TrimMethods can work on one axis alone.
	TrimMethods = []Method{Auto, Cut, Quilt}
)

// Options overrides what would be chosen. The zero value overrides nothing.
type Options struct {
	Method Method
	// Size is that of the result. With no height it is square.
	Size raster.Size
	Seed int
	// KeepLight leaves out equalize, and KeepPerspective corner_pin.
	KeepLight, KeepPerspective bool
	// KeepBlemishes leaves stray objects in, and KeepAlpha transparent holes.
	KeepBlemishes, KeepAlpha bool
	// Retouch adds a paint node, whose strokes are healed.
	Retouch bool
	// Avoid names a mask that is white where the photo must not be used.
	Avoid string
	// Axes are those on which the result repeats, if not both.
	Axes raster.Axes
	// Load replaces reading the files from disk, so that a caller can share the decoding.
	Load Loader
}

// Plan is what to do with one photo or material.
type Plan struct {
	Method Method
	// Reason says what was seen and what will be done, in a sentence or two.
	Reason string
	// Warnings holds what the user may not expect of the result.
	Warnings []string
	// AlreadyTiles says that the graph passes the files through.
	AlreadyTiles bool
	// Outputs holds, for each file, the name to write it under. The caller may change them.
	Outputs []Output

	options Options
	large   bool
	// photoTiles says that the files tile on both axes, and are read as such.
	photoTiles bool
	layers     []layer
	// further holds the other photos of a quilt.
	further []*Plan
	cleaning
	// part, unless empty, is the crop that the seed picks.
	part image.Rectangle
	// whole is the photo's size without what is avoided, and size that once it is cropped and straightened.
	whole, size raster.Size
	view        *perspective.View
	lattice     lattice.Lattice
	// seen words the view and the lattice.
	seen string
	// material, unless nil, is what is made of the tile.
	material *materialPlan
}

// Output is a file that a plan writes.
type Output struct{ Source, File string }

// Seamless plans one tile.
func Seamless(w raster.Worker, paths []string, options Options) (*Plan, error) {
	p, err := open(w, paths, options, SeamlessMethods, "_seamless")
	if err != nil {
		return nil, err
	}
	defer p.forget()
	if err = p.planTile(w); err != nil {
		return nil, err
	}
	p.warnOfShape()
	return p, nil
}

// planTile decides how the layers become one tile.
func (p *Plan) planTile(w raster.Worker) error {
	tiles := p.Method == Auto && p.suitsSize() && p.tilesOn(w, p.axes())
	p.photoTiles = tiles && p.axes() == raster.XY
	if err := p.clean(w, tiles); err != nil {
		return err
	}
	if p.whole = p.size; tiles {
		p.Method, p.AlreadyTiles, p.Reason = None, true, "already tiles, so it is left as it is"
		if p.options.Size.W > 0 && p.options.Size != p.size {
			p.Reason = "already tiles, so it is only resized"
		}
		if p.masked {
			p.Reason = "already tiles. Method none: " + inOrder(p.steps)
		}
		return nil
	}
	if p.options.Seed != 0 {
		p.pickPart(w)
	}
	p.seen = p.look(w)
	if p.Method == Auto {
		if p.Method = Cut; min(p.size.W, p.size.H) < 2*tilesearch.SmallestSide {
			p.Method, p.seen = Periodic, "too small to cut"
		}
	}
	p.explain()
	return nil
}

// Untile plans a large texture with no repeat inside it. It needs Options.Size.
func Untile(w raster.Worker, paths []string, options Options) (*Plan, error) {
	if options.Size.W == 0 {
		return nil, errors.New("a large texture needs a size")
	}
	p, err := open(w, paths, options, UntileMethods, "_untiled")
	if err != nil {
		return nil, err
	}
	defer p.forget()
	if p.large, p.photoTiles = true, p.tilesOn(w, raster.XY); p.photoTiles {
		p.layers[0].image = p.layers[0].image.Tiling(raster.XY)
	}
	if err = p.clean(w, false); err != nil {
		return nil, err
	}
	p.seen = p.look(w)
	if p.Method == Auto {
		if p.Method = Quilt; min(p.size.W, p.size.H) < 8*tilesearch.SmallestSide && p.axes() == raster.XY {
			p.Method, p.seen = Hex, "too small to cut patches from"
		}
	}
	p.explain()
	p.warnOfTrim()
	return p, nil
}

// tilesOn reports whether every map already tiles on some axes.
func (p *Plan) tilesOn(w raster.Worker, axes raster.Axes) bool {
	hasSeam := func(l layer) bool { return !inspect.Tiles(w, l.image.Scrubbed(w)).Has(axes) }
	return !slices.ContainsFunc(p.layers, hasSeam) && !p.hasRaggedBorder(w)
}

// newPlan vets the options, and completes them.
func newPlan(w raster.Worker, options Options, methods []Method) (*Plan, error) {
	p := &Plan{Method: cmp.Or(options.Method, Auto), options: options}
	if !slices.Contains(methods, p.Method) {
		return nil, fmt.Errorf("there is no method %q here: the methods are %v", p.Method, methods)
	}
	if !slices.Contains(TrimMethods, p.Method) && p.axes() != raster.XY {
		return nil, fmt.Errorf("the method %s works on both axes: leave the method out to make a trim", p.Method)
	}
	if size := &p.options.Size; size.W != 0 {
		if size.H, size.D = cmp.Or(size.H, size.W), max(size.D, 1); size.D > 1 {
			return nil, fmt.Errorf("size %v is a volume's, but a photo makes a picture", *size)
		}
		if err := size.Check(); err != nil {
			return nil, err
		}
	}
	if options.Load == nil {
		p.options.Load = func(path string, kind raster.Kind) (*raster.Image, error) {
			m, _, err := imagefile.ReadFile(w, path, imagefile.DecodeOptions{Kind: kind, Name: mapname.Read(path)})
			return m, err
		}
	}
	return p, nil
}

func open(w raster.Worker, paths []string, options Options, methods []Method, suffix string) (*Plan, error) {
	if len(paths) == 0 {
		return nil, errors.New("no image was given")
	}
	p, err := newPlan(w, options, methods)
	if err != nil {
		return nil, err
	}
	if p.layers, err = openLayers(paths, p.options.Load); err != nil {
		return nil, err
	}
	p.size = p.layers[0].image.Size
	for _, l := range p.layers {
		extension := ".png"
		if l.info.Float {
			extension = ".exr"
		}
		p.Outputs = append(p.Outputs, Output{l.path, PlainName(filename.Stem(l.path)) + suffix + extension})
	}
	return p, nil
}

// PlainName replaces the characters that a write node would expand, or refuse.
func PlainName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`{}#%\/:`, r) {
			return '_'
		}
		return r
	}, name)
}

// forget lets go of the pixels, which a finished plan has no use for.
func (p *Plan) forget() {
	for i := range p.layers {
		p.layers[i].image = nil
	}
}

func (p *Plan) axes() raster.Axes { return cmp.Or(p.options.Axes, raster.XY) }

// shapeShares is how much of the photo's width and height a crop of the shape asked for can hold.
func (p *Plan) shapeShares() (across, down float64) {
	shape := float64(p.options.Size.W*p.size.H) / float64(p.options.Size.H*p.size.W)
	return min(shape, 1), min(1/shape, 1)
}

// warnOfShape speaks up if a tile of the shape asked for leaves most of the photo out.
func (p *Plan) warnOfShape() {
	if p.options.Size.W == 0 {
		return
	}
	if across, down := p.shapeShares(); across*down < 0.5 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("a tile of the shape %v holds at most %.0f%% of a photo of %v: give a size of the photo's shape, or none, or use untile",
			p.options.Size, 100*across*down, p.size))
	}
}

// warnOfTrim speaks up if a size was given for the side that a trim keeps.
func (p *Plan) warnOfTrim() {
	side, asked, kept := "height", p.options.Size.H, p.size.H
	if p.axes() == raster.Y {
		side, asked, kept = "width", p.options.Size.W, p.size.W
	}
	if p.axes() != raster.XY && p.options.Size.W != p.options.Size.H && asked != kept {
		p.Warnings = append(p.Warnings, fmt.Sprintf("a trim keeps the photo's %s of %d pixels, and is not made %d: give one number as the size", side, kept, asked))
	}
}

// suitsSize reports whether the whole photo can be scaled to the size asked for.
func (p *Plan) suitsSize() bool {
	stretch := 0.005
	if p.material != nil { // its shape was not the user's choice, and a slight stretch harms less than a cut
		stretch = 0.06
	}
	return p.options.Size.W == 0 || sameShape(p.options.Size, p.size, stretch)
}
