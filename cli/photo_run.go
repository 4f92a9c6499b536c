package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// photoRun is a photo command whose flags have been read.
type photoRun struct {
	*photoFlags
	command *cobra.Command
	// inputs are never overwritten.
	inputs []string
	plan   func(paths []string) (*photograph.Plan, error)
	// name settles what a plan's files are called.
	name   func(*photograph.Plan) error
	engine *runtime.Engine
	log    *renderLog
	outDir string
	// taken holds, in lower case, the names that earlier photos were given.
	taken map[string]bool
}

// run makes a graph of each group of files, and renders it.
func (r *photoRun) run(groups [][]string) (err error) {
	if err = r.vet(r.command, len(groups), r.inputs); err != nil {
		return err
	}
	r.outDir, r.taken = r.rendering.outDir, map[string]bool{}
	if folder := filepath.Dir(r.rendering.output); filepath.IsAbs(folder) {
		r.outDir = folder
	} else if folder != "." {
		r.outDir = filepath.Join(r.outDir, folder)
	}
	r.log = (&renderRun{renderFlags: &r.rendering, command: r.command}).newLog()
	r.log.progress.expect(len(groups))
	if r.engine, err = r.rendering.engine(r.catalog); err != nil {
		return err
	}
	r.options.Load = photograph.Through(r.command.Context(), r.engine)
	for i, group := range groups {
		report, err := r.render(i, group)
		r.log.rendered(variation{source: group[0], seed: r.options.Seed}, report, err)
	}
	return r.log.close()
}

// render plans and renders one photo or material.
func (r *photoRun) render(job int, paths []string) (report runtime.Report, err error) {
	if err = unmatched(paths[0]); err == nil && r.saveGraph != "" {
		err = checkWritable(r.saveGraph, r.rendering.noClobber)
	}
	if err != nil {
		return report, err
	}
	plan, err := r.plan(paths)
	if err != nil {
		return report, cmp.Or(r.tooLarge(paths), err)
	}
	if err = r.name(plan); err != nil {
		return report, err
	}
	// The preview is written last, when it would be too late to refuse.
	for _, preview := range plan.Renders()[1:] {
		if err = checkWritable(filepath.Join(r.outDir, preview.Export.File), r.rendering.noClobber); err != nil {
			return report, err
		}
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
	if report, err = r.write(job, g, plan.Renders()); err != nil {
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

// write does some renders of a graph, which share their work, until one fails.
func (r *photoRun) write(job int, g *graph.Graph, renders []runtime.Options) (all runtime.Report, err error) {
	// A placeholder in -o may spell the name of a mask that the graph has no need to read.
	mayReplace := func(path string) bool { return !r.rendering.noClobber && !r.isInput(path) }
	renders[0].Observe = r.log.progress.observer(job)
	ctx, stop := context.WithCancel(r.command.Context())
	defer stop()
	batchErr := r.engine.Batch(ctx, len(renders), func(i int) runtime.Job {
		renders[i].NoRecipe = r.rendering.noEmbed
		return runtime.Job{Plan: r.engine.Plan(g, renders[i]), OutDir: r.outDir, MayReplace: mayReplace}
	}, func(i int, report runtime.Report, failure error) {
		if all.Files = append(all.Files, report.Files...); i == 0 {
			all.Nodes, all.Warnings = report.Nodes, report.Warnings
		}
		if err = cmp.Or(err, failure); err != nil {
			stop()
		}
	})
	return all, cmp.Or(err, batchErr)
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

// nameEach gives each output a name that no input has, and no earlier output.
func (r *photoRun) nameEach(plan *photograph.Plan) error {
	outputs := plan.Outputs
	isInput := func(file string) bool { return r.isInput(filepath.Join(r.outDir, file)) }
	if asked := r.rendering.output; asked != "" {
		if outputs[0].File = filepath.Base(asked); isInput(outputs[0].File) {
			return fmt.Errorf("-o %s is the input, which is never overwritten: give another name", asked)
		}
		return nil
	}
	// The maps of a material get one prefix, so that they can still be told to belong together.
	folder := photograph.FolderName(outputs[0].Source)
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
