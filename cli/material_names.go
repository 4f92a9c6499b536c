package cli

import (
	"cmp"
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
		if files := r.filesOf(plan); slices.ContainsFunc(files, r.isInput) {
			return fmt.Errorf("-o %s would write %s, which is an input and is never overwritten: give another name", asked, files[slices.IndexFunc(files, r.isInput)])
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
		if !r.taken[strings.ToLower(out.File)] && !slices.ContainsFunc(files, r.isInput) && (n > 0 || r.isFree(files, plan.Title())) {
			r.taken[strings.ToLower(out.File)] = true
			return nil
		}
	}
}

// filesOf lists the paths that a plan may write. The render reports any fault in its graph.
func (r *photoRun) filesOf(plan *photograph.Plan) (paths []string) {
	g, err := graph.Parse("material.yaml", plan.YAML(""))
	if err != nil {
		return nil
	}
	for _, name := range r.engine.Plan(g, runtime.Options{}).Writes() {
		paths = append(paths, filepath.Join(r.outDir, name))
	}
	return paths
}

// isFree reports whether files would neither join a set of the inputs, nor replace
// any but the results of a graph with this title. Only a PNG can tell its graph, so it vouches for the others.
func (r *photoRun) isFree(files []string, title string) bool {
	inFolder := slices.DeleteFunc(slices.Clone(r.inputs), func(input string) bool {
		return input == "" || !sameFile(filepath.Dir(input), cmp.Or(r.outDir, "."))
	})
	for _, input := range inFolder {
		beside := filepath.Join(r.outDir, filepath.Base(input))
		if mapname.Read(input).Role != mapname.None && len(files) > 0 && mapname.Read(beside).Set == mapname.Read(files[0]).Set {
			return false
		}
	}
	others, vouched := false, false
	for _, file := range files {
		switch _, err := os.Lstat(file); {
		case err != nil:
		case filepath.Ext(file) != ".png":
			others = true
		case titleIn(file) != title:
			return false
		default:
			vouched = true
		}
	}
	return vouched || !others
}

// titleIn is that of the graph that a PNG carries, or empty.
func titleIn(path string) string {
	if _, err := photograph.Probe(path); err != nil {
		return ""
	}
	data, _ := os.ReadFile(path) // what cannot be read carries no graph
	recipe, _ := imagefile.Recipe(data)
	g, err := graph.Parse(path, []byte(recipe))
	if err != nil {
		return ""
	}
	return g.Title
}
