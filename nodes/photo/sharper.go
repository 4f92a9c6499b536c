package photo

import (
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// A photoKernel works on a node's source, at whatever size it is given.
type photoKernel func(c *runtime.Context, photo *raster.Image) (*raster.Image, error)

// infallible makes a photoKernel of one that cannot fail.
func infallible(kernel func(raster.Worker, *raster.Image) *raster.Image) photoKernel {
	return func(c *runtime.Context, photo *raster.Image) (*raster.Image, error) { return kernel(c, photo), nil }
}

// sharper runs a kernel again on the source as a larger render has it, if that has more detail.
func sharper(source **raster.Image, kernel photoKernel) func(*runtime.Context, *raster.Image, *raster.Image) (*raster.Image, error) {
	return func(c *runtime.Context, enlarged, sharp *raster.Image) (*raster.Image, error) {
		if sharp.W <= (*source).W {
			return enlarged, nil
		}
		return kernel(c, sharp.Resample(c, enlarged.Size))
	}
}
