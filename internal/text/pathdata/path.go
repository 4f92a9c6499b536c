package pathdata

import (
	"math"
	"strings"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// MostCommands is how many lines, curves and moves one path may have.
const MostCommands = 200_000

// Parse reads path data, as in the attribute d. An error says at which character.
func Parse(text string) (outline.Path, error) {
	p := parser{scanner: scanner{text: text}}
	var command byte
	for count := 0; p.more(); count++ {
		switch next := p.peek(); {
		case count == MostCommands:
			p.failf("a path may have %d commands, and this has more", MostCommands)
		case count == 0 && next != 'M' && next != 'm':
			p.expected("M, with which a path starts")
		case strings.IndexByte("MLHVCSQTAZmlhvcsqtaz", next) >= 0:
			command = next
			p.at++
		case !p.atNumber() || command == 'Z' || command == 'z':
			p.expected("a command (M, L, H, V, C, S, Q, T, A or Z)")
		case command == 'M' || command == 'm':
			command -= 'M' - 'L' // further points are lines
		}
		p.draw(command)
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.path, nil
}

type parser struct {
	scanner
	path outline.Path
	// control is the last one of the command before, if that was a curve of this degree.
	control outline.Point
	degree  int
}

func (p *parser) draw(command byte) {
	pen, origin := p.path.Pen(), outline.Point{}
	if command >= 'a' {
		command, origin = command-'a'+'A', pen
	}
	point := func() outline.Point { return outline.Point{X: p.number(), Y: p.number()}.Plus(origin) }
	before := p.degree
	p.degree = 0
	firstControl := func(degree int, mirrored bool) outline.Point {
		switch p.degree = degree; {
		case !mirrored:
			return point()
		case before == degree:
			return p.control.Towards(pen, 2)
		}
		return pen
	}
	switch command {
	case 'M':
		p.path.MoveTo(point())
	case 'L':
		p.path.LineTo(point())
	case 'H':
		p.path.LineTo(outline.Point{X: origin.X + p.number(), Y: pen.Y})
	case 'V':
		p.path.LineTo(outline.Point{X: pen.X, Y: origin.Y + p.number()})
	case 'C', 'S':
		first := firstControl(3, command == 'S')
		p.control = point()
		p.path.CubicTo(first, p.control, point())
	case 'Q', 'T':
		p.control = firstControl(2, command == 'T')
		p.path.QuadTo(p.control, point())
	case 'A':
		p.path.ArcTo(outline.Point{X: p.number(), Y: p.number()}, p.number()*math.Pi/180, p.flag(), p.flag(), point())
	case 'Z':
		p.path.Close()
	}
}

// flag is one digit, which needs no space after it.
func (p *parser) flag() bool {
	digit := p.peek()
	if digit != '0' && digit != '1' {
		p.expected("an arc's flag, 0 or 1")
		return false
	}
	p.at++
	return digit == '1'
}
