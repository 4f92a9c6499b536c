package pattern

import (
	"slices"

	"github.com/tilewright/tilewright/internal/generate/paving"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func declareTiles() runtime.Node {
	k, floor := new(paved), new(paving.Floor)
	k.lay = func(w raster.Worker) paving.Layout { return floor.Lay(w, k.frame, k.proportions) }
	finish := k.knobs("tile")
	finish[slices.IndexFunc(finish, func(k runtime.Knob) bool { return k.Name == "tilt" })].When = port.IsNot("pattern", paving.Truchet)
	return runtime.Node{
		Type:    "tiles",
		Summary: "Lay hexagons, scales, chevrons and other shaped tiles, with a random value and coordinates for each.",
		Help: "For floors, roofs and mosaics. Any count tiles: the number of rows is the one that distorts the tiles least. Hexagons and triangles are " +
			"most regular in a square at 7, 12, 14 or 19. A Truchet tile is all that lies between the arcs, and takes no tilt; its uv and points are " +
			"those of the squares.",
		Credits: "After Truchet, and Cyril Stanley Smith.",
		Aliases: port.Called("pavement").
			Setting("pattern", "hexagons", "honeycomb").
			Choices("pattern", "hexagons", "triangles", "octagons", "scales", "fans", "chevrons", "truchet"),
		Caption: "pattern",
		Knobs: slices.Concat([]runtime.Knob{
			{
				Name: "pattern", Default: string(paving.Hexagons),
				Into: runtime.Choice(&floor.Pattern, paving.Hexagons, paving.Triangles, paving.Octagons, paving.Scales, paving.Fans, paving.Chevrons, paving.Truchet),
				Help: "The tiles' shape. Octagons have squares between them, and fans are fish scales paved with arcs of setts.",
			},
			count("count", &floor.Count, "7", 32, "Tiles, fans or zigzags in a row, to the length of the frame's width."),
			{Name: "stretch", Into: runtime.Number(&floor.Stretch), Default: "1", Min: 0.25, Max: 4, Help: "Makes the rows taller, as for picket tiles, or chevrons steeper."},
			{Name: "turns", Into: runtime.Integer(&floor.Turns), Default: "0", Max: 3, Help: "Quarter turns anticlockwise: 1 lays hexagons on a side, and 2 hangs scales as on a roof."},
			{Name: "courses", Into: runtime.Integer(&floor.Courses), Default: "5", Min: 1, Max: 24, When: port.Is("pattern", "fans", "chevrons"), Help: "The arcs of setts in a fan, or how many times longer than wide a chevron's planks are."},
		}, finish, []runtime.Knob{runtime.Seed(&floor.Seed)}),
		Outputs: k.outputs("tile", k.height, "alternate",
			"1 on every other row of hexagons, scales or fans, on triangles that point down, on the squares between octagons, on falling planks, and on one side of Truchet arcs."),
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}
