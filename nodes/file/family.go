// Package file holds the nodes that read and write images.
package file

import "github.com/tilewright/tilewright/runtime"

// Family lists the package's node types.
var Family = runtime.Family{Name: "file", Types: []func() runtime.Node{declareRead, declareWrite, declareWriteTiles}}
