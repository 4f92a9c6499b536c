package transform

import (
	"encoding/json"
	"fmt"
	"image"
	"io"
	"math"
	"path"
	"strings"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/spread"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type atlas struct {
	decals             []*decal
	frame, proportions raster.Size
	renderScale        float64
	layout, file       string
	padding            runtime.Distance
	trims, enlarge     bool
	moving             runtime.MapName
}

// A decal is one input. Its rectangles are in pixels at scale 1.
type decal struct {
	name            string
	image, original *raster.Image
	// onBlack marks a drawn shape, whose original has been cut out.
	onBlack bool
	// from is the part of the original that goes to the atlas.
	from, to image.Rectangle
}

const mostDecals = 256

func declareAtlas() runtime.Node {
	k := new(atlas)
	return runtime.Node{
		Type:    "atlas",
		Summary: "Pack pictures or materials into one, and write a list of their rectangles.",
		Help: fmt.Sprintf("For a sheet of decals, or of stamps for scatter. Name up to %d inputs, as in {bolt: a_node, sign: another}. All shrink alike until they fit, and none is turned. ", mostDecals) +
			"The gaps are clear, with colour spread under them as by pad, or black if all are grey with no alpha. The layout is the same at any size.",
		Credits: "Packing is by the skyline method that Jukka Jylänki describes.",
		Aliases: port.Called("sprite sheet", "texture packer"),
		Inputs:  []runtime.Input{k.input("decal")},
		Named:   &runtime.NamedInputs{Most: mostDecals, Check: func(string) error { return nil }, Declare: k.input},
		Knobs: []runtime.Knob{
			{Name: "layout", Into: runtime.Choice(&k.layout, "pack", "grid"), Default: "pack", Help: "Pack wastes least. Grid centres each in a cell, in the order of the inputs, with as many rows as columns."},
			port.Length("padding", &k.padding, "8px", 0.05, 0.25, "The gap between decals, across the wrap too. It keeps mipmaps from mixing them."),
			{Name: "trim", Into: runtime.Switch(&k.trims), Default: "true", Help: "Cuts off each decal's clear margins. Those of a grey picture or a height that is black all round its border count as clear."},
			{Name: "enlarge", Into: runtime.Switch(&k.enlarge), Default: "false", Help: "Lets decals grow to fill the frame. Off, those that fit keep their pixels."},
			{Name: "file", Into: runtime.OutputFile(&k.file), Default: "{graph}_{node}.json", Help: "The list, as JSON: each decal's name, its rectangle in pixels, and the same from 0 to 1, all from the top left."},
		},
		Outputs:     []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The atlas, at the graph's size, for a write or a material node."}},
		Frame:       &k.frame,
		Proportions: &k.proportions,
		Scale:       &k.renderScale,
		Moving:      &k.moving,
		Zoom:        k.zoom,
		Check:       k.check,
		Write:       k.write,
		Repeatable:  true,
		Files:       func() []string { return []string{k.file} },
	}
}

func (k *atlas) check() error {
	if !strings.EqualFold(path.Ext(k.file), ".json") {
		return runtime.Blame(&k.file, fmt.Errorf("%q must end in .json, as it is the list: a write or a material node writes the picture", k.file))
	}
	return nil
}

func (k *atlas) input(name string) runtime.Input {
	d := &decal{name: name}
	k.decals = append(k.decals, d)
	return runtime.Input{
		Name: name, Into: runtime.ImageIn(&d.image), Original: &d.original, Optional: true, OwnSize: true, Moved: true, Outlined: true,
		Help: "A picture or a material, listed under the name of its input.",
	}
}

// span is the share of the atlas's width that the whole of a decal's source would take.
func (k *atlas) span(d *decal) float64 {
	return float64(d.original.W*d.to.Dx()) / float64(d.from.Dx()*k.designed().W)
}

func (k *atlas) widestSpan() (widest float64) {
	for _, d := range k.decals {
		widest = max(widest, k.span(d))
	}
	return widest
}

func (k *atlas) zoom(w raster.Worker, _ raster.Size) float64 {
	if k.arrange(w) != nil {
		return 1 // The maps report it.
	}
	return k.widestSpan()
}

// rescaled moves a rectangle from a picture of one size to one of another, and leaves it a pixel at least.
func rescaled(r image.Rectangle, from, to raster.Size) image.Rectangle {
	ends := func(lo, hi, from, to int) (int, int) {
		scale := float64(to) / float64(from)
		lo = min(int(math.Round(float64(lo)*scale)), to-1)
		return lo, max(int(math.Round(float64(hi)*scale)), lo+1)
	}
	r.Min.X, r.Max.X = ends(r.Min.X, r.Max.X, from.W, to.W)
	r.Min.Y, r.Max.Y = ends(r.Min.Y, r.Max.Y, from.H, to.H)
	return r
}

func (k *atlas) format() raster.Format {
	format := raster.Grey(k.frame, raster.XY)
	for i, d := range k.decals {
		if i == 0 {
			format.Kind = d.image.Kind
		}
		format = format.Combined(d.image.Format)
	}
	if k.moving != "" || format.Channels > 1 {
		format = format.Combined(raster.Format{Channels: 2, Alpha: true})
	}
	format.Tiles = 0
	// With a pixel of gap, nothing is cut at the wrap.
	if k.gap()*k.frame.W >= 2*k.designed().W {
		format.Tiles = raster.XY
	}
	return format
}

func (k *atlas) run(c *runtime.Context) (*raster.Image, error) {
	if err := k.arrange(c); err != nil {
		return nil, err
	}
	out := c.NewImage(k.format())
	for _, d := range k.decals {
		k.draw(c, out, d)
	}
	if !out.Alpha {
		return out, nil
	}
	padded := spread.Fill(c, out, out.Channel(out.Colors()), 0)
	if k.moving != "" && k.moving != runtime.AlbedoMap {
		return padded, nil
	}
	return pixel.WithAlphaOf(padded, out), nil
}

func (k *atlas) draw(w raster.Worker, out *raster.Image, d *decal) {
	piece := d.image.Tiling(0)
	switch {
	case d.onBlack && k.moving == runtime.AlbedoMap:
		piece = pixel.WithAlphaOf(piece, d.original.Tiling(0).Resample(w, piece.Size))
	case d.onBlack && k.moving == "" && out.Alpha:
		piece = stamp.CutOut(w, piece, piece)
	}
	if from := rescaled(d.from, d.original.Size, piece.Size); from != image.Rect(0, 0, piece.W, piece.H) {
		piece = view.Crop(w, piece, from)
	}
	to := rescaled(d.to, k.designed(), k.frame)
	piece = piece.Resample(w, raster.Size{W: to.Dx(), H: to.Dy(), D: 1}).Widened(w, out.Format)
	gain := float32(1)
	if k.moving == runtime.HeightMap { // One depth serves all, so a smaller decal is lower.
		gain = float32(k.span(d) / k.widestSpan())
	}
	w.Parallel(piece.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for c := range out.Channels {
				copy(out.Row(c, to.Min.Y+y)[to.Min.X:], piece.Row(c, y))
			}
			first := out.Row(0, to.Min.Y+y)[to.Min.X:to.Max.X]
			vec.ScaleOffset(first, first, gain, 0)
		}
	})
}

type atlasList struct {
	Width  int          `json:"width"`
	Height int          `json:"height"`
	Decals []atlasEntry `json:"decals"`
}

type atlasEntry struct {
	Name   string `json:"name"`
	X      int    `json:"x"`
	Y      int    `json:"y"`
	Width  int    `json:"width"`
	Height int    `json:"height"`
	// UV is left, top, right and bottom.
	UV [4]float64 `json:"uv"`
}

func (k *atlas) write(c *runtime.Context) error {
	if err := k.arrange(c); err != nil {
		return err
	}
	list, width, height := atlasList{k.frame.W, k.frame.H, []atlasEntry{}}, float64(k.frame.W), float64(k.frame.H)
	for _, d := range k.decals {
		r := rescaled(d.to, k.designed(), k.frame)
		uv := [4]float64{float64(r.Min.X) / width, float64(r.Min.Y) / height, float64(r.Max.X) / width, float64(r.Max.Y) / height}
		list.Decals = append(list.Decals, atlasEntry{d.name, r.Min.X, r.Min.Y, r.Dx(), r.Dy(), uv})
	}
	return c.WriteFile(k.file, func(out io.Writer) error {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(list)
	})
}
