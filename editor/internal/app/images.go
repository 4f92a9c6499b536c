package app

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/svg"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
)

// graphBeside is the path that the graph of an image counts as having.
func graphBeside(image string) (string, error) {
	return filepath.Abs(filename.WithoutExtension(image) + ".yaml")
}

// recipeIn gives the graph that a PNG carries, or "".
func recipeIn(path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a file", path)
	case !strings.EqualFold(filepath.Ext(path), ".png"):
		return "", nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return imagefile.Recipe(data)
}

const readAsMaterial = "Read as a material"

// openImage opens the graph that an image carries, else one that makes it tile.
// For a map of a set, it asks.
func (a *App) openImage(path string) error {
	recipe, err := recipeIn(path)
	if err != nil {
		return err
	}
	if recipe == "" {
		tile := ui.Answer{Label: "Make it tile", Do: func() { a.openPhotos([]string{path}) }}
		if sets := setsOf([]string{path}); sets != nil {
			a.UI.Ask(filepath.Base(path), sets[0].describe(), ui.Answer{Label: readAsMaterial, Do: func() { a.openSets(sets) }}, tile, ui.Answer{Label: "Cancel"})
		} else {
			tile.Do()
		}
		return nil
	}
	home, err := graphBeside(path)
	if err == nil {
		err = a.openNew(home, []byte(recipe))
	}
	if err == nil {
		a.say("Opened the graph that " + filepath.Base(path) + " carries")
	}
	return err
}

// openPhotos builds in the background the graph that `seamless` would, for one
// photo or the maps of one material.
func (a *App) openPhotos(paths []string) {
	name, waiting := filepath.Base(paths[0]), true
	a.UI.Wait("Looking at "+name+"…", &waiting)
	var (
		home string
		plan *photograph.Plan
		err  error
	)
	a.Queue.Start("looking at the photo", func() {
		if home, err = graphBeside(paths[0]); err == nil {
			plan, err = photograph.Seamless(background.AllCores{}, paths, photograph.Options{Retouch: true})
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
		a.say(name + ": " + plan.Reason + ". The viewer's brush removes objects.")
		a.current().Actions.Run(command.Tiled)
	})
}

// answerDrop opens what was dropped. Images that land on a graph in progress
// are read into it.
func (a *App) answerDrop(files []string) {
	w, images := a.current(), slices.DeleteFunc(slices.Clone(files), func(f string) bool { return !browser.IsImage(f) })
	if a.UI.Covered() {
		a.check(errors.New("close the dialog before dropping a file"))
		return
	}
	if w != nil && !slices.ContainsFunc(files, func(f string) bool { return !svg.Named(f) }) {
		w.addReadsAt(w.graph.Spot(), files)
		return
	}
	if len(images) < len(files) {
		a.confirmAndOpen(files[slices.IndexFunc(files, func(f string) bool { return !browser.IsImage(f) })])
		return
	}
	recipe, _ := recipeIn(images[0]) // Opening the file says what is wrong with it.
	open := ui.Answer{Label: "Make it tile", Do: func() { a.confirmUnsaved(0, func() { a.openPhotos(photograph.Group(images)[0]) }) }}
	if recipe != "" {
		open = ui.Answer{Label: "Open its graph", Do: func() { a.confirmAndOpen(images[0]) }}
	}
	sets, title, cancel := setsOf(images), filepath.Base(images[0]), ui.Answer{Label: "Cancel"}
	if w == nil && sets != nil && recipe == "" {
		a.UI.Ask(title, sets[0].describe(), ui.Answer{Label: readAsMaterial, Do: func() { a.openSets(sets) }}, open, cancel)
		return
	}
	if w == nil || len(w.Doc.Graph.Nodes) == 0 && sets == nil {
		open.Do()
		return
	}
	at := w.graph.Spot()
	read := ui.Answer{Label: "Add a read node", Do: func() { w.addReadsAt(at, images) }}
	switch {
	case sets != nil:
		material := ui.Answer{Label: readAsMaterial, Do: func() { readSets(w, sets, document.Addition{At: at}) }}
		a.UI.Ask(title, sets[0].describe(), material, read, open, cancel)
	case a.paneUnderPointer() == command.Graph && recipe == "":
		read.Do()
	default:
		a.UI.Ask(title, "Open it as a graph of its own, or read it into this one?", open, read, cancel)
	}
}

func (w *workspace) addReadsAt(at geom.Point, files []string) {
	for _, file := range files {
		w.graph.AddFile(document.Addition{Type: "read", At: at}, file)
	}
}
