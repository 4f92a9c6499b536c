package photograph

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/measure/perspective"
	"github.com/tilewright/tilewright/raster"
)

const (
	// leastKept is the share of each side of a photo that a tile keeps.
	leastKept = 0.66
	// usuallyKept is the share that it keeps as a rule.
	usuallyKept = 0.72
	// leastViewed of each side must survive straightening, to leave room for a cut.
	leastViewed = 0.74
)

// look finds the perspective and the pattern, and words what it saw.
func (p *Plan) look(w raster.Worker) string {
	guide := p.layers[0].image.Scrubbed(w)
	if !p.options.KeepPerspective && p.Method != Periodic && !p.photoTiles {
		if seen, found := perspective.Find(w, guide, leastViewed); found {
			p.view, p.size = &seen, seen.Corners.Size()
			factor := view.Factor(guide.Size, 300)
			guide = straightened(w, view.Whole(guide).Brightness(w, factor), factor, seen)
		}
	}
	p.lattice = lattice.Examine(w, guide).Scaled(float64(p.size.W) / float64(guide.W))
	switch a, b := p.lattice.Steps[0].Length(), p.lattice.Steps[1].Length(); {
	case p.lattice.Band != 0 && p.lattice.Rank > 0:
		return fmt.Sprintf("a band that repeats about every %.0f px", a)
	case p.lattice.Band == raster.X:
		return "level bands"
	case p.lattice.Band == raster.Y:
		return "upright bands"
	case p.lattice.Rank == 2:
		return fmt.Sprintf("a regular pattern of about %.0f by %.0f px", a, b)
	case p.lattice.Rank == 1:
		return fmt.Sprintf("courses about %.0f px apart", a)
	case p.view != nil && p.view.ByLines:
		return "long straight lines"
	case p.view != nil:
		return "a texture that shrinks with distance"
	}
	return "no regular pattern"
}

// straightened is what corner_pin will make, from a copy that is smaller by a factor.
func straightened(w raster.Worker, small *raster.Image, factor int, seen perspective.View) *raster.Image {
	for i := range seen.Corners {
		seen.Corners[i].X /= float64(factor)
		seen.Corners[i].Y /= float64(factor)
	}
	size := seen.Corners.Size()
	return homography.Warp(w, small, seen.Corners.From(float64(size.W), float64(size.H)), size, homography.GreenUp)
}

func (p *Plan) explain() {
	seen := p.seen
	if len(p.layers) > 1 {
		seen = fmt.Sprintf("%d maps of one material, guided by the %s; %s", len(p.layers), nodeName(p.layers[0].Map), seen)
	}
	p.Reason = fmt.Sprintf("%s. Method %s: %s", seen, p.Method, inOrder(append(p.preparing(), p.methodNode().does)))
}

func inOrder(steps []string) string { return strings.Join(steps, ", then ") }

// preparing words what is done to a photo before its method.
func (p *Plan) preparing() []string {
	steps := slices.Clone(p.steps)
	switch {
	case p.view == nil:
	case p.viewed() < leastViewed:
		steps = append(steps, fmt.Sprintf("undo the steep perspective, which leaves %.0f%% of a side", 100*p.viewed()))
	case p.view.Taper >= 0.05 || !p.view.ByLines:
		steps = append(steps, "undo the perspective")
	default:
		steps = append(steps, "level the lines")
	}
	if p.evens(p.layers[0]) {
		steps = append(steps, "even out the light")
	}
	return steps
}

// viewed is the least share of a side of the photo that survives straightening.
func (p *Plan) viewed() float64 {
	left, whole := p.view.Corners.Size(), p.whole
	return min(float64(left.W)/float64(whole.W), float64(left.H)/float64(whole.H))
}

// evens reports whether a layer's light is evened out. Only colour has any.
func (p *Plan) evens(l layer) bool {
	return isLit(l.Map) && !p.options.KeepLight && !p.AlreadyTiles && min(p.size.W, p.size.H) >= 32
}

// light gives the knobs of equalize: as tight as leaves the pattern alone.
func (p *Plan) light(l layer) string {
	size, contrast := 0.085*math.Sqrt(float64(p.size.Pixels())), ", contrast: 0.9"
	if l.Role == mapname.Albedo { // it has no light in it, and its stains belong with the other maps'
		size, contrast = 3*size, ""
	}
	for _, step := range p.lattice.Steps {
		size = max(size, 0.6*step.Length())
	}
	return fmt.Sprintf("size: %.2g%s", min(max(size/float64(p.size.W), 0.01), 1), contrast)
}

// calms reports whether a layer's finished tile is calmed. The stains of an albedo map belong with the other maps'.
func (p *Plan) calms(l layer) bool { return p.evens(l) && !p.large && l.Role != mapname.Albedo }

// calm gives the knobs of equalize for the tile: as tight as leaves the pattern, and its rows and columns, alone.
func (p *Plan) calm() string {
	across, down := p.lattice.Periods()
	pattern := max(0.4*p.lattice.Steps[0].Length(), 0.4*p.lattice.Steps[1].Length(), 0.7*across, 0.7*down)
	size := max(0.11*math.Sqrt(float64(p.size.Pixels())), pattern/usuallyKept)
	return fmt.Sprintf("method: calm, size: %.2g, contrast: 0.6", min(max(size/float64(p.size.W), 0.01), 1))
}
