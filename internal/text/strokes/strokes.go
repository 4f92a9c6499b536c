// Package strokes reads and writes brush strokes, each as one line of text:
//
//	paint size=0.04 hardness=0.8 at .12 .3 .25 .31 .4 .28
package strokes

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
)

// Brush is what a stroke is made with.
type Brush struct {
	// Size is the diameter, as a share of the picture's width.
	Size float64
	// Hardness is the share of the radius that is fully covered.
	Hardness float64
	// Opacity is the most that one stroke covers, however often it crosses itself.
	Opacity float64
	Erases  bool
}

// Stroke is one movement of a brush.
type Stroke struct {
	Brush
	// Points are shares of the width and the height, joined by straight lines.
	Points [][2]float64
}

// The limits of a stroke. Farthest is how many frames away a point may lie.
const (
	LeastSize  = 0.0001
	MostSize   = 2
	Farthest   = 8
	MostPoints = 10_000
)

const example = "paint size=0.04 hardness=0.8 at 0.1 0.3 0.5 0.35"

// Parse reads one line.
func Parse(line string) (Stroke, error) {
	words := strings.Fields(strings.ToLower(line))
	if len(words) == 0 || words[0] != "paint" && words[0] != "erase" {
		return Stroke{}, fmt.Errorf("it starts with paint or erase, as in: %s", example)
	}
	s := Stroke{Brush: Brush{Hardness: 1, Opacity: 1, Erases: words[0] == "erase"}}
	for words = words[1:]; len(words) > 0 && words[0] != "at"; words = words[1:] {
		if err := s.set(words[0]); err != nil {
			return Stroke{}, err
		}
	}
	switch numbers := len(words) - 1; {
	case s.Size == 0 || numbers < 1:
		return Stroke{}, fmt.Errorf(`it needs a size, and points after "at", as in: %s`, example)
	case numbers%2 == 1:
		return Stroke{}, errors.New("its last point has an x and no y")
	case numbers > 2*MostPoints:
		return Stroke{}, fmt.Errorf("it has %d points, past the limit of %d", numbers/2, MostPoints)
	}
	s.Points = make([][2]float64, len(words)/2)
	for i, word := range words[1:] {
		// A comma may part the points, but inside a number it would be a guess.
		v, err := strconv.ParseFloat(strings.TrimSuffix(word, ","), 64)
		if err != nil || !(math.Abs(v) <= Farthest) {
			return Stroke{}, fmt.Errorf("point %d: %q is not a number from %d to %d; the picture runs from 0 to 1", i/2+1, word, -Farthest, Farthest)
		}
		s.Points[i/2][i%2] = v
	}
	return s, nil
}

func (b *Brush) set(word string) error {
	name, text, _ := strings.Cut(word, "=")
	var into *float64
	least, most := 0.0, 1.0
	switch name {
	case "size":
		into, least, most = &b.Size, LeastSize, MostSize
	case "hardness":
		into = &b.Hardness
	case "opacity":
		into = &b.Opacity
	default:
		return fmt.Errorf(`%q is none of size=, hardness=, opacity= and "at"`, word)
	}
	v, err := literal.Number(text)
	if err != nil || v < least || v > most {
		return fmt.Errorf("in %q, the %s must be a number from %s to %s", word, name, literal.Format(least), literal.Format(most))
	}
	*into = v
	return nil
}

// String writes the line. Points keep as many decimals as a brush of their size can show.
func (s Stroke) String() string {
	line := []string{"paint", "size=" + literal.Format(s.Size)}
	if s.Erases {
		line[0] = "erase"
	}
	if s.Hardness != 1 {
		line = append(line, "hardness="+literal.Format(s.Hardness))
	}
	if s.Opacity != 1 {
		line = append(line, "opacity="+literal.Format(s.Opacity))
	}
	line = append(line, "at")
	steps := math.Pow(10, max(math.Ceil(math.Log10(20/s.Size)-1e-9), 3))
	for _, p := range s.Points {
		line = append(line, short(math.Round(p[0]*steps)/steps), short(math.Round(p[1]*steps)/steps))
	}
	return strings.Join(line, " ")
}

// short leaves out the zero before the point.
func short(v float64) string {
	text := strconv.FormatFloat(v+0, 'f', -1, 64) // Adding zero turns -0 into 0.
	if math.Abs(v) < 1 {
		return strings.Replace(text, "0.", ".", 1)
	}
	return text
}
