// Package pattern holds the generators of regular and scattered patterns.
package pattern

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "pattern", Types: []func() runtime.Node{
	declareBricks,
	declareTiles,
	declarePanels,
	declareShape,
	declareGradient,
	declareWaves,
	declareChecker,
	declareWeave,
	declareScratches,
	declarePoints,
	declareScatter,
}}
