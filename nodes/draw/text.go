package draw

import (
	"errors"
	"fmt"
	"strings"

	"github.com/go-text/typesetting/font"

	"github.com/tilewright/tilewright/internal/files/fontfile"
	"github.com/tilewright/tilewright/internal/generate/lettering"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type text struct {
	sheet
	words, style          string
	builtIn               lettering.BuiltIn
	file                  runtime.File
	layout                lettering.Layout
	height, width, radius runtime.Distance
}

func declareText() runtime.Node {
	k := new(text)
	l := &k.layout
	return runtime.Node{
		Type:    "text",
		Summary: "Write text, flat or raised, in lines or round a circle.",
		Help: "For labels, stencilled numbers and cast lettering. It sets any script that the font has, and never uses the machine's fonts. What " +
			"leaves the frame comes back on the other side. The built-in fonts have Latin, Greek and Cyrillic.",
		Credits: "The built-in fonts are Roboto by Christian Robertson, and Go Mono by Bigelow & Holmes. Shaping is by go-text's port of HarfBuzz.",
		Aliases: port.Called("font", "label", "lettering"),
		Caption: "text",
		Knobs: []runtime.Knob{
			{Name: "text", Into: runtime.Text(&k.words), Default: "Text", Help: "What to write. It may have several lines."},
			{
				Name: "font", Into: runtime.Choice(&k.builtIn, lettering.Sans, lettering.Bold, lettering.Black, lettering.Condensed, lettering.Mono, lettering.MonoBold),
				Default: string(lettering.Bold), Help: "A built-in font, used if there is no file.",
			},
			{
				Name: "file", Into: runtime.InputFileOf(&k.file, runtime.FileType{Extensions: fontfile.Extensions(), Identify: fontfile.Identify, Optional: true}),
				Help: "A font of your own: TTF, OTF, TTC or WOFF. The path is absolute or relative to the graph file, and a pack takes the font along.",
			},
			{Name: "style", Into: runtime.Text(&k.style), Help: "For a file that is a collection or a variable font, a part of the name of the one to use, such as Bold. Empty is its first."},
			port.Length("size", &k.height, "0.2", 0.5, 4, "The height of a capital."),
			k.centreKnob("Halfway up the capitals, and where align says along the lines. With a radius, the middle of the circle."),
			k.angleKnob(),
			{
				Name: "align", Into: runtime.Choice(&l.Align, lettering.Left, lettering.Center, lettering.Right, lettering.Justify), Default: string(lettering.Center),
				Help: "The part of each line that lies at center. justify centres it, and spreads its letters over width, or over the longest line.",
			},
			port.Length("width", &k.width, "0", 1, 8, "A text that would be longer shrinks to this. 0 sets no bound."),
			{Name: "letter_spacing", Into: runtime.Number(&l.Spacing), Default: "0", Min: -1, Max: 10, Slider: [2]float64{-0.1, 1}, Help: "Room added between letters, in heights of a capital. Letters that join, as in Arabic, stay joined."},
			{Name: "line_spacing", Into: runtime.Number(&l.Leading), Default: "1.6", Max: 20, Slider: [2]float64{1, 3}, Help: "From one line to the next, in heights of a capital."},
			port.SignedLength("radius", &k.radius, "0", 0.5, 8, "Bends the text round a circle about center: over the top, or if negative upright along the bottom. 0 is straight."),
			{Name: "stencil", Into: runtime.Number(&l.Stencil), Default: "0", Max: 2, Slider: [2]float64{0, 1}, Help: "Cuts bridges to the holes of letters such as O and A, this share of a stem wide."},
			k.bevelKnob("How far in the edge keeps rising. At 1 it rises to the middle of a stem."),
			k.profile.Knob(),
		},
		Outputs:     []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "1 on the letters and 0 elsewhere, antialiased."}},
		Frame:       &k.frame,
		Proportions: &k.proportions,
		Check:       func() error { return runtime.Blame(&k.words, lettering.Check(k.words)) },
		Box:         &runtime.Box{Move: "center", Turn: "angle", Scale: "size", AlsoScale: []string{"width", "radius"}, Outline: k.outline},
	}
}

func (k *text) face() (*font.Face, error) {
	if len(k.file.Parts) == 0 {
		return k.builtIn.Face(), nil
	}
	data, err := k.file.Parts[0].Read()
	if err != nil {
		return nil, runtime.Blame(&k.file, err)
	}
	face, err := fontfile.Open(data, k.style)
	if _, ok := errors.AsType[fontfile.StyleError](err); ok {
		return nil, runtime.Blame(&k.style, fmt.Errorf("%s: %w", k.file.Name, err))
	}
	return face, k.blame(err)
}

// blame lays an error at the font's door, if that is the user's.
func (k *text) blame(err error) error {
	if err != nil && len(k.file.Parts) > 0 {
		return runtime.Blame(&k.file, fmt.Errorf("%s: %w", k.file.Name, err))
	}
	return runtime.Blame(&k.words, err)
}

// set lays the text out about center.
func (k *text) set() (lettering.Lettering, error) {
	face, err := k.face()
	if err != nil {
		return lettering.Lettering{}, err
	}
	l := k.layout
	l.Size, l.Width, l.Radius, l.Tolerance = k.length(k.height), k.length(k.width), k.length(k.radius), tolerance
	letters, err := l.Set(face, k.words)
	return letters, k.blame(err)
}

func (k *text) outline([]raster.Size) (runtime.Outline, error) {
	letters, err := k.set()
	return k.box(letters.Polygons.Bounds()), err
}

func (k *text) run(c *runtime.Context) (*raster.Image, error) {
	letters, err := k.set()
	if err != nil {
		return nil, err
	}
	if len(letters.Missing) > 0 {
		c.Warnf("%s", k.lacks(letters.Missing))
	}
	if len(k.file.Parts) == 0 && k.style != "" {
		c.Warnf("style is for a font file, and does nothing to a built-in font")
	}
	letters.Polygons.Map(k.placement().Apply)
	letters.Cuts.Map(k.placement().Apply)
	if err := errors.Join(k.toPixels(letters.Polygons), k.toPixels(letters.Cuts)); err != nil {
		return nil, runtime.Blame(&k.words, err)
	}
	return k.raise(c, letters.Region, letters.Stem/2*float64(k.frame.W)), nil
}

func (k *text) lacks(missing []rune) string {
	const mostNamed = 12
	var names []string
	for _, r := range missing[:min(len(missing), mostNamed)] {
		names = append(names, fmt.Sprintf("%q (%U)", r, r))
	}
	if more := len(missing) - mostNamed; more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	name := "the font " + string(k.builtIn)
	if len(k.file.Parts) > 0 {
		name = k.file.Name
	}
	return fmt.Sprintf("%s has no glyph for %s; set file to a font that has", name, strings.Join(names, ", "))
}
