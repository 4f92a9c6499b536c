package runtime

import "slices"

// Role says what a knob does to the values of the main input. The editor draws
// such knobs together, over that input's histogram. It changes no result.
type Role string

// The roles. A node has each at most once.
const (
	// BlackRole and WhiteRole are numbers: the ends of a range of input values.
	BlackRole Role = "black"
	WhiteRole Role = "white"
	// GammaRole is a number: that range is raised to the power of its inverse.
	GammaRole Role = "gamma"
	// OutBlackRole and OutWhiteRole are numbers: what the ends of that range become.
	OutBlackRole Role = "out_black"
	OutWhiteRole Role = "out_white"
	// LevelRole is a number: one input value, such as a threshold.
	LevelRole Role = "level"
	// StretchRole is a switch that first stretches the input from 0 to 1. ClipRole
	// is a number: the share of the values at each end that this ignores.
	StretchRole Role = "stretch"
	ClipRole    Role = "clip"
	// CurveRole is a curve for every colour. The next three are curves for one each, which follow it.
	CurveRole      Role = "curve"
	RedCurveRole   Role = "red_curve"
	GreenCurveRole Role = "green_curve"
	BlueCurveRole  Role = "blue_curve"
)

var roleKinds = map[Role]KnobKind{
	BlackRole: NumberKnob, WhiteRole: NumberKnob, GammaRole: NumberKnob, OutBlackRole: NumberKnob, OutWhiteRole: NumberKnob,
	LevelRole: NumberKnob, StretchRole: SwitchKnob, ClipRole: NumberKnob,
	CurveRole: CurveKnob, RedCurveRole: CurveKnob, GreenCurveRole: CurveKnob, BlueCurveRole: CurveKnob,
}

func checkRole(k Knob, n Node) (s slips) {
	if k.Role == "" {
		return nil
	}
	taken := func(role Role) bool {
		return slices.ContainsFunc(n.Knobs, func(other Knob) bool { return other.Role == role && other.Name != k.Name })
	}
	s.addIf(roleKinds[k.Role] != k.Kind(), "its Role is none that a knob of its kind can have")
	s.addIf(taken(k.Role), "another knob has its Role")
	s.addIf(len(n.Inputs) == 0 || n.Inputs[0].Into.wire != ImageWire, "a Role needs an image as the first input")
	s.addIf(k.Role == GammaRole && (k.Min <= 0 || !taken(BlackRole) || !taken(WhiteRole)), "a GammaRole needs a Min above 0, a BlackRole and a WhiteRole")
	return s
}
