// Package nodes is the catalogue of built-in node types: a folder for each
// family, and a file for each node.
package nodes

import (
	"github.com/tilewright/tilewright/nodes/cells"
	"github.com/tilewright/tilewright/nodes/color"
	"github.com/tilewright/tilewright/nodes/combine"
	"github.com/tilewright/tilewright/nodes/draw"
	"github.com/tilewright/tilewright/nodes/file"
	"github.com/tilewright/tilewright/nodes/filter"
	"github.com/tilewright/tilewright/nodes/grain"
	"github.com/tilewright/tilewright/nodes/noise"
	"github.com/tilewright/tilewright/nodes/pattern"
	"github.com/tilewright/tilewright/nodes/photo"
	"github.com/tilewright/tilewright/nodes/surface"
	"github.com/tilewright/tilewright/nodes/tile"
	"github.com/tilewright/tilewright/nodes/transform"
	"github.com/tilewright/tilewright/nodes/untile"
	"github.com/tilewright/tilewright/runtime"
)

// Catalog returns every built-in node type.
func Catalog() *runtime.Catalog {
	return runtime.NewCatalog(
		file.Family, noise.Family, pattern.Family, draw.Family, tile.Family, untile.Family, photo.Family, cells.Family,
		grain.Family, combine.Family, color.Family, filter.Family, transform.Family, surface.Family,
	)
}
