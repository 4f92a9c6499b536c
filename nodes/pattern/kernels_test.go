package pattern

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/raster"
)

func TestWeaveKernelsMatchTheirTwins(t *testing.T) {
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) {
		share, width := make([]float32, len(dst)+1), make([]float32, len(dst)+1)
		vec.Clamp(share, s[1], 0, 1)
		vec.Clamp(width, s[2], 0.3, 1)
		threadHeights(dst, s[0], share, width, width[1:], s[3], s[3][1:], 0.1, 0.4)
	})
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) { pickHigher(dst, s[0], s[1], s[2], s[3]) })
}

func TestAPieceOfAStrokeMatchesItsFormula(t *testing.T) {
	format := raster.Grey(raster.Size{W: 37, H: 29, D: 1}, raster.XY)
	vectest.EachLevel(t, func(t *testing.T) {
		for i := range 60 {
			unit := func(n int) float64 { return hash.Seed(5).At(i).At(n).Unit() }
			s, b := scratch{radius: 9 * unit(0) * unit(0), strength: 0.8}, band{out: raster.New(format), bottom: format.H}
			x, y, dx, dy := 37*unit(1), 29*unit(2), 8*unit(3)-4, float64(i%3)*(4*unit(4)-2)
			b.drawPiece(&s, i%5, 5, x, y, x+dx, y+dy)
			for at, got := range b.out.Plane(0) {
				px, py := math.Remainder(float64(at%37)+0.5-x, 37), math.Remainder(float64(at/37)+0.5-y, 29)
				along := min(max((px*dx+py*dy)/(dx*dx+dy*dy), 0), 1)
				share := (float64(i%5) + along) / 5
				taper := 4 * share * (1 - share)
				drawn := max(s.radius*taper, 1)
				away := math.Hypot(px-along*dx, py-along*dy) / drawn
				if want := 0.8 * max(1-away*away, 0) * s.radius * taper / drawn * (1 + taper) / 2; !(math.Abs(float64(got)-want) < 1e-5) {
					t.Fatalf("piece %d: pixel %d is %v, want %v", i, at, got, want)
				}
			}
		}
	})
}

func TestPolygonRowsMatchSinglePixels(t *testing.T) {
	row := make([]float64, 300)
	for i := range 400 {
		unit := func(n int) float64 { return hash.Seed(6).At(i).At(n).Unit() }
		p := (&shape{outline: []string{"polygon", "star"}[i%2], sides: 3 + i%13, inner: unit(0), round: unit(1) * float64(i%3) / 2}).polygon(100)
		sin, cos := math.Sincos(7 * unit(2))
		r := ray{-1.5*cos + sin*(2*unit(3)-1), -1.5*sin - cos*(2*unit(3)-1), cos / 100, sin / 100}
		p.fill(row, r)
		for x, got := range row {
			want, _ := p.at(r.at(x))
			if !(math.Abs(max(got, -1)-max(want, -1)) < 1e-9) {
				t.Fatalf("row %d: pixel %d is %v, want %v", i, x, got, want)
			}
		}
	}
}
