package noise

import "math"

// simplexLattice describes OpenSimplex noise in one number of dimensions, as a sum
// over vertices. The vertex with whole indices v lies at v + squish sum(v). At
// an offset d from it, it adds max(2 - |d|^2, 0)^4 (gradient . d) / divisor.
type simplexLattice struct {
	squish, divisor float64
	// A gradient is long on one axis and short on the others, with any signs.
	long, short float64
	// moments is measured on the library.
	moments moments
	// density counts the vertices within reach of one square unit of a surface.
	density float64
	// crowded is the vertices to a sample past which probing is quicker than
	// splatting, as measured at each vector level. NEON takes AVX2's.
	crowded [4]float64
}

// simplexLattices is indexed by dimension.
var simplexLattices = [5]simplexLattice{
	2: {(math.Sqrt(3) - 1) / 2, 47, 5, 2, moments{0, 0.313, 0.136}, 0.58, [4]float64{1.4, 0.085, 0.085, 0.05}},
	3: {1.0 / 3, 103, 11, 4, moments{0, 0.262, 0.099}, 1.41, [4]float64{3.2, 0.45, 0.45, 0.2}},
	4: {(math.Sqrt(5) - 1) / 4, 30, 3, 1, moments{0, 0.202, 0.061}, 2.81, [4]float64{10, 0.9, 0.9, 0.4}},
}

// components lists what a gradient may be along one axis.
func (h *simplexLattice) components() [4]float32 {
	short, long := float32(h.short/h.divisor), float32(h.long/h.divisor)
	return [4]float32{short, long, -short, -long}
}

// gradientCodes holds, by dimension and by a vertex's hash, the library's
// gradient as two bits an axis, which pick one of the components.
var gradientCodes = [5][256]uint8{2: codeGradients(2), 3: codeGradients(3), 4: codeGradients(4)}

func codeGradients(dimensions int) (codes [256]uint8) {
	for hash := range codes {
		// The library picks from its lists in these ways.
		pick := [...]int{2: hash / 2 % 8, 3: hash % 24, 4: hash / 4}[dimensions]
		negative := pick / dimensions
		if dimensions == 3 {
			negative ^= 1
		}
		codes[hash] = 1 << (2 * (pick % dimensions))
		for axis := range dimensions {
			codes[hash] |= uint8(negative>>axis&1) << (2*axis + 1)
		}
	}
	return codes
}

// gradientTable holds a gradient for each hash of a vertex: two components for
// the columns' coordinates, then two for the rows'. Unused ones are zero.
type gradientTable [256][4]float32

// gradientTables is indexed by how many coordinates, less one, belong to the
// columns and to the rows.
var gradientTables = [2][2]gradientTable{
	{newGradientTable(1, 1), newGradientTable(1, 2)},
	{newGradientTable(2, 1), newGradientTable(2, 2)},
}

func newGradientTable(across, down int) (table gradientTable) {
	dimensions := across + down
	components := simplexLattices[dimensions].components()
	for hash, code := range gradientCodes[dimensions] {
		for axis := range dimensions {
			slot := axis
			if axis >= across {
				slot += 2 - across
			}
			table[hash][slot] = components[code>>(2*axis)&3]
		}
	}
	return table
}

// permutation hashes a vertex: start from zero, and for each index in turn add
// it and look the sum up.
type permutation [256]uint8

// newPermutation gives the library's permutation for a seed, which it keeps
// private: a shuffle driven by Knuth's 64-bit linear congruential generator.
func newPermutation(seed int64) (p permutation) {
	advance := func() { seed = seed*6364136223846793005 + 1442695040888963407 }
	for i := range p {
		p[i] = uint8(i)
	}
	for range 3 {
		advance()
	}
	for left := int64(len(p)); left > 0; left-- {
		advance()
		pick := ((seed+31)%left + left) % left
		p[left-1], p[pick] = p[pick], p[left-1]
	}
	return p
}
