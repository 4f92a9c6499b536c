// Package draw holds the nodes that draw what the user has laid out: paths, lettering, brush strokes and joined shapes.
package draw

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "draw", Types: []func() runtime.Node{
	declarePath,
	declarePaint,
	declareCombineShapes,
	declareText,
}}
