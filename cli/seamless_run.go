package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// photoFlags are the flags of seamless and untile, which differ only in their plan.
type photoFlags struct {
	catalog *runtime.Catalog
	plan    func(raster.Worker, []string, photograph.Options) (*photograph.Plan, error)
	methods []photograph.Method
	options photograph.Options
	// rendering holds the flags that they share with render.
	rendering               renderFlags
	size, method, saveGraph string
	axes                    axesFlag
	// together joins all the photos in one quilt.
	together bool
}

func (f *photoFlags) methodNames() []string {
	names := make([]string, len(f.methods))
	for i, method := range f.methods {
		names[i] = string(method)
	}
	return names
}

func (f *photoFlags) addTo(command *cobra.Command, sizeHelp, axesHelp string) {
	command.Args, command.RunE = needs("an image"), f.run
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.rendering.output, "output", "o", "", "write the result of one image to `FILE`")
	flags.StringVar(&f.rendering.outDir, "out-dir", "", "write into `DIR` (default: the current folder)")
	flags.StringVar(&f.size, "size", "", sizeHelp)
	flags.StringVar(&f.method, "method", string(photograph.Auto), "use the method `NAME`: "+strings.Join(f.methodNames(), ", "))
	flags.Var(&f.axes, "axes", axesHelp)
	flags.IntVar(&f.options.Seed, "seed", 0, "use `N` as the graph's seed, for another result")
	flags.StringVar(&f.options.Avoid, "avoid", "", "use no part of the photo that is white in the image `MASK`")
	flags.BoolVar(&f.options.KeepBlemishes, "keep-blemishes", false, "do not heal stray objects and stains")
	flags.BoolVar(&f.options.KeepAlpha, "keep-alpha", false, "do not fill transparent holes")
	flags.BoolVar(&f.options.KeepLight, "keep-light", false, "do not even out the light")
	flags.BoolVar(&f.options.KeepPerspective, "keep-perspective", false, "do not straighten lines that tilt or converge")
	flags.StringVar(&f.saveGraph, "save-graph", "", "also save the graph to `FILE`, to edit or render again")
	flags.BoolVar(&f.rendering.noEmbed, "no-embed", false, "leave the graph out of PNG files")
	flags.BoolVar(&f.rendering.noClobber, "no-clobber", false, noClobberHelp)
	f.rendering.addTo(flags)
	flags.BoolVar(&f.rendering.stats, "stats", false, "print each node's time to standard error")
	flags.BoolVar(&f.rendering.json, "json", false, "print files, timings and errors as JSON")
	flags.BoolVarP(&f.rendering.quiet, "quiet", "q", false, "print errors only")
	// It fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(f.methodNames(), cobra.ShellCompDirectiveNoFileComp))
}

// photoRun is a photo command whose flags have been read.
type photoRun struct {
	*photoFlags
	command *cobra.Command
	// inputs are never overwritten.
	inputs []string
	// further holds the photos that share the first one's quilt.
	further [][]string
	engine  *runtime.Engine
	log     *renderLog
	outDir  string
	// taken holds, in lower case, the names that earlier photos were given.
	taken map[string]bool
}

func (f *photoFlags) run(command *cobra.Command, inputs []string) (err error) {
	groups := photograph.Group(inputs)
	if err = f.vet(groups); err != nil {
		return err
	}
	if f.options.Avoid == "" && command.Flags().Changed("avoid") {
		return usagef("--avoid needs the name of a mask")
	}
	r := &photoRun{photoFlags: f, command: command, inputs: inputs, outDir: f.rendering.outDir, taken: map[string]bool{}}
	if f.options.Avoid != "" {
		r.inputs = append(slices.Clone(inputs), f.options.Avoid)
	}
	if f.together {
		groups, r.further = groups[:1], groups[1:]
	}
	if folder := filepath.Dir(f.rendering.output); filepath.IsAbs(folder) {
		r.outDir = folder
	} else if folder != "." {
		r.outDir = filepath.Join(r.outDir, folder)
	}
	r.log = (&renderRun{renderFlags: &f.rendering, command: command}).newLog()
	r.log.progress.expect(len(groups))
	if r.engine, err = f.rendering.engine(f.catalog); err != nil {
		return err
	}
	f.options.Load = photograph.Through(command.Context(), r.engine)
	for i, group := range groups {
		report, err := r.render(i, group)
		r.log.rendered(variation{source: group[0], seed: f.options.Seed}, report, err)
	}
	return r.log.close()
}

// vet refuses flags that make no sense, before any work.
func (f *photoFlags) vet(groups [][]string) (err error) {
	if f.options.Size, err = parseSize(f.size); err != nil {
		return err
	}
	inputs := append(slices.Concat(groups...), f.options.Avoid)
	if f.options.Axes = f.axes.or(raster.XY); f.together {
		if len(groups) > photograph.MostPhotos {
			return usagef("--together takes at most %d photos, but these are %d", photograph.MostPhotos, len(groups))
		}
		groups = groups[:1]
	}
	switch f.options.Method = photograph.Method(strings.ToLower(f.method)); {
	case !slices.Contains(f.methods, f.options.Method):
		return usagef("--method %s: the methods are %s", f.method, strings.Join(f.methodNames(), ", "))
	case f.options.Axes != raster.XY && !slices.Contains(photograph.TrimMethods, f.options.Method):
		return usagef("--method %s works on both axes: leave it out to use --axes", f.method)
	case f.together && !slices.Contains([]photograph.Method{photograph.Auto, photograph.Quilt}, f.options.Method):
		return usagef("--method %s takes one photo: leave it out to use --together", f.method)
	case f.options.Size.D > 1:
		return usagef("--size %s: a photo makes a picture, so give N or WxH", f.size)
	case f.rendering.output != "" && len(slices.Concat(groups...)) > 1:
		return usagef("-o names one file, but there are several images: use --out-dir")
	case f.saveGraph != "" && len(groups) > 1:
		return usagef("--save-graph keeps one graph, but these are %d unrelated images: give them one at a time", len(groups))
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

// render plans and renders one photo or material.
func (r *photoRun) render(job int, paths []string) (report runtime.Report, err error) {
	if err = unmatched(paths[0]); err == nil && r.saveGraph != "" {
		err = checkWritable(r.saveGraph, r.rendering.noClobber)
	}
	if err != nil {
		return report, err
	}
	var plan *photograph.Plan
	if r.further == nil {
		plan, err = r.plan(raster.Serial{}, paths, r.options)
	} else {
		plan, err = photograph.UntileTogether(raster.Serial{}, append([][]string{paths}, r.further...), r.options)
	}
	if err != nil {
		return report, cmp.Or(r.tooLarge(paths), err)
	}
	if err = r.name(plan.Outputs); err != nil {
		return report, err
	}
	if !r.rendering.quiet {
		r.log.progress.clear()
		fmt.Fprintln(r.command.ErrOrStderr(), printable(plan.Outputs[0].Source+": "+plan.Reason+"."))
	}
	path := r.saveGraph
	if path == "" {
		path = filename.WithoutExtension(plan.Outputs[0].File) + ".yaml"
	} else if err = os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return report, err
	}
	text := plan.YAML(filepath.Dir(path))
	g, err := graph.Parse(path, text)
	if err != nil {
		return report, err
	}
	options := runtime.Options{NoRecipe: r.rendering.noEmbed, Observe: r.log.progress.observer(job)}
	work := runtime.Job{Plan: r.engine.Plan(g, options), OutDir: r.outDir}
	// A placeholder in -o may spell the name of a mask that the graph has no need to read.
	if r.rendering.noClobber || r.options.Avoid != "" {
		work.MayReplace = func(path string) bool { return !r.rendering.noClobber && !r.isInput(path) }
	}
	if report, err = r.engine.Render(r.command.Context(), work); err != nil {
		return report, fmt.Errorf("%s: %w", paths[0], photograph.WithoutPlace(err))
	}
	report.Warnings = plan.Warned(report.Warnings)
	if r.saveGraph == "" {
		return report, nil
	}
	kept, err := saveGraph(path, text, r.rendering.noClobber)
	if report.Files = append(report.Files, path); kept != "" {
		report.Warnings = append(report.Warnings, graph.Problem{Pos: graph.Pos{File: path}, Message: "the graph that was here is kept as " + kept})
	}
	return report, err
}

// tooLarge returns the error for photos that the budget cannot even hold. No graph
// has been chosen for them yet, so the need that it names is that of the costliest.
func (r *photoRun) tooLarge(paths []string) error {
	const perSource, workingPlanes, search = 3, 8, 64 << 20
	var needed, working int64
	refused := false
	for _, path := range paths {
		info, err := photograph.Probe(path)
		if err != nil {
			return nil //nolint:nilerr // the caller has this error already
		}
		size := r.options.Size
		plane := max(raster.Grey(info.Size, 0).Bytes(), 4*int64(size.W)*int64(cmp.Or(size.H, size.W)))
		needed, working = needed+perSource*int64(info.Channels)*plane, max(working, workingPlanes*plane)
		_, short := errors.AsType[runtime.MemoryError](withImage(r.command.Context(), r.engine, path, func(raster.Worker, *raster.Image) {}))
		refused = refused || short
	}
	if !refused {
		return nil
	}
	return fmt.Errorf("%s: %w", paths[0], runtime.MemoryError{Needed: needed + working + search, Budget: r.engine.Config().Memory})
}

func (r *photoRun) isInput(path string) bool {
	return slices.ContainsFunc(r.inputs, func(input string) bool { return sameFile(input, path) })
}

// name gives each output a name that no input has, and no earlier output.
func (r *photoRun) name(outputs []photograph.Output) error {
	isInput := func(file string) bool { return r.isInput(filepath.Join(r.outDir, file)) }
	if asked := r.rendering.output; asked != "" {
		if outputs[0].File = filepath.Base(asked); isInput(outputs[0].File) {
			return fmt.Errorf("-o %s is the input, which is never overwritten: give another name", asked)
		}
		return nil
	}
	// The maps of a material get one prefix, so that they can still be told to belong together.
	folder, _ := filepath.Abs(filepath.Dir(outputs[0].Source)) // on failure the prefix is only duller
	folder = photograph.PlainName(filepath.Base(folder))
	clashes := func(o photograph.Output, prefix string) bool {
		return r.taken[strings.ToLower(prefix+o.File)] || isInput(prefix+o.File)
	}
	prefix := ""
	for n := 1; slices.ContainsFunc(outputs, func(o photograph.Output) bool { return clashes(o, prefix) }); n++ {
		prefix = strings.TrimSuffix(fmt.Sprintf("%s_%d", folder, n), "_1") + "_"
	}
	for i := range outputs {
		o := &outputs[i]
		if clashes(*o, prefix) { // one map in two formats
			o.File = strings.TrimPrefix(filepath.Ext(o.Source), ".") + "_" + o.File
		}
		o.File = prefix + o.File
		r.taken[strings.ToLower(o.File)] = true
	}
	return nil
}
