package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type materialFlags struct {
	photoFlags
	material photograph.MaterialOptions
	// These are read as the knobs that they set.
	preset, untile, lightAngle, depth, roughness, elevation knobFlag
	lightJoints, lamps, clockwise                           bool
}

func materialCommand(catalog *runtime.Catalog) *cobra.Command {
	f := &materialFlags{photoFlags: photoFlags{catalog: catalog}}
	command := &cobra.Command{
		Use:   "material PHOTO...",
		Short: "Make a PBR material that tiles from a photo",
		Long: "Material straightens and heals each photo, makes it tile, finds its relief and removes its light. It says what it found,\n" +
			"and writes NAME_albedo.png, NAME_normal.png and the other maps, with a lit NAME_preview.png. The roughness is a guess.\n" +
			"Maps that are given with a photo, known by their usual names, are used, and only the rest is derived.\n" +
			"Other files are a batch, which carries on past one that fails.",
		Example: "  tilewright material wall.jpg --preset godot\n" +
			"  tilewright material wall.jpg --light-angle 135 --light-joints --size 2048 --save-graph wall.yaml\n" +
			"  tilewright material bark.jpg bark_height.png\n" +
			"  tilewright material --lamps right.jpg top.jpg left.jpg bottom.jpg",
		RunE: f.run,
	}
	f.addNaming(command, "name the maps of one material after `FILE`, whose extension picks their format",
		"make the maps `N` square or WxH (default: the power of two that suits the photo, up to 4096)")
	flags := command.Flags()
	f.preset.addTo(command, "preset", knobOf(catalog, "material", "preset"), "name and pack the maps for the engine `NAME`")
	f.untile.addTo(command, "untile", knobOf(catalog, "material", "untile"), "also write a shader that hides the repeat by `METHOD`")
	f.lightAngle.addTo(command, "light-angle", knobOf(catalog, "relief", "light_angle"),
		"say that the light comes from `A` degrees, anticlockwise from the right; with --lamps, in the first photo")
	flags.BoolVar(&f.lightJoints, "light-joints", false, "say that the joints are lighter than what they part, as with white mortar, or with =false that they are not")
	f.depth.addTo(command, "depth", knobOf(catalog, "material", "depth"), "make the relief as deep as `SHARE` of the width, such as 0.02")
	f.roughness.addTo(command, "roughness", knobOf(catalog, "material", "roughness"), "centre the guess of roughness on `LEVEL`, from polished (0) to matt (1)")
	flags.StringVar(&f.material.Shadow, "shadow", "", "remove a large cast shadow that is white in the image `MASK`")
	flags.BoolVar(&f.lamps, "lamps", false, "measure one material from 3 to 8 photos under a lamp that goes round in even steps")
	f.elevation.addTo(command, "elevation", knobOf(catalog, "multilight", "elevation"), "with --lamps, say that the lamp stood `A` degrees up (default 45)")
	flags.BoolVar(&f.clockwise, "clockwise", false, "with --lamps, say that the lamp went round clockwise")
	f.addRest(flags, "do not even out the light, or remove the shading")
	return command
}

func (f *materialFlags) run(command *cobra.Command, inputs []string) error {
	groups := [][]string{inputs}
	if !f.lamps {
		groups = f.withoutPreviews(command, photograph.Group(inputs))
	}
	switch changed := command.Flags().Changed; {
	case f.rendering.output != "" && len(groups) > 1:
		return usagef("-o names one material, but these are %d: use --out-dir", len(groups))
	case f.material.Shadow == "" && changed("shadow"):
		return usagef("--shadow needs the name of a mask")
	case !f.lamps && (changed("elevation") || f.clockwise):
		return usagef("--elevation and --clockwise describe a series of photos: add --lamps")
	case f.lamps && (changed("light-joints") || changed("shadow")):
		return usagef("--lamps measures the relief and the albedo, so it has no use for --light-joints or --shadow")
	}
	if err := photograph.CheckLamps(inputs); f.lamps && err != nil {
		return usagef("--lamps: %w", err)
	}
	if command.Flags().Changed("light-joints") {
		f.material.LightJoints = &f.lightJoints
	}
	r := &photoRun{photoFlags: &f.photoFlags, command: command, inputs: append(slices.Clone(inputs), f.options.Avoid, f.material.Shadow), plan: f.plan}
	r.name = r.nameSet
	return r.run(groups)
}

// withoutPreviews drops the picture of a ball that a wildcard picks up beside a set.
func (f *materialFlags) withoutPreviews(command *cobra.Command, groups [][]string) (kept [][]string) {
	for _, group := range groups {
		if len(group) > 1 || !slices.ContainsFunc(groups, func(set []string) bool { return photograph.IsPreview(group[0], set) }) {
			kept = append(kept, group)
		} else if !f.rendering.quiet {
			fmt.Fprintln(command.ErrOrStderr(), printable(group[0]+": left out, as the preview of another material."))
		}
	}
	return kept
}

func (f *materialFlags) plan(paths []string) (*photograph.Plan, error) {
	options := f.material
	options.Options, options.Preset, options.Untile = f.options, f.preset.text, f.untile.text
	options.Depth, options.Roughness = f.depth.number, f.roughness.number
	if !f.lamps {
		options.LightAngle = f.lightAngle.number
		return photograph.Material(raster.Serial{}, paths, options)
	}
	setup := lamps.Setup{First: f.lightAngle.or(0), Elevation: f.elevation.or(45), Clockwise: f.clockwise, Correct: true}
	return photograph.MaterialFromLamps(raster.Serial{}, paths, setup, options)
}
