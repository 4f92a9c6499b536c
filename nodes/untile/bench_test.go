package untile_test

import (
	"fmt"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// unevenPhoto has grain, shapes and a slope of light, so that every step runs.
func unevenPhoto(side int) *raster.Image {
	format := nodetest.Picture(side, side, 3, 0)
	shapes, grain := nodetest.Waves(format, 1), nodetest.Random(format, 2)
	return nodetest.Make(format, func(c, x, y int) float64 {
		return float64(0.3*shapes.At(c, x, y)+0.3*grain.At(0, x, y)) + 0.4*float64(y)/float64(side)
	})
}

// BenchmarkUntile makes 2048 x 2048 colour. The target is a second on two cores,
// and a time that follows the pixels whatever the number of cells.
func BenchmarkUntile(b *testing.B) {
	bench := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048, D: 1}, Threads: 2, Feeds: nodetest.Feeds{"photo": unevenPhoto(1024)}}
	for _, method := range methods {
		variants := [][2]string{{"default", "seed: 0"}, {"cells=32", "cells: 32"}, {"cells=256", "cells: 256"}, {"tiling=32", "tiling: 32"}}
		if method != "untile_variation" {
			variants = append(variants, [2]string{"turned", "rotation: 180"})
		}
		for _, variant := range variants {
			b.Run(method+"/"+variant[0], func(b *testing.B) {
				for b.Loop() {
					bench.Node(b, fmt.Sprintf("{type: %s, in: photo, %s}", method, variant[1]))
				}
			})
		}
	}
}

// BenchmarkTileSet makes an atlas of 2048 x 2048 colour, from a photo of half that side.
func BenchmarkTileSet(b *testing.B) {
	bench := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048, D: 1}, Threads: 2, Feeds: nodetest.Feeds{"photo": unevenPhoto(1024)}}
	for b.Loop() {
		bench.Node(b, "{type: tile_set, in: photo}")
	}
}
