package filter

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/spread"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type pad struct {
	source, guide *raster.Image
	level         float64
	alpha         string
	moving        runtime.MapName
}

func declarePad() runtime.Node {
	k := new(pad)
	guide := port.Optional("guide", &k.guide, "Says which parts are clear, in place of the source's alpha: by its own alpha or, with none, where it is black.")
	guide.Guides, guide.Outlined = "source", true
	return runtime.Node{
		Type:    "pad",
		Summary: "Spread a cut-out's colours under its transparent parts, so that mipmaps give it no fringe.",
		Help: "Use it last, on leaves, decals and atlases. The whole frame is filled, across the wrap where it tiles. Each map of a material is spread " +
			"from where its albedo is opaque.",
		Credits: "By the pull and push of Gortler, Grzeszczuk, Szeliski and Cohen.",
		Aliases: port.Called("edge padding", "edge extend", "alpha bleed", "dilation"),
		Inputs:  []runtime.Input{port.Moved(&k.source, "The cut-out."), guide},
		Knobs: []runtime.Knob{
			{Name: "alpha", Into: runtime.Choice(&k.alpha, "keep", "drop"), Default: "keep", Help: "Drop makes the result opaque, and so shows what was spread."},
			{Name: "level", Into: runtime.Number(&k.level), Default: "0", Max: 0.999, Help: "A pixel no more opaque than this gets new colour. Raise it to clean a fringe that is already there."},
		},
		Outputs: port.Out(k.run, "The source, with colour everywhere."),
		Moving:  &k.moving,
	}
}

// opacity is nil if nothing is clear.
func (k *pad) opacity(w raster.Worker) *raster.Image {
	switch {
	case k.guide != nil && k.guide.Alpha:
		return k.within(w, k.guide.Channel(k.guide.Colors()))
	// A material's guide with no alpha is only its height.
	case k.guide != nil && k.moving == "":
		return k.within(w, k.guide.Luminance(w))
	case k.source.Alpha:
		return k.source.Channel(k.source.Colors())
	}
	return nil
}

// within narrows a guide to what the source shows, so that hidden colour is never spread.
func (k *pad) within(w raster.Worker, guide *raster.Image) *raster.Image {
	if !k.source.Alpha {
		return guide
	}
	return pixel.Fill(w, guide.Format, func(out pixel.Row, y int) { vec.Min(out[0], guide.Row(0, y), k.source.Row(k.source.Colors(), y)) })
}

func (k *pad) run(w raster.Worker) *raster.Image {
	opacity := k.opacity(w)
	if opacity == nil {
		return k.source
	}
	filled := spread.Fill(w, k.source, opacity, float32(k.level))
	if k.alpha == "drop" {
		return filled
	}
	return pixel.WithAlphaOf(filled, k.source)
}
