// Package reference describes the node types from their declarations: as JSON,
// for a terminal, as the manual's page, and as a JSON Schema.
package reference

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Node is a declaration as `nodes --json` prints it.
type Node struct {
	Type    string  `json:"type"`
	Family  string  `json:"family"`
	Summary string  `json:"summary"`
	Help    string  `json:"help,omitempty"`
	Credits string  `json:"credits,omitempty"`
	Aliases []Alias `json:"aliases,omitempty"`
	// Volumes is "yes", "slices" or "no".
	Volumes string `json:"volumes"`
	Writes  bool   `json:"writes"`
	Inputs  []Port `json:"inputs"`
	// NamedInputs says that a file may add inputs under names of its own.
	NamedInputs bool   `json:"named_inputs,omitempty"`
	Knobs       []Knob `json:"knobs"`
	Outputs     []Port `json:"outputs"`
	filter      bool
}

// Alias is another name that finds a node, with the knob that it sets, if any.
type Alias struct {
	Name  string `json:"name"`
	Knob  string `json:"knob,omitempty"`
	Value string `json:"value,omitempty"`
}

// Port describes an input or an output.
type Port struct {
	Name     string           `json:"name"`
	Type     runtime.WireType `json:"type"`
	Optional bool             `json:"optional,omitempty"`
	// Materials says that an image input also takes a material, and that the node then gives one.
	Materials bool   `json:"materials,omitempty"`
	Help      string `json:"help"`
}

// Knob describes a knob. Default is written as in a graph file, and is that of
// format version 1. Defaults gives one for each version, if they differ.
type Knob struct {
	Name       string           `json:"name"`
	Kind       runtime.KnobKind `json:"kind"`
	Default    string           `json:"default"`
	Defaults   map[int]string   `json:"defaults,omitempty"`
	Min        *float64         `json:"min,omitempty"`
	Max        *float64         `json:"max,omitempty"`
	Unit       string           `json:"unit,omitempty"`
	Choices    []string         `json:"choices,omitempty"`
	Components int              `json:"components,omitempty"`
	Auto       bool             `json:"auto,omitempty"`
	// When is what the knob needs in order to act, if anything.
	When *Condition `json:"when,omitempty"`
	Help string     `json:"help"`
}

// Condition describes a runtime.Condition, with Text as the whole in words.
type Condition struct {
	Text   string      `json:"text"`
	Knob   string      `json:"knob,omitempty"`
	Is     []string    `json:"is,omitempty"`
	IsNot  []string    `json:"is_not,omitempty"`
	EndsIn []string    `json:"ends_in,omitempty"`
	Wired  string      `json:"wired,omitempty"`
	Loose  string      `json:"loose,omitempty"`
	All    []Condition `json:"all,omitempty"`
	Any    []Condition `json:"any,omitempty"`
}

func describeCondition(c runtime.Condition) Condition {
	each := func(parts []runtime.Condition) (described []Condition) {
		for _, part := range parts {
			described = append(described, describeCondition(part))
		}
		return described
	}
	return Condition{c.String(), c.Knob, c.Is, c.IsNot, c.EndsIn, c.Wired, c.Loose, each(c.All), each(c.Any)}
}

// Describe turns declarations into plain data.
func Describe(types []runtime.Node) []Node {
	described := make([]Node, len(types))
	for i, t := range types {
		n := Node{
			Type: t.Type, Family: t.Family, Summary: t.Summary, Help: t.Help, Credits: t.Credits, Volumes: volumes(t.Reach), Writes: t.Write != nil,
			Inputs: []Port{}, Knobs: []Knob{}, Outputs: []Port{}, filter: t.Filter, NamedInputs: t.Named != nil,
		}
		for _, a := range t.Aliases {
			n.Aliases = append(n.Aliases, Alias(a))
		}
		for _, in := range t.Inputs {
			n.Inputs = append(n.Inputs, Port{in.Name, in.Into.Type(), in.Optional, in.Moved, in.Help})
		}
		for _, k := range t.Knobs {
			n.Knobs = append(n.Knobs, describeKnob(k))
		}
		for _, out := range t.Outputs {
			n.Outputs = append(n.Outputs, Port{Name: out.Name, Type: out.From.Type(), Help: out.Help})
		}
		described[i] = n
	}
	return described
}

func volumes(reach runtime.Reach) string {
	switch reach {
	case runtime.Pictures:
		return "no"
	case runtime.Slices:
		return "slices"
	}
	return "yes"
}

func describeKnob(k runtime.Knob) Knob {
	knob := Knob{
		Name: k.Name, Kind: k.Kind(), Default: k.Default, Defaults: defaultsOf(k), Unit: k.Unit, Choices: k.Choices(),
		Components: k.Components(), Auto: k.Auto != nil, Help: k.Help,
	}
	if k.Min < k.Max {
		knob.Min, knob.Max = &k.Min, &k.Max
	}
	if c := k.Condition(); !c.Always() {
		knob.When = new(describeCondition(c))
	}
	return knob
}

// fullHelp also says when the knob acts.
func (k Knob) fullHelp() string {
	if k.When == nil {
		return k.Help
	}
	return k.Help + " Acts only if " + k.When.Text + "."
}

// values says in words what a knob takes.
func (k Knob) values() string {
	text := strings.ReplaceAll(string(k.Kind), "_", " ")
	if k.Choices != nil {
		text = strings.Join(k.Choices, ", ")
	}
	if k.Kind == runtime.VectorKnob || k.Kind == runtime.LengthsKnob {
		text = fmt.Sprintf("1 to %d %s", k.Components, strings.Replace(text, "vector", "numbers", 1))
	}
	if k.Min != nil {
		text += strings.TrimRight(fmt.Sprintf(", %s to %s %s", literal.Format(*k.Min), literal.Format(*k.Max), k.Unit), " ")
	}
	if k.Auto {
		text += ", or auto"
	}
	return text
}

func (p Port) typeText() string {
	text := string(p.Type)
	if p.Materials {
		text += " or material"
	}
	if p.Optional {
		text += ", optional"
	}
	return text
}

// closing lists the paragraphs that end a node's description: its other names, and then the credits.
func (n Node) closing() (paragraphs []string) {
	var names []string
	for _, a := range n.Aliases {
		if a.Name == a.Value {
			continue // The knob's row lists it.
		}
		if names = append(names, a.Name); a.Knob != "" {
			names[len(names)-1] += fmt.Sprintf(" (%s: %s)", a.Knob, a.Value)
		}
	}
	if names != nil {
		paragraphs = append(paragraphs, "Also found as: "+strings.Join(names, ", ")+".")
	}
	if n.Credits != "" {
		paragraphs = append(paragraphs, "Credits: "+n.Credits)
	}
	return paragraphs
}

func (n Node) volumeText() string {
	switch n.Volumes {
	case "no":
		return "Pictures only."
	case "slices":
		return "Works on a volume slice by slice."
	}
	return "Works on volumes."
}
