package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/runtime"
)

// nameSet names a material's files. Their names, such as wall_normal.png, are ones
// that a user's own maps may have, so another is taken if any is in the way.
func (r *photoRun) nameSet(plan *photograph.Plan) error {
	out := &plan.Outputs[0]
	if asked := r.rendering.output; asked != "" {
		out.File = filepath.Base(asked)
		files := r.filesOf(plan)
		if i := slices.IndexFunc(files, r.isInput); i >= 0 {
			return fmt.Errorf("-o %s would write %s, which is an input and is never overwritten: give another name", asked, files[i])
		}
		return nil
	}
	stem := filename.Stem(out.File)
	if r.taken[strings.ToLower(out.File)] {
		stem = photograph.FolderName(out.Source) + "_" + stem
	}
	for n := 0; ; n++ {
		if out.File = stem + ".png"; n > 0 {
			out.File = strings.TrimSuffix(fmt.Sprintf("%s_material_%d", stem, n), "_1") + ".png"
		}
		files := r.filesOf(plan)
		inTheWay := n == 0 && (slices.ContainsFunc(files, r.joinsInputs) || !r.areResults(files, plan.Title()))
		if !inTheWay && !r.taken[strings.ToLower(out.File)] && !slices.ContainsFunc(files, r.isInput) {
			r.taken[strings.ToLower(out.File)] = true
			return nil
		}
	}
}

// filesOf lists the paths that a plan may write. The render reports any fault in its graph.
func (r *photoRun) filesOf(plan *photograph.Plan) (paths []string) {
	if g, err := graph.Parse("material.yaml", plan.YAML("")); err == nil {
		for _, options := range plan.Renders() {
			paths = append(paths, r.writes(g, options)...)
		}
	}
	return paths
}

func (r *photoRun) writes(g *graph.Graph, options runtime.Options) (paths []string) {
	for _, name := range r.engine.Plan(g, options).Writes() {
		paths = append(paths, filepath.Join(r.outDir, name))
	}
	return paths
}

// joinsInputs reports whether a map would be taken for one of a set that was given.
func (r *photoRun) joinsInputs(file string) bool {
	return slices.ContainsFunc(r.inputs, func(input string) bool {
		beside := mapname.Read(filepath.Join(filepath.Dir(file), filepath.Base(input)))
		return beside.Role != mapname.None && beside.Set == mapname.Read(file).Set && sameFile(beside.Path, input)
	})
}

// areResults reports whether those of some files that exist were written by a graph with
// a title. Only a PNG carries its graph, which then tells of the files of other kinds.
func (r *photoRun) areResults(files []string, title string) bool {
	var pictures, besides []string
	for _, file := range files {
		if g := graphIn(file); g != nil && g.Title == title {
			pictures, besides = append(pictures, file), append(besides, r.writes(g, runtime.Options{})...)
		}
	}
	return !slices.ContainsFunc(files, func(file string) bool {
		_, err := os.Lstat(file)
		return err == nil && !slices.Contains(pictures, file) && (filepath.Ext(file) == ".png" || !slices.Contains(besides, file))
	})
}

// graphIn gives the graph that a PNG carries, or nil.
func graphIn(path string) *graph.Graph {
	if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
		return nil
	}
	data, _ := os.ReadFile(path) // what cannot be read carries no graph
	recipe, _ := imagefile.Recipe(data)
	g, err := graph.Parse(path, []byte(recipe))
	if err != nil {
		return nil
	}
	return g
}
