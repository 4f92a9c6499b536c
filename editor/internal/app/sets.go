package app

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
)

// mapSet is the maps of one material. The first is the one that the user gave.
type mapSet []mapname.Name

// setsOf finds the sets that some images belong to, among the others in their folders.
func setsOf(images []string) (sets []mapSet) {
	var folders, others []string
	images = slices.Clone(images)
	for i, image := range images {
		if absolute, err := filepath.Abs(image); err == nil {
			images[i] = absolute
		}
		if folder := filepath.Dir(images[i]); !slices.Contains(folders, folder) {
			folders = append(folders, folder)
			entries, _ := os.ReadDir(folder) // Opening the image says what is wrong.
			for _, e := range entries {
				if !e.IsDir() && browser.IsImage(e.Name()) {
					others = append(others, filepath.Join(folder, e.Name()))
				}
			}
		}
	}
	for _, set := range mapname.Sets(slices.Concat(images, others)) {
		if len(set) > 1 && slices.Contains(images, set[0].Path) {
			sets = append(sets, set)
		}
	}
	return sets
}

// name suits a node or a file.
func (s mapSet) name() string {
	return document.NodeName(photograph.SetName(photograph.Paths(s)) + ".png")
}

func (s mapSet) describe() string {
	var roles []string
	for _, m := range s {
		if role := string(cmp.Or(m.Role, mapname.Albedo)); !slices.Contains(roles, role) {
			roles = append(roles, role)
		}
	}
	return "It belongs to a set of maps: " + strings.Join(roles, ", ") + ". One read_material node can read them all as a material."
}

// readSets adds a node for each set.
func readSets(w *workspace, sets []mapSet, a document.Addition) {
	for _, set := range sets {
		a.Type, a.Name = "read_material", set.name()
		w.graph.AddFile(a, set[0].Path)
	}
}

// openSets starts a graph beside the first set. Under the set's own name, the
// maps that it writes would clash with the set's, or join them.
func (a *App) openSets(sets []mapSet) {
	home := filepath.Join(filepath.Dir(sets[0][0].Path), sets[0].name()+"_remade.yaml")
	readSets(a.show(document.Blank(home, a.types)), sets, document.Addition{})
}
