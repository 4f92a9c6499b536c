package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/runtime"
)

// photoFlags are the flags that the commands on photos share.
type photoFlags struct {
	catalog *runtime.Catalog
	options photograph.Options
	// rendering holds the flags that they share with render.
	rendering       renderFlags
	size, saveGraph string
}

// addNaming adds the flags that lead a command's help.
func (f *photoFlags) addNaming(command *cobra.Command, outputHelp, sizeHelp string) {
	command.Args = needs("an image")
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.rendering.output, "output", "o", "", outputHelp)
	flags.StringVar(&f.rendering.outDir, "out-dir", "", "write into `DIR` (default: the current folder)")
	flags.StringVar(&f.size, "size", "", sizeHelp)
}

// addRest adds those that follow the command's own.
func (f *photoFlags) addRest(flags *pflag.FlagSet, keepLightHelp string) {
	flags.IntVar(&f.options.Seed, "seed", 0, "use `N` as the graph's seed, for another result")
	flags.StringVar(&f.options.Avoid, "avoid", "", "use no part of the photo that is white in the image `MASK`")
	flags.BoolVar(&f.options.KeepBlemishes, "keep-blemishes", false, "do not heal stray objects and stains")
	flags.BoolVar(&f.options.KeepAlpha, "keep-alpha", false, "do not fill transparent holes")
	flags.BoolVar(&f.options.KeepLight, "keep-light", false, keepLightHelp)
	flags.BoolVar(&f.options.KeepPerspective, "keep-perspective", false, "do not straighten lines that tilt or converge")
	flags.StringVar(&f.saveGraph, "save-graph", "", "also save the graph to `FILE`, to edit or render again")
	flags.BoolVar(&f.rendering.noEmbed, "no-embed", false, "leave the graph out of PNG files")
	flags.BoolVar(&f.rendering.noClobber, "no-clobber", false, noClobberHelp)
	f.rendering.addTo(flags)
	flags.BoolVar(&f.rendering.stats, "stats", false, "print each node's time to standard error")
	flags.BoolVar(&f.rendering.json, "json", false, "print files, timings and errors as JSON")
	flags.BoolVarP(&f.rendering.quiet, "quiet", "q", false, "print errors only")
}

// completeFrom offers a flag's values to the shell.
func completeFrom(command *cobra.Command, flag string, values []string) {
	// It fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// vet refuses flags that make no sense for a number of graphs that read some files, before any work.
func (f *photoFlags) vet(command *cobra.Command, graphs int, inputs []string) (err error) {
	if f.options.Size, err = parseSize(f.size); err != nil {
		return err
	}
	switch {
	case f.options.Size.D > 1:
		return usagef("--size %s: a photo makes a picture, so give N or WxH", f.size)
	case f.saveGraph != "" && graphs > 1:
		return usagef("--save-graph keeps one graph, but these are %d unrelated images: give them one at a time", graphs)
	case f.options.Avoid == "" && command.Flags().Changed("avoid"):
		return usagef("--avoid needs the name of a mask")
	}
	if _, err := imagefile.FormatFor(f.saveGraph); err == nil || slices.ContainsFunc(inputs, func(path string) bool { return sameFile(path, f.saveGraph) }) {
		return usagef("--save-graph %s names an image: give a name that ends in .yaml", f.saveGraph)
	}
	if f.rendering.output != "" {
		if _, err := imagefile.FormatFor(f.rendering.output); err != nil {
			return usagef("-o: %w", err)
		}
	}
	return nil
}
