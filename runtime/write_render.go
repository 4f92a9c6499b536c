package runtime

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tilewright/tilewright/graph"
)

// Job asks for the files of a plan.
type Job struct {
	Plan *Plan
	// OutDir is the output folder, made if need be. Empty means the current one.
	OutDir string
	// Nodes names the write nodes to run. Nil runs all.
	Nodes []string
	// Keep leaves every result in the cache, for a render after the next edit.
	// Otherwise each is freed after its last use.
	Keep bool
	// MayReplace, if set, is asked about each file that is in the way, by its path
	// as in Report.Files. If it refuses any, the render fails with a ReplaceError:
	// before any work, or at the end for a file that appeared meanwhile. It may be
	// called more than once for a path, and from any goroutine.
	MayReplace func(path string) bool
}

// ReplaceError is the error of a render that Job.MayReplace stopped.
type ReplaceError struct {
	// Paths lists all the files in the way. For a numbered name, that is every
	// file that fits it.
	Paths    []string
	problems graph.Problems
}

func (e ReplaceError) Error() string { return e.problems.Error() }

// Unwrap gives the same as graph.Problems, with the place of each write node.
func (e ReplaceError) Unwrap() error { return e.problems }

// Report says what a render did.
type Report struct {
	// Files lists the paths written, which start with the output folder.
	Files []string
	// CachedFiles lists those of them that came from Options.Cache.
	CachedFiles []string
	// Nodes lists the nodes that the render needed, each after its inputs.
	Nodes    []NodeReport
	Warnings graph.Problems
}

// ExportName stands in Report.Nodes for the writing that Options.Export asks for.
const ExportName = "(write)"

// NodeReport is one node's share of a render.
type NodeReport struct {
	Name, Type string
	Time       time.Duration
	// Cached says that the node's result was there already, in memory or on disk, or made by its twin.
	Cached bool
}

// Render runs write nodes. If it fails, no file is made or replaced.
func (e *Engine) Render(ctx context.Context, job Job) (report Report, err error) {
	done := func(_ int, r Report, jobErr error) { report, err = r, jobErr }
	if batchErr := e.Batch(ctx, 1, func(int) Job { return job }, done); batchErr != nil {
		return Report{}, batchErr
	}
	return report, err
}

// rendering is a job that has passed every check that needs no work, or err.
type rendering struct {
	Job
	writers []*planned
	needed  needs
	roots   []*step
	output  *outputFolder
	// trials is the start of each small render that measures memory.
	trials evaluation
	// surveyed holds what one of them has told of the steps.
	surveyed map[key]footprint
	err      error
}

func (e *Engine) prepare(job Job) *rendering {
	p := job.Plan
	if p.engine != e {
		return &rendering{Job: job, err: errOtherEngine}
	}
	r := &rendering{Job: job, writers: p.writers, output: newOutputFolder(job)}
	whole := graph.Pos{File: p.root.graph.Path}
	if job.Nodes != nil {
		r.writers = nil
		for _, name := range job.Nodes {
			n := p.root.find(name)
			if _, writes := r.output.order[n]; !writes {
				r.err = graph.Problems{p.problem(whole, "", withHint(fmt.Sprintf("there is no write node %q", name), name, p.Writers()))}
				return r
			}
			r.writers = append(r.writers, n)
		}
	}
	for _, n := range r.writers {
		r.needed.addRun(n)
		r.roots = append(r.roots, n.write)
	}
	problems := p.blockers(&r.needed, false)
	for _, n := range r.writers {
		if n.write != nil {
			problems = append(problems, r.output.vet(n)...)
		}
	}
	switch {
	case len(r.writers) == 0 && len(p.Problems()) > 0:
		r.err = p.Problems()
	case len(r.writers) == 0:
		r.err = graph.Problems{p.problem(whole, "", hinted{"the graph has no write node to run", "add one, or name a file with -o"})}
	case len(problems) > 0:
		r.err = tidy(problems)
	case slices.Contains(r.roots, nil):
		r.err = graph.Problems{link{node: r.writers[slices.Index(r.roots, nil)]}.whyNothing()}
	default:
		r.err = r.output.inTheWay(r.writers)
	}
	return r
}

func (e *Engine) render(ctx context.Context, r *rendering, wanted func(key) bool) (Report, error) {
	if r.err != nil {
		return Report{}, r.err
	}
	var report Report
	disk := r.Plan.newDiskRun()
	err := disk.orElseAfresh(r.roots, func(roots []*step) (err error) {
		report, err = e.renderSteps(ctx, r, roots, &evaluation{plan: r.Plan, cache: e.cache, output: r.output, disk: disk, wanted: wanted})
		return err
	})
	return report, err
}

// renderSteps runs the job's own steps, or those that stand in for them.
func (e *Engine) renderSteps(ctx context.Context, r *rendering, roots []*step, ev *evaluation) (_ Report, err error) {
	if !computesNothing(roots) {
		ev.oneByOne, err = e.checkMemory(ctx, r)
		if r.trials.cache.evictIdle(); err != nil {
			return Report{}, err
		}
		ev.pixels, ev.surveyed = r.pixels(), r.surveyed
		ev.disk.keep(r.roots)
	}
	var report *Report
	report, ev.observe = r.newReport()
	defer r.output.discard()
	if _, err = ev.run(ctx, roots); errors.Is(err, errStale) {
		return Report{}, err
	} else if err == nil {
		report.Files, report.CachedFiles, err = r.output.commit()
	} else if ev.short != nil {
		e.cache.evictIdle()
		err = r.refusal(ctx, r.need(ctx), ev.short.Needed)
	}
	if _, worded := errors.AsType[graph.Problems](err); err != nil && !worded && ctx.Err() == nil {
		err = graph.Problems{r.Plan.problem(graph.Pos{File: r.Plan.root.graph.Path}, "", err)}
	}
	report.Warnings = tidy(append(report.Warnings, ev.disk.warnings()...))
	return *report, err
}

// newReport returns a report, and the observer that fills it in.
func (r *rendering) newReport() (*Report, func(Event)) {
	// What is left is in nodes that this render does not need.
	report := &Report{Warnings: append(r.Plan.Problems(), r.Plan.Warnings()...)}
	index, export := map[string]int{}, ""
	for _, n := range r.needed.nodes {
		top := n.top()
		name := n.topName()
		if n.exports {
			// A write node that lends its knobs does answer for the writing.
			if n.scope.find(name).decl.Type != writeType {
				name = ExportName
			}
			export = name
		}
		if _, listed := index[name]; !listed && n.computes() {
			index[name] = len(report.Nodes)
			report.Nodes = append(report.Nodes, NodeReport{Name: name, Type: top.decl.Type, Cached: true})
		}
	}
	return report, func(event Event) {
		if event.State != Failed {
			report.Warnings = append(report.Warnings, event.Problems...)
		}
		name := event.Node
		if event.Export {
			name = export
		}
		if i, listed := index[name]; listed && event.State == Done {
			report.Nodes[i].Time += event.Time
			report.Nodes[i].Cached = false
		}
		if observe := r.Plan.options.Observe; observe != nil {
			observe(event)
		}
	}
}

// computes reports whether the node does work of its own.
func (n *planned) computes() bool { return n.pass == nil || n.write != nil }
