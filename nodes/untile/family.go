// Package untile holds the nodes that cover a large area with no visible repeat.
package untile

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "untile", Types: []func() runtime.Node{
	declareRepeat,
	declareGrid,
	declareVoronoi,
	declareVariation,
	declareHex,
	declareTileSet,
}}
