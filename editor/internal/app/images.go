package app

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
		tile := ui.Answer{Label: "Make it tile", Do: func() { a.openAsTile([]string{path}) }}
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

// answerDrop opens what was dropped. Images that land on a graph in progress
// are read into it.
func (a *App) answerDrop(files []string) {
	if w := a.current(); w != nil && !a.UI.Covered() {
		if files = w.viewer.TakeDrop(files, a.paneUnderPointer() == command.Viewer); files == nil {
			return
		}
	}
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
		for _, file := range slices.DeleteFunc(slices.Clone(files), browser.IsImage) {
			a.openOrAlert(file)
		}
		return
	}
	recipe, _ := recipeIn(images[0]) // Opening the file says what is wrong with it.
	answer := func(label string, open func(paths []string)) ui.Answer {
		return ui.Answer{Label: label, Do: func() { open(photograph.Group(images)[0]) }}
	}
	answers := []ui.Answer{answer("Make a material", a.openAsMaterial), answer("Make it tile", a.openAsTile)}
	question := "A material has albedo, height, normals and roughness, and can be lit from any side. A tile is the photo alone, with no seam."
	sets, inProgress := setsOf(images), w != nil && len(w.Doc.Graph.Nodes) > 0
	if recipe != "" {
		answers = []ui.Answer{{Label: "Open its graph", Do: func() { a.openOrAlert(images[0]) }}}
		if w == nil || !inProgress && sets == nil {
			answers[0].Do()
			return
		}
	}
	readAll := func() { a.openSets(sets) }
	if inProgress || w != nil && sets != nil {
		at := w.graph.Spot()
		if sets == nil && recipe == "" && a.paneUnderPointer() == command.Graph {
			w.addReadsAt(at, images)
			return
		}
		question = "Open it as a graph of its own, or read it into this one?"
		answers = append(answers, ui.Answer{Label: "Add a read node", Do: func() { w.addReadsAt(at, images) }})
		readAll = func() { readSets(w, sets, document.Addition{At: at}) }
	}
	if sets != nil {
		question, answers = sets[0].describe(), slices.Insert(answers, 0, ui.Answer{Label: readAsMaterial, Do: readAll})
	}
	a.UI.Ask(filepath.Base(images[0]), question, append(answers, ui.Answer{Label: "Cancel"})...)
}

func (w *workspace) addReadsAt(at geom.Point, files []string) {
	for _, file := range files {
		w.graph.AddFile(document.Addition{Type: "read", At: at}, file)
	}
}
