// Package photo holds the nodes that prepare photographs and cut them to tile.
package photo

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "photo", Types: []func() runtime.Node{
	declareCrop,
	declareCornerPin,
	declareEqualize,
	declareBlemishes,
	declareHeal,
	declareMultilight,
	declareRelief,
	declareDelight,
	declareTileCut,
	declareTilePeriodic,
	declareUntileQuilt,
}}
