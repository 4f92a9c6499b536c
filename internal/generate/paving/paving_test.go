package paving

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

var patterns = []Pattern{Hexagons, Triangles, Octagons, Scales, Fans, Chevrons, Truchet}

// eachFloor tries every pattern with random knobs on frames of random shapes.
func eachFloor(tries int, check func(name string, l Layout, frame raster.Size, random *rand.Rand)) {
	for _, pattern := range patterns {
		for i := range tries {
			random := rand.New(rand.NewPCG(1, uint64(i)))
			f := Floor{Pattern: pattern, Count: 1 + random.IntN(5), Stretch: math.Exp2(2*random.Float64() - 1), Turns: i % 4, Courses: 1 + random.IntN(7), Seed: hash.Seed(i)}
			frame := raster.Size{W: 100 + random.IntN(200), H: 100 + random.IntN(200), D: 1}
			check(fmt.Sprintf("%+v in %v", f, frame), f.Lay(raster.Serial{}, frame, frame), frame, random)
		}
	}
}

func anywhere(frame raster.Size, random *rand.Rand) Point {
	return Point{random.Float64() * float64(frame.W), random.Float64() * float64(frame.H)}
}

func TestTilesCoverTheFrameOnceAndWrap(t *testing.T) {
	eachFloor(24, func(name string, l Layout, frame raster.Size, random *rand.Rand) {
		area := 0.0
		for tile := range l.All() {
			outline := tile.outline(64)
			for i, p := range outline {
				area += p.cross(outline[(i+1)%len(outline)]) / 2
			}
		}
		if share := area / float64(frame.Pixels()); math.Abs(share-1) > 0.002 {
			t.Errorf("%s: the tiles' areas add up to %.4f of the frame", name, share)
		}
		var tile, other Tile
		for range 200 {
			p := anywhere(frame, random)
			l.At(p, &tile)
			l.At(p.plus(Point{float64(frame.W), -float64(frame.H)}), &other)
			if u, v := tile.U.At(p), tile.V.At(p); tile.Inside(p) < 0 || tile.Seed != other.Seed || min(u, v) < -0.01 || max(u, v) > 1.01 {
				t.Fatalf("%s: %v lies %g inside its tile, at (%g, %g); the same tile across the wrap: %v", name, p, tile.Inside(p), u, v, tile.Seed == other.Seed)
			}
			if l.At(p.towards(Point{tile.Exit(p), p.Y}, random.Float64()), &other); other.Seed != tile.Seed {
				t.Fatalf("%s: the row from %v leaves its tile before the exit", name, p)
			}
		}
	})
}

// The distance is found by brute force: the smallest ring on which another tile shows.
func TestInsideIsTheDistanceToTheNearestOtherTile(t *testing.T) {
	eachFloor(6, func(name string, l Layout, frame raster.Size, random *rand.Rand) {
		var tile, other Tile
		for range 12 {
			p := anywhere(frame, random)
			l.At(p, &tile)
			leaves := func(radius float64) bool {
				for i := range 240 {
					sin, cos := math.Sincos(float64(i) * math.Pi / 120)
					q := p.plus(Point{cos, sin}.times(radius))
					// A tile may lie beside itself, across the wrap or an arc.
					if l.At(q, &other); other.Seed != tile.Seed || other.Inside(q) < 0.012*radius || !tile.Endless && other.Middle != tile.Middle {
						return true
					}
				}
				return false
			}
			if d := tile.Inside(p); d < 15 && (leaves(0.98*d) || !leaves(1.01*d)) {
				t.Errorf("%s: %v is not %g from the outline", name, p, d)
			}
		}
	})
}

func TestRoundCornersAreArcsOfTheRadius(t *testing.T) {
	const side, joint, radius = 60.0, 2, 5
	height := side * math.Sqrt(3) / 2
	tile := polygon(rightwards, Point{0, 0}, Point{side / 2, height}, Point{-side / 2, height})
	// The arc at the top has its centre twice as far down as it is from the sides.
	centre := Point{0, 2 * (joint + radius)}
	for _, p := range []Point{{0, 10}, {2, 9}, {-3, 11}, {0, 8.5}} {
		if got, want := tile.Face(joint, radius).Inside(p), radius-p.minus(centre).length(); math.Abs(got-want) > 1e-6 {
			t.Errorf("%v lies %g inside, want %g", p, got, want)
		}
	}
}

func TestCornersLieTheirInsetFromTheJoints(t *testing.T) {
	const joint, inset = 0.25, 0.5
	eachFloor(8, func(name string, l Layout, _ raster.Size, random *rand.Rand) {
		radius, corners := 0.8*random.Float64(), 0
		for tile := range l.All() {
			tile.Wobble(0.2)
			face := tile.Face(joint, radius)
			for at := range face.Corners(inset) {
				if corners++; math.Abs(face.Inside(at)-inset) > 0.05 || tile.Inside(at) < joint+0.95*inset {
					t.Fatalf("%s: the corner at %v lies %g inside", name, at, face.Inside(at))
				}
			}
		}
		if corners == 0 {
			t.Errorf("%s has no corners", name)
		}
	})
}

func TestRowsAreRoundedForTheLeastDistortion(t *testing.T) {
	for count := 1; count <= 40; count++ {
		for _, rowsEach := range []float64{1 / math.Sqrt(3), 1, 0.51, 3.3} {
			along, rows := fit(float64(count), rowsEach)
			distortion := func(rows int) float64 { return math.Abs(math.Log(float64(rows) / rowsEach / float64(count))) }
			if along != count || distortion(rows) > min(distortion(rows-1), distortion(rows+1)) {
				t.Errorf("%d in a row, at %g rows each, gives %d by %d", count, rowsEach, along, rows)
			}
		}
	}
	if along, rows := fit(2, 0.1); along != 10 || rows != 1 {
		t.Errorf("a low frame gets %d by %d", along, rows)
	}
}
