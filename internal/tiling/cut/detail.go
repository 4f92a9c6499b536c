package cut

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/raster"
)

// places returns a picture in which each pixel holds its own column and row.
func places(w raster.Worker, size raster.Size) *raster.Image {
	places, columns := w.NewImage(raster.Format{Size: size, Channels: 2, Kind: raster.Data}), remap.Columns(size.W)
	for y := range size.H {
		copy(places.Row(0, y), columns)
		vec.Fill(places.Row(1, y), float32(y))
	}
	return places
}

// Detailing says what an enlarged result lacks.
type Detailing struct {
	// Places are those of the result, in a source of the size Cut.
	Places *raster.Image
	Cut    raster.Size
	// Soft is the source as the result shows it, and Sharp is the same with more detail.
	Soft, Sharp *raster.Image
}

// Add returns an enlarged result with the detail that it lacks, each pixel's from its
// own place in the source. So the cuts are those of the small result, and the
// finest detail changes over at once, as in the spline of Burt and Adelson.
func (d Detailing) Add(w raster.Worker, enlarged *raster.Image) *raster.Image {
	zoomX, zoomY := float32(enlarged.W)/float32(d.Places.W), float32(enlarged.H)/float32(d.Places.H)
	size := d.Cut.Scaled(float64(zoomX))
	fitted := func(m *raster.Image) *raster.Image {
		return m.Tiling(0).Resample(w, size).Widened(w, enlarged.Format).Premultiplied(w)
	}
	sharp, soft, detail := fitted(d.Sharp), fitted(d.Soft), w.NewImage(raster.Format{Size: size, Channels: enlarged.Channels})
	for c := range detail.Channels {
		vec.Sub(detail.Plane(c), sharp.Plane(c), soft.Plane(c))
	}
	perX, perY := float32(size.W)/float32(d.Cut.W), float32(size.H)/float32(d.Cut.H)
	out := remap.Image(w, detail, enlarged.Size, remap.Cubic, func(xs, ys []float32, y int) {
		down := (float32(y) + 0.5) / zoomY
		row := min(int(down), d.Places.H-1)
		columns, rows := d.Places.Row(0, row), d.Places.Row(1, row)
		for x := range xs {
			across := (float32(x) + 0.5) / zoomX
			column := min(int(across), d.Places.W-1)
			xs[x] = (columns[column]+across-float32(column))*perX - 0.5
			ys[x] = (rows[column]+down-float32(row))*perY - 0.5
		}
	})
	out.Format = enlarged.Format
	base := enlarged.Premultiplied(w)
	for c := range out.Channels {
		vec.Add(out.Plane(c), out.Plane(c), base.Plane(c))
	}
	out.Unpremultiply(w)
	if out.Alpha {
		vec.Clamp(out.Plane(out.Colors()), out.Plane(out.Colors()), 0, 1)
	}
	out.Renormalize(w)
	return out
}
