package packer

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/workflow/limits"
	"github.com/tilewright/tilewright/runtime"
)

// Unpacked is a pack that has been written to a folder.
type Unpacked struct {
	// Files lists the paths written, the main graph first.
	Files []string
	// Notes tells the user of each file that was skipped or renamed.
	Notes []string

	inventory *inventory
}

// Unpack writes a pack's graphs, and the files that their nodes can read, into a
// folder. A file can be both a picture and a shell script, so its content is no
// proof: each also gets a name that other programs leave alone, which is not
// hidden and has an extension of its type.
func Unpack(engine *runtime.Engine, source, folder string) (*Unpacked, error) {
	main, names, err := pack.List(source)
	if err != nil {
		return nil, err
	}
	g, err := graph.Load(source)
	if err != nil {
		return nil, err
	}
	if len(g.Nodes) == 0 && len(g.Problems) > 0 {
		return nil, g.Problems
	}
	if err := limits.CheckGroups(engine, g); err != nil {
		return nil, err
	}
	root := strings.TrimSuffix(g.Location(), main)
	v := newInventory(engine, func(location string) bool { return strings.HasPrefix(location, root) })
	v.addGraph(g.Location(), g)
	// A zip made by hand may hold graphs that the main one does not use.
	up := strings.Repeat("../", strings.Count(main, "/"))
	for _, name := range names {
		if name == unhidden(name) && lacking(name, []string{".yaml", ".yml"}, ".yaml") == "" {
			v.addSubgraph(g, "./"+up+name)
		}
	}
	u := &Unpacked{inventory: v}
	files, err := u.lay(root)
	if err != nil {
		return nil, err
	}
	taken := v.taken()
	for _, name := range names {
		if !taken[root+name] {
			u.Notes = append(u.Notes, fmt.Sprintf("skipped %s: %v", name, cmp.Or(v.refused[root+name], errUnused)))
		}
	}
	if u.Files, err = pack.Extract(files, folder); err != nil {
		return nil, err
	}
	return u, nil
}

var errUnused = errors.New("no node that this program knows reads it")

// lay names the files. Those whose names can stay go first, so that they do.
func (u *Unpacked) lay(root string) ([]pack.File, error) {
	v, l := u.inventory, newLayout(func(base, suffix string) string { return unhidden(base) + suffix })
	for _, wantPlain := range []bool{true, false} {
		for _, t := range v.targets {
			name := strings.TrimPrefix(t.location, root)
			if plain := name == unhidden(name)+t.suffix; plain != wantPlain || !t.usable() {
				continue
			}
			if err := l.place(t, path.Dir(unhidden(name))); err != nil {
				return nil, err
			}
			if t.name != name {
				u.Notes = append(u.Notes, fmt.Sprintf("renamed %s to %s, as another program might act on that name", name, t.name))
			}
		}
	}
	return l.files(v.targets, func(t *target) (string, error) {
		g, _, err := v.relinked(t)
		if err != nil {
			return "", err
		}
		return string(g.Bytes()), nil
	})
}

// unhidden puts _ for each dot that starts the name of a file or a folder.
func unhidden(name string) string { return strings.ReplaceAll("/"+name, "/.", "/_")[1:] }

// OnDisk returns a version of the pack's main graph as if it were the unpacked
// one, so that it reads the files on disk.
func (u *Unpacked) OnDisk(g *graph.Graph) (*graph.Graph, error) {
	v := u.inventory
	moved, _, err := v.relinked(&target{graph: g, refs: References(v.engine, g), name: v.targets[0].name})
	if err != nil {
		return nil, err
	}
	return moved.At(u.Files[0])
}
