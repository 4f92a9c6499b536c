package surface

import (
	"io"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const glslPreset = "glsl"

// untiling holds the knobs of the shader that hides a material's repeat, and what
// is measured for it while the maps are written.
type untiling struct {
	setup    shader.Setup
	autoTurn bool
	lattice  knobs.Lattice
}

func (u *untiling) knobs() []runtime.Knob {
	blends := port.IsNot("untile", shader.None, shader.Corner)
	return slices.Concat([]runtime.Knob{
		{
			Name: "untile", Default: string(shader.None),
			Into: runtime.Choice(&u.setup.Method, shader.None, shader.Hex, shader.Voronoi, shader.Grid, shader.Variation, shader.Corner),
			Help: "Writes a shader beside the maps that hides their repeat in the engine. Hex suits most ground, variation is cheaper, " +
				"and corner, which writes the maps as an atlas of tiles, suits bricks. docs/shaders.md says where each file goes.",
		},
		{
			Name: "patch_size", Into: runtime.Number(&u.setup.PatchSize), Default: "0.7", Min: 0.05, Max: 4, Slider: [2]float64{0.1, 1.5}, Unit: "repeats", When: blends,
			Help: "For untile, but not corner: the distance between patches. Larger ones keep large features whole, and smaller ones hide the repeat better.",
		},
		{
			Name: "patch_turn", Into: runtime.Number(&u.setup.Turn), Auto: &u.autoTurn, Default: "auto", Max: 180, Unit: "degrees", When: blends,
			Help: "For untile: the most that a patch turns either way. Auto turns freely, but not at all on a regular pattern or a grain.",
		},
		{
			Name: "tone_variation", Into: runtime.Number(&u.setup.Tone), Default: "0", Max: 2, Slider: [2]float64{0, 1}, Unit: "stops",
			Help: "For untile: broad clouds of lighter and darker tone, some repeats wide, for ground that is seen from afar.",
		},
	}, port.WhenEach(port.IsNot("untile", shader.None), u.lattice.Knobs(knobs.LatticeAuto)))
}

// prepare returns the maps to write, and their size.
func (u *untiling) prepare(c *runtime.Context, m shade.Material, size raster.Size) (shade.Material, raster.Size, error) {
	u.setup.Depth, u.setup.Width, u.setup.Height = m.Depth, size.W, size.H
	switch {
	case u.setup.Method == shader.Corner:
		return u.atlas(c, m, size)
	case u.setup.Method.Blends():
		u.survey(c, m, size)
	}
	return m, size, nil
}

// survey finds how patches of a material may shift and turn.
func (u *untiling) survey(c *runtime.Context, m shade.Material, size raster.Size) {
	var pictures []*raster.Image
	grain := 0.0
	for _, picture := range []*raster.Image{m.Height, m.Albedo} {
		if picture != nil {
			picture = picture.Scrubbed(c)
			pictures, grain = append(pictures, picture), max(grain, lattice.Grain(c, picture))
		}
	}
	if slices.ContainsFunc(pictures, func(picture *raster.Image) bool { return !picture.Tiles.Has(raster.XY) }) {
		c.Warnf("the material does not tile, so its edges will show within the patches of untile: %s; pass it through tile_cut, or use untile: corner", u.setup.Method)
	}
	pattern := u.lattice.Wrapped(c, size, pictures)
	for i, step := range pattern.Shifts(size, shader.StepCount) {
		u.setup.Steps[i] = shader.Step{X: step.X / float64(size.W), Y: step.Y / float64(size.W)}
	}
	const clearGrain = 0.15
	if u.autoTurn && pattern == (lattice.Lattice{}) && grain < clearGrain {
		u.setup.Turn = 180
	}
}

// shaderFor completes the setup, once the maps are written.
func (u *untiling) shaderFor(set mapset.Set) shader.Setup {
	setup := u.setup
	// An atlas has its own size and depth, but the shader measures by one repeat of the material.
	set.Depth, set.Width, set.Height = setup.Depth, setup.Width, setup.Height
	setup.Set = set
	return setup
}

// shaderFiles gives the shader in the preset's language, if one is asked for.
func (k *material) shaderFiles() []companion {
	language := k.chosen().language
	if language == "" || k.untiling.setup.Method == shader.None && k.preset != glslPreset {
		return nil
	}
	return []companion{{extension: language.Extension(), hasStrength: true, write: func(out io.Writer, set mapset.Set) error {
		source, err := k.untiling.shaderFor(set).Source(language)
		if err == nil {
			_, err = io.WriteString(out, source)
		}
		return err
	}}}
}
