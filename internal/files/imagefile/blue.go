package imagefile

import (
	"math"

	"github.com/tilewright/tilewright/internal/files/imagefile/codec"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
)

// restoreBlue completes a picture of which only red and green were stored. If it
// is said to be a normal map, or nothing is said and it can be one, blue makes
// each vector unit length, as in an engine's shader. Otherwise it is zero.
func restoreBlue(w raster.Worker, m *raster.Image, said raster.Kind, named mapname.Role) raster.Kind {
	if said == "" {
		if said = raster.Data; named != mapname.Packed && fitsInUnitDisc(m) {
			said = raster.Normal
		}
	}
	if said != raster.Normal {
		clear(m.Plane(2))
		return said
	}
	codec.EachRow(w, m.Rows(), func(y int) {
		red, green, blue := m.Row(0, y), m.Row(1, y), m.Row(2, y)
		for x := range blue {
			blue[x] = 0.5 + float32(math.Sqrt(float64(max(1-squaredTilt(red[x], green[x]), 0))))/2
		}
	})
	return said
}

func squaredTilt(red, green float32) float32 { return (2*red-1)*(2*red-1) + (2*green-1)*(2*green-1) }

// fitsInUnitDisc allows for the error of compression, and for a few stray pixels.
func fitsInUnitDisc(m *raster.Image) bool {
	outside, green := 0, m.Plane(1)
	for i, red := range m.Plane(0) {
		if squaredTilt(red, green[i]) > 1.1 {
			outside++
		}
	}
	return outside <= m.Pixels()/100
}
