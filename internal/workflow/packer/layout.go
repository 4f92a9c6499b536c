package packer

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
)

// layout gives targets names that clash nowhere, even on a disk that ignores letter case.
type layout struct {
	// baseName turns the last part of a location into that of a name.
	baseName func(base, suffix string) string
	// holders gives the location behind each name, and folders the contents of each, in lower case.
	holders map[string]string
	folders map[string]*folder
}

type folder struct {
	// source is where the files come from, unless mixed.
	source string
	mixed  bool
	// searched says that a node finds files here by a pattern, so a file from elsewhere could be taken for one.
	searched bool
}

func newLayout(baseName func(base, suffix string) string) *layout {
	return &layout{baseName: baseName, holders: map[string]string{}, folders: map[string]*folder{}}
}

func split(location string) (folder, base string) { return path.Split(filepath.ToSlash(location)) }

func (l *layout) nameIn(folder, location, suffix string) string {
	_, base := split(location)
	return path.Join(folder, l.baseName(base, suffix))
}

// place puts a target in a folder or, if it clashes there, in files/2, files/3 and so on.
func (l *layout) place(t *target, folder string) error {
	for n := 2; !l.fits(t, folder); n++ {
		if folder = fmt.Sprint("files/", n); l.folders[folder] == nil && l.holders[folder] == "" && !l.fits(t, folder) {
			return fmt.Errorf("the files of %s would have one name on a disk that ignores letter case", t.location)
		}
	}
	return nil
}

// fits takes the names that a target needs in a folder, if all are free.
func (l *layout) fits(t *target, name string) bool {
	own := l.nameIn(name, t.location, t.suffix)
	source, _ := split(t.location)
	wanted := map[string]string{strings.ToLower(own): t.location}
	for _, p := range t.parts {
		key := strings.ToLower(l.nameIn(name, p.location, p.suffix))
		if holder, clash := wanted[key]; clash && holder != p.location {
			return false
		}
		wanted[key] = p.location
	}
	for key, location := range wanted {
		if holder, taken := l.holders[key]; taken && holder != location {
			return false
		}
	}
	next := folder{source: source, searched: len(wanted) > 1}
	if f := l.folders[strings.ToLower(name)]; f != nil {
		next = folder{source: f.source, mixed: f.mixed || f.source != source, searched: f.searched || next.searched}
	}
	if next.mixed && next.searched {
		return false
	}
	for key, location := range wanted {
		l.holders[key] = location
	}
	t.name, l.folders[strings.ToLower(name)] = own, &next
	return true
}

// files lists the files of the placed targets in their order. text gives a graph's.
func (l *layout) files(targets []*target, text func(*target) (string, error)) (files []pack.File, err error) {
	listed := map[string]bool{}
	for _, t := range targets {
		if t.graph == nil {
			continue
		}
		content, err := text(t)
		if err != nil {
			return nil, err
		}
		files, listed[t.name] = append(files, pack.Text(t.name, content)), true
	}
	for _, t := range targets {
		for _, p := range t.parts {
			if name := l.nameIn(path.Dir(t.name), p.location, p.suffix); !listed[name] {
				files, listed[name] = append(files, pack.File{Name: name, Open: p.open}), true
			}
		}
	}
	return files, nil
}

// relinked returns a target's graph as it must read under a new name, and the
// paths in it that lead to placed targets.
func (v *inventory) relinked(t *target) (edited *graph.Graph, paths []string, err error) {
	var moved []Reference
	for _, ref := range t.refs {
		to := v.byLocation[t.graph.Locate(ref.Path)]
		if to == nil || to.name == "" {
			continue
		}
		relative, err := filepath.Rel(filepath.FromSlash(path.Dir(t.name)), filepath.FromSlash(to.name))
		if err != nil {
			return nil, nil, err
		}
		// A path that still leads there stays as it was typed.
		if relative = filepath.ToSlash(relative); relative == strings.TrimPrefix(strings.ReplaceAll(ref.Path, `\`, "/"), "./") {
			relative = ref.Path
		}
		if paths = append(paths, relative); relative != ref.Path {
			ref.Path = relative
			moved = append(moved, ref)
		}
	}
	edited, err = Repoint(t.graph, moved)
	return edited, paths, err
}
