package lamps_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/raster"
)

var table = flag.Bool("table", false, "print the table of docs/lamps.md")

func plainStudio(side, count int) studio {
	return studio{Setup: lamps.Setup{First: 20, Elevation: 45, Correct: true}, side: side, count: count, bumps: 1, noise: 0.003}
}

// limit bounds the errors with so many lamps.
type limit struct {
	count                int
	median, worst, stops float64
}

var scenes = []struct {
	name   string
	change func(*studio)
	limits []limit
}{
	{"matt, with equal and distant lamps", func(*studio) {}, []limit{{3, 1.6, 3, 0.03}}},
	{"long shadows", func(s *studio) { s.bumps, s.Elevation, s.ambient = 1.6, 30, 0.03 }, []limit{{3, 3, 40, 0.17}, {4, 1.6, 9, 0.06}, {5, 1.6, 5, 0.06}}},
	{"glossy", func(s *studio) { s.gloss = 0.5 }, []limit{{3, 3, 12, 0.26}, {4, 1.3, 3.5, 0.05}, {8, 1.3, 4, 0.07}}},
	{"the lamp two widths away", func(s *studio) { s.distance = 2 }, []limit{{3, 1.2, 3, 0.04}, {5, 1.2, 3, 0.03}}},
	{"nearly flat, the lamp near and uneven", func(s *studio) { s.bumps, s.distance, s.uneven = 0.05, 2, 0.25 }, []limit{{4, 1, 2, 0.03}}},
	{"a tilted dome", func(s *studio) { s.dome, s.tilt, s.Clockwise = 0.1, 0.1, true }, []limit{{4, 1.2, 3, 0.03}}},
	{"the lamp up to 5 degrees off", func(s *studio) { s.astray = 5 }, []limit{{5, 2, 4, 0.03}}},
	{"shadows, gloss, noise, and a near, uneven lamp", func(s *studio) {
		s.bumps, s.Elevation, s.ambient, s.gloss, s.noise, s.distance, s.uneven = 1.3, 35, 0.02, 0.4, 0.008, 2.5, 0.2
	}, []limit{{4, 3, 12, 0.18}, {8, 2.2, 5, 0.07}}},
}

func TestASurfaceOfAFormulaIsRecovered(t *testing.T) {
	for _, scene := range scenes {
		for _, most := range scene.limits {
			s := plainStudio(84, most.count)
			scene.change(&s)
			if median, worst, stops := s.errors(s.solve()); median > most.median || worst > most.worst || stops > most.stops {
				t.Errorf("%s: off by %.2f and %.1f degrees and %.3f stops, want at most %+v", scene.name, median, worst, stops, most)
			}
		}
		if *table {
			fmt.Print("| ", scene.name)
			for _, count := range []int{3, 4, 5, 8} {
				s := plainStudio(256, count)
				scene.change(&s)
				median, worst, _ := s.errors(s.solve())
				fmt.Printf(" | %.1f (%.0f)", median, worst)
			}
			fmt.Println(" |")
		}
	}
}

func TestAWrongBearingIsNamed(t *testing.T) {
	s := plainStudio(84, 4)
	s.First, s.Correct = 70, false
	photos := s.photos()
	for _, given := range []lamps.Setup{{First: 70}, {First: 0}, {First: 160}, {First: 70, Clockwise: true}, {First: -30, Clockwise: true}} {
		s.First, s.Clockwise = given.First, given.Clockwise
		if got := lamps.Solve(raster.Serial{}, photos, s.Setup, raster.New(s.format()), raster.New(s.format())); got.Clockwise || got.First != 70 {
			t.Errorf("given %+v, it found %+v, want 70 degrees anticlockwise", given, got)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, count := range []int{4, 8} {
		s := plainStudio(1024, count)
		s.bumps, s.distance, s.uneven = 0.5, 3, 0.1
		photos, normals, albedo := s.photos(), raster.New(s.format()), raster.New(s.format())
		b.Run(fmt.Sprint(count, " lamps"), func(b *testing.B) {
			for b.Loop() {
				lamps.Solve(raster.Serial{}, photos, s.Setup, normals, albedo)
			}
		})
	}
}
