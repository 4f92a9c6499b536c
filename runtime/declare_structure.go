package runtime

import (
	"github.com/tilewright/tilewright/graph"
)

// The node types that planning resolves, so that they never run.
const (
	subgraphType = "subgraph"
	inputType    = "input"
	outputType   = "output"
)

var structure = Family{Name: "structure", Types: []func() Node{declareDot, declareSubgraph, declareInput, declareOutput}}

func declareDot() Node {
	return Node{
		Type:    "dot",
		Summary: "Bend a wire. It changes nothing and costs nothing.",
		Aliases: []Alias{{Name: "reroute"}, {Name: "noop"}},
		Inputs:  []Input{{Name: "source", Into: Receiver{wire: AnyWire}, Optional: true, Help: "Anything."}},
		Reach:   Volumes,
	}
}

func declareSubgraph() Node {
	file := bind(InputFileKnob, new(string), func(_ Knob, v graph.Value, _ *setting) (string, error) { return fileName(v) })
	file.namesGraph = true
	return Node{
		Type:    subgraphType,
		Summary: "Use a group, or another graph file, as a node.",
		Help: "Its parameters become knobs, and its `input` and `output` nodes become ports, in the file's order. " +
			"One with no `output` node offers its end nodes. It takes the size and seed of the graph that uses it, " +
			"and its write nodes write nothing.",
		Aliases: []Alias{{Name: "group"}, {Name: "gizmo"}, {Name: "graph instance"}},
		Knobs:   []Knob{{Name: "file", Into: file, Help: "The graph file, relative to this one, or example:NAME, or group:NAME for a group in this file."}, Seed(new(uint64))},
		Reach:   Volumes,
	}
}

func declareInput() Node {
	return Node{
		Type:    inputType,
		Summary: "An input port of this graph, when it is used as a subgraph.",
		Help:    "The node's name is the port's name.",
		Inputs: []Input{{
			Name: "default", Into: Receiver{wire: AnyWire}, Optional: true,
			Help: "Used when nothing is wired to the port, and when the graph is opened on its own.",
		}},
		Knobs: []Knob{{Name: "doc", Into: Text(new(string)), Help: "The port's help."}},
		Reach: Volumes,
	}
}

func declareOutput() Node {
	return Node{
		Type:    outputType,
		Summary: "An output port of this graph, when it is used as a subgraph.",
		Help:    "The node's name is the port's name.",
		Inputs:  []Input{{Name: "source", Into: Receiver{wire: AnyWire}, Help: "What the port gives."}},
		Knobs:   []Knob{{Name: "doc", Into: Text(new(string)), Help: "The port's help."}},
		Reach:   Volumes,
	}
}
