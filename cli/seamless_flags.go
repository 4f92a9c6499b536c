package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
)

// tilingFlags are the flags of seamless and untile, which differ only in their plan.
type tilingFlags struct {
	photoFlags
	plan    func(raster.Worker, []string, photograph.Options) (*photograph.Plan, error)
	methods []photograph.Method
	method  string
	axes    axesFlag
	// together joins all the photos in one quilt.
	together bool
}

func (f *tilingFlags) methodNames() []string {
	names := make([]string, len(f.methods))
	for i, method := range f.methods {
		names[i] = string(method)
	}
	return names
}

func (f *tilingFlags) addTo(command *cobra.Command, sizeHelp, axesHelp string) {
	command.RunE = f.run
	f.addNaming(command, "write the result of one image to `FILE`", sizeHelp)
	flags := command.Flags()
	flags.StringVar(&f.method, "method", string(photograph.Auto), "use the method `NAME`: "+strings.Join(f.methodNames(), ", "))
	flags.Var(&f.axes, "axes", axesHelp)
	f.addRest(flags, "do not even out the light")
	completeFrom(command, "method", f.methodNames())
}

func (f *tilingFlags) run(command *cobra.Command, inputs []string) error {
	groups := photograph.Group(inputs)
	if err := f.vetMethod(groups); err != nil {
		return err
	}
	r := &photoRun{photoFlags: &f.photoFlags, command: command, inputs: append(slices.Clone(inputs), f.options.Avoid)}
	r.name = r.nameEach
	r.plan = func(paths []string) (*photograph.Plan, error) { return f.plan(raster.Serial{}, paths, f.options) }
	if all := groups; f.together {
		groups = groups[:1]
		if len(all) > 1 {
			r.plan = func([]string) (*photograph.Plan, error) {
				return photograph.UntileTogether(raster.Serial{}, all, f.options)
			}
		}
	}
	if f.rendering.output != "" && len(slices.Concat(groups...)) > 1 {
		return usagef("-o names one file, but there are several images: use --out-dir")
	}
	return r.run(groups)
}

func (f *tilingFlags) vetMethod(groups [][]string) error {
	f.options.Axes = f.axes.or(raster.XY)
	switch f.options.Method = photograph.Method(strings.ToLower(f.method)); {
	case f.together && len(groups) > photograph.MostPhotos:
		return usagef("--together takes at most %d photos, but these are %d", photograph.MostPhotos, len(groups))
	case !slices.Contains(f.methods, f.options.Method):
		return usagef("--method %s: the methods are %s", f.method, strings.Join(f.methodNames(), ", "))
	case f.options.Axes != raster.XY && !slices.Contains(photograph.TrimMethods, f.options.Method):
		return usagef("--method %s works on both axes: leave it out to use --axes", f.method)
	case f.together && !slices.Contains([]photograph.Method{photograph.Auto, photograph.Quilt}, f.options.Method):
		return usagef("--method %s takes one photo: leave it out to use --together", f.method)
	}
	return nil
}
