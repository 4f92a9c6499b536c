package tilesearch

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// hues holds, for each column of a small copy, the summed colour of all before it, on two opponent axes.
type hues [][2]float64

// hueTolerance is the shift of a crop's mean colour that doubles its score: about 1.5 in CIELAB.
const hueTolerance = 0.008

// huesAlong takes a picture whose second and third channels are colour. It is nil for a grey one.
func huesAlong(look *raster.Image) hues {
	if look.Channels < 3 {
		return nil
	}
	sums := make(hues, look.W+1)
	for c := range 2 {
		for y := range look.H {
			for x, v := range look.Row(c+1, y) {
				sums[x+1][c] += float64(v) / float64(look.H)
			}
		}
		for x := range look.W {
			sums[x+1][c] += sums[x][c]
		}
	}
	return sums
}

// penalty weighs against a span with another mix of materials than the photograph's,
// such as one that finds an easy join by leaving out the ivy.
func (h hues) penalty(s span) float64 {
	if h == nil {
		return 1
	}
	columns := len(h) - 1
	from := min(s.start+s.overlap/2, columns-s.period)
	shift := func(c int) float64 {
		return (h[from+s.period][c]-h[from][c])/float64(s.period) - h[columns][c]/float64(columns)
	}
	return 1 + math.Pow(math.Hypot(shift(0), shift(1))/hueTolerance, 2)
}
