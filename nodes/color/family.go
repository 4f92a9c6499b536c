// Package color holds the nodes that change levels and colours.
package color

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "color", Types: []func() runtime.Node{
	declareGrade,
	declareLevels,
	declareCurves,
	declareGradientMap,
	declareHSV,
	declareInvert,
	declareThreshold,
	declareColorRange,
	declarePosterize,
	declareClamp,
	declareLuminance,
}}
