package expression

import (
	"fmt"
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/raster"
)

// anyFormula makes a formula that is rich in what simplify joins.
func anyFormula(seed hash.Seed, depth int) string {
	if depth == 0 || seed.At(0).Below(6) == 0 {
		leaves := []string{"a", "b", "a", "b", "x", "y", "0", "1", "0.3", "(-0.7)", "3"}
		return leaves[seed.At(1).Below(len(leaves))]
	}
	forms := []string{
		"(%s + %s)", "(%s - %s)", "(%s * %s)", "(0.3 * %s + %s)", "(%s - %s * 1.7)", "(0.1 - (%s - 0.4) * 3 + %s + 0.2)",
		"(%s^2 - %s)", "random(%s, %s)", "fract(%s / %s)", "atan2(%s, %s)",
	}
	return fmt.Sprintf(forms[seed.At(1).Below(len(forms))], anyFormula(seed.At(2), depth-1), anyFormula(seed.At(3), depth-1))
}

// pixelByPixel runs every step of a program as it was compiled, on one number at a time.
func pixelByPixel(p *program, x, y int) float64 {
	values := make([]float64, len(p.steps))
	for i, s := range p.steps {
		switch {
		case s.function != nil:
			s.function.run(values[i:i+1], values[s.args[0]:], values[s.args[1]:], values[s.args[2]:])
		case s.varies == byPixel:
			values[i] = float64(p.Inputs[s.input].Image.At(0, x, y))
		case s.varies == byX:
			values[i] = (float64(x) + 0.5) / float64(p.Size.W)
		case s.varies == byY:
			values[i] = (float64(y) + 0.5) / float64(p.Size.H)
		default:
			values[i] = s.constant
		}
	}
	return values[p.results[0]]
}

func TestShortCutsChangeNoBit(t *testing.T) {
	env := Environment{Size: raster.Size{W: span + 70, H: 2, D: 1}}
	noisy, stepped := vectest.Values(1, env.Size.Pixels()), vectest.Values(2, env.Size.Pixels())
	for i := range stepped {
		// One row has runs of every length, and the other is level.
		if run := int(math.Sqrt(float64(i))); i > env.Size.W || run*run < i && i != env.Size.W {
			stepped[i] = stepped[i-1]
		}
	}
	format := raster.Grey(env.Size, 0)
	env.Inputs = []Input{{"a", raster.FromPlanes(format, noisy)}, {"b", raster.FromPlanes(format, stepped)}}
	for i := range 150 {
		text := anyFormula(hash.Seed(0).At(i), 4)
		formula, err := Parse(text, env)
		if err != nil {
			t.Fatal(err)
		}
		plain, _ := formula.compile(env)
		got, _ := formula.Render(raster.Serial{}, env)
		for at := i % 3; at < env.Size.Pixels(); at += 3 {
			if want := float32(pixelByPixel(plain, at%env.Size.W, at/env.Size.W)); got.Plane(0)[at] != want {
				t.Fatalf("%s is %v at pixel %d, want %v", text, got.Plane(0)[at], at, want)
			}
		}
	}
}

func TestSmoothstepReachesExactlyOne(t *testing.T) {
	env := Environment{Size: raster.Size{W: 1, H: 1, D: 1}}
	env.Inputs = []Input{{"a", raster.FromPlanes(raster.Grey(env.Size, 0), []float32{1})}}
	for i := range 200 {
		formula, err := Parse(fmt.Sprintf("smoothstep(%g, 1, a) == 1", float64(i)/99), env)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := formula.Render(raster.Serial{}, env); got.Plane(0)[0] != 1 {
			t.Errorf("from %d/99, it falls short", i)
		}
	}
}
