package runtime

import "slices"

// Ground is for a node that lays its Moved sources on something else.
//
// Pictures on a material change its albedo alone, and the kernel sees only
// pictures. Materials on a material are moved map by map, with Node.Moving set:
// the kernel then reads only the size of the ground, and gives each map the
// alpha that Lay expects.
type Ground struct {
	// Input names the Moved input that lies underneath. If it is wired, a disabled node passes it on.
	Input string
	// Lift readies each source before it is moved, and Lay puts the moved ones on
	// the ground. Both are called while the graph is planned, with the knobs filled.
	Lift func(c *Composer, source Material) Material
	Lay  func(c *Composer, ground, moved Material) Material
}

func checkGround(n Node) (s slips) {
	if g := n.Ground; g != nil {
		s.addIf(g.Lift == nil || g.Lay == nil || n.Moving == nil || n.Filter || n.Unscaled, "a Ground needs its Lift and Lay, in a node that has Moving and is neither a Filter nor Unscaled")
		s.addIf(!slices.ContainsFunc(n.Inputs, func(in Input) bool { return in.Name == g.Input && in.Moved }), "its Ground is no Moved input")
	}
	return s
}
