package cli

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/raster"
)

var axisNames = [...]string{raster.X: "x", raster.Y: "y", raster.XY: "xy", raster.Z: "z"}

// axesFlag is the axes on which a picture is to repeat, or none if it was not given.
type axesFlag raster.Axes

func (f *axesFlag) Set(text string) error {
	axes := slices.Index(axisNames[:raster.Z], strings.ToLower(text))
	if axes < 1 {
		return errors.New("give x, y or xy")
	}
	*f = axesFlag(axes)
	return nil
}

func (f *axesFlag) String() string { return axisNames[*f] }
func (*axesFlag) Type() string     { return "axes" }

func (f *axesFlag) or(usual raster.Axes) raster.Axes { return cmp.Or(raster.Axes(*f), usual) }
