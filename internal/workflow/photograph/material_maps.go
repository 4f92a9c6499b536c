package photograph

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/surface/daylight"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/raster"
)

// materialRoles are the maps that a material can be given.
var materialRoles = []mapname.Role{
	mapname.Albedo, mapname.Height, mapname.Normal, mapname.Roughness, mapname.Metallic, mapname.Occlusion, mapname.Emission, mapname.Opacity,
}

// givenMap says which layer holds a map, and how.
type givenMap struct {
	layer, channel int
	// inverted marks a gloss that stands in for the roughness.
	inverted bool
}

// pickMaps finds the file that gives each map, and drops the others.
func (p *Plan) pickMaps(w raster.Worker) error {
	m := p.material
	var names []mapname.Name
	for _, l := range p.layers {
		names = append(names, mapname.Name{Path: l.path, Map: l.Map, Sure: mapname.Read(l.path).Sure})
	}
	sources, used := map[mapname.Role]mapname.Source{}, map[string]bool{}
	for _, role := range materialRoles {
		source, found, err := mapname.Pick(names, role)
		if err != nil {
			return err
		}
		if found {
			sources[role], used[source.Path] = source, true
		}
	}
	p.layers = slices.DeleteFunc(p.layers, func(l layer) bool {
		if !used[l.path] {
			p.Warnings = append(p.Warnings, l.path+" is left out: a material has no place for it, or another file gives the same map")
		}
		return !used[l.path]
	})
	m.given = map[mapname.Role]givenMap{}
	for role, source := range sources {
		m.given[role] = givenMap{slices.IndexFunc(p.layers, func(l layer) bool { return l.path == source.Path }), source.Channel, source.Inverted}
	}
	if !m.has(mapname.Albedo, mapname.Height, mapname.Normal) {
		return fmt.Errorf("%s is named as a %s map, which makes no material: give the photo with it, or rename it if it is one", names[0].Path, names[0].Role)
	}
	p.size = p.layers[0].image.Size
	p.fitRelief(w)
	return nil
}

// fitRelief reads the depth off a normal map, as a share of the files' width, and which way its green points.
func (p *Plan) fitRelief(w raster.Worker) {
	m := p.material
	if !m.has(mapname.Normal) {
		return
	}
	normals := &p.layers[m.given[mapname.Normal].layer]
	if !m.has(mapname.Height) {
		m.depth = rise(w, *normals)
		return
	}
	height := p.layers[m.given[mapname.Height].layer].image
	height = height.Channel(min(m.given[mapname.Height].channel, height.Channels-1))
	fit := relief.Agree(w, height, normals.image)
	if normals.Green == mapname.Unstated && fit.Down < -relief.LeastAgreement {
		normals.Green = mapname.DirectX
	}
	if normals.Green == mapname.DirectX {
		fit = relief.Agree(w, height, relief.FlipGreen(w, normals.image))
	}
	if max(fit.Across, fit.Down) > relief.LeastAgreement {
		m.depth = fit.Depth
	}
}

// rise is how far the surface of a normal map rises, as a share of its width.
func rise(w raster.Worker, normals layer) float64 {
	small := normals.image.Resample(w, normals.image.Scaled(1/float64(view.Factor(normals.image.Size, 512))))
	if normals.Green == mapname.DirectX {
		small = relief.FlipGreen(w, small)
	}
	height := relief.Height(w, small).Plane(0)
	return float64(slices.Max(height)-slices.Min(height)) / float64(small.W)
}

// survey finds the light, and settles the depth as a share of the tile's width.
func (p *Plan) survey(w raster.Worker) {
	m := p.material
	if m.delights || m.findsRelief() {
		m.found = daylight.Examine(w, p.likeTile(w))
	}
	switch across, _ := p.held(); {
	case m.Depth != nil:
		m.depth = *m.Depth
		return
	case m.findsRelief():
		m.depth = m.found.Depth
	case m.depth > 0:
		m.depth *= float64(p.layers[0].info.Size.W) / across
	default:
		m.depth = shade.DefaultDepth
	}
	m.depth, _ = strconv.ParseFloat(fmt.Sprintf("%.2g", min(m.depth, 1)), 64) // it was just printed
}

// likeTile is a small copy of the straightened photo, cut to about what the tile will hold.
func (p *Plan) likeTile(w raster.Worker) *raster.Image {
	photo := p.layers[0].image
	factor := view.Factor(photo.Size, 1500)
	small := view.Whole(photo.Scrubbed(w)).Shrink(w, factor)
	if p.photoTiles {
		return small.Tiling(raster.XY)
	}
	if p.view != nil {
		small = straightened(w, small, factor, *p.view)
	}
	across, down := p.held()
	margin := func(side, whole int, held float64) int {
		return int(math.Floor(float64(side) * (1 - held/float64(whole)) / 2))
	}
	x, y := max(margin(small.W, p.size.W, across), 0), max(margin(small.H, p.size.H, down), 0)
	return view.Crop(w, small, image.Rect(x, y, small.W-x, small.H-y))
}
