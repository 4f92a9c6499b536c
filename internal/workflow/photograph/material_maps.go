package photograph

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/surface/relief"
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
