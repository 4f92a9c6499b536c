// Package shade draws a lit, physically based preview of a material, on the CPU.
//
// Prepare readies the maps. Render then makes a finished picture, and Sketch a quick one.
// Dress lays the maps on a mesh, which a camera can go around. All find hits in their own
// way, and light them by one function, shade.
package shade

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/raster"
)

// Material is a set of maps, all pictures of one size. Any may be nil, and a
// bare height is a material too. Maps of one number are read by luminance.
type Material struct {
	Albedo, Normal, Roughness, Metallic, Height, Occlusion, Emission *raster.Image
	// Depth is the height of white above black, as a share of the width.
	Depth float64
	// Plain stands in for the maps that are nil.
	Plain Plain
}

// Plain is a material with no maps. Its colour is sRGB.
type Plain struct {
	Color               [3]float32
	Roughness, Metallic float32
}

// Clay shows a bare height well.
var Clay = Plain{Color: [3]float32{0.7, 0.7, 0.7}, Roughness: 0.6}

// DefaultDepth is that of the nodes which take a height.
const DefaultDepth = 0.02

// occlusionRadius is that of a derived occlusion map, as a share of the width.
const occlusionRadius = 0.05

// Derived fills in a missing normal or occlusion map from the height.
func (m Material) Derived(w raster.Worker) Material {
	if m.Height == nil {
		return m
	}
	m.Height = m.Height.Luminance(w)
	if m.Normal == nil {
		m.Normal = Normals(w, m.Height, m.Depth)
	}
	if m.Occlusion == nil {
		m.Occlusion = Occlusion(w, m.Height, m.Depth)
	}
	return m
}

// Normals derives the normal map of a grey height.
func Normals(w raster.Worker, height *raster.Image, depth float64) *raster.Image {
	return relief.Normals(w, height, depth*float64(height.W))
}

// Occlusion derives the occlusion map of a grey height.
func Occlusion(w raster.Worker, height *raster.Image, depth float64) *raster.Image {
	return relief.Occlusion(w, height, depth*float64(height.W), occlusionRadius*float64(height.W))
}

// Size is that of the maps, or one pixel if there are none.
func (m Material) Size() raster.Size {
	if first := cmp.Or(m.Albedo, m.Normal, m.Roughness, m.Metallic, m.Height, m.Occlusion, m.Emission); first != nil {
		return first.Size
	}
	return raster.Size{W: 1, H: 1, D: 1}
}
