package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// rendering is a render that was asked for.
type rendering struct {
	runtime.Job
	graph   *graph.Graph
	options runtime.Options
	// variants lists those to render, with "" for the defaults.
	variants []string
	// approved lists the files that the user has agreed to replace.
	approved []string
	// elsewhere is the answer that picks another place.
	elsewhere ui.Answer
}

// job is a render in progress.
type job struct {
	cancel context.CancelFunc
	ended  <-chan struct{}
	// done holds the bits of the share that is done.
	done atomic.Uint64
}

func (j *job) progress() float64 { return math.Float64frombits(j.done.Load()) }

// stop cancels a job, if there is one, and waits for it to clear up its files.
func (j *job) stop() {
	if j != nil {
		j.cancel()
		<-j.ended
	}
}

// writers lists the write nodes that are selected, or all for a nil selection.
func writers(w *workspace, selection []string) (names []string) {
	for _, c := range w.Doc.Outermost().Board.Cards {
		if c.Decl.Write != nil && !c.Disabled && (selection == nil || slices.Contains(selection, c.Name)) {
			names = append(names, c.Name)
		}
	}
	return names
}

func (a *App) chooseOutDir(w *workspace, then func()) {
	a.Browser.Show(browser.Request{
		Purpose: browser.Folder, Title: "Where should renders go?", Verb: "Use this folder", Folder: cmp.Or(w.outDir, w.Doc.Folder()),
		Then: func(folder string) { w.outDir = folder; then() },
	})
}

func nothingToRender(doc *document.Document) error {
	// A write node would take only one of the maps.
	if result := doc.Board.Outlet(document.Result(doc.Board)); result != nil && result.Type == runtime.MaterialWire {
		return errors.New("there is no material node to render: select the last node, press Tab and add material")
	}
	return errors.New("there is no write node to render: select the last node and press W")
}

// render runs write nodes into the output folder: by default, the graph's own.
func (a *App) render(w *workspace, nodes []string, variants ...string) {
	elsewhere := func() { a.chooseOutDir(w, func() { a.render(w, nodes, variants...) }) }
	switch {
	case len(nodes) == 0:
		a.check(nothingToRender(w.Doc))
	case w.outDir == "" && !w.Doc.OnDisk:
		elsewhere()
	default:
		a.launch(rendering{
			Job: runtime.Job{OutDir: cmp.Or(w.outDir, w.Doc.Folder()), Nodes: nodes}, graph: w.Doc.Graph.Main(), variants: variants,
			elsewhere: ui.Answer{Label: "Another folder…", Do: elsewhere},
		})
	}
}

func (a *App) launch(r rendering) {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{cancel: cancel}
	a.job, a.status, r.options.Cache = j, status{}, a.disk.Dir()
	var report runtime.Report
	var written store.Written
	var err error
	j.ended = a.Queue.Start("the render", func() {
		defer cancel()
		written = a.store.Written()
		r.Keep = true
		r.MayReplace = func(path string) bool { return slices.Contains(r.approved, path) || written.Unchanged(path) }
		if report, err = r.run(ctx, a.engine, j); len(report.Files) > 0 {
			_ = a.store.NoteWritten(report.Files) // Without the record, the next render asks.
		}
		preview.ReportCrashes(a.Queue, err)
	}, func(crash error) {
		a.job = nil
		if inTheWay, ok := errors.AsType[runtime.ReplaceError](err); ok {
			a.askToReplace(r, inTheWay.Paths, written)
		} else {
			a.finish(report, cmp.Or(crash, err))
		}
	})
}

// run renders each variant. If their files would have the same names, each gets a folder.
func (r rendering) run(ctx context.Context, engine *runtime.Engine, j *job) (all runtime.Report, failure error) {
	inFolders := false
	jobOf := func(i int) runtime.Job {
		one, options := r.Job, r.options
		options.Variant, options.Observe = r.variants[i], func(e runtime.Event) {
			j.done.Store(math.Float64bits(max((float64(i)+e.Progress)/float64(len(r.variants)), j.progress())))
		}
		if one.Plan = engine.Plan(r.graph, options); inFolders {
			one.OutDir = filepath.Join(one.OutDir, one.Plan.Variant())
		}
		return one
	}
	if len(r.variants) == 1 {
		return engine.Render(ctx, jobOf(0))
	}
	var inTheWay runtime.ReplaceError
	done := func(i int, report runtime.Report, err error) {
		all.Files, all.Warnings = append(all.Files, report.Files...), append(all.Warnings, report.Warnings...)
		if refused, ok := errors.AsType[runtime.ReplaceError](err); ok {
			inTheWay.Paths = append(inTheWay.Paths, refused.Paths...)
		} else if err != nil && failure == nil {
			failure = fmt.Errorf("in the variant %s: %s", cmp.Or(r.variants[i], document.DefaultVariant), preview.ExplainAll(err))
		}
	}
	err := engine.Batch(ctx, len(r.variants), jobOf, done)
	if _, inFolders = errors.AsType[graph.Problems](err); inFolders {
		err = engine.Batch(ctx, len(r.variants), jobOf, done)
	}
	if err == nil && inTheWay.Paths != nil {
		return all, inTheWay
	}
	return all, cmp.Or(err, failure)
}

// commonFolder is the deepest folder that holds all the files.
func commonFolder(files []string) string {
	folder := filepath.Dir(files[0])
	for _, file := range files {
		for !strings.HasPrefix(file, folder+string(filepath.Separator)) && folder != filepath.Dir(folder) {
			folder = filepath.Dir(folder)
		}
	}
	return folder
}

func (a *App) finish(report runtime.Report, err error) {
	switch files := report.Files; {
	case errors.Is(err, context.Canceled) && len(files) > 0:
		a.say("The render was cancelled after " + count(len(files), "file"))
	case errors.Is(err, context.Canceled):
		a.say("The render was cancelled, and no file was changed")
	case err != nil:
		a.alert("The render failed", errors.New(preview.ExplainAll(err)))
	case len(files) == 1:
		a.say("Wrote " + files[0])
	case len(files) > 1:
		a.say(fmt.Sprintf("Wrote %d files to %s", len(files), commonFolder(files)))
	}
	if len(report.Warnings) > 0 {
		a.status.text += ". Warning: " + preview.Describe(report.Warnings[0])
	}
}
