package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/runtime"
)

type renderFlags struct {
	machineFlags
	output, node, outDir string
	size, seeds, sheet   string
	cache                string
	seed                 int
	variants             []string
	set                  []string
	watch, noEmbed       bool
	noClobber            bool
	stats, json, quiet   bool
}

const noClobberHelp = "replace no file: a render that would do so fails, and writes nothing"

func renderCommand(catalog *runtime.Catalog) *cobra.Command {
	f := new(renderFlags)
	command := &cobra.Command{
		Use:   "render GRAPH...",
		Short: "Render graphs to files, with no display",
		Long: "Render runs every write node of each graph, and lists the files. It carries on past a graph that fails.\n" +
			"{seed}, {graph}, {variant} and {node} expand in file names, and all but the last in folder names.",
		Example: "  tilewright render example:paper --size 2048 --set cells=200\n" +
			"  tilewright render wall.yaml --node height -o height.exr\n" +
			"  tilewright render example:paper --seeds 1-16 -o 'paper_{seed}.png' --sheet sheet.png",
		Args:              needsGraphs,
		ValidArgsFunction: completeGraphs,
		RunE:              func(command *cobra.Command, sources []string) error { return f.run(command, catalog, sources) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "write one image to `FILE`: that of --node, else of the only end node")
	flags.StringVar(&f.node, "node", "", "render only the node `NAME`, or NAME.PORT")
	flags.StringVar(&f.outDir, "out-dir", "", "write into `DIR` (default: the current folder)")
	flags.StringVar(&f.size, "size", "", "scale the render to `N`, WxH or WxHxD; N keeps the graph's proportions")
	flags.IntVar(&f.seed, "seed", 0, "use `N` as the graph's seed")
	flags.StringVar(&f.seeds, "seeds", "", "render once for each seed in `LIST`, such as 1-8 or 3,7,20-30x2")
	flags.StringSliceVar(&f.variants, "variant", nil, "render the variant `NAME`, several with commas between, or all")
	flags.StringArrayVar(&f.set, "set", nil, "set a parameter or a knob, as `NAME=VALUE` or NODE.KNOB=VALUE")
	flags.StringVar(&f.sheet, "sheet", "", "also write a contact sheet of the renders to `FILE`")
	flags.BoolVar(&f.noEmbed, "no-embed", false, "leave the graph out of PNG files")
	flags.BoolVar(&f.noClobber, "no-clobber", false, noClobberHelp)
	flags.StringVar(&f.cache, "cache", "", "keep results in `DIR` between runs; many processes may share it")
	f.addTo(flags)
	flags.BoolVar(&f.watch, "watch", false, "render again whenever a graph or its files change")
	flags.BoolVar(&f.stats, "stats", false, "print each node's time to standard error")
	flags.BoolVar(&f.json, "json", false, "print files, timings and errors as JSON")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print errors only")
	return command
}

// renderRun is a render command whose flags have been read.
type renderRun struct {
	*renderFlags
	command *cobra.Command
	sources []string
	engine  *runtime.Engine
	options runtime.Options
	// seedList has a nil for the graph's own seed.
	seedList []*int
	// reads lists the files that this round's graphs read. onRead, if set, is
	// called when it has grown.
	reads  map[string]bool
	onRead func()
	// written holds the absolute paths that earlier rounds of --watch wrote.
	written map[string]bool
}

func (f *renderFlags) run(command *cobra.Command, catalog *runtime.Catalog, sources []string) (err error) {
	r := &renderRun{renderFlags: f, command: command, sources: sources, options: runtime.Options{NoRecipe: f.noEmbed, Cache: f.cache}}
	if r.options.Size, err = parseSize(f.size); err != nil {
		return err
	}
	if r.options.Set, err = parseOverrides(f.set); err != nil {
		return err
	}
	if err = r.chooseSeeds(); err != nil {
		return err
	}
	if err = checkSheet(f.sheet); err != nil {
		return err
	}
	if _, name := filepath.Split(f.output); name == "" && f.output != "" {
		return usagef("-o takes a file, and %s is a folder: use --out-dir", f.output)
	}
	if f.watch && slices.Contains(sources, "-") {
		return usagef("--watch cannot watch standard input")
	}
	if r.engine, err = f.engine(catalog); err != nil {
		return err
	}
	if f.watch {
		return r.renderOnChange()
	}
	return r.renderRound(command.Context(), r.newLog())
}

func (r *renderRun) chooseSeeds() error {
	switch one, many := r.command.Flags().Changed("seed"), r.command.Flags().Changed("seeds"); {
	case one && many:
		return usagef("give --seed or --seeds, not both")
	case one:
		r.seedList = []*int{&r.seed}
	case many:
		seeds, err := parseSeeds(r.seeds)
		for i := range seeds {
			r.seedList = append(r.seedList, &seeds[i])
		}
		return err
	default:
		r.seedList = []*int{nil}
	}
	return nil
}

// variation is one graph at one seed, in one variant if any was asked for.
type variation struct {
	source  string
	seed    int
	variant string
}

// loaded is a variation whose graph has opened.
type loaded struct {
	variation
	graph *graph.Graph
}

// variations loads every graph, and tells the log of those that do not open.
func (r *renderRun) variations(log *renderLog) (variations []loaded) {
	for _, source := range r.sources {
		g, err := loadGraph(r.command, source)
		if err != nil {
			log.failed(variation{source: source}, err)
			continue
		}
		for _, variant := range r.variantsOf(g) {
			for _, seed := range r.seedList {
				variations = append(variations, loaded{variation{source, *cmp.Or(seed, &g.Seed), variant}, g})
			}
		}
	}
	return variations
}

// variantsOf lists the variants to render. The plan refuses one that is unknown.
func (r *renderRun) variantsOf(g *graph.Graph) (names []string) {
	for _, asked := range r.variants {
		asked = strings.TrimSpace(asked)
		if v, found := g.Variant(asked); found {
			names = append(names, v.Name)
		} else if !strings.EqualFold(asked, graph.AllVariants) {
			names = append(names, asked)
		} else {
			for _, v := range g.Variants {
				names = append(names, v.Name)
			}
		}
	}
	if names == nil {
		return []string{""}
	}
	return names
}

func (r *renderRun) planJob(v loaded, observe func(runtime.Event)) runtime.Job {
	g, options := v.graph, r.options
	options.Seed, options.Variant, options.Observe = &v.seed, v.variant, observe
	job, from, file := runtime.Job{OutDir: r.outDir, Keep: r.watch, MayReplace: r.mayReplace()}, graph.ParseOutput(r.node), r.output
	if from.Node != "" && file == "" {
		def, _ := g.Node(from.Node)
		if job.Plan = r.engine.Plan(g, options); from.Port == "" && slices.Contains(job.Plan.Writers(), def.Name) {
			job.Nodes = []string{def.Name}
		} else {
			file = strings.ReplaceAll(from.String(), ".", "_") + ".png"
		}
	}
	if file != "" {
		folder, name := filepath.Split(file)
		if job.OutDir = filepath.Join(r.outDir, folder); filepath.IsAbs(folder) {
			job.OutDir = folder
		}
		options.Export, job.Plan = &runtime.Export{From: from, File: name}, nil
	}
	if job.Plan == nil {
		job.Plan = r.engine.Plan(g, options)
	}
	job.OutDir = filename.Placeholders{Seed: v.seed, Graph: g.Name(), Variant: job.Plan.Variant()}.Expand(job.OutDir)
	return job
}

// mayReplace is the Job's hook. Under --no-clobber, --watch still replaces what it wrote itself.
func (r *renderRun) mayReplace() func(path string) bool {
	if !r.noClobber {
		return nil
	}
	return func(path string) bool {
		absolute, err := filepath.Abs(path)
		return err == nil && r.written[absolute]
	}
}

// warnOfSlips tells of unknown placeholders in the paths of the command line.
func (r *renderRun) warnOfSlips(log *renderLog, variations []loaded) {
	var known filename.Placeholders
	if slices.ContainsFunc(variations, func(v loaded) bool { return len(v.graph.Variants) > 0 }) {
		known.Variant = graph.AllVariants
	}
	for _, flag := range [][2]string{{"--out-dir", r.outDir}, {"-o", filepath.Dir(r.output)}} {
		for _, slip := range known.Slips(flag[1]) {
			log.warn(variation{}, graph.Problems{{Pos: graph.Pos{File: flag[0]}, Message: slip}})
		}
	}
	for _, word := range filename.Braced(r.sheet) {
		log.warn(variation{}, graph.Problems{{Pos: graph.Pos{File: "--sheet"}, Message: word + " stays in the name, since one sheet shows all the renders"}})
	}
}

func (r *renderRun) noteReads(plan *runtime.Plan) {
	known := len(r.reads)
	for _, location := range plan.Reads() {
		r.reads[location] = true
	}
	if len(r.reads) > known && r.onRead != nil {
		r.onRead()
	}
}

// renderRound renders every variation once.
func (r *renderRun) renderRound(ctx context.Context, log *renderLog) error {
	r.reads = map[string]bool{}
	variations := r.variations(log)
	if err := r.vetSheet(len(variations)); err != nil {
		log.failed(variation{}, fmt.Errorf("--sheet: %w", err))
		return log.close()
	}
	r.warnOfSlips(log, variations)
	log.progress.expect(len(variations))
	job := func(i int) runtime.Job {
		job := r.planJob(variations[i], log.progress.observer(i))
		r.noteReads(job.Plan)
		return job
	}
	err := r.engine.Batch(ctx, len(variations), job, func(i int, report runtime.Report, err error) {
		log.rendered(variations[i].variation, report, err)
	})
	if ctx.Err() != nil {
		log.progress.clear()
		return nil
	}
	if err != nil {
		log.failed(variation{}, err)
	}
	r.writeSheet(log)
	return log.close()
}
