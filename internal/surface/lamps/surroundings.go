package lamps

import (
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// neighbours is a small picture of the trusted results, with the trust in its last channel.
type neighbours struct {
	sums           *raster.Image
	scaleX, scaleY float64
}

// surroundings spreads what is known over the places that too few lamps reach.
func surroundings(w raster.Worker, facing, trust *raster.Image) neighbours {
	const side = 512
	small := trust.Scaled(min(1, side/float64(max(trust.W, trust.H))))
	weighted, planes := w.NewImage(trust.Format), make([][]float32, 4)
	for c := range 3 {
		w.Parallel(trust.Pixels(), func(lo, hi int) {
			out, values, sure := weighted.Plane(0), facing.Plane(c), trust.Plane(0)
			for i := lo; i < hi; i++ {
				out[i] = values[i] * sure[i]
			}
		})
		planes[c] = spreadOut(w, weighted.Resample(w, small))
	}
	planes[3] = spreadOut(w, trust.Resample(w, small))
	format := raster.Format{Size: small, Channels: 4, Kind: raster.Data, Tiles: trust.Tiles}
	return neighbours{raster.FromPlanes(format, planes...), float64(small.W) / float64(trust.W), float64(small.H) / float64(trust.H)}
}

// spreadOut blurs a little, with a faint wide skirt that reaches the middle of a large shadow.
func spreadOut(w raster.Worker, m *raster.Image) []float32 {
	side := float64(max(m.W, m.H))
	near, far := gauss.Blur(w, m, side/256).Plane(0), gauss.Blur(w, m, side/32).Plane(0)
	for i := range near {
		near[i] += 0.03 * far[i]
	}
	return near
}

func (n neighbours) at(x, y int) vector {
	sum := n.sums.Sample((float64(x)+0.5)*n.scaleX, (float64(y)+0.5)*n.scaleY)
	if sum[3] < 1e-4 {
		return vector{}
	}
	return vector{float64(sum[0]), float64(sum[1]), float64(sum[2])}.times(1 / float64(sum[3]))
}
