package regions

import (
	"github.com/tilewright/tilewright/raster"
)

const (
	// tie is how near the level a pixel lies when an edge halves it, even in an 8-bit file.
	tie = 1.0 / 255
	// crisp is how far from the level the pixels around a corner lie. Those around a gentle saddle are nearer.
	crisp = 0.125
)

// Parted returns the mask without the pixels that would join two shapes at a
// corner. A corner on a pixel's middle covers just half of it, and so lifts it to
// the level, where at any other size the shapes would stay apart.
func Parted(w raster.Worker, mask *raster.Image, level float32) *raster.Image {
	side := func(x, y int) int {
		switch v := mask.At(0, x, y); {
		case v > level+crisp:
			return 1
		case v < level-crisp:
			return -1
		}
		return 0
	}
	corners := make([][]int, mask.H)
	w.Parallel(mask.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for x, v := range mask.Row(0, y) {
				if v-level > tie || v < level {
					continue
				}
				if first := side(x-1, y-1); first != 0 && side(x+1, y+1) == first && side(x+1, y-1) == -first && side(x-1, y+1) == -first {
					corners[y] = append(corners[y], x)
				}
			}
		}
	})
	parted := mask
	for y, columns := range corners {
		for _, x := range columns {
			if parted == mask {
				parted = mask.Clone(w)
			}
			parted.Row(0, y)[x] = level - 1
		}
	}
	return parted
}
