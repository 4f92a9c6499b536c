package runtime

import (
	"cmp"
	"fmt"

	"github.com/tilewright/tilewright/raster"
)

// WireType is what travels on a wire.
type WireType string

// The wire types. AnyWire is a port that passes on whatever it is given.
const (
	ImageWire    WireType = "image"
	FieldWire    WireType = "field"
	PointsWire   WireType = "points"
	MasksWire    WireType = "masks"
	MaterialWire WireType = "material"
	AnyWire      WireType = "any"
)

// Accepts reports whether an input of this type takes an output of another.
// A field in an image input is sampled over the frame.
func (t WireType) Accepts(from WireType) bool {
	return t == from || t == AnyWire || from == AnyWire || t == ImageWire && from == FieldWire
}

// Phrase names the type in a sentence: "an image", "points".
func (t WireType) Phrase() string {
	switch t {
	case ImageWire:
		return "an image"
	case FieldWire, MaterialWire:
		return "a " + string(t)
	}
	return string(t)
}

// Field is a grey function of 2, 3 or 4 dimensions. Its unit of length is the
// frame's width. Both fills write to a one-channel image of zeros.
type Field interface {
	// FillGrid samples a regular grid.
	FillGrid(w raster.Worker, dst *raster.Image, grid Grid)
	// FillTorus samples a picture one unit wide, with each of the given axes
	// bent into a circle of the same length.
	FillTorus(w raster.Worker, dst *raster.Image, axes raster.Axes)
	// At samples one point, fading out detail finer than pixel. It is slow.
	At(point []float64, pixel float64) float32
}

// Grid places an image in a field: the centre of pixel i lies at
// Origin + (i + 0.5) Step on each axis.
type Grid struct {
	Origin [3]float64
	Step   float64
	// Volume samples the field in three dimensions, even to fill one slice.
	Volume bool
}

// Points is a point pattern that wraps around.
type Points interface {
	// Positions lists the points as fractions of the width and the height.
	Positions() [][2]float64
	// Draw makes a picture of the pattern, for viewing.
	Draw(w raster.Worker, size raster.Size) *raster.Image
}

// Masks is a set of masks, one a cell, that wrap around and sum to one.
type Masks interface {
	// Size is that of the picture which the masks cover.
	Size() raster.Size
	// Sites lists each cell's site as fractions of the width and the height.
	Sites() [][2]float64
	// Bytes is the memory that the set holds.
	Bytes() int64
	// Draw makes a picture of the set, for viewing.
	Draw(w raster.Worker) *raster.Image
}

// value is what one wire carries: exactly one of its first five fields is set.
type value struct {
	image  *raster.Image
	field  Field
	points Points
	masks  Masks
	// searched is the result of a Search, which passes only between the steps of a node.
	searched interface{ Bytes() int64 }
	// opaque is what surveyMasks found, for one input.
	opaque bool
	// curved names a file that the image comes from, if that was given the sRGB curve on a guess.
	curved string
	// designed is the size at scale 1 of an image that was scaled from it, or zero.
	designed raster.Size
	// original is for an Input's field of that name, where it is not the image itself.
	original *raster.Image
}

// inheriting gives a result the designed size of the inputs that have its size.
func (v value) inheriting(inputs []value) value {
	if v.image == nil || v.designed.W > 0 {
		return v
	}
	for _, in := range inputs {
		// The largest is the same in any order, and so with or without fusion.
		if in.image != nil && in.image.Size == v.image.Size && cmp.Or(in.designed.W-v.designed.W, in.designed.H-v.designed.H) > 0 {
			v.designed = in.designed
		}
	}
	return v
}

// Receiver connects an input to a variable.
type Receiver struct {
	wire WireType
	// keepsField passes a field on as it is, not sampled.
	keepsField bool
	// mask is the variable of an input that is taken as a mask.
	mask   *Mask
	target any // the variable's address, for Catalog.Check to compare
	set    func(value) error
	// setPlanned takes the place of set in a node that composes maps.
	setPlanned func(Material, Map)
}

// Type is the wire type that the input takes.
func (r Receiver) Type() WireType { return r.wire }

// ImageIn receives an image, or a field sampled over the frame.
func ImageIn(into **raster.Image) Receiver {
	if into == nil {
		return Receiver{}
	}
	return Receiver{wire: ImageWire, target: into, set: func(v value) error { *into = v.image; return nil }}
}

// FieldIn receives a field.
func FieldIn(into *Field) Receiver {
	return Receiver{wire: FieldWire, target: into, set: func(v value) error { *into = v.field; return nil }}
}

// ImageOrFieldIn receives either as it is, and leaves the other nil.
func ImageOrFieldIn(image **raster.Image, field *Field) Receiver {
	return Receiver{wire: ImageWire, keepsField: true, target: image, set: func(v value) error {
		*image, *field = v.image, v.field
		return nil
	}}
}

// PointsIn receives a point pattern.
func PointsIn(into *Points) Receiver {
	return Receiver{wire: PointsWire, target: into, set: func(v value) error { *into = v.points; return nil }}
}

// MasksIn receives a mask set, as the interface or as one implementation of it.
func MasksIn[M Masks](into *M) Receiver {
	return Receiver{wire: MasksWire, target: into, set: func(v value) error {
		masks, ok := v.masks.(M)
		if !ok {
			return fmt.Errorf("cannot use masks of the form %T", v.masks)
		}
		*into = masks
		return nil
	}}
}

// Maker connects an output to its kernel.
type Maker struct {
	wire WireType
	make func(*Context) (value, error)
	// One of these takes the place of make in a node that composes maps.
	composeMaterial func(*Composer) Material
	composeMap      func(*Composer) Map
}

// Type is the wire type that the output gives.
func (m Maker) Type() WireType { return m.wire }

func maker[T comparable](wire WireType, kernel func(*Context) (T, error), wrap func(T) value) Maker {
	if kernel == nil {
		return Maker{}
	}
	return Maker{wire: wire, make: func(c *Context) (value, error) {
		var nothing T
		result, err := kernel(c)
		if err == nil && result == nothing {
			err = fmt.Errorf("the node gave no %s", wire)
		}
		return wrap(result), err
	}}
}

// ImageOut gives an image. A kernel with nothing to do may return its input.
func ImageOut(kernel func(*Context) (*raster.Image, error)) Maker {
	return maker(ImageWire, kernel, func(m *raster.Image) value { return value{image: m} })
}

// FieldOut gives a field.
func FieldOut(kernel func(*Context) (Field, error)) Maker {
	return maker(FieldWire, kernel, func(f Field) value { return value{field: f} })
}

// PointsOut gives a point pattern.
func PointsOut(kernel func(*Context) (Points, error)) Maker {
	return maker(PointsWire, kernel, func(p Points) value { return value{points: p} })
}

// MasksOut gives a mask set.
func MasksOut(kernel func(*Context) (Masks, error)) Maker {
	return maker(MasksWire, kernel, func(m Masks) value { return value{masks: m} })
}
