package svg

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// paint is a fill or a stroke. The zero value is none.
type paint struct {
	color rgba
	// current stands for the property color, and server names a gradient or a pattern.
	current bool
	server  string
}

// style holds the properties that an element passes on to its children.
type style struct {
	fill, stroke                       paint
	color                              rgba
	fillOpacity, strokeOpacity         float32
	evenOdd, clipEvenOdd               bool
	pen                                outline.Pen
	dashes                             outline.Dashes
	fontSize                           float64
	invisible, strokeFirst, hasMarkers bool
	own
}

// own holds the properties that are not passed on.
type own struct {
	opacity, stopOpacity                         float32
	stopColor                                    paint
	clip, mask                                   string
	hidden, overflows, alphaMask, unscaledStroke bool
}

var black = rgba{3: 1}

var firstStyle = style{
	fill: paint{color: black}, color: black, fillOpacity: 1, strokeOpacity: 1, fontSize: defaultFontSize,
	pen: outline.Pen{Width: 1, Cap: outline.ButtCap, Join: outline.MiterJoin, MiterLimit: 4},
}

// styled gives an element's style under that of its parent. As in a browser, a value that cannot be read is passed over.
func (b *builder) styled(e *element, parent setting) style {
	s := parent.style
	s.own = own{opacity: 1, stopOpacity: 1, stopColor: paint{color: black}}
	var unread []declaration
	read := map[string]bool{}
	list, inherits := b.cascade(e), map[string]bool{}
	for _, d := range list {
		inherits[d.name] = strings.EqualFold(d.value, "inherit")
	}
	for _, d := range list {
		next := s
		if d.value == "" || inherits[d.name] {
			continue
		} else if err := b.set(e, &next, d.name, fallbackOf(d.value), parent.diagonal()); err != nil {
			unread = append(unread, d)
		} else {
			s, read[d.name] = next, true
		}
	}
	for _, d := range unread {
		if !read[d.name] {
			b.omit(e.place, fmt.Sprintf("the %s %.40q, which cannot be read", d.name, d.value))
		}
	}
	return s
}

// fallbackOf is the second part of var(--name, value), and any other value itself.
func fallbackOf(value string) string {
	if _, fallback, has := strings.Cut(value, ","); has && strings.HasPrefix(value, "var(") {
		return strings.TrimSpace(strings.TrimSuffix(fallback, ")"))
	}
	return value
}

var errValue = errors.New("no such value")

func oneOf[T ~string](value string, choices ...T) (T, error) {
	word := T(strings.ToLower(value))
	if !slices.Contains(choices, word) {
		return "", errValue
	}
	return word, nil
}

// isAmong reports whether a keyword is one of yes. It must be that, or one of no. Spaces part their words.
func isAmong(value, yes, no string) (bool, error) {
	word, err := oneOf(value, strings.Fields(yes+" "+no)...)
	return slices.Contains(strings.Fields(yes), word), err
}

func (b *builder) set(e *element, s *style, name, value string, diagonal float64) (err error) {
	switch name {
	case "fill":
		s.fill, err = parsePaint(value)
	case "stroke":
		s.stroke, err = parsePaint(value)
	case "stop-color":
		s.stopColor, err = parsePaint(value)
	case "color":
		if !strings.EqualFold(value, "currentColor") {
			s.color, err = parseColor(value)
		}
	case "opacity":
		s.opacity, err = parseShare(value, 1)
	case "fill-opacity":
		s.fillOpacity, err = parseShare(value, 1)
	case "stroke-opacity":
		s.strokeOpacity, err = parseShare(value, 1)
	case "stop-opacity":
		s.stopOpacity, err = parseShare(value, 1)
	case "fill-rule":
		s.evenOdd, err = isAmong(value, "evenodd", "nonzero")
	case "clip-rule":
		s.clipEvenOdd, err = isAmong(value, "evenodd", "nonzero")
	case "stroke-width":
		s.pen.Width, err = parseLength(value, diagonal, s.fontSize)
	case "stroke-linecap":
		s.pen.Cap, err = oneOf(value, outline.ButtCap, outline.RoundCap, outline.SquareCap)
	case "stroke-linejoin":
		s.pen.Join, err = oneOf(value, outline.MiterJoin, outline.RoundJoin, outline.BevelJoin)
	case "stroke-miterlimit":
		s.pen.MiterLimit, err = parseLength(value, 0, 0)
	case "stroke-dasharray":
		s.dashes.Pattern, err = parseDashes(value, diagonal, s.fontSize)
	case "stroke-dashoffset":
		s.dashes.Offset, err = parseLength(value, diagonal, s.fontSize)
	case "font-size":
		// Only lengths in ems need it, so a size by name is no loss worth a warning.
		if size, err := parseLength(value, s.fontSize, s.fontSize); err == nil {
			s.fontSize = size
		}
	case "paint-order":
		fill, stroke := strings.Index(value+" fill", "fill"), strings.Index(value+" fill stroke", "stroke")
		s.strokeFirst = stroke < fill
	case "display":
		s.hidden = strings.EqualFold(value, "none")
	case "visibility":
		s.invisible, err = isAmong(value, "hidden collapse", "visible")
	case "overflow":
		s.overflows, err = isAmong(value, "visible auto", "hidden scroll clip")
	case "vector-effect":
		s.unscaledStroke, err = isAmong(value, "non-scaling-stroke", "none")
	case "clip-path":
		s.clip, err = parseReference(value)
	case "mask":
		s.mask, err = parseReference(value)
	case "mask-type":
		s.alphaMask, err = isAmong(value, "alpha", "luminance")
	case "marker", "marker-start", "marker-mid", "marker-end":
		s.hasMarkers = value != "none" || s.hasMarkers && name != "marker"
	case "filter":
		b.omitUnless(value == "none", e.place, "filters")
	case "mix-blend-mode":
		b.omitUnless(value == "normal", e.place, "blend modes")
	case "transform-origin":
		b.omitUnless(strings.Trim(value, "0px ") == "", e.place, "transform-origin")
	}
	return err
}

// cutURL parts url(target) from what follows it.
func cutURL(value string) (target, rest string, found bool) {
	inside, found := strings.CutPrefix(value, "url(")
	target, rest, _ = strings.Cut(inside, ")")
	return strings.Trim(target, `"' `), strings.TrimSpace(rest), found
}

func parseReference(value string) (string, error) {
	if target, _, found := cutURL(value); found {
		return target, nil
	}
	_, err := oneOf(value, "none")
	return "", err
}

func parsePaint(value string) (p paint, err error) {
	if target, fallback, found := cutURL(value); found {
		p.server, value = target, fallback
	}
	if p.current = strings.EqualFold(value, "currentColor"); !p.current && value != "" && !strings.EqualFold(value, "none") {
		p.color, err = parseColor(value)
	}
	return p, err
}

func parseDashes(value string, diagonal, fontSize float64) (pattern []float64, err error) {
	if strings.EqualFold(value, "none") {
		return nil, nil
	}
	for _, part := range listed(value) {
		length, err := parseLength(part, diagonal, fontSize)
		if err != nil || length < 0 {
			return nil, errValue
		}
		pattern = append(pattern, length)
	}
	if len(pattern)%2 == 1 {
		pattern = append(pattern, pattern...)
	}
	return pattern, nil
}

// colorOf resolves a paint. A gradient becomes the mean of its stops, so that its shape still shows.
func (b *builder) colorOf(e *element, p paint, s style) rgba {
	if p.current {
		p.color = s.color
	}
	server := b.find(e, p.server)
	if server == nil {
		return p.color
	}
	if server.name == "pattern" {
		b.omit(e.place, "patterns")
		return p.color
	}
	mean, known := b.means[server]
	if !known {
		mean = b.meanOfStops(server)
		b.means[server] = mean
	}
	return mean
}

func (b *builder) meanOfStops(gradient *element) (mean rgba) {
	// A gradient may take its stops from another.
	for hops := 0; gradient != nil && len(gradient.children) == 0 && hops < MostDepth; hops++ {
		gradient = b.find(gradient, gradient.attribute("href"))
	}
	if gradient == nil {
		return mean
	}
	var stops []rgba
	for _, stop := range gradient.children {
		if stop.name == "stop" {
			s := b.styled(stop, setting{style: b.inherited(stop)})
			c := b.colorOf(stop, paint{color: s.stopColor.color, current: s.stopColor.current}, s)
			c[3] *= s.stopOpacity
			stops, mean = append(stops, c), rgba{mean[0] + c[0]*c[3], mean[1] + c[1]*c[3], mean[2] + c[2]*c[3], mean[3] + c[3]}
		}
	}
	if mean[3] == 0 {
		return rgba{}
	}
	// Inkscape keeps a flat swatch as a gradient of one stop.
	b.omitUnless(len(slices.Compact(slices.Clone(stops))) == 1, gradient.place, "gradients, which are drawn in their mean colour")
	return rgba{mean[0] / mean[3], mean[1] / mean[3], mean[2] / mean[3], mean[3] / float32(len(stops))}
}

// inherited is the style that an element gets from where it stands in the file.
func (b *builder) inherited(e *element) style {
	if e.parent == nil {
		return firstStyle
	}
	s, known := b.passedOn[e.parent]
	if !known {
		s = b.styled(e.parent, setting{style: b.inherited(e.parent), viewport: b.size})
		b.passedOn[e.parent] = s
	}
	return s
}
