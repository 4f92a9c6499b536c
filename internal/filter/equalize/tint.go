package equalize

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// luma weighs red, green and blue as Rec. 709 does.
var luma = [3]float32{0.2126, 0.7152, 0.0722}

// A cast is removed in proportion to a channel plus the pixel's brightness, up to
// fullCast times the usual. An offset would turn shadows to the opposite hue, and
// a plain gain for each channel would stain white mortar.
// A cast that was measured within materials is truly the light's, and tints white in full.
const fullCast, fullTrueCast = 1.25, 4

// tint colours a picture whose brightness is already even.
type tint struct {
	// gain evens the light alone, and cast is the colour that is then lacking.
	gain, cast view.Enlarged
	// mean is the whole picture's colour, and usual is its brightness.
	mean   [3]float32
	usual  float32
	method Method
}

func newTint(w raster.Worker, size raster.Size, gain, local *raster.Image, mean [4]float64, method Method) *tint {
	t, cast := &tint{method: method}, w.NewImage(local.Format)
	for c, weight := range luma {
		vec.Mul(cast.Plane(c), local.Plane(c), gain.Plane(0))
		vec.ScaleOffset(cast.Plane(c), cast.Plane(c), -1, float32(mean[c]))
		t.mean[c] = float32(max(mean[c], 0)) + 1e-6
		t.usual += weight * t.mean[c]
	}
	// The caller goes on to change its gain.
	own := raster.FromPlanes(gain.Format, slices.Clone(gain.Plane(0)))
	t.gain, t.cast = view.Enlarge(w, own, size.W, size.H), view.Enlarge(w, cast, size.W, size.H)
	return t
}

// tintRows is how many rows of scratch paint needs.
const tintRows = 5

// paint gives a row of out the hue and saturation of the source's, less its cast.
func (t *tint) paint(out, source *raster.Image, y int, scratch []float32) {
	const most = 1e30
	n, mostCast := out.W, float32(fullCast)
	if t.method == Light {
		mostCast = fullTrueCast
	}
	wanted, lit, share, row, nearby := scratch[:n], scratch[n:2*n], scratch[2*n:3*n], scratch[3*n:4*n], scratch[4*n:]
	rgb := [][]float32{out.Row(0, y), out.Row(1, y), out.Row(2, y)}
	vec.WeightedSum(wanted, rgb, luma[:])
	t.gain.Row(row, 0, y)
	for c := range rgb {
		vec.Mul(rgb[c], source.Row(c, y), row)
	}
	vec.WeightedSum(lit, rgb, luma[:])
	for c := range rgb {
		t.cast.Row(row, c, y)
		vec.ScaleOffset(nearby, row, -1, t.mean[c]+t.usual+black)
		vec.Clamp(nearby, nearby, black, most)
		vec.Add(share, rgb[c], lit)
		vec.Div(share, share, nearby)
		vec.Clamp(share, share, 0, mostCast)
		vec.MulAdd(rgb[c], row, share)
	}
	vec.WeightedSum(lit, rgb, luma[:])
	floor := float32(black / 8)
	if t.method == Broad {
		floor = black
		// A shadow that is lifted takes on the mean colour, as its own would turn garish.
		vec.Clamp(share, wanted, -most, t.usual)
		vec.Sub(share, share, lit)
		vec.Clamp(share, share, 0, most)
		vec.Add(lit, lit, share)
		for c := range rgb {
			vec.AddScaled(rgb[c], share, t.mean[c]/t.usual)
		}
	}
	// Otherwise colour grows and fades with brightness, as it does under more light or less.
	vec.ScaleOffset(share, wanted, 1, floor)
	vec.ScaleOffset(row, lit, 1, floor)
	vec.Clamp(row, row, floor, most)
	vec.Div(share, share, row)
	vec.Clamp(share, share, 0, 2)
	for c := range rgb {
		vec.Sub(row, rgb[c], lit)
		copy(rgb[c], wanted)
		vec.MulAdd(rgb[c], row, share)
	}
}
