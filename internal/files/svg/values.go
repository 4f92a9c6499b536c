package svg

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/text/pathdata"
)

const defaultFontSize = 16

var pixelsIn = map[string]float64{"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 96 / 101.6, "pt": 96.0 / 72, "pc": 16}

// parseLength reads a number with a unit. A percentage is of whole.
func parseLength(text string, whole, fontSize float64) (float64, error) {
	digits := pathdata.NumberLength(text)
	numbers, err := pathdata.Numbers(text[:digits])
	if err == nil && digits > 0 {
		switch unit := strings.ToLower(text[digits:]); {
		case unit == "%":
			return numbers[0] * whole / 100, nil
		case unit == "em":
			return numbers[0] * fontSize, nil
		case unit == "ex":
			return numbers[0] * fontSize / 2, nil
		case pixelsIn[unit] > 0:
			return numbers[0] * pixelsIn[unit], nil
		}
	}
	return 0, fmt.Errorf("%.40q is no length", text)
}

// parseShare reads a part of a whole, or a percentage, and keeps it from 0 to 1.
func parseShare(text string, whole float64) (float32, error) {
	value, err := parseLength(text, whole, 0)
	return float32(min(max(value/whole, 0), 1)), err
}

func listed(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n,/", r) })
}

// rgba is a colour with straight alpha.
type rgba [4]float32

var errColor = errors.New("no colour")

func parseColor(text string) (rgba, error) {
	text = strings.ToLower(text)
	// An ICC colour comes after one in sRGB.
	text, _, _ = strings.Cut(text, " icc-color")
	if c, named := colornames.Map[text]; named {
		return rgba{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, 1}, nil
	}
	if digits, hex := strings.CutPrefix(text, "#"); hex {
		return parseHex(digits)
	}
	name, inside, _ := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	parts := append(listed(inside), "1")
	switch {
	case text == "transparent":
		return rgba{}, nil
	case len(parts) != 4 && len(parts) != 5:
	case name == "rgb" || name == "rgba":
		return parseShares(parts, [4]float64{255, 255, 255, 1})
	case name == "hsl" || name == "hsla":
		hue, err := parseLength(strings.TrimSuffix(parts[0], "deg"), 360, 0)
		parts[0] = "0"
		c, other := parseShares(parts, [4]float64{1, 100, 100, 1})
		return fromHSL(hue, c), errors.Join(err, other)
	}
	return rgba{}, errColor
}

func parseHex(digits string) (c rgba, err error) {
	if !slices.Contains([]int{3, 4, 6, 8}, len(digits)) {
		return c, errColor
	}
	each := 1 + len(digits)/6
	digits += "ff"
	for i := range c {
		level, err := strconv.ParseUint(digits[i*each:][:each], 16, 8)
		if err != nil {
			return c, errColor
		}
		c[i] = float32(level) / float32(int(1)<<(4*each)-1)
	}
	return c, nil
}

func parseShares(parts []string, wholes [4]float64) (c rgba, err error) {
	for i := range c {
		if c[i], err = parseShare(parts[i], wholes[i]); err != nil {
			break
		}
	}
	return c, err
}

// fromHSL takes the saturation, the lightness and alpha from the last three places of c.
func fromHSL(hue float64, c rgba) rgba {
	lightness, chroma := c[2], c[1]*min(c[2], 1-c[2])
	for i, phase := range []float64{0, 240, 120} {
		k := float32(math.Mod(math.Mod(hue+phase, 360)+360, 360) / 30)
		c[i] = lightness - chroma*max(min(k-3, 9-k, 1), -1)
	}
	return c
}

var errNoViewBox = errors.New("there is none")

func viewBox(e *element) (outline.Rect, error) {
	n, err := pathdata.Numbers(e.attribute("viewBox"))
	switch {
	case err != nil:
		return outline.Rect{}, err
	case len(n) == 0:
		return outline.Rect{}, errNoViewBox
	case len(n) != 4 || n[2] <= 0 || n[3] <= 0:
		return outline.Rect{}, errors.New("it takes a left, a top, and a width and a height above zero")
	}
	return outline.Rect{Min: outline.Point{X: n[0], Y: n[1]}, Max: outline.Point{X: n[0] + n[2], Y: n[1] + n[3]}}, nil
}

// fit maps a viewBox into a viewport, as preserveAspectRatio says.
func fit(view, port outline.Rect, preserve string) outline.Matrix {
	x, y := port.Size().X/view.Size().X, port.Size().Y/view.Size().Y
	switch {
	case strings.Contains(preserve, "none"):
	case strings.Contains(preserve, "slice"):
		x, y = max(x, y), max(x, y)
	default:
		x, y = min(x, y), min(x, y)
	}
	align := func(axis string, room float64) float64 {
		switch {
		case strings.Contains(preserve, axis+"Min"):
			return 0
		case strings.Contains(preserve, axis+"Max"):
			return room
		}
		return room / 2
	}
	corner := port.Min.Plus(outline.Point{X: align("x", port.Size().X-x*view.Size().X), Y: align("Y", port.Size().Y-y*view.Size().Y)})
	return outline.Move(view.Min.Times(-1)).Then(outline.Scale(x, y)).Then(outline.Move(corner))
}
