package surface

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type farView struct {
	assembly
	picture  runtime.Map
	size     [2]runtime.Distance
	azimuth  port.Angle
	untiling untiling
	shot     farShot
}

// farShot is all that a far view depends on, beside the maps.
type farShot struct {
	finishing
	method                shader.Method
	patchSize, turn, tone float64
	autoTurn              bool
	lattice               knobs.Lattice
	size                  raster.Size
	repeats               float64
	atlas, lit            bool
	light                 shade.Light
}

func declareFarView() runtime.Node {
	k := &farView{assembly: assembly{exports: true}}
	untileKnobs := k.untiling.knobs()
	untileKnobs[0].Default, untileKnobs[0].Help = string(shader.Hex), "The method to show on the right, as in a material node."
	for i, knob := range untileKnobs {
		if knob.Name != "tone_variation" {
			untileKnobs[i] = port.When(port.Is("atlas", "false"), knob)
		}
	}
	return runtime.Node{
		Type:    "far_view",
		Summary: "See many repeats from above: plain on the left, and on the right as a shader would hide them.",
		Help: "Use it to judge whether the repeat will show from afar. The right half has the very patches of the shader that a material node writes " +
			"with the same knobs. A material is lit, and a picture is not. The editor shows this for any node, as its far view.",
		Aliases: port.Called("tiling preview"),
		Inputs: []runtime.Input{
			{Name: "source", Into: runtime.MapIn(&k.picture), Optional: true, MaterialTo: "maps", Help: "A picture or a material."},
			{Name: "maps", Into: runtime.MaterialIn(&k.base), Optional: true, Spare: true, Help: "A material. One that is wired to the first input counts as this."},
		},
		Knobs: slices.Concat([]runtime.Knob{
			{Name: "repeats", Into: runtime.Number(&k.shot.repeats), Default: "8", Min: 1, Max: 64, Slider: [2]float64{2, 32}, Help: "How many repeats of the source span the picture."},
			{Name: "atlas", Into: runtime.Switch(&k.shot.atlas), Default: "false", Help: "The source comes from tile_set: its tiles are laid at random, in place of any method."},
			{Name: "size", Into: runtime.Lengths(k.size[:]), Default: "1", Min: 0.01, Max: 4, Help: "The picture's width and height, as shares of the frame's."},
		}, untileKnobs, []runtime.Knob{
			k.azimuth.Knob("light_angle", "135", "Where the light comes from, anticlockwise from the right."),
			{Name: "light_elevation", Into: runtime.Number(&k.shot.light.Elevation), Default: "35", Max: 90, Unit: "degrees", Help: "The light, from grazing (0) to square on (90)."},
		}),
		Outputs: []runtime.Output{{Name: "out", From: runtime.MapOut(k.view), Help: "The comparison. It does not tile."}},
		Reach:   runtime.Pictures,
		Frame:   &k.frame,
	}
}

func (k *farView) view(c *runtime.Composer) runtime.Map {
	const mostPixels = 16384
	side := func(d runtime.Distance, whole int) int {
		return int(min(max(math.Round(d.Pixels(whole)), 1), mostPixels))
	}
	s, u := k.shot, k.untiling
	s.method, s.patchSize, s.turn, s.tone, s.autoTurn, s.lattice = u.setup.Method, u.setup.PatchSize, u.setup.Turn, u.setup.Tone, u.autoTurn, u.lattice
	s.size, s.light.Azimuth = raster.Size{W: side(k.size[0], k.frame.W), H: side(k.size[1], k.frame.H), D: 1}, float64(k.azimuth)
	if s.lit = k.hasBase(); !s.lit {
		return farPicture.Apply(c, s, k.picture.Or(runtime.Uniform(0.5)))
	}
	s.finishing = k.finishing()
	return farPicture.Apply(c, s, k.gather(c)...)
}

var farPicture = runtime.Operation[farShot]{Name: "far view", Run: func(c *runtime.Context, s farShot, maps []*raster.Image) (*raster.Image, error) {
	var m shade.Material
	var size raster.Size
	switch picture := maps[0]; {
	case s.lit:
		m, size = s.finish(c, maps)
	case picture.Kind == raster.Normal && picture.Colors() >= 3:
		m.Normal, size = picture.Flattened(c), picture.Size
	default:
		m.Albedo, size = picture, picture.Size
	}
	wide, err := s.spread(c, m, size)
	if err != nil {
		return nil, err
	}
	if !s.lit {
		return cmp.Or(wide.Albedo, wide.Normal), nil
	}
	return shade.Prepare(c, wide).Render(c, shade.View{Shape: shade.Plane, Width: s.size.W, Height: s.size.H, Repeat: 1}, s.light), nil
}}

// spread makes the material of the whole view.
func (s farShot) spread(c *runtime.Context, m shade.Material, size raster.Size) (shade.Material, error) {
	u := untiling{setup: shader.Setup{Method: s.method, PatchSize: s.patchSize, Turn: s.turn, Tone: s.tone}, autoTurn: s.autoTurn, lattice: s.lattice}
	var tiles cornerTiles
	switch {
	case s.atlas:
		u.setup.Method = shader.Corner
	case u.setup.Method == shader.Corner:
		var err error
		if tiles, err = u.findTiles(c, m, size); err != nil {
			return m, err
		}
	case u.setup.Method.Blends():
		u.survey(c, m, size)
	}
	u.setup.Width, u.setup.Height = size.W, size.H
	plain := shader.Twin{Setup: shader.Setup{Set: u.setup.Set, Method: shader.None}}
	hidden := shader.Twin{Setup: u.setup, Slot: func(cell image.Point) image.Point { return corner.CornersAt(shader.CornerColor, cell).Slot() }}

	// A little more than the view's pixels, as reading between them softens a map.
	const finer = 1.5
	small := size.Scaled(min(finer*float64(s.size.W)/s.repeats/float64(size.W), 1))
	var out shader.Maps
	for kind, slot := range slotsOf(&m) {
		if *slot == nil {
			continue
		}
		format := (*slot).Format
		if format.Size, format.Tiles = s.size, 0; kind == mapset.Albedo || kind == mapset.Emission {
			format = format.Combined(raster.Format{Size: s.size, Channels: 3, Kind: raster.Color})
		}
		picture := (*slot).Widened(c, format).Scrubbed(c)
		plain.Maps[kind] = picture.Resample(c, small).Scrubbed(c)
		if hidden.Maps[kind] = plain.Maps[kind]; tiles.plan != nil {
			// Close up, this is the very atlas that a material writes.
			across, _ := tiles.plan.Span()
			shrink := float64(small.W) / float64(min(size.W, int(math.Ceil(float64(tiles.size.W)/across))))
			hidden.Maps[kind] = tiles.plan.Apply(c, picture, tiles.size.Scaled(min(shrink, 1))).Scrubbed(c)
		}
		if u.setup.Method.Blends() {
			hidden.Levels[kind] = shader.Measure(kind, picture)
		}
		out[kind] = c.NewImage(format)
		*slot = out[kind]
	}
	plain.Draw(c, out, 0, s.size.W/2, s.repeats)
	hidden.Draw(c, out, s.size.W/2, s.size.W, s.repeats)
	m.Depth /= s.repeats
	return m, nil
}
