// Package transform holds the nodes that move, turn and resize a picture.
package transform

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "transform", Types: []func() runtime.Node{
	declareTransform,
	declareMirror,
	declarePolar,
	declareLookup,
	declareResize,
	declarePlace,
	declareAtlas,
}}
