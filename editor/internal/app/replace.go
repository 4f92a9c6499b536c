package app

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/start"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// askToReplace asks once about all the files in a render's way. The question comes
// unbidden, so Enter gives an answer that loses nothing.
func (a *App) askToReplace(r rendering, paths []string, written store.Written) {
	var lines []string
	for _, path := range paths {
		name, err := filepath.Rel(r.OutDir, path)
		if err != nil {
			name = path
		}
		if written.Has(path) {
			name += "  (changed since it was rendered)"
		}
		lines = append(lines, name)
	}
	message := "The editor did not write what is in these files, so they may hold someone's work. They are in "
	if len(paths) == 1 {
		message = "The editor did not write what is in this file, so it may hold someone's work. It is in "
	}
	r.approved = slices.Concat(r.approved, paths)
	a.UI.Ask("Replace "+count(len(paths), "file")+"?", message+start.Shorten(r.OutDir)+":\n\n"+strings.Join(ui.FirstFew(lines), "\n"),
		r.elsewhere, ui.Answer{Label: "Replace", Do: func() { a.launch(r) }}, ui.Answer{Label: "Cancel"})
}

// checkUnused refuses a path for a new graph file if an open graph lives there or
// reads it. Writing there would break that graph, and undo could not mend it.
func (a *App) checkUnused(path string) error {
	for _, w := range a.workspaces() {
		if w.Doc.OnDisk && sameFile(path, w.Doc.Source) {
			return fmt.Errorf("%s is open here: choose another name", filepath.Base(path))
		}
		if slices.ContainsFunc(w.Doc.Reads(), func(read string) bool { return sameFile(path, read) }) {
			return fmt.Errorf("%s reads %s: choose another name", w.Doc.Name(), filepath.Base(path))
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return a == b
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
