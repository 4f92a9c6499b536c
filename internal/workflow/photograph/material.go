package photograph

import (
	"fmt"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/surface/daylight"
	"github.com/tilewright/tilewright/raster"
)

// MaterialOptions overrides what would be chosen for a material. The zero value overrides nothing.
type MaterialOptions struct {
	Options
	// Preset and Untile are knobs of the material node.
	Preset, Untile string
	// LightAngle is where the photo's light comes from, in degrees anticlockwise from the right.
	LightAngle *float64
	// Depth is a share of the tile's width, and Roughness the level of the guess.
	Depth, Roughness *float64
	// LightJoints says whether the joints are lighter than what they part.
	LightJoints *bool
	// Shadow names a mask that is white on a large cast shadow.
	Shadow string
}

// materialPlan is what is made of a tile.
type materialPlan struct {
	MaterialOptions
	// given says where the files hold each map. What is missing is derived.
	given map[mapname.Role]givenMap
	// series, unless nil, is what the layers are measured from.
	series *lampSeries
	// delights says that the colour has light in it.
	delights bool
	// found is what the colour shows, if anything is derived from it.
	found daylight.Findings
	depth float64
	// gain corrects the photo's exposure, unless it is 0.
	gain float64
}

// Material plans a PBR set that tiles, from a photo and whichever of its maps
// there are. It has one output, whose name the files' names are made from.
func Material(w raster.Worker, paths []string, options MaterialOptions) (*Plan, error) {
	p, err := open(w, paths, options.Options, SeamlessMethods, "")
	if err != nil {
		return nil, err
	}
	defer p.forget()
	p.material = &materialPlan{MaterialOptions: options}
	if err = p.pickMaps(w); err != nil {
		return nil, err
	}
	if err = p.planMaterial(w, paths); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Plan) planMaterial(w raster.Worker, paths []string) error {
	p.Outputs = []Output{{p.layers[0].path, SetName(paths) + ".png"}}
	if err := p.liftShadow(w); err != nil {
		return err
	}
	// Whether the photo can be kept whole hangs on the size, and the best size on what is kept.
	free := p.options.Size.W == 0
	if free {
		p.options.Size = powerOfTwo(p.size, 1)
	}
	if err := p.planTile(w); err != nil {
		return err
	}
	if free {
		p.options.Size = powerOfTwo(p.size, p.kept())
	}
	p.warnOfShape()
	p.warnOfEnlarging(free)
	p.decideDelighting()
	p.warnOfUnused()
	p.survey(w)
	p.explainMaterial()
	return nil
}

// decideDelighting spares the colour of a scanned set, which has no light in it, unless the user says that it has.
func (p *Plan) decideDelighting() {
	m, guide := p.material, p.layers[0]
	// A weak name such as "wall_color" may be a photo's, but a photo does not tile.
	scanned := guide.Role == mapname.Albedo || p.AlreadyTiles && mapname.Read(guide.path).IsColor()
	m.delights = m.has(mapname.Albedo) && !p.options.KeepLight && (!scanned || m.LightAngle != nil)
}

// liftShadow leaves the guide as later measures should see it.
func (p *Plan) liftShadow(w raster.Worker) error {
	path, guide := p.material.Shadow, &p.layers[0]
	if path == "" {
		return nil
	}
	if !p.material.has(mapname.Albedo) {
		return fmt.Errorf("%s is no photo, so it has no shadow to remove", guide.path)
	}
	mask, err := p.loadMask(w, path)
	if err != nil {
		return fmt.Errorf("the mask of the shadow: %w", err)
	}
	if slices.Max(mask.Plane(0)) < 0.5 {
		p.Warnings = append(p.Warnings, "the mask "+path+" marks nothing: white marks the shadow")
	}
	guide.image = daylight.Delight(w, guide.image, daylight.Removal{Shadow: mask.Resample(w, guide.image.Size)})
	return nil
}

func (m *materialPlan) has(roles ...mapname.Role) bool {
	return slices.ContainsFunc(roles, func(role mapname.Role) bool { _, found := m.given[role]; return found })
}

func (m *materialPlan) findsRelief() bool { return !m.has(mapname.Height, mapname.Normal) }

func (m *materialPlan) guessesRoughness() bool {
	return m.has(mapname.Albedo) && !m.has(mapname.Roughness)
}

// powerOfTwo picks the size for a tile that keeps a share of each side of a photo.
func powerOfTwo(photo raster.Size, kept float64) raster.Size {
	const (
		// leastHeld is the share of a photo that the tile's shape must hold. A square will do up to 16:9.
		leastHeld         = 0.55
		mostEnlarged      = 1.5
		smallest, largest = 16, 4096
	)
	short, long, ratio := float64(min(photo.W, photo.H)), float64(max(photo.W, photo.H)), 1
	for float64(ratio)*short < leastHeld*long && smallest*ratio < largest {
		ratio *= 2
	}
	side := smallest
	for 2*float64(side) <= mostEnlarged*kept*min(short, long/float64(ratio)) && side*ratio < largest {
		side *= 2
	}
	if photo.W < photo.H {
		return raster.Size{W: side, H: side * ratio, D: 1}
	}
	return raster.Size{W: side * ratio, H: side, D: 1}
}

// held is about how many of the straightened photo's pixels the tile holds.
func (p *Plan) held() (across, down float64) {
	across, down = p.shapeShares()
	return p.kept() * across * float64(p.size.W), p.kept() * down * float64(p.size.H)
}

// kept is about the share of each side that joining leaves.
func (p *Plan) kept() float64 {
	if p.Method != Cut {
		return 1
	}
	across, down, _ := p.keep()
	return max(usuallyKept, min(across, down))
}

func (p *Plan) warnOfEnlarging(free bool) {
	const plainlySoft = 3
	if across, _ := p.held(); !free && float64(p.options.Size.W) > plainlySoft*across {
		p.Warnings = append(p.Warnings, fmt.Sprintf("a size of %v enlarges the photo about %.0f times, and adds no detail: leave the size out, or run untile first",
			p.options.Size, float64(p.options.Size.W)/across))
	}
}

// warnOfUnused names the options that the given maps leave nothing to do.
func (p *Plan) warnOfUnused() {
	m := p.material
	if m.LightJoints != nil && !m.findsRelief() {
		p.Warnings = append(p.Warnings, "--light-joints is not used, as the relief is given")
	}
	if m.LightAngle != nil && !m.findsRelief() && !m.delights {
		p.Warnings = append(p.Warnings, "--light-angle is not used, as the relief is given and no light is removed")
	}
	if m.Roughness != nil && m.has(mapname.Roughness) {
		p.Warnings = append(p.Warnings, "--roughness is not used, as a roughness map is given")
	}
}

// lightAngle is known if it was given, or the light comes from one side. Else it is only the likeliest.
func (m *materialPlan) lightAngle() (degrees float64, known bool) {
	if m.LightAngle != nil {
		return onCircle(*m.LightAngle), true
	}
	return onCircle(math.Round(m.found.Angle)), m.found.Sunny && !m.found.Flat
}

func onCircle(degrees float64) float64 {
	if degrees = math.Mod(degrees, 360); degrees < 0 {
		return degrees + 360
	}
	return degrees
}
