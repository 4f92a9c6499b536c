// Package library finds the graphs that can be used as nodes, and makes pictures of graphs.
package library

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// Entry is a graph that can be used as a node.
type Entry struct {
	// Source is its location, and Shelf says where it was found.
	Source, Shelf string
	Graph         *graph.Graph
	// Node declares it, and Gives is the type of its first output.
	Node  runtime.Node
	Gives runtime.WireType
	// Reads lists the files that it needs, itself too.
	Reads   []string
	Picture *Picture
}

// The shelves.
const (
	BuiltIn   = "library"
	Materials = "materials"
	Beside    = "beside this graph"
	Own       = "your library"
)

// Library belongs to the goroutine that draws, and reads files only in the background.
type Library struct {
	Pictures
	// Folder is the user's own folder of graphs, or empty.
	Folder string
	// Catalog, if set, is the engine's. Libraries that have the same one read each built-in graph once between them.
	Catalog *runtime.Catalog

	shelves map[place]*shelf
}

// place is where a shelf's graphs are. With no folder, they are the examples.
type place struct {
	shelf, folder string
}

type shelf struct {
	entries []*Entry
	// files is what the last search made of each file, and is never changed.
	files   map[string]file
	trouble string
	// stop is set while a search runs.
	stop func()
}

// file has no entry if it is no usable graph.
type file struct {
	stamp stamp
	entry *Entry
}

func (l *Library) places(beside string) []place {
	places := []place{{shelf: BuiltIn}}
	if l.Folder != "" {
		places = append(places, place{Own, l.Folder})
	}
	if beside != "" {
		places = append(places, place{Beside, beside})
	}
	return places
}

// Search starts to look for new and changed graphs. beside is the open graph's folder, or empty.
func (l *Library) Search(beside string) {
	if l.shelves == nil {
		l.shelves = map[place]*shelf{}
	}
	for _, at := range l.places(beside) {
		s := l.shelves[at]
		if s == nil {
			s = new(shelf)
			l.shelves[at] = s
		} else if s.stop != nil || at.folder == "" {
			continue
		}
		l.search(at, s)
	}
}

func (l *Library) search(at place, s *shelf) {
	ctx, cancel := context.WithCancel(context.Background())
	known, files, trouble := s.files, map[string]file{}, ""
	var entries []*Entry
	s.stop = cancel
	l.Queue.Start("looking for graphs", func() {
		var found []listed
		found, trouble = at.list(ctx)
		for _, f := range found {
			if ctx.Err() != nil {
				return
			}
			read, seen := known[f.source]
			if !seen || read.stamp != f.stamp {
				read = file{f.stamp, l.recall(f.source, at.shelf)}
			}
			if files[f.source] = read; read.entry != nil {
				entries = append(entries, read.entry)
			}
			// The first search shows each graph as it is found.
			if sofar := slices.Clip(entries); known == nil && read.entry != nil {
				l.Queue.Post(func() { s.entries = sofar })
			}
		}
	}, func(error) {
		s.entries, s.files, s.trouble, s.stop = entries, files, trouble, nil
		cancel()
	})
}

type builtIn struct {
	catalog *runtime.Catalog
	source  string
}

// builtIns holds the *Entry of each builtIn. To read one takes a whole plan.
var builtIns sync.Map

// recall is read, but for a built-in graph that is known. Each library gets a picture of its own.
func (l *Library) recall(source, shelf string) *Entry {
	if shelf != BuiltIn || l.Catalog == nil {
		return l.read(source, shelf)
	}
	known, ok := builtIns.Load(builtIn{l.Catalog, source})
	if !ok {
		known, _ = builtIns.LoadOrStore(builtIn{l.Catalog, source}, l.read(source, shelf))
	}
	if known.(*Entry) == nil {
		return nil
	}
	own := *known.(*Entry)
	own.Picture = &Picture{Of: own.Graph}
	return &own
}

// read returns nil for what is no graph, or is too broken to have an output.
func (l *Library) read(source, shelf string) *Entry {
	g, err := graph.Load(source)
	if err != nil || len(g.Nodes) == 0 {
		return nil
	}
	if shelf == BuiltIn && !strings.HasPrefix(source, "example:lib/") {
		if shelf = Materials; !IsMaterial(g) {
			return nil
		}
	}
	const name = "used"
	host, _ := graph.New("").SetVersion(graph.NewestVersion) // That version exists.
	host, err = host.AddNode(graph.Node{Name: name, Type: "subgraph", Knobs: []graph.Knob{{Name: "file", Value: graph.Value{Text: source}}}})
	if err != nil {
		return nil
	}
	plan := l.Engine.Plan(host, runtime.Options{})
	node, _ := plan.Node(name)
	if len(node.Outputs) == 0 {
		return nil
	}
	return &Entry{
		Source: source, Shelf: shelf, Graph: g, Node: node, Gives: plan.Type(graph.Output{Node: name}), Reads: plan.Reads(), Picture: &Picture{Of: g},
	}
}

// IsMaterial reports whether a graph writes a material.
func IsMaterial(g *graph.Graph) bool {
	return slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return n.Type == "material" })
}

// Entries lists what has been found so far, each graph once.
func (l *Library) Entries(beside string) (entries []*Entry) {
	seen := map[string]bool{}
	for _, at := range l.places(beside) {
		if s := l.shelves[at]; s != nil {
			for _, e := range s.entries {
				if !seen[e.Source] {
					seen[e.Source], entries = true, append(entries, e)
				}
			}
		}
	}
	return entries
}

// Searching reports whether more may yet be found.
func (l *Library) Searching() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(l.shelves)), func(s *shelf) bool { return s.stop != nil })
}

// Trouble says what kept the last search from all or part of the user's folder, if anything did.
func (l *Library) Trouble() string {
	if s := l.shelves[place{Own, l.Folder}]; s != nil {
		return s.trouble
	}
	return ""
}

// Close stops all work.
func (l *Library) Close() {
	for _, s := range l.shelves {
		if s.stop != nil {
			s.stop()
		}
	}
	if l.Pause(); l.ended != nil {
		<-l.ended
	}
}
