package runtime

import (
	"encoding/hex"
	"slices"
	"sync"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
)

// Plan is a graph made ready to evaluate: checked against the catalogue, with
// subgraphs expanded and a cache key for every output. It is immutable, and
// holds the input files as they were when it was made.
type Plan struct {
	engine  *Engine
	options Options
	// root is the scope of the graph being planned. Until that is found, it is that of the outermost caller.
	root *scope

	variant graph.Variant
	// declared is the size that the rendered graph gives.
	declared     [3]int
	scaled, unit view
	// resized says that a size was asked for, which written files then have.
	resized bool
	// sketch, if not zero, scales both views and every file, to learn how memory grows.
	sketch float64

	// all holds every node, those inside subgraphs too.
	all     []*planned
	writers []*planned
	// wired says that every node has its inputs.
	wired bool
	// done says that planning is over, and that nothing may change.
	done bool
	// full says that expansion has met the limit on nodes.
	full bool
	// values counts the knobs and parameters so far, with each item of a list.
	values int
	// general holds the mistakes that belong to no node.
	general graph.Problems

	// graphs holds each graph file by its location. reads lists the locations
	// that were asked for, in order, and noted is the same as a set.
	graphs map[string]*graph.Graph
	files  map[fileRef]File
	reads  []string
	noted  map[string]bool
	sets   []fileSet

	// expanded holds the graphs that a subgraph node uses.
	expanded map[*graph.Graph]bool

	recipe func() (string, error)
}

// Plan prepares a graph for this engine alone. It always succeeds, and does no image work: what is
// wrong is listed by Problems, and stops only the work that it touches.
func (e *Engine) Plan(g *graph.Graph, options Options) *Plan { return e.plan(g, options, 0) }

func (e *Engine) plan(g *graph.Graph, options Options, sketch float64) *Plan {
	graphs := calling(options.Callers, g)
	p := &Plan{
		engine: e, options: options, sketch: sketch, declared: graphs[0].Size,
		graphs: map[string]*graph.Graph{}, files: map[fileRef]File{}, noted: map[string]bool{}, expanded: map[*graph.Graph]bool{},
	}
	for _, one := range graphs {
		p.graphs[one.Location()] = one.Main()
	}
	p.recipe = sync.OnceValues(p.buildRecipe)
	if p.chooseViews(graphs[0]); sketch > 0 {
		p.scaled, p.unit = p.scaled.times(sketch), p.unit.times(sketch)
	}
	p.root = p.newRoot(graphs[0])
	p.root.leadsTo = graphs
	p.root.declare()
	p.checkOverrides()
	p.declareIdleGroups(g)
	for _, c := range options.Callers {
		n := p.root.byName[c.Node]
		if n == nil || n.inner == nil {
			// The node is gone or at fault, so the graph stands alone.
			options.Callers, options.Variant, options.Set = nil, "", nil
			return e.plan(g, options, sketch)
		}
		p.root = n.inner
	}
	for _, n := range p.all {
		n.wire()
	}
	p.wired = true
	for _, n := range p.all {
		if len(n.pass) > 1 {
			n.handsOn(1) // now, as a finished plan is shared
		}
		n.checkInputs()
	}
	p.chooseWriters()
	for _, n := range p.root.nodes {
		n.planPictures()
		n.planBox()
	}
	for _, n := range p.writers {
		n.write = n.writeStep()
	}
	p.done = true
	return p
}

func sizeOf(sides [3]int) raster.Size { return raster.Size{W: sides[0], H: sides[1], D: sides[2]} }

func (p *Plan) chooseViews(g *graph.Graph) {
	declared, asked := sizeOf(g.Size), p.options.Size
	if asked.W == 0 {
		asked = sizeOf(g.RenderSize)
	}
	err, pos := declared.Check(), g.SizePos
	if err == nil {
		p.scaled, p.unit = views(declared, asked)
		p.resized = asked.W != 0
		err = p.scaled.frame.Check()
		if p.options.Size.W != 0 || pos.Line == 0 {
			pos = graph.Pos{File: g.Path}
		}
	}
	if err != nil {
		p.general = append(p.general, p.problem(pos, "", err))
		p.scaled, p.unit = views(raster.Size{W: 1024, H: 1024, D: 1}, raster.Size{})
	}
}

// Graph returns the graph that was planned.
func (p *Plan) Graph() *graph.Graph { return p.root.graph }

// Size is the size of the frame.
func (p *Plan) Size() raster.Size { return p.scaled.frame }

// Reads lists where the graph's images and subgraphs are, found or not: an
// absolute path for each that is on disk.
func (p *Plan) Reads() []string { return slices.Clone(p.reads) }

// Node returns a node's declaration, with the defaults of the graph's version.
// That of a subgraph has the ports and knobs of its file.
func (p *Plan) Node(name string) (Node, bool) {
	n := p.root.find(name)
	if n == nil || !n.known {
		return Node{}, false
	}
	return n.decl, true
}

// Params describes each of the graph's parameters as a knob, after the knob that uses it.
func (p *Plan) Params() []Knob { return p.root.paramKnobs() }

// Type says what an output gives, looking through dots and disabled nodes. It is
// AnyWire where that cannot be told.
func (p *Plan) Type(out graph.Output) WireType {
	l, err := p.root.link(out)
	if err != nil {
		return AnyWire
	}
	return l.wireType()
}

// Key identifies an output's picture: it changes exactly when that must be
// computed again. It is empty for an output that cannot be computed.
func (p *Plan) Key(out graph.Output) string {
	l, err := p.root.link(out)
	if err != nil || l.node.pictures[l.port] == nil {
		return ""
	}
	return hex.EncodeToString(l.node.pictures[l.port].key[:])
}

// Ends lists the nodes that no other node reads, in the file's order.
func (p *Plan) Ends() []string { return namesOf(p.root.ends(), (*planned).name) }

// Writers lists the write nodes that a render runs.
func (p *Plan) Writers() []string { return namesOf(p.writers, (*planned).name) }

func (p *Plan) chooseWriters() {
	if p.options.Export != nil {
		p.addExport(*p.options.Export)
		return
	}
	for _, n := range p.root.nodes {
		if n.decl.Write != nil && !n.def.Disabled && p.root.owner == nil {
			p.writers = append(p.writers, n)
		}
	}
}
