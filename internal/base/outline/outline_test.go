package outline

import (
	"errors"
	"math"
	"testing"
)

func flat(t *testing.T, p Path) Lines {
	t.Helper()
	lines, err := p.Flatten(Identity, 1e-6)
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

var tenLong = Lines{{Vertices: []Vertex{{}, {Point: Point{X: 10}}}}}

func TestAnArcsFlagsPickOneOfFour(t *testing.T) {
	// Two unit circles pass through both ends, about (0, 1) and about (1, 0).
	for _, c := range []struct {
		large, clockwise bool
		centre           Point
		length           float64
	}{
		{false, true, Point{0, 1}, math.Pi / 2}, {false, false, Point{1, 0}, math.Pi / 2},
		{true, true, Point{1, 0}, 3 * math.Pi / 2}, {true, false, Point{0, 1}, 3 * math.Pi / 2},
	} {
		var p Path
		p.MoveTo(Point{})
		p.ArcTo(Point{1, 1}, 0.3, c.large, c.clockwise, Point{1, 1})
		line := flat(t, p)[0]
		if got := line.Measure().Length(); math.Abs(got-c.length) > 1e-4 {
			t.Errorf("%+v: the length is %g", c, got)
		}
		for _, v := range line.Vertices {
			if r := v.Minus(c.centre).Length(); math.Abs(r-1) > 1e-5 {
				t.Fatalf("%+v: %v lies at a radius of %g", c, v, r)
			}
		}
	}
}

func TestAPathsBoundsAreThoseOfItsPieces(t *testing.T) {
	var p Path
	p.MoveTo(Point{1, 1})
	p.CubicTo(Point{9, -4}, Point{-7, 6}, Point{2, 2})
	p.QuadTo(Point{2, 9}, Point{1, 2})
	if got, want := p.Bounds(), flat(t, p).Bounds(); got.Min.Minus(want.Min).Length()+got.Max.Minus(want.Max).Length() > 1e-4 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDashes(t *testing.T) {
	square := flat(t, Rect{Max: Point{2.5, 2.5}}.Path())
	for _, c := range []struct {
		name   string
		dashes Dashes
		lines  Lines
		want   []float64
	}{
		{"cut short", Dashes{Pattern: []float64{3, 1}}, tenLong, []float64{3, 3, 2}},
		{"offset", Dashes{Pattern: []float64{3, 1}, Offset: -6}, tenLong, []float64{1, 3, 3}},
		{"fitted to the ends", Dashes{Pattern: []float64{3, 1}, Fit: true}, tenLong, []float64{30.0 / 11, 30.0 / 11, 30.0 / 11}},
		{"fitted round a loop", Dashes{Pattern: []float64{3, 1.5}, Fit: true}, square, []float64{10.0 / 3, 10.0 / 3}},
		{"joined at a loop's start", Dashes{Pattern: []float64{3, 1}}, square, []float64{3, 5}},
		{"dots at both ends", Dashes{Pattern: []float64{0, 5}}, tenLong, []float64{0, 0, 0}},
		{"no dot twice on a loop", Dashes{Pattern: []float64{0, 5}}, square, []float64{0, 0}},
		{"no gap", Dashes{Pattern: []float64{3, 0}}, tenLong, []float64{10}},
	} {
		got, err := c.dashes.Cut(c.lines)
		if err != nil || len(got) != len(c.want) {
			t.Errorf("%s: %d dashes, %v", c.name, len(got), err)
			continue
		}
		for i, dash := range got {
			if length := dash.Measure().Length(); math.Abs(length-c.want[i]) > 1e-9 {
				t.Errorf("%s: dash %d is %g long, want %g", c.name, i, length, c.want[i])
			}
		}
	}
	if _, err := (Dashes{Pattern: []float64{1e-9, 1e-9}}).Cut(tenLong); !errors.Is(err, ErrIntricate) {
		t.Errorf("billions of dashes: %v", err)
	}
}
