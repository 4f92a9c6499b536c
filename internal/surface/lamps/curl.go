package lamps

import "github.com/tilewright/tilewright/raster"

// removeCurl takes out of two channels of slopes the fine part that no surface can
// have: a walk round a pixel must end as high as it began. That is half of any noise,
// and no relief. Each pixel gives way as far as it is in doubt.
func removeCurl(w raster.Worker, slopes, doubt *raster.Image) {
	const rounds = 4
	curl := w.NewImage(doubt.Format)
	wrapsX, wrapsY := doubt.Tiles.Has(raster.X), doubt.Tiles.Has(raster.Y)
	// each visits every pixel with the indices of its neighbours. At an open border, inner is false.
	each := func(visit func(i, left, right, above, below int, inner bool)) {
		w.Parallel(curl.H, func(lo, hi int) {
			for y := lo; y < hi; y++ {
				row, above, below := y*curl.W, raster.Edge(y-1, curl.H, wrapsY)*curl.W, raster.Edge(y+1, curl.H, wrapsY)*curl.W
				for x := range curl.W {
					left, right := x-1, x+1
					if left < 0 || right == curl.W {
						left, right = raster.Edge(left, curl.W, wrapsX), raster.Edge(right, curl.W, wrapsX)
					}
					visit(row+x, row+left, row+right, above+x, below+x, left != x && right != x && above != row && below != row)
				}
			}
		})
	}
	across, up, give, excess := slopes.Plane(0), slopes.Plane(1), doubt.Plane(0), curl.Plane(0)
	for range rounds {
		each(func(i, left, right, above, below int, inner bool) {
			if inner {
				excess[i] = (across[below] - across[above] + up[right] - up[left]) / (2 * (give[left] + give[right] + give[above] + give[below]))
			}
		})
		each(func(i, left, right, above, below int, _ bool) {
			across[i] += give[i] * (excess[below] - excess[above])
			up[i] += give[i] * (excess[right] - excess[left])
		})
	}
}
