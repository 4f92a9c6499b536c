// Package surface holds the nodes that describe a surface and export it.
package surface

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "surface", Types: []func() runtime.Node{
	declareNormal,
	declareNormalBlend,
	declareHeight,
	declareOcclusion,
	declareCurvature,
	declareReadMaterial,
	declareSurface,
	declareLayer,
	declareMaterial,
	declareFarView,
}}
