package svg

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/text/pathdata"
)

const (
	// mostWork bounds the matching of selectors and the reading of values, in steps of a few bytes.
	mostWork = 20_000_000
	// mostOmissions bounds the kinds of things that a warning names.
	mostOmissions = 12
	otherFiles    = "links to other files"
)

// builder turns a document into layers. It keeps its first error, and after that builds nothing.
type builder struct {
	*document
	size      outline.Point
	tolerance float64
	rules     sheet
	// These remember each element's tests, the style that it passes on, and a gradient's colour.
	passed   map[*element][]string
	passedOn map[*element]style
	means    map[*element]rgba
	// open lists the elements that are being built, outermost first.
	open                   []*element
	elements, pieces, work int
	omitted                []omission
	err                    error
}

type omission struct {
	what  string
	first place
}

// setting is what an element takes from those around it.
type setting struct {
	style
	// toPage maps the element's coordinates, and viewport is what percentages are of.
	toPage   outline.Matrix
	viewport outline.Point
	// clipping says that only the shapes count, and not how they are painted.
	clipping bool
}

func (s setting) diagonal() float64 { return s.viewport.Length() / math.Sqrt2 }

// toleranceOf is a fiftieth of a pixel on a page that is drawn 2048 across.
func toleranceOf(page outline.Point) float64 { return 1e-5 * max(page.X, page.Y) }

func newBuilder(doc *document, size outline.Point) *builder {
	return &builder{
		document: doc, size: size, tolerance: toleranceOf(size), rules: sheet{},
		passed: map[*element][]string{}, passedOn: map[*element]style{}, means: map[*element]rgba{},
	}
}

func (b *builder) fail(e *element, attribute string, err error) {
	if b.err == nil && err != nil {
		b.err = e.errorf("<%s>: %v", strings.TrimSpace(e.name+" "+attribute), err)
	}
}

func (b *builder) spend(e *element, steps int) bool {
	if b.work += steps; b.work > mostWork {
		b.fail(e, "", fmt.Errorf("its styles and copies take more than %d steps to work out", mostWork))
	}
	return b.err == nil
}

func (b *builder) omit(at place, what string) {
	if len(b.omitted) < mostOmissions && !slices.ContainsFunc(b.omitted, func(o omission) bool { return o.what == what }) {
		b.omitted = append(b.omitted, omission{what, at})
	}
}

func (b *builder) omitUnless(harmless bool, at place, what string) {
	if !harmless {
		b.omit(at, what)
	}
}

func (b *builder) warnings() []string {
	if b.omitted == nil {
		return nil
	}
	names := make([]string, len(b.omitted))
	for i, o := range b.omitted {
		names[i] = fmt.Sprintf("%s (line %d)", o.what, o.first.line)
	}
	return []string{"left out: " + strings.Join(names, "; ")}
}

// find follows a link, if it stays within the file.
func (b *builder) find(from *element, link string) *element {
	id, within := strings.CutPrefix(link, "#")
	if !within {
		b.omitUnless(link == "", from.place, otherFiles)
		return nil
	}
	unescaped, _ := url.PathUnescape(id) // on an error it is empty, which is no id
	target := cmp.Or(b.byID[id], b.byID[unescaped])
	b.omitUnless(target != nil, from.place, fmt.Sprintf("%.40q, which is not in the file", link))
	return target
}

func (b *builder) page(toPage outline.Matrix) Layer {
	for _, at := range b.linked {
		b.omit(at, otherFiles)
	}
	b.readSheets()
	return group(b.build(b.root, setting{style: firstStyle, toPage: toPage, viewport: b.size}, nil))
}

func group(layers []Layer) Layer { return Layer{Layers: layers, Opacity: 1} }

// enter counts an element, and returns its setting. If ok, the caller must leave it.
func (b *builder) enter(e *element, s setting) (_ setting, ok bool) {
	switch b.elements++; {
	case slices.Contains(b.open, e):
		b.fail(b.open[len(b.open)-1], "", errors.New("it refers to itself, or to something that holds it"))
	case b.elements > MostElements || len(b.open) >= MostDepth:
		b.fail(e, "", fmt.Errorf("with all that it uses, an SVG may have %d elements, nested %d deep", MostElements, MostDepth))
	}
	if b.err != nil {
		return s, false
	}
	s.style = b.styled(e, s)
	if text := e.attribute("transform"); text != "none" && e.name != "symbol" && e.name != "mask" {
		m, err := pathdata.Transform(text)
		b.fail(e, "transform", err)
		s.toPage = m.Then(s.toPage)
	}
	b.open = append(b.open, e)
	return s, true
}

func (b *builder) leave() { b.open = b.open[:len(b.open)-1] }

var (
	drawn      = []string{"svg", "g", "a", "switch", "use", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon"}
	notCovered = map[string]string{
		"text": "text, which shows once it is converted to paths", "flowRoot": "text, which shows once it is converted to paths",
		"image": "images", "foreignObject": "foreign objects",
	}
)

// build returns what an element draws. user is the use element that asks for it, if any.
func (b *builder) build(e *element, around setting, user *element) (layers []Layer) {
	if !slices.Contains(drawn, e.name) && notCovered[e.name] == "" && (e.name != "symbol" || user == nil) {
		b.spend(e, 1)
		return nil
	}
	s, ok := b.enter(e, around)
	if !ok {
		return nil
	}
	defer b.leave()
	if s.hidden && e.name != "symbol" || e.attribute("requiredExtensions") != "" {
		return nil
	}
	switch e.name {
	case "svg", "symbol":
		layers = b.viewport(e, s, cmp.Or(user, e))
	case "g", "a":
		layers = b.children(e, s)
	case "switch":
		layers = b.choice(e, s)
	case "use":
		s.toPage = outline.Move(b.point(e, s, "x", "y")).Then(s.toPage)
		if target := b.find(e, e.attribute("href")); target != nil {
			layers = b.build(target, s, e)
		}
	case "text", "flowRoot", "image", "foreignObject":
		b.omit(e.place, notCovered[e.name])
	default:
		layers = b.shape(e, s)
	}
	return b.finish(e, s, layers)
}

func (b *builder) children(e *element, s setting) (layers []Layer) {
	for _, child := range e.children {
		layers = append(layers, b.build(child, s, nil)...)
	}
	return layers
}

// choice draws the first child that asks for no extension, nor for a language other than English.
func (b *builder) choice(e *element, s setting) []Layer {
	for _, child := range e.children {
		language := child.attribute("systemLanguage")
		if b.spend(child, 1) && (slices.Contains(drawn, child.name) || child.name == "text") &&
			child.attribute("requiredExtensions") == "" && (language == "" || strings.Contains(language, "en")) {
			return b.build(child, s, nil)
		}
	}
	return nil
}

func (b *builder) viewport(e *element, s setting, user *element) []Layer {
	port := outline.Rect{Max: b.size}
	if e != b.root {
		side := func(name string, whole float64) float64 {
			if user.attribute(name) != "" {
				return b.length(user, s, name, whole, whole)
			}
			return b.length(e, s, name, whole, whole)
		}
		port.Min = b.point(e, s, "x", "y")
		port.Max = port.Min.Plus(outline.Point{X: side("width", s.viewport.X), Y: side("height", s.viewport.Y)})
	}
	if !(port.Size().X > 0 && port.Size().Y > 0) {
		return nil
	}
	view, err := viewBox(e)
	if errors.Is(err, errNoViewBox) {
		view, err = outline.Rect{Max: port.Size()}, nil
	}
	b.fail(e, "viewBox", err)
	inner := s
	inner.toPage, inner.viewport = fit(view, port, e.attribute("preserveAspectRatio")).Then(s.toPage), view.Size()
	layers := b.children(e, inner)
	if e == b.root || s.overflows {
		return layers
	}
	return b.cropped(e, s, layers, port)
}

func (b *builder) cropped(e *element, s setting, layers []Layer, to outline.Rect) []Layer {
	window := b.layer(e, b.flatten(e, to.Path(), s.toPage, b.tolerance), rgba{1, 1, 1, 1}, false)
	return masked(layers, window, false)
}

func masked(layers, mask []Layer, luminance bool) []Layer {
	if len(layers) == 0 || len(mask) == 0 {
		return nil
	}
	by := group(mask)
	return []Layer{{Layers: layers, Opacity: 1, Mask: &by, Luminance: luminance}}
}

// finish applies an element's clip, mask and opacity to what it has drawn.
func (b *builder) finish(e *element, s setting, layers []Layer) []Layer {
	if len(layers) == 0 {
		return nil
	}
	if clip := b.find(e, s.clip); clip != nil && clip.name == "clipPath" {
		layers = b.through(clip, s, layers)
	}
	if s.clipping {
		return layers
	}
	if mask := b.find(e, s.mask); mask != nil && mask.name == "mask" {
		layers = b.through(mask, s, layers)
	}
	if s.opacity < 1 && len(layers) > 1 {
		layers = []Layer{group(layers)}
	}
	if len(layers) == 1 {
		layers[0].Opacity *= s.opacity
	}
	return layers
}

// through shows layers through a clipPath or a mask.
func (b *builder) through(e *element, s setting, layers []Layer) []Layer {
	if e.attribute("clipPathUnits") == "objectBoundingBox" || e.attribute("maskContentUnits") == "objectBoundingBox" {
		b.omit(e.place, "clips and masks in objectBoundingBox units")
		return layers
	}
	s.style, s.clipping = b.inherited(e), e.name == "clipPath"
	s, ok := b.enter(e, s)
	if !ok {
		return nil
	}
	defer b.leave()
	mask := b.children(e, s)
	if framed := !s.clipping && e.attribute("width") != "" && e.attribute("height") != ""; framed && e.attribute("maskUnits") != "userSpaceOnUse" {
		b.omit(e.place, "a mask's frame in objectBoundingBox units")
	} else if framed {
		corner := b.point(e, s, "x", "y")
		mask = b.cropped(e, s, mask, outline.Rect{Min: corner, Max: corner.Plus(b.point(e, s, "width", "height"))})
	}
	s.opacity = 1
	return masked(layers, b.finish(e, s, mask), !s.clipping && !s.alphaMask)
}
