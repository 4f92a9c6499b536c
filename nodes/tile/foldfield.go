package tile

import (
	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// blockPixels is how much of a field is filled at a time: enough to pay for the
// noise's set-up, and little enough to stay in cache.
const blockPixels = 1 << 16

// field folds a field, one block of rows or of slices at a time.
func (f *fold) field(w raster.Worker, source runtime.Field, preserve blend.Preserve, tiles raster.Axes) *raster.Image {
	size := f.size()
	out := w.NewImage(raster.Grey(size, tiles))
	job := fieldFold{fold: f, source: source, out: out}
	job.measure(preserve)

	rows := min(size.H, max(32, blockPixels/size.W))
	slices := min(size.D, max(1, blockPixels/(size.W*size.H)))
	bands := (size.H + rows - 1) / rows
	buffers := pool.New(func() *[]float32 { return new(make([]float32, size.W*rows*slices)) })
	w.Parallel(bands*((size.D+slices-1)/slices), func(lo, hi int) {
		buffer := buffers.Get()
		defer buffers.Put(buffer)
		for block := lo; block < hi; block++ {
			y, z := block%bands*rows, block/bands*slices
			job.fill([3]int{0, y, z}, [3]int{size.W, min(y+rows, size.H), min(z+slices, size.D)}, *buffer)
		}
	})
	return out
}

type fieldFold struct {
	*fold
	source runtime.Field
	out    *raster.Image
	// At most one of mean and gaussian is set, for the contrast to be kept.
	mean     float32
	gaussian *blend.Gaussian
}

// measure probes the part of the field that is blended, so that one pass can follow.
func (j *fieldFold) measure(preserve blend.Preserve) {
	if preserve == blend.None {
		return
	}
	pixel := 1 / float64(j.out.W)
	probes, point := make([]float32, 1<<11), make([]float64, min(j.out.D+1, 3))
	if preserve == blend.Histogram {
		probes = make([]float32, 1<<14)
	}
	sum := 0.0
	for i := range probes {
		at := blend.Spread(i)
		for axis := range point {
			point[axis] = at[axis] * float64(len(j.fold[axis][0])+len(j.fold[axis][1])) * pixel
		}
		probes[i] = j.source.At(point, pixel)
		sum += float64(probes[i])
	}
	if preserve == blend.Histogram {
		j.gaussian = blend.NewGaussian(probes)
	} else {
		j.mean = float32(sum / float64(len(probes)))
	}
	for _, axis := range j.fold {
		axis.keepContrast()
	}
}

// fill makes the block of the result that runs from one corner up to another.
func (j *fieldFold) fill(from, to [3]int, buffer []float32) {
	for z := from[2]; z < to[2]; z++ {
		// Fresh memory that is read before it is written is paged in twice.
		clear(j.out.Slice(z).Strip(from[1], to[1]).Plane(0))
	}
	for frame := range 8 {
		var weights [3][]float32
		grid := runtime.Grid{Step: 1 / float64(j.out.W), Volume: j.out.D > 1}
		for axis, fade := range j.fold {
			far := frame >> axis & 1
			weights[axis] = fade[far][min(from[axis], len(fade[far])):min(to[axis], len(fade[far]))]
			grid.Origin[axis] = float64(from[axis]+far*len(fade[0])) * grid.Step
		}
		size := raster.Size{W: len(weights[0]), H: len(weights[1]), D: len(weights[2])}
		if size.Pixels() == 0 {
			continue
		}
		samples := raster.FromPlanes(raster.Grey(size, 0), buffer[:size.Pixels()])
		clear(samples.Plane(0))
		j.source.FillGrid(raster.Serial{}, samples, grid)
		if j.gaussian != nil {
			j.gaussian.Encode(samples.Plane(0), samples.Plane(0))
		}
		for r := range size.Rows() {
			y, z, row := r%size.H, r/size.H, samples.Row(0, r)
			weight := weights[1][y] * weights[2][z]
			vec.ScaleOffset(row, row, weight, -weight*j.mean)
			vec.MulAdd(j.out.Row(0, (from[2]+z)*j.out.H+from[1]+y)[:size.W], row, weights[0])
		}
	}
	for z := from[2]; z < to[2]; z++ {
		done := j.out.Slice(z).Strip(from[1], to[1]).Plane(0)
		if j.gaussian != nil {
			j.gaussian.Decode(done)
		} else {
			vec.ScaleOffset(done, done, 1, j.mean)
		}
	}
}
