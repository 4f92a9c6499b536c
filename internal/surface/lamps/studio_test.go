package lamps_test

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/raster"
)

// studio photographs a surface that is given by a formula: bumps on a floor, with
// paint that ignores them. It shares no code with the solver. The frame is 1 wide.
type studio struct {
	lamps.Setup
	side, count int
	// bumps is how steep they are, dome how high the middle stands, and tilt the slope to the right.
	bumps, dome, tilt float64
	// distance is 0 for lamps that are far away. Each one's strength, and its aim, stray by up to so much.
	distance, uneven, astray float64
	gloss, noise, ambient    float64
}

const bumpsAcross = 6

func (s studio) height(x, y float64) float64 {
	column, row := math.Floor(x*bumpsAcross), math.Floor(y*bumpsAcross)
	seed := hash.Seed(7).At(int(column)).At(int(row))
	dx, dy := x*bumpsAcross-column-0.5-0.1*seed.At(0).Signed(), y*bumpsAcross-row-0.5-0.1*seed.At(1).Signed()
	bump := max(1-(dx*dx+dy*dy)/0.16, 0)
	ripple := math.Sin(47*x+3*math.Sin(19*y)) * math.Sin(41*y+2*math.Sin(23*x))
	return s.bumps*(bump*bump*(0.03+0.01*seed.At(2).Signed())+0.002*ripple) - s.dome*2*(x*x+y*y) + s.tilt*x
}

func (s studio) normal(x, y float64) [3]float64 {
	const step = 1e-5
	return unit([3]float64{s.height(x-step, y) - s.height(x+step, y), s.height(x, y-step) - s.height(x, y+step), 2 * step})
}

// paint is linear. It has sharp stripes, and grows lighter to the right.
func paint(c int, x, y float64) float64 {
	color := [3]float64{0.3, 0.2, 0.12}
	if math.Sin(17*x+29*y) > 0.4 {
		color = [3]float64{0.05, 0.09, 0.14}
	}
	return color[c] * (1 + 0.6*x)
}

func unit(v [3]float64) [3]float64 {
	length := math.Sqrt(dot(v, v))
	return [3]float64{v[0] / length, v[1] / length, v[2] / length}
}

func dot(a, b [3]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (s studio) place(column, row int) (x, y float64) {
	return (float64(column)+0.5)/float64(s.side) - 0.5, 0.5 - (float64(row)+0.5)/float64(s.side)
}

func (s studio) format() raster.Format {
	return raster.Format{Size: raster.Size{W: s.side, H: s.side, D: 1}, Channels: 3, Kind: raster.Color}
}

func (s studio) shaded(x, y float64, light [3]float64) bool {
	z := s.height(x, y)
	for t := 0.004; t*light[2] < 0.04*s.bumps; t += 0.006 {
		if s.height(x+t*light[0], y+t*light[1]) > z+t*light[2] {
			return true
		}
	}
	return false
}

// photo has 8 bits, and clips.
func (s studio) photo(k int) *raster.Image {
	m, seed, turn := raster.New(s.format()), hash.Seed(3).At(k), 360*float64(k)/float64(s.count)
	if s.Clockwise {
		turn = -turn
	}
	sin, cos := math.Sincos((s.First + turn + s.astray*seed.At(-1).Signed()) * math.Pi / 180)
	up, out := math.Sincos((s.Elevation + s.astray*seed.At(-2).Signed()) * math.Pi / 180)
	for i := range m.Pixels() {
		x, y := s.place(i%s.side, i/s.side)
		light, strength := [3]float64{out * cos, out * sin, up}, (1+s.uneven*seed.At(-3).Signed())/math.Sin(s.Elevation*math.Pi/180)
		if s.distance > 0 {
			light = [3]float64{light[0] - x/s.distance, light[1] - y/s.distance, light[2] - s.height(x, y)/s.distance}
			light, strength = unit(light), strength/dot(light, light)
		}
		n := s.normal(x, y)
		if dot(n, light) < 0 || s.shaded(x, y, light) {
			strength = 0
		}
		glint := s.gloss * math.Pow(max(dot(n, unit([3]float64{light[0], light[1], light[2] + 1})), 0), 120)
		for c := range 3 {
			linear := paint(c, x, y)*(strength*dot(n, light)+s.ambient) + strength*glint
			value := float64(raster.ToSRGB(float32(linear))) + s.noise*math.Sqrt(3)*seed.At(i).At(c).Signed()
			m.Plane(c)[i] = float32(math.Round(255*min(max(value, 0), 1)) / 255)
		}
	}
	return m
}

func (s studio) photos() (photos []*raster.Image) {
	for k := range s.count {
		photos = append(photos, s.photo(k))
	}
	return photos
}

func (s studio) solve() (normals, albedo *raster.Image) {
	normals, albedo = raster.New(s.format()), raster.New(s.format())
	lamps.Solve(raster.Serial{}, s.photos(), s.Setup, normals, albedo)
	return normals, albedo
}

// errors gives the median and the 95th percentile of the normals' error in degrees,
// and the deviation of the albedo's in stops.
func (s studio) errors(normals, albedo *raster.Image) (median, worst, stops float64) {
	angles := make([]float64, normals.Pixels())
	var sum, squares float64
	for i := range angles {
		x, y := s.place(i%s.side, i/s.side)
		var got [3]float64
		for c := range got {
			got[c] = 2*float64(normals.Plane(c)[i]) - 1
			off := math.Log2((float64(raster.ToLinear(albedo.Plane(c)[i])) + 0.003) / (paint(c, x, y) + 0.003))
			sum, squares = sum+off/float64(3*len(angles)), squares+off*off/float64(3*len(angles))
		}
		angles[i] = math.Acos(min(dot(got, s.normal(x, y)), 1)) * 180 / math.Pi
	}
	slices.Sort(angles)
	return angles[len(angles)/2], angles[len(angles)*95/100], math.Sqrt(squares - sum*sum)
}
