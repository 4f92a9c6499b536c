package knobs

import (
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Avoid is the optional input "avoid" of a node that takes parts of its source, and its knob.
type Avoid struct {
	mask runtime.Mask
	lost float64
}

// ByCropping tells what a node does that works from one clear part.
const ByCropping = "The node works from the largest rectangle that is clear of them."

// Input declares the input. how tells what the node does about the mask.
func (a *Avoid) Input(how string) runtime.Input {
	return runtime.Input{
		Name: "avoid", Into: runtime.MaskIn(&a.mask), Optional: true, OwnSize: true, Unscaled: true,
		Help: "A mask of any size, laid over the source: its white parts are never used. " + how,
	}
}

// Knob declares the knob "avoid_channel".
func (a *Avoid) Knob() runtime.Knob { return port.Channel("avoid", &a.mask) }

// Plane returns the mask as grey data, or nil if there is none.
func (a *Avoid) Plane(w raster.Worker) *raster.Image {
	if a.mask.Image == nil {
		return nil
	}
	return a.mask.Plane(w)
}

// Output is port.Output for a node that works from one clear part. Before the kernel
// runs, the source and its guide, which may be nil, are cut down to the largest,
// and so are their designed sizes.
func (a *Avoid) Output(name string, kernel func(raster.Worker) *raster.Image, help string, source, guide **raster.Image, designed *Designed) runtime.Output {
	return runtime.Output{Name: name, Help: help, From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
		area := avoid.New(c, a.Plane(c), raster.Size{W: avoid.Fine, H: avoid.Fine, D: 1}, avoid.Fine)
		part := area.Best(func(across, down float64) float64 { return across * down * min(across, down) })
		if err := part.Check(); err != nil {
			return nil, err
		}
		a.lost = 1 - (part.Right - part.Left)
		for _, m := range []**raster.Image{source, guide} {
			if *m != nil {
				*m = part.Of(c, *m)
			}
		}
		for _, size := range []*raster.Size{&designed.source, &designed.guide} {
			if size.W > 0 {
				r := part.In(*size)
				size.W, size.H = r.Dx(), r.Dy()
			}
		}
		return kernel(c), nil
	})}
}

// Kept is the share of the source's width that Output has left.
func (a *Avoid) Kept() float64 { return 1 - a.lost }
