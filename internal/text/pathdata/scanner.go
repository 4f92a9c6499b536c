// Package pathdata reads SVG's small languages: path data, transforms and lists of numbers.
package pathdata

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// largest bounds every number, so that no product of a few overflows.
const largest = 1e12

// scanner keeps its first error, and after that is at its end.
type scanner struct {
	text string
	at   int
	err  error
}

func (s *scanner) failf(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("at character %d: %s", utf8.RuneCountInString(s.text[:s.at])+1, fmt.Sprintf(format, args...))
	}
	s.at = len(s.text)
}

func (s *scanner) expected(what string) {
	if rest := s.text[s.at:]; rest != "" {
		s.failf("expected %s, but found %.12q", what, rest)
	} else {
		s.failf("expected %s, but it ends", what)
	}
}

// peek skips spaces and commas, and returns the next byte, or zero at the end.
func (s *scanner) peek() byte {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[s.at:], func(r rune) bool { return r == ',' || unicode.IsSpace(r) }))
	if s.at == len(s.text) {
		return 0
	}
	return s.text[s.at]
}

func (s *scanner) more() bool {
	s.peek()
	return s.at < len(s.text)
}

func (s *scanner) atNumber() bool { return strings.IndexByte("0123456789+-.", s.peek()) >= 0 }

// NumberLength is the length of the number that a text starts with, or zero.
func NumberLength(text string) int {
	at := 0
	take := func(set string, most int) bool {
		from := at
		for at < len(text) && at-from < most && strings.IndexByte(set, text[at]) >= 0 {
			at++
		}
		return at > from
	}
	digits := func() bool { return take("0123456789", len(text)) }
	take("+-", 1)
	whole := digits()
	if fraction := take(".", 1) && digits(); !whole && !fraction {
		return 0
	}
	end := at
	if take("eE", 1) {
		if take("+-", 1); digits() {
			end = at
		}
	}
	return end
}

func (s *scanner) number() float64 {
	s.peek()
	typed := s.text[s.at:][:NumberLength(s.text[s.at:])]
	if typed == "" {
		s.expected("a number")
		return 0
	}
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil || math.Abs(value) > largest {
		s.failf("%.20s is too large: numbers go up to %g", typed, largest)
		return 0
	}
	s.at += len(typed)
	return value
}

// Numbers reads a list, parted by spaces or commas.
func Numbers(text string) ([]float64, error) {
	s := scanner{text: text}
	var list []float64
	for s.more() {
		list = append(list, s.number())
	}
	return list, s.err
}
