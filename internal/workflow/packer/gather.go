// Package packer turns a graph and all that it reads into the files of a pack,
// and a pack into files on disk. Either way it takes only graphs and the files
// that their nodes can read, and rewrites paths to match.
package packer

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/files/recipe"
	"github.com/tilewright/tilewright/runtime"
)

// Gathered is the content of a pack.
type Gathered struct {
	Main   pack.File
	Others []pack.File
	// Notes tells the user of each file from outside the graph's folder, and each that is left out.
	Notes []string
}

// Gather returns the main graph's file, and those of its images and subgraphs.
// Files below the graph's folder keep their places; others go under files/.
func Gather(engine *runtime.Engine, g *graph.Graph) (Gathered, error) {
	// A missing file, among other faults, would make a pack that cannot render.
	if err := engine.Plan(g, runtime.Options{}).Problems().Err(); err != nil {
		return Gathered{}, err
	}
	v := newInventory(engine, func(string) bool { return true })
	main := v.addGraph(g.Location(), g)
	root, _ := split(g.Location())
	l := newLayout(func(base, _ string) string { return portable(base) })
	main.name = portable(g.Name()) + ".yaml"
	l.holders[strings.ToLower(main.name)] = main.location
	// Those below the root go first, so that nothing from outside takes their places.
	for _, wantBelow := range []bool{true, false} {
		for _, t := range v.targets[1:] {
			folder, _ := split(t.location)
			folder, below := strings.CutPrefix(folder, root)
			if below = below && root != "" && !strings.HasPrefix(folder, "../"); !below {
				folder = "files"
			}
			if below != wantBelow || !t.usable() {
				continue
			}
			if err := l.place(t, path.Clean(portable(folder))); err != nil {
				return Gathered{}, err
			}
		}
	}
	files, err := l.files(v.targets, v.publicText)
	if err != nil {
		return Gathered{}, err
	}
	return Gathered{Main: files[0], Others: files[1:], Notes: v.packNotes(g)}, nil
}

// publicText is a graph as it stands in a pack, which tells nothing of the folders that it was made in.
func (v *inventory) publicText(t *target) (string, error) {
	g, kept, err := v.relinked(t)
	if err != nil {
		return "", err
	}
	for _, part := range t.graph.Parts() {
		kept = append(kept, pixelTexts(v.engine.Plan(part, runtime.Options{}))...)
	}
	text, err := recipe.Render{Graph: g, Seed: g.Seed, Texts: kept}.Text()
	if err != nil {
		return "", fmt.Errorf("cannot pack %s, as %w", g.Path, err)
	}
	return text, nil
}

// pixelTexts lists the text knobs that shape pixels, where a division may look like a path.
func pixelTexts(plan *runtime.Plan) (texts []string) {
	g := plan.Graph()
	for _, def := range g.Nodes {
		declared, _ := plan.Node(def.Name)
		for _, k := range declared.Knobs {
			set, ok := def.Knob(k.Name)
			if !ok || len(declared.Outputs) == 0 || k.Kind() != runtime.TextKnob && k.Kind() != runtime.ChoiceKnob {
				continue
			}
			texts = append(texts, set.Value.Text)
			if name, isParam := set.Value.Param(); isParam {
				param, _ := g.Param(name)
				texts = append(append(texts, param.Default.Text), param.Choices...)
			}
		}
	}
	return texts
}

func (v *inventory) packNotes(g *graph.Graph) (notes []string) {
	taken, home := v.taken(), realPath(filepath.Dir(g.Location()))
	for _, location := range slices.Sorted(maps.Keys(taken)) {
		if location == g.Location() || !filepath.IsAbs(location) {
			continue
		}
		// A link in the graph's folder may lead anywhere.
		actual := realPath(location)
		if below, err := filepath.Rel(home, actual); err != nil || !filepath.IsLocal(below) {
			notes = append(notes, "packed from outside the graph's folder: "+actual)
		}
	}
	for _, location := range slices.Sorted(maps.Keys(v.refused)) {
		if !taken[location] {
			notes = append(notes, fmt.Sprintf("left out %s: %v", location, v.refused[location]))
		}
	}
	return notes
}

func realPath(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	return name
}

// portable replaces the colon of a name such as "shot 12:30.png", which no pack may hold.
func portable(name string) string { return strings.ReplaceAll(name, ":", "_") }
