package runtime

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// planned is one node of a plan.
type planned struct {
	scope *scope
	def   graph.Node
	// known says that the catalogue has the type, and so that decl is filled.
	known bool
	// incomplete marks a subgraph that did not load, whose ports are unknown.
	incomplete bool
	// idle marks the node that stands for a group which nothing uses.
	idle bool
	// exports marks the write node that Options.Export adds.
	exports bool
	// exported is what such a node was asked to write.
	exported link
	// dropped names the knob that such a node was lent and could not use.
	dropped string
	kind    nodeType
	decl    Node
	// named lists the inputs that the file has given names of its own.
	named []string
	// values has one entry for each knob of decl, and inputs one for each input.
	values []sourced
	inputs []link
	// knobKey is the knobs' share of the cache key, in the plan's scaled view.
	knobKey string
	// pass, if not nil, says what each output hands on without computing.
	pass  []link
	inner *scope
	// settled says that a disabled node's pass is final.
	settled bool

	faults []fault

	// unpacks is the material that a hidden node takes apart, and unpackers holds such nodes by port.
	unpacks      link
	unpackers    map[int]*planned
	moves        *bool
	compositions map[view]*composition
	materials    map[stepID]*Material
	steps        map[stepID]*step
	searches     map[view]*step
	pictures     []*step
	write        *step
	// boxInputs is nil unless the node has a Box that can be found.
	boxInputs []*step
}

// setting is what the meaning of a knob's value can depend on.
type setting struct {
	scale  float64
	seed   int
	node   *planned
	origin *graph.Graph
	params namedParams
}

// errUnset is the error of a file knob that was left empty.
var errUnset = errors.New("it needs a file name")

func (n *planned) name() string { return n.def.Name }

// path names the node through the subgraphs that hold it.
func (n *planned) path() string {
	if n.scope.owner == nil || n.scope.isRoot() {
		return n.name()
	}
	return n.scope.owner.path() + "/" + n.name()
}

func (n *planned) ports() int { return max(len(n.decl.Outputs), 1) }

// sound reports whether the node can be computed, if all above it can.
func (n *planned) sound() bool { return n != nil && n.known && !n.incomplete && len(n.faults) == 0 }

// declare finds the node's type and reads its knobs.
func (n *planned) declare() {
	catalog := n.scope.plan.engine.catalog
	if n.kind, n.known = catalog.find(n.def.Type); !n.known {
		if n.def.Type != "" { // the graph reports a missing type
			_, err := catalog.Lookup(n.def.Type)
			if group, ok := n.scope.graph.Group(n.def.Type); ok {
				err = hinted{fmt.Sprintf("%q is a group, not a type", n.def.Type), fmt.Sprintf("write type: %s, file: %q", subgraphType, literal.GroupFile(group.GroupName))}
			}
			n.fail(unfinished, n.def.TypePos, err)
		}
		n.inputs = make([]link, len(n.def.Inputs))
		return
	}
	n.nameInputs()
	n.decl, _ = n.kind.instance(n.named...)
	n.decl = n.decl.InVersion(n.scope.graph.Version)
	given := n.givenKnobs()
	n.values = make([]sourced, len(n.decl.Knobs))
	valid := true
	for i, k := range n.decl.Knobs {
		n.values[i] = n.scope.plain(k.DefaultValue(), n.scope.graph)
		if value, found := given.take(k.Name); !found {
			continue
		} else if value, err := value.workedOut(k); err != nil {
			n.fail(mistake, value.Pos, fmt.Errorf("knob %q: %w", k.Name, err))
			valid = false
		} else {
			value.given = true
			n.values[i] = value
		}
	}
	valid = n.readKnobs(valid)
	if n.decl.Type == subgraphType {
		n.incomplete = !valid || !n.expand(&given)
	}
	for _, k := range given {
		if !n.incomplete {
			names := namesOf(n.decl.Knobs, func(k Knob) string { return k.Name })
			n.fail(mistake, k.pos, n.unknownKnob(k.name, names))
		}
	}
	n.inputs = make([]link, len(n.decl.Inputs))
	if n.incomplete {
		n.inputs = make([]link, len(n.def.Inputs))
	}
}

// switchedOff reports whether the node is disabled, or lies in a subgraph that is.
func (n *planned) switchedOff() bool {
	return n.def.Disabled || n.scope.owner != nil && n.scope.owner.switchedOff()
}

func (n *planned) unknownKnob(typed string, names []string) error {
	message := fmt.Sprintf("%s has no knob %q", n.decl.Type, typed)
	if slices.ContainsFunc(n.decl.Inputs, func(in Input) bool { return literal.SameName(in.Name, typed) }) {
		return hinted{message, fmt.Sprintf("that is an input: write in: {%s: NODE}", typed)}
	}
	if literal.SameName(typed, "input") || literal.SameName(typed, "inputs") {
		return hinted{message, `did you mean "in"?`}
	}
	if literal.SameName(typed, "in") || literal.SameName(typed, "type") {
		return hinted{message, "only the file can set that"}
	}
	return withHint(message, typed, append(names, "in", disabledKey))
}

type givenKnob struct {
	name  string
	pos   graph.Pos
	value sourced
	// resolved is false for a reference to a parameter that does not exist.
	resolved bool
}

// givenKnobs lists what the file, and then the overrides, set on a node.
type givenKnobs []givenKnob

func (n *planned) givenKnobs() (given givenKnobs) {
	for _, k := range n.def.Knobs {
		// The graph has reported a parameter that does not exist.
		value, err := n.scope.resolve(k.Name, k.Value)
		ok := err == nil
		if p := n.scope.plan; !p.admitValue(value.Value) {
			n.faults, ok = append(n.faults, fault{p.tooManyValues(), mistake}), false
		}
		given = append(given, givenKnob{k.Name, k.Pos, value, ok})
	}
	return append(given, n.overriddenKnobs()...)
}

// take removes the settings of one knob, and returns the last.
func (g *givenKnobs) take(name string) (value sourced, found bool) {
	*g = slices.DeleteFunc(*g, func(k givenKnob) bool {
		if !literal.SameName(name, k.name) {
			return false
		}
		value, found = k.value, k.resolved
		return true
	})
	return value, found
}

// readKnobs checks each value, and reports whether all are good. They are checked
// together only if none has been found wrong.
func (n *planned) readKnobs(valid bool) bool {
	n.knobKey = n.fill(&n.decl, n.scope.plan.scaled, func(i int, err error) {
		level := mistake
		if errors.Is(err, errUnset) || errors.Is(err, fs.ErrNotExist) {
			level = unfinished
		}
		valid = false
		n.fail(level, n.values[i].Pos, fmt.Errorf("knob %q: %w", n.decl.Knobs[i].Name, n.values[i].explain(err)))
	})
	if valid && n.decl.Scalable != nil && n.decl.Scalable() {
		n.decl.Unscaled = false
	}
	if valid && n.decl.Check != nil {
		if err := guard(n.decl.Check); err != nil {
			n.faults = append(n.faults, fault{n.blame(n.decl, err), mistake})
			valid = false
		}
	}
	return valid
}

// fill gives an instance its knobs, frame and scale, and returns them as a key.
func (n *planned) fill(instance *Node, v view, refuse func(knob int, err error)) string {
	var key strings.Builder
	if instance.Named != nil {
		fmt.Fprintf(&key, "%q", namesOf(instance.Inputs, func(in Input) string { return in.Name }))
	}
	for i, k := range instance.Knobs {
		r, err := k.read(n.values[i].Value, &setting{scale: v.scale, seed: n.scope.seed, node: n, origin: n.values[i].origin, params: n.values[i].params})
		if err != nil {
			refuse(i, err)
			continue
		}
		if r.store(); k.Given != nil {
			*k.Given = n.values[i].given
			fmt.Fprint(&key, *k.Given)
		}
		fmt.Fprintf(&key, "%d%s", len(r.key), r.key)
	}
	if instance.Frame != nil && (instance.Scalable == nil || instance.Scalable()) {
		*instance.Frame = v.frame
		if instance.Reach == Pictures || instance.Reach == Slices {
			instance.Frame.D = 1
		}
		fmt.Fprintf(&key, " frame %v", *instance.Frame)
	}
	if instance.Proportions != nil {
		*instance.Proportions = v.proportions
		fmt.Fprintf(&key, " proportions %v", v.proportions)
	}
	if instance.Scale != nil {
		*instance.Scale = v.scale
		fmt.Fprintf(&key, " scale %v", v.scale)
	}
	return key.String()
}

// knobsIn is the knobs' share of a key in one view.
func (n *planned) knobsIn(v view) string {
	if v == n.scope.plan.scaled {
		return n.knobKey
	}
	_, _, key := n.instantiate(v)
	return key
}

// instantiate returns a fresh instance, filled but for its inputs. Only a node
// whose knobs have passed readKnobs is instantiated.
func (n *planned) instantiate(v view) (Node, *filterControls, string) {
	instance, controls := n.kind.instance(n.named...)
	key := n.fill(&instance, v, func(_ int, err error) { panic(err) })
	return instance, controls, key
}
