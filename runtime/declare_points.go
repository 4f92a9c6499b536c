package runtime

// Pose is a point that also says how a stamp lies on it.
type Pose struct {
	// At is in fractions of the width and the height, from 0 to below 1.
	At [2]float64
	// Angle is the direction of the stamp's width, in degrees anticlockwise from the right.
	Angle float64
	// Size is the room for a stamp, as a share of the frame's width: the shorter
	// side of a tile, or the spacing along a line. Zero says nothing.
	Size float64
}

// PosedPoints are Points that each carry an angle and a size. A node that needs
// only positions takes them as any other.
type PosedPoints interface {
	Points
	// Poses lists the points in the order of Positions. The caller must not change it.
	Poses() []Pose
}

func pointBytes(p Points) int64 {
	bytes := 16 * int64(len(p.Positions()))
	if posed, ok := p.(PosedPoints); ok {
		bytes += 32 * int64(len(posed.Poses()))
	}
	return bytes
}
