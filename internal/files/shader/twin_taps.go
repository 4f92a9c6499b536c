package shader

import "math"

// This file and twin.go are source/ in Go, so that the editor can show with no GPU what a
// shader will draw. They keep its names. A test in a browser holds the two to the same pixels.

// vector is a place or a shift in widths of the material, with y down. Turning is multiplying.
type vector = complex128

func floor(v vector) vector { return complex(math.Floor(real(v)), math.Floor(imag(v))) }

func scaled(v vector, by float64) vector { return complex(real(v)*by, imag(v)*by) }

func smoothstep(from, to, v float64) float64 {
	t := min(max((v-from)/(to-from), 0), 1)
	return t * t * (3 - 2*t)
}

func random(cell vector, salt uint32) [4]float64 {
	hash := func(x uint32) uint32 {
		x = (x ^ x>>16) * 569420461
		x = (x ^ x>>15) * 1935289751
		return x ^ x>>15
	}
	x := hash(uint32(int32(real(cell))) + hash(uint32(int32(imag(cell)))+salt*40503))
	return [4]float64{float64(x&255) / 256, float64(x>>8&255) / 256, float64(x>>16&255) / 256, float64(x>>24) / 256}
}

func noise(at vector, salt uint32) float64 {
	cell := floor(at)
	across, down := smoothstep(0, 1, real(at-cell)), smoothstep(0, 1, imag(at-cell))
	row := func(left vector) float64 { return (1-across)*random(left, salt)[0] + across*random(left+1, salt)[0] }
	return (1-down)*row(cell) + down*row(cell+1i)
}

func clouds(at vector, salt uint32) float64 {
	const octave = 1.7 + 1.3i
	return 1.6*noise(at, salt) + 0.9*noise(at*octave, salt) + 0.5*noise(at*octave*octave, salt) - 1.5
}

// CornerColor is the colour, 0 or 1, that the shader gives a corner of its grid of tiles.
func CornerColor(x, y int) int { return int(2 * random(complex(float64(x), float64(y)), 5)[0]) }

// A cellWeight is a patch, and how much of it a pixel takes.
type cellWeight struct {
	cell   vector
	weight float64
}

// choose gives the patches of a method that blends.
func (s *Setup) choose(place vector) [4]cellWeight {
	at := scaled(place, 1/s.PatchSize)
	switch s.Method {
	case Hex:
		skewed := complex(real(at)-0.57735*imag(at), 1.1547*imag(at))
		cell := floor(skewed)
		x, y := real(skewed-cell), imag(skewed-cell)
		if x+y < 1 {
			return [4]cellWeight{{cell, 1 - x - y}, {cell + 1, x}, {cell + 1i, y}}
		}
		return [4]cellWeight{{cell + 1 + 1i, x + y - 1}, {cell + 1, 1 - y}, {cell + 1i, 1 - x}}
	case Grid:
		cell := floor(at)
		x, y := real(at-cell), imag(at-cell)
		return [4]cellWeight{{cell, (1 - x) * (1 - y)}, {cell + 1, x * (1 - y)}, {cell + 1i, (1 - x) * y}, {cell + 1 + 1i, x * y}}
	case Voronoi:
		return nearestSites(at)
	}
	index := 5 * clouds(scaled(at, 1.0/8), 3)
	number := math.Floor(index)
	before, after := number+1-index, index-number
	return [4]cellWeight{{complex(number, 0), before * before * before}, {complex(number+1, 0), after * after * after}}
}

func nearestSites(at vector) (chosen [4]cellWeight) {
	nearest := [4]cellWeight{{0, 1.2}, {0, 1.2}, {0, 1.2}, {0, 1.2}}
	for n := range 9 {
		cell := floor(at) + complex(float64(n%3-1), float64(n/3-1))
		luck := random(cell, 2)
		gap := cell + complex(0.2+0.6*luck[0], 0.2+0.6*luck[1]) - at
		site := cellWeight{cell, math.Sqrt(real(gap)*real(gap) + imag(gap)*imag(gap))}
		for rank := range nearest {
			if site.weight < nearest[rank].weight {
				nearest[rank], site = site, nearest[rank]
			}
		}
	}
	for k := range 3 {
		chosen[k] = cellWeight{nearest[k].cell, nearest[3].weight - nearest[k].weight + 0.000001}
	}
	return chosen
}

// A patch is how one cell shows the maps.
type patch struct{ cell, turn, shift vector }

func (s *Setup) patch(cell vector) patch {
	luck := random(cell, 1)
	sin, cos := math.Sincos(s.Turn * math.Pi / 180 * (2*luck[2] - 1))
	a, b := complex(s.Steps[0].X, s.Steps[0].Y), complex(s.Steps[1].X, s.Steps[1].Y)
	return patch{cell, complex(cos, sin), scaled(a, StepCount*luck[0]) + scaled(b, StepCount*luck[1])}
}
