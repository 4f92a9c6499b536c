package app

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/runtime"
)

// export writes what the viewer shows. An output that is shown as it is goes through the engine, as a render does.
func (a *App) export(w *workspace) {
	out := w.viewer.Shown()
	a.Browser.Show(browser.Request{
		Purpose: browser.Save, Title: "Export " + out.String(), Verb: "Export",
		Extensions: []string{".png", ".jpg", ".jpeg", ".tif", ".tiff", ".exr", ".tga", ".dds", ".gif"},
		Folder:     cmp.Or(w.outDir, w.Doc.Folder()), Name: filename.Stem(w.Doc.Name()) + "_" + strings.ReplaceAll(out.String(), ".", "_") + ".png",
		Then: func(path string) {
			if !a.exportTo(w, path) {
				a.awaitExport(w, path)
			}
		},
	})
}

// awaitExport holds the view still until its pictures are finished.
func (a *App) awaitExport(w *workspace, path string) {
	waiting := true
	a.UI.Open(func() bool {
		waiting = waiting && !a.exportTo(w, path)
		return waiting
	})
	a.UI.Wait("Finishing the picture", &waiting)
}

// exportTo reports whether it could begin.
func (a *App) exportTo(w *workspace, path string) bool {
	if w.viewer.ShowsOutput() {
		callers, variant := w.Doc.Callers()
		a.launch(rendering{
			Job: runtime.Job{OutDir: filepath.Dir(path)}, graph: w.Doc.Graph, variants: []string{variant},
			options: runtime.Options{Callers: callers, Export: &runtime.Export{From: w.viewer.Shown(), File: filepath.Base(path)}},
			// The browser has asked about the file itself, but knows no numbered slices.
			approved: []string{path}, elsewhere: ui.Answer{Label: "Another name…", Do: func() { a.export(w) }},
		})
		return true
	}
	draw := w.viewer.Snapshot()
	if draw == nil {
		return false
	}
	ctx, cancel := context.WithCancel(context.Background())
	a.job, a.status = &job{cancel: cancel}, status{}
	var report runtime.Report
	var err error
	a.job.ended = a.Queue.Start("the export", func() {
		defer cancel()
		picture := draw(background.Until{Stopped: func() bool { return ctx.Err() != nil }})
		if err = ctx.Err(); err == nil {
			report.Files, err = []string{path}, imagefile.WriteFile(background.AllCores{}, path, picture, imagefile.EncodeOptions{})
		}
	}, func(crash error) {
		a.job = nil
		a.finish(report, cmp.Or(crash, err))
	})
	return true
}
