package surface

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// largestAtlas is a side that every desktop engine loads. A larger material keeps its own.
const largestAtlas = 8192

// cornerTiles is how a material is cut for untile: corner.
type cornerTiles struct {
	// plan is nil if the material has no maps.
	plan *corner.Plan
	// size is a tile's, in pixels of the atlas.
	size raster.Size
}

func slotsOf(m *shade.Material) map[mapset.Kind]**raster.Image {
	return map[mapset.Kind]**raster.Image{
		mapset.Albedo: &m.Albedo, mapset.Normal: &m.Normal, mapset.Roughness: &m.Roughness, mapset.Metallic: &m.Metallic,
		mapset.Height: &m.Height, mapset.Occlusion: &m.Occlusion, mapset.Emission: &m.Emission,
	}
}

// guideOf picks the map by which all are cut: the height, unless it is flat, or only the albedo has a pattern.
func (u *untiling) guideOf(c *runtime.Context, m shade.Material) (guide *raster.Image, pattern lattice.Lattice) {
	maps := []*raster.Image{m.Height, m.Albedo, m.Normal, m.Roughness, m.Metallic, m.Occlusion, m.Emission}
	for _, picture := range maps {
		if picture == nil || isFlat(picture) || guide != nil && picture != m.Albedo {
			continue
		}
		if pattern = u.lattice.Examine(c, picture.Scrubbed(c)); pattern.Rank > 0 {
			return picture, pattern
		}
		guide = cmp.Or(guide, picture)
	}
	return cmp.Or(guide, cmp.Or(maps...)), lattice.Lattice{}
}

// isFlat reports whether no channel varies by as much as an 8-bit level.
func isFlat(m *raster.Image) bool {
	for c := range m.Channels {
		if slices.Max(m.Plane(c))-slices.Min(m.Plane(c)) >= 1.0/255 {
			return false
		}
	}
	return true
}

// findTiles plans the tiles, and tells the shader how much of the material they span.
func (u *untiling) findTiles(c *runtime.Context, m shade.Material, size raster.Size) (tiles cornerTiles, err error) {
	across, down := 0.5, 0.5
	if guide, pattern := u.guideOf(c, m); guide != nil {
		if tiles.plan, err = corner.Find(c, guide, corner.Request{Tile: size.Scaled(0.5), Lattice: pattern}); err != nil {
			return tiles, err
		}
		across, down = tiles.plan.Span()
	}
	u.setup.Atlas = [2]float64{corner.Side * across, corner.Side * down}
	share, wanted := tileShare(max(across, down), max(size.W, size.H))
	if tiles.size = size.Scaled(share); share < wanted {
		c.Warnf("untile: corner keeps %.0f%% of the material's resolution, so that its atlas stays within %d pixels",
			100*share/max(across, down), corner.Side*max(tiles.size.W, tiles.size.H))
	}
	return tiles, nil
}

// tileShare is a tile's side as a share of the material's. The one wanted is the power
// of two nearest to its span, so that it keeps about all the detail and mipmaps halve evenly.
func tileShare(span float64, side int) (share, wanted float64) {
	wanted = math.Exp2(math.Round(math.Log2(span)))
	for share = wanted; corner.Side*share*float64(side) > float64(max(largestAtlas, side)); {
		share /= 2
	}
	return share, wanted
}

// atlas cuts every map into the same corner tiles.
func (u *untiling) atlas(c *runtime.Context, m shade.Material, size raster.Size) (shade.Material, raster.Size, error) {
	tiles, err := u.findTiles(c, m, size)
	if err != nil {
		return m, size, err
	}
	for _, picture := range slotsOf(&m) {
		if *picture != nil {
			*picture = tiles.plan.Apply(c, *picture, tiles.size)
		}
	}
	m.Depth /= u.setup.Atlas[0]
	return m, raster.Size{W: corner.Side * tiles.size.W, H: corner.Side * tiles.size.H, D: 1}, nil
}
