// Package filter holds the nodes that work each pixel out from those around it.
package filter

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "filter", Types: []func() runtime.Node{
	declareBlur,
	declareDirectionalBlur,
	declareSlopeBlur,
	declareSharpen,
	declareHighpass,
	declareEdge,
	declareMorphology,
	declareDistance,
	declareWarp,
	declareFloodFill,
	declarePad,
}}
