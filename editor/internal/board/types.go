package board

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/workflow/packer"
	"github.com/tilewright/tilewright/runtime"
)

// Types remembers the declarations of node types and of subgraph files.
type Types struct {
	Catalog   *runtime.Catalog
	Engine    *runtime.Engine
	builtIn   map[versioned]declaration
	subgraphs map[use]declaration
	// digests holds those of the groups of one version of a file, digested.
	digests  map[*graph.Graph]string
	digested *graph.Graph
	// maps is what a wire can take of any material, as in wall.height.
	maps []runtime.Output
}

// use is a subgraph's file, the digest of the group in it if it is one, and which of its inputs get a material.
type use struct {
	versioned
	group, materials string
}

// mostUses bounds what is remembered, as each edit of a group makes another.
const mostUses = 2000

// versioned is a type's name or a file's location, as a graph of one format version sees it.
type versioned struct {
	name    string
	version int
}

type declaration struct {
	runtime.Node
	known bool
	// gives has the wire type of each output.
	gives []runtime.WireType
}

// NewTypes returns the types of a catalogue. The engine plans subgraphs.
func NewTypes(catalog *runtime.Catalog, engine *runtime.Engine) *Types {
	t := &Types{Catalog: catalog, Engine: engine, builtIn: map[versioned]declaration{}, subgraphs: map[use]declaration{}}
	exporter, _ := catalog.Lookup("material") // Without it, no map can be named.
	for _, out := range exporter.Outputs {
		if out.Spare {
			t.maps = append(t.maps, out)
		}
	}
	t.maps = append(t.maps, runtime.Output{Name: LitPicture, Help: "The material as a picture, with the light baked in."})
	return t
}

// ForgetFiles is for when a subgraph may have changed on disk.
func (t *Types) ForgetFiles() { clear(t.subgraphs) }

// of declares a node, given which of its inputs get a material.
func (t *Types) of(g *graph.Graph, n graph.Node, materials []string) declaration {
	d, seen := t.builtIn[versioned{n.Type, g.Version}]
	// A declaration keeps each input that is named in it, so it must not be shared.
	if !seen || d.Named != nil {
		node, err := t.Catalog.Lookup(n.Type)
		d = declaration{Node: node.InVersion(g.Version), known: err == nil}
		for _, out := range node.Outputs {
			d.gives = append(d.gives, out.From.Type())
		}
		t.builtIn[versioned{n.Type, g.Version}] = d
	}
	name, ok := SubgraphName(g, n)
	if !ok {
		if slices.ContainsFunc(d.WithInputs(materials...).Inputs, func(in runtime.Input) bool { return in.Moved && slices.Contains(materials, in.Name) }) {
			d.gives = slices.Concat([]runtime.WireType{runtime.MaterialWire}, d.gives[1:])
		}
		return d
	}
	key := use{versioned{g.Locate(name), g.Version}, "", strings.Join(materials, " ")}
	if group, ok := g.Group(literal.GroupIn(name)); ok {
		key.name, key.group = g.Location(), t.digest(group)
	}
	if _, seen := t.subgraphs[key]; !seen {
		if len(t.subgraphs) >= mostUses {
			t.ForgetFiles()
		}
		t.subgraphs[key] = t.planSubgraph(g, name, materials)
	}
	return t.subgraphs[key]
}

func (t *Types) digest(group *graph.Graph) string {
	if t.digested != group.Main() {
		t.digested, t.digests = group.Main(), map[*graph.Graph]string{}
	}
	if t.digests[group] == "" {
		t.digests[group] = group.Digest()
	}
	return t.digests[group]
}

// planSubgraph plans a file or a group alone, since its node may not be in the graph yet,
// nor have the wires that are asked about.
func (t *Types) planSubgraph(g *graph.Graph, file string, materials []string) declaration {
	trial, err := g.WithContent(fmt.Appendf(nil, "tilewright: %d\nnodes:\n  material: {type: surface}\n", g.Version))
	if group, ok := g.Group(literal.GroupIn(file)); ok && err == nil {
		trial, file, err = trial.AddGroup(group.GroupName, group)
		file = literal.GroupFile(file)
	}
	user := graph.Node{Name: "user", Type: "subgraph", Knobs: []graph.Knob{{Name: "file", Value: graph.Value{Text: literal.Escape(file)}}}}
	for _, port := range materials {
		user.Inputs = append(user.Inputs, graph.Input{Port: port, From: graph.Output{Node: "material"}})
	}
	if err == nil {
		trial, err = trial.AddNode(user)
	}
	if err != nil {
		return declaration{}
	}
	plan := t.Engine.Plan(trial, runtime.Options{})
	node, _ := plan.Node(user.Name)
	d := declaration{Node: node, known: len(node.Outputs) > 0}
	for i, port := range node.Outputs {
		out := graph.Output{Node: user.Name, Port: port.Name}
		_, hasMaps := plan.Map(out, runtime.AlbedoMap)
		d.gives = append(d.gives, plan.Type(out))
		d.Outputs[i].Lit = hasMaps && d.gives[i] != runtime.MaterialWire
	}
	return d
}

// Files lists the places where a graph names a file that it reads.
func (t *Types) Files(g *graph.Graph) []packer.Reference {
	return packer.References(t.Engine, g)
}

// SubgraphFile locates the file of a subgraph node.
func SubgraphFile(g *graph.Graph, n graph.Node) (location string, err error) {
	name, ok := SubgraphName(g, n)
	if !ok {
		return "", errors.New("the subgraph has no file yet")
	}
	if literal.GroupIn(name) != "" {
		_, err = g.Include(name) // It says that the group is missing.
	}
	return g.Locate(name), err
}

// SubgraphName is the file of a subgraph node, as the graph names it.
func SubgraphName(g *graph.Graph, n graph.Node) (string, bool) {
	if n.Type != "subgraph" {
		return "", false
	}
	file, _ := n.Knob("file")
	name, err := runtime.Knob{Into: runtime.InputFile(new(runtime.File))}.Resolve(g, file.Value)
	return name.Text, err == nil && name.Text != ""
}
