package app

import (
	"cmp"
	"path/filepath"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
)

func (a *App) browseToPhoto(title string, open func(paths []string)) {
	a.browseToOpen(title, imagefile.ReadExtensions(), func(path string) { open([]string{path}) })
}

// openAsTile opens the graph that `seamless` would build, for one photo or the maps of one material.
func (a *App) openAsTile(paths []string) {
	a.openPhotos(paths[0], func() (*photograph.Plan, error) {
		return photograph.Seamless(background.AllCores{}, paths, photograph.Options{Retouch: true})
	}, func(plan *photograph.Plan) string {
		a.current().Actions.Run(command.Tiled)
		return plan.Reason + ". The viewer's brush removes objects."
	})
}

// openAsMaterial opens the graph that `material` would build.
func (a *App) openAsMaterial(paths []string) {
	a.openPhotos(paths[0], func() (*photograph.Plan, error) {
		plan, err := photograph.Material(background.AllCores{}, paths, photograph.MaterialOptions{Options: photograph.Options{Retouch: true}})
		if err == nil {
			// Under the photo's own name, a render might replace maps that lie beside it.
			plan.Outputs[0].File = filename.WithoutExtension(plan.Outputs[0].File) + "_material.png"
		}
		return plan, err
	}, func(plan *photograph.Plan) string { return plan.Reason + "." })
}

// openPhotos plans a graph in the background and opens it. opened then readies the panes, and words the status.
func (a *App) openPhotos(first string, look func() (*photograph.Plan, error), opened func(*photograph.Plan) string) {
	name, waiting := filepath.Base(first), true
	a.UI.Wait("Looking at "+name+"…", &waiting)
	var (
		home string
		plan *photograph.Plan
		err  error
	)
	a.Queue.Start("looking at the photo", func() {
		if home, err = graphBeside(first); err == nil {
			plan, err = look()
		}
	}, func(crash error) {
		if !waiting {
			return
		}
		if waiting, err = false, cmp.Or(crash, err); err == nil {
			err = a.openNew(home, plan.YAML(filepath.Dir(home)))
		}
		if err != nil {
			a.alert("Cannot open "+name, err)
			return
		}
		status := name + ": "
		for _, warning := range plan.Warnings { // first, as the line may be cut short
			status += warning + ". "
		}
		a.say(status + opened(plan))
	})
}
