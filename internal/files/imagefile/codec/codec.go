// Package codec holds what the file formats share: the description of a
// stored image, and the conversions between its bytes and float planes.
package codec

import (
	"errors"
	"fmt"

	"github.com/tilewright/tilewright/raster"
)

// Header describes an image as a file stores it.
type Header struct {
	raster.Size
	// Channels counts the decoded planes, alpha included.
	Channels int
	Alpha    bool
	// Bits is the depth of one sample.
	Bits  int
	Float bool
	// Premultiplied says that the decoded colours are weighted by alpha.
	Premultiplied bool
	// Inks says that the first four planes are amounts of cyan, magenta, yellow and black.
	Inks bool
	// Data says that the file marks these planes as measurements, not colours.
	Data bool
	// LacksBlue says that the decoder fills only two of three planes, as normal maps are stored.
	LacksBlue bool
	// Orientation is the EXIF code, 1 to 8, or 0 for none.
	Orientation int
	// Profile is the embedded ICC profile, if any.
	Profile []byte
	// Chromaticities holds x and y of red, green, blue and white, if the file gives them.
	Chromaticities *[8]float32
	// Scratch is the most that the decoder asks for beside its image, in bytes.
	Scratch int
	// Warnings lists what the decoder left out.
	Warnings []string
}

// Warnf adds a warning.
func (h *Header) Warnf(format string, args ...any) {
	h.Warnings = append(h.Warnings, fmt.Sprintf(format, args...))
}

// NewImage allocates the planes that the header describes, but for the alpha
// of inks. A decoder calls it before any work, so that the budget refuses at once.
func (h *Header) NewImage(w raster.Worker) *raster.Image {
	return w.NewImage(raster.Format{Size: h.Size, Channels: min(h.Channels, 4), Kind: raster.Data, Alpha: h.Alpha && !h.Inks})
}

// File is an opened file. Opening reads the header, checks the size against
// the limits, and refuses a file with too few bytes to hold its pixels, so that
// Decode allocates no more than a whole file of that length could ask for.
type File struct {
	Header
	Decode func(raster.Worker) (*raster.Image, error)
	// InkAlpha gives the alpha of inks after Decode, as an image has no fifth plane.
	InkAlpha func() []float32
}

// Picture is the size of an image of depth 1.
func Picture(width, height int) raster.Size { return raster.Size{W: width, H: height, D: 1} }

// CeilDiv divides and rounds up.
func CeilDiv(n, by int) int { return (n + by - 1) / by }

// ErrTruncated reports a file that ends before its pixels do.
var ErrTruncated = errors.New("the file is cut short")

// LayerError reports that the layer asked for is not one of the file's.
type LayerError string

func (e LayerError) Error() string { return string(e) }

// Damaged reports a file that breaks the rules of its format.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("the file is damaged: "+format, args...)
}

// Unsupported reports a valid but rare form of a format, by name.
func Unsupported(format string, args ...any) error {
	return fmt.Errorf(format+" is not supported", args...)
}
