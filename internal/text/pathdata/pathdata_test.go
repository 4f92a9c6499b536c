package pathdata

import (
	"math"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/outline"
)

func vertices(t *testing.T, text string) (list []outline.Point) {
	t.Helper()
	p, err := Parse(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	lines, _ := p.Flatten(outline.Identity, 0.011)
	for _, line := range lines {
		for _, v := range line.Vertices {
			list = append(list, v.Point)
		}
	}
	return list
}

func TestShortFormsEqualTheirLongOnes(t *testing.T) {
	for short, long := range map[string]string{
		"m1 1 2 0 0 2z l1 1":            "M1 1 L3 1 L3 3 Z M1 1 L2 2",
		"M.5.5-1e1-.2E+1h1v2H0V0":       "M 0.5,0.5 L -10,-2 L -9,-2 L -9,0 L 0,0 L 0,0",
		"M0 0c1 1 2 1 3 0s2-1 3 0":      "M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0",
		"M0 0q1 1 2 0t2 0 2 0":          "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0",
		"M0 0Q1 1 2 0S3 1 4 0":          "M0 0 Q1 1 2 0 C2 0 3 1 4 0",
		"M1 1a2 2 0 102 2":              "M1 1 A 2 2 0 1 0 3 3",
		"M0 0A.1 .1 0 0 1 4 0":          "M0 0 A 2 2 0 0 1 4 0",
		"\n M0\u00a00,\tA0 5 0 0 1 4 0": "M0 0 L4 0",
	} {
		got, want := vertices(t, short), vertices(t, long)
		same := len(got) == len(want) && len(got) > 1
		for i := 0; same && i < len(got); i++ {
			same = got[i].Minus(want[i]).Length() < 1e-6
		}
		if !same {
			t.Errorf("%q gives %v, and %q gives %v", short, got, long, want)
		}
	}
}

func TestAnErrorSaysWhere(t *testing.T) {
	for text, want := range map[string]string{
		"L1 1":               "character 1: expected M",
		"M0 0 L1":            "character 8: expected a number, but it ends",
		"M0\u00a00 X1 1":     `character 6: expected a command`,
		"M0 0Z 1":            `character 7: expected a command`,
		"M0 0A1 1 0 2 0 1 1": "character 12: expected an arc's flag",
		"M0 0 L1e999 0":      "character 7: 1e999 is too large",
		"M0 0" + strings.Repeat("z", MostCommands): "may have 200000 commands",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func TestTransformsApplyFromTheRight(t *testing.T) {
	for text, want := range map[string]outline.Point{
		"":                           {X: 1, Y: 2},
		"translate(10) scale(2, 3)":  {X: 12, Y: 6},
		"scale(2),translate (10 -1)": {X: 22, Y: 2},
		"rotate(90 1 1)":             {X: 0, Y: 1},
		"skewX(45)skewY(45)":         {X: 4, Y: 3},
		"matrix(1 2 3 4 5 6)":        {X: 12, Y: 16},
	} {
		if m, err := Transform(text); err != nil || m.Apply(outline.Point{X: 1, Y: 2}).Minus(want).Length() > 1e-9 {
			t.Errorf("%q: got %v, %v", text, m, err)
		}
	}
	for _, text := range []string{"spin(1)", "scale()", "rotate(1 2)", "scale(1", "scale"} {
		if _, err := Transform(text); err == nil || !strings.Contains(err.Error(), "at character") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"M0 0c1 1 2 1 3 0s2-1 3 0q1 1 2 0t2 0z", "m1 1a2 1e-9 30 102 2h1v1", "M0 0A1e12 1e-12 0 1 1 1e-300 1", "rotate(1 2 3) scale(2)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, notTransform := Transform(text)
		p, notPath := Parse(text)
		for _, err := range []error{notTransform, notPath} {
			if err != nil && !strings.HasPrefix(err.Error(), "at character ") {
				t.Errorf("no position: %v", err)
			}
		}
		if size := p.Bounds().Size(); math.IsNaN(size.X+size.Y) || math.IsInf(size.X+size.Y, 0) {
			t.Errorf("its size is %v", size)
		}
	})
}
