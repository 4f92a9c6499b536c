package pathdata

import (
	"math"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// arguments says how many numbers each kind of transform may take.
var arguments = map[string][]int{"matrix": {6}, "translate": {1, 2}, "scale": {1, 2}, "rotate": {1, 3}, "skewX": {1}, "skewY": {1}}

// Transform reads a list such as "translate(10 20) rotate(45)".
func Transform(text string) (outline.Matrix, error) {
	s, m := scanner{text: text}, outline.Identity
	for s.more() {
		start := s.at
		name, _, opened := strings.Cut(text[start:], "(")
		counts, known := arguments[strings.TrimSpace(name)]
		if !known || !opened {
			s.expected("matrix, translate, scale, rotate, skewX or skewY, and its numbers in brackets")
			break
		}
		s.at += len(name) + 1
		var numbers []float64
		for s.err == nil && s.peek() != ')' {
			numbers = append(numbers, s.number())
		}
		if name = strings.TrimSpace(name); s.err == nil && !slices.Contains(counts, len(numbers)) {
			s.at = start
			s.failf("%s cannot take %d numbers", name, len(numbers))
		}
		if s.err == nil {
			s.at++
			m = matrixOf(name, numbers).Then(m)
		}
	}
	return m, s.err
}

func matrixOf(name string, n []float64) outline.Matrix {
	angle, last := n[0]*math.Pi/180, n[len(n)-1]
	n = append(n, 0, 0)
	switch name {
	case "translate":
		return outline.Move(outline.Point{X: n[0], Y: n[1]})
	case "scale":
		return outline.Scale(n[0], last)
	case "rotate":
		pivot := outline.Point{X: n[1], Y: n[2]}
		return outline.Move(pivot.Times(-1)).Then(outline.Turn(outline.Heading(angle))).Then(outline.Move(pivot))
	case "skewX":
		return outline.Matrix{A: 1, C: math.Tan(angle), D: 1}
	case "skewY":
		return outline.Matrix{A: 1, B: math.Tan(angle), D: 1}
	}
	return outline.Matrix{A: n[0], B: n[1], C: n[2], D: n[3], E: n[4], F: n[5]}
}
