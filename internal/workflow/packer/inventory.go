package packer

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/pack"
	"github.com/tilewright/tilewright/internal/workflow/limits"
	"github.com/tilewright/tilewright/runtime"
)

// inventory finds all that some graphs name, and which of it their nodes can read.
type inventory struct {
	engine *runtime.Engine
	// follows says whether a location is to be looked at.
	follows func(location string) bool
	// targets is in the order found, and byLocation holds the same.
	targets    []*target
	byLocation map[string]*target
	// refused says why a node cannot read the file at a location.
	refused  map[string]error
	verdicts map[question]verdict
}

// target is what one path in a graph stands for: a graph, some files, or nothing usable.
type target struct {
	location string
	graph    *graph.Graph
	refs     []Reference
	parts    []part
	// suffix is what the target's name lacks of a usual extension.
	suffix string
	// name is its place in the pack or folder being made.
	name string
}

// part is one file of a target.
type part struct {
	location string
	open     func() (io.ReadCloser, error)
	suffix   string
}

// question is whether one type of file knob can read one file.
type question struct{ location, extensions string }

type verdict struct {
	suffix  string
	refusal error
}

func newInventory(engine *runtime.Engine, follows func(location string) bool) *inventory {
	return &inventory{
		engine: engine, follows: follows,
		byLocation: map[string]*target{}, refused: map[string]error{}, verdicts: map[question]verdict{},
	}
}

func (t *target) usable() bool { return t.graph != nil || len(t.parts) > 0 }

func (v *inventory) at(location string) *target {
	t := v.byLocation[location]
	if t == nil {
		t = &target{location: location}
		v.byLocation[location], v.targets = t, append(v.targets, t)
	}
	return t
}

// addGraph notes that a location holds a graph, and adds what that names.
func (v *inventory) addGraph(location string, g *graph.Graph) *target {
	t := v.at(location)
	t.graph, t.refs = g, References(v.engine, g)
	// Other programs act on JSON files, but not on one that holds only a graph.
	if t.suffix = lacking(location, []string{".yaml", ".yml"}, ".yaml"); len(g.Problems) == 0 && lacking(location, []string{".json"}, ".json") == "" {
		t.suffix = ""
	}
	for _, ref := range t.refs {
		if v.follows(g.Locate(ref.Path)) {
			v.addReference(g, ref)
		}
	}
	return t
}

func (v *inventory) addReference(g *graph.Graph, ref Reference) {
	t := v.at(g.Locate(ref.Path))
	names, err := ref.knob.Files(g, ref.Path)
	if err != nil {
		v.refuse(t.location, err)
	}
	for _, name := range names {
		if ref.knob.NamesGraph() {
			v.addSubgraph(g, name)
			continue
		}
		p := part{location: g.Locate(name), open: func() (io.ReadCloser, error) { return g.Open(name) }}
		found := v.judge(g, name, ref.knob)
		if found.refusal != nil {
			v.refuse(p.location, found.refusal)
			continue
		}
		if p.suffix = found.suffix; len(t.parts) == 0 && t.graph == nil {
			t.suffix = p.suffix
		}
		if !slices.ContainsFunc(t.parts, func(other part) bool { return other.location == p.location }) {
			t.parts = append(t.parts, p)
		}
	}
}

func (v *inventory) addSubgraph(g *graph.Graph, name string) {
	location := g.Locate(name)
	if t := v.byLocation[location]; t != nil && t.graph != nil {
		return
	}
	file, err := g.Open(name)
	if err != nil {
		v.refuse(location, err)
		return
	}
	_ = file.Close() // opened only to tell a missing file from a wrong one
	// Much private YAML opens as a graph with mistakes. The error is dropped, as it may quote the file.
	inner, err := g.Include(name)
	if err != nil || len(inner.Nodes) == 0 || slices.ContainsFunc(inner.Problems, func(p graph.Problem) bool { return p.Node == "" }) {
		v.refuse(location, errNoGraph)
		return
	}
	if err := limits.CheckGroups(v.engine, inner); err != nil {
		v.refuse(location, err)
		return
	}
	v.addGraph(location, inner)
}

var errNoGraph = errors.New("it is not a valid graph")

func (v *inventory) refuse(location string, why error) {
	if errors.Is(why, fs.ErrNotExist) {
		why = errors.New("there is no such file")
	} else if pathErr, ok := errors.AsType[*fs.PathError](why); ok {
		why = pathErr.Err
	}
	v.refused[location] = why
}

// judge asks a knob whether it can read a file. One that declares no type is taken at its word.
func (v *inventory) judge(g *graph.Graph, name string, k runtime.Knob) verdict {
	accepted, declared := k.FileType()
	q := question{g.Locate(name), strings.Join(accepted.Extensions, "")}
	if known, ok := v.verdicts[q]; ok {
		return known
	}
	var found verdict
	content, err := readWhole(g, name)
	if found.refusal = err; err == nil && declared {
		extension, err := accepted.Identify(content)
		if found.suffix = lacking(name, accepted.Extensions, extension); err != nil {
			found.refusal = fmt.Errorf("its node cannot read it: %w", err)
		}
	}
	v.verdicts[q] = found
	return found
}

func readWhole(g *graph.Graph, name string) ([]byte, error) {
	file, err := g.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if err := pack.CheckSize(info.Size()); err != nil {
		return nil, err
	}
	content := make([]byte, info.Size())
	_, err = io.ReadFull(file, content)
	return content, err
}

// lacking returns the suffix for a name that has none of the usual extensions.
func lacking(name string, usual []string, suffix string) string {
	if slices.ContainsFunc(usual, func(extension string) bool { return strings.HasSuffix(strings.ToLower(name), extension) }) {
		return ""
	}
	return suffix
}

// taken holds the location of every file that is usable.
func (v *inventory) taken() map[string]bool {
	taken := map[string]bool{}
	for _, t := range v.targets {
		if t.graph != nil {
			taken[t.location] = true
		}
		for _, p := range t.parts {
			taken[p.location] = true
		}
	}
	return taken
}
