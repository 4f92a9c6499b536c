package strokes

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestALineReadsAsItWasWritten(t *testing.T) {
	s := Stroke{Brush{Size: 0.04, Hardness: 0.8, Opacity: 1}, [][2]float64{{0.12, -0.3}, {1, 1.25}, {-0.0001, 10.0 / 16}}}
	const line = "paint size=0.04 hardness=0.8 at .12 -.3 1 1.25 0 .625"
	if s.String() != line {
		t.Errorf("wrote %q", s)
	}
	s.Points[2][0] = 0
	for _, typed := range []string{line, "  Paint\tSIZE=4%  hardness=.8 opacity=1 at 0.12 -0.3, 1 1.25, 0 625e-3"} {
		if got, err := Recall(typed); err != nil || !reflect.DeepEqual(got.Stroke, s) {
			t.Errorf("%q gives %v, %v", typed, got.Stroke, err)
		}
	}
	if fine := (Stroke{Brush{0.001, 1, 0.5, true}, [][2]float64{{0.123456, 0}}}).String(); fine != "erase size=0.001 opacity=0.5 at .12346 0" {
		t.Errorf("a fine brush wrote %q", fine)
	}
}

func TestAWrongLineSaysWhy(t *testing.T) {
	for line, want := range map[string]string{
		"":                              "starts with paint or erase",
		"paint at 0 0":                  "needs a size",
		"paint size=0.1":                "points after",
		"paint size=0.1 at 0 0 1":       "an x and no y",
		"paint size=3 at 0 0":           "from 0.0001 to 2",
		"paint size=0.1 hard=1 at 0 0":  `"hard=1" is none of`,
		"paint size=0.1 at 0 0 300 200": `point 2: "300"`,
		"paint size=0.1 at 0,5 0,5":     `point 1: "0,5"`,
		"paint size=0.1 at nan 0":       `point 1: "nan"`,
		"paint size=0.1 at" + strings.Repeat(" 0 0", MostPoints+1): "past the limit",
	} {
		if _, err := Parse(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", line, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("paint size=0.04 hardness=0.8 at .12 -.3 1 1.25")
	f.Add("erase opacity=50% size=1e-3 at 8 8")
	f.Fuzz(func(t *testing.T, line string) {
		s, err := Parse(line)
		if err != nil {
			return
		}
		again, err := Parse(s.String())
		if err != nil || len(again.Points) != len(s.Points) || again.Erases != s.Erases {
			t.Fatalf("%q is written as %q: %v", line, s, err)
		}
		for i, p := range s.Points {
			if q := again.Points[i]; math.Hypot(p[0]-q[0], p[1]-q[1]) > s.Size/20 {
				t.Fatalf("%v moved to %v", p, q)
			}
		}
	})
}
