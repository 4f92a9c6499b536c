package main

import (
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func init() { sets["patterns"] = patterns }

// patterns makes the sheet of docs/patterns.md, with each tile in a colour of its own.
func patterns(s renderer) error {
	const side, gap, columns = 200, 4, 4
	var cells []*raster.Image
	for _, kind := range []string{
		"tiles, count: 7", "tiles, pattern: triangles, count: 5", "tiles, pattern: octagons, count: 4", "tiles, pattern: scales, count: 5",
		"tiles, pattern: fans, count: 2", "tiles, pattern: chevrons, count: 3", "tiles, pattern: truchet, count: 8", "panels, depth: 3",
	} {
		g, err := graph.Parse("patterns.yaml", []byte(`tilewright: 2
size: 400
nodes:
  floor: {type: `+kind+`}
  glaze: {type: gradient_map, in: floor.id, gradient: [[0, "#3f7f86"], [0.5, "#dcd3bc"], [1, "#c8794a"]]}
  shown: {type: merge, in: {b: glaze, a: floor}, operation: multiply}
`))
		if err != nil {
			return err
		}
		m, err := s.render(g, "shown", runtime.Options{})
		if err != nil {
			return err
		}
		cells = append(cells, m)
	}
	sheet := inGrid(cells, side, gap, columns)
	return s.save("patterns.jpg", sheet, sheet.W)
}
