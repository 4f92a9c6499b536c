package photograph

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/blemish"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// cleaning is what is done about the parts of a photo that must not be used.
type cleaning struct {
	// clear, unless empty, is a crop in pixels that leaves out the mask and the holes.
	clear image.Rectangle
	// Otherwise they are healed.
	masked, holed bool
	// strays counts the blemishes to heal.
	strays int
	// steps words all this.
	steps []string
}

const (
	// leastClear is the share of a photo that a mask must leave.
	leastClear = 0.1
	// worthCropping is the share of what a mask leaves that a crop must hold, or else the mask is healed.
	worthCropping = 0.75
	// mostStrays is the share of a photo beyond which odd parts are what it shows.
	mostStrays = 0.3
)

// clean decides what to crop away and what to heal. The guide is left as later
// measures should see it. A picture that tiles keeps all but what the user masks.
func (p *Plan) clean(w raster.Worker, tiles bool) error {
	guide := &p.layers[0]
	unwanted, what, err := p.unwanted(w, tiles)
	if err != nil {
		return err
	}
	area := avoid.New(w, unwanted, guide.image.Size, avoid.Fine)
	if area != nil {
		left := 1 - unwanted.Mean(w)[0]
		if left < leastClear {
			return fmt.Errorf("%s: only %.0f%% of it lies outside %s, which is too little to work from; white in a mask marks what to leave out", guide.path, 100*left, what)
		}
		part := area.Best(p.worth)
		if !tiles && p.worth(part.Right-part.Left, part.Bottom-part.Top) >= worthCropping*left {
			p.cleaning = cleaning{clear: part.In(guide.image.Size), steps: []string{"crop away " + what}}
			guide.image, area = view.Crop(w, guide.image, p.clear), nil
		} else {
			p.steps = append(p.steps, "heal "+what)
		}
	}
	if !tiles && !p.options.KeepBlemishes && isLit(guide.Map) && (p.holed || !hasTransparency(guide.image)) {
		if strays := blemish.Find(w, guide.image, blemish.Usual); strays.Mean(w)[0] < mostStrays {
			p.noteStrays(w, strays, area)
		}
	}
	guide.image = area.Blanked(w, guide.image)
	p.size = guide.image.Size
	return nil
}

// worth is the area of a crop that may be used. A trim must keep its other side whole.
func (p *Plan) worth(across, down float64) float64 {
	if axes := p.axes(); !axes.Has(raster.X) && across < 1 || !axes.Has(raster.Y) && down < 1 {
		return 0
	}
	return across * down
}

// unwanted is the user's mask together with the photo's holes, or nil, and words for it.
func (p *Plan) unwanted(w raster.Worker, tiles bool) (mask *raster.Image, what string, err error) {
	photo := p.layers[0].image
	if path := p.options.Avoid; path != "" {
		if mask, err = p.loadMask(w, path); err != nil {
			return nil, "", fmt.Errorf("the mask: %w", err)
		}
		mask = whiteFromHalf(w, mask.Resample(w, maskSize(photo)), 1)
		if p.masked = slices.Max(mask.Plane(0)) > 0; p.masked {
			what = "what " + path + " marks"
		} else {
			mask, p.Warnings = nil, append(p.Warnings, "the mask "+path+" marks nothing: white marks what to leave out")
		}
	}
	holes := p.holes(w)
	switch p.holed = holes != nil && !tiles; {
	case !p.holed:
		return mask, what, nil
	case mask == nil:
		return holes, "its transparent holes", nil
	}
	vec.Max(holes.Plane(0), holes.Plane(0), mask.Plane(0))
	return holes, what + " and its transparent holes", nil
}

// loadMask reads a file as the nodes take a mask.
func (p *Plan) loadMask(w raster.Worker, path string) (*raster.Image, error) {
	if _, err := Probe(path); err != nil {
		return nil, err
	}
	mask, err := p.options.Load(path, raster.Data)
	switch {
	case err != nil:
		return nil, err
	case mask.D > 1:
		return nil, fmt.Errorf("%s is a volume: give a picture", path)
	case hasTransparency(mask):
		return mask.Channel(mask.Colors()), nil
	}
	return mask.Luminance(w), nil
}

func maskSize(photo *raster.Image) raster.Size {
	return photo.Scaled(min(1, 1024/float64(max(photo.W, photo.H))))
}

// holes is a mask of the transparent parts that are to be left out, or nil.
func (p *Plan) holes(w raster.Worker) *raster.Image {
	photo := p.layers[0].image
	if p.options.KeepAlpha || !hasTransparency(photo) {
		return nil
	}
	alpha := photo.Channel(photo.Colors()).Resample(w, maskSize(photo))
	if holes := whiteFromHalf(w, alpha, 0); areHoles(w, holes, alpha) {
		return holes
	}
	return nil
}

// hasRaggedBorder reports holes at the border, as of a turned or stitched photo. They join without a seam, and yet it is no tile.
func (p *Plan) hasRaggedBorder(w raster.Worker) bool {
	holes := p.holes(w)
	return holes != nil && slices.ContainsFunc(regions.Find(w, holes, 0.5).Regions, func(r regions.Region) bool {
		return min(r.Min[0], r.Min[1]) == 0 || int(r.Max[0]) == holes.W || int(r.Max[1]) == holes.H
	})
}

func hasTransparency(m *raster.Image) bool { return m.Alpha && slices.Min(m.Plane(m.Colors())) < 1 }

// whiteFromHalf is high where a grey picture reaches a half, and 1 - high elsewhere.
func whiteFromHalf(w raster.Worker, m *raster.Image, high float32) *raster.Image {
	out := w.NewImage(raster.Grey(m.Size, 0))
	for i, v := range m.Plane(0) {
		if out.Plane(0)[i] = high; v < 0.5 {
			out.Plane(0)[i] = 1 - high
		}
	}
	return out
}

// areHoles tells a few parts that were erased from the gaps of a fence, a veil or a shape that was cut out.
func areHoles(w raster.Worker, holes, alpha *raster.Image) bool {
	const mostHoles, mostVeiled = 12, 0.1
	veiled := 0
	for _, a := range alpha.Plane(0) {
		if a >= 0.5 && a < 0.95 {
			veiled++
		}
	}
	parts, share := regions.Find(w, holes, 0.5).Regions, holes.Mean(w)[0]
	surrounds := func(r regions.Region) bool {
		return r.Min == [2]int32{} && r.Max == [2]int32{int32(holes.W), int32(holes.H)} && share > 0.5
	}
	switch {
	case len(parts) == 0, len(parts) > mostHoles, slices.ContainsFunc(parts, surrounds), float64(veiled) > mostVeiled*float64(alpha.Pixels()):
		return false
	case len(parts) > 3:
		return share < 0.4 && lattice.Find(w, holes).Rank == 0
	}
	return true
}

// noteStrays counts the blemishes that are not dealt with already, and says where the largest is.
func (p *Plan) noteStrays(w raster.Worker, strays *raster.Image, dealtWith *avoid.Area) {
	size := p.layers[0].image.Size
	var largest image.Rectangle
	for _, r := range regions.Find(w, strays, 0.5).Regions {
		box := image.Rect(int(r.Min[0])*size.W/strays.W, int(r.Min[1])*size.H/strays.H, int(r.Max[0])*size.W/strays.W, int(r.Max[1])*size.H/strays.H)
		if middle := box.Min.Add(box.Max).Div(2); dealtWith.Touches(image.Rectangle{middle, middle.Add(image.Pt(1, 1))}) {
			continue
		}
		if p.strays++; box.Dx()*box.Dy() > largest.Dx()*largest.Dy() {
			largest = box
		}
	}
	at := largest.Min.Add(largest.Max).Div(2).Add(p.clear.Min)
	switch {
	case p.strays == 1:
		p.steps = append(p.steps, fmt.Sprintf("heal a blemish at %d, %d (--keep-blemishes keeps it)", at.X, at.Y))
	case p.strays > 1:
		p.steps = append(p.steps, fmt.Sprintf("heal %d blemishes, the largest at %d, %d (--keep-blemishes keeps them)", p.strays, at.X, at.Y))
	}
}

// pickPart lets a seed choose where a tile is looked for, as the search itself leaves nothing to chance.
func (p *Plan) pickPart(w raster.Worker) {
	const share = 0.85
	span := func(axis raster.Axes, length int) (from, to int) {
		if !p.axes().Has(axis) {
			return 0, length
		}
		kept := int(math.Ceil(share * float64(length)))
		from = hash.Seed(p.options.Seed).At(int(axis)).Below(length - kept + 1)
		return from, from + kept
	}
	p.part.Min.X, p.part.Max.X = span(raster.X, p.size.W)
	p.part.Min.Y, p.part.Max.Y = span(raster.Y, p.size.H)
	p.layers[0].image = view.Crop(w, p.layers[0].image, p.part)
	p.size = p.layers[0].image.Size
}
