// Package upgrade moves nodes from the defaults of one format version to those
// of another: a whole file to the newest, or pasted nodes to their new file's.
package upgrade

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/workflow/limits"
	"github.com/tilewright/tilewright/runtime"
)

// Difference is a default that a node relies on and the versions disagree on: that
// of a knob, or the output that a bare name in one of its wires means.
type Difference struct {
	// Group holds the node, unless it is empty. Knob is "in" for a wire, which is then in wire.
	Group, Node, Knob string
	Old, New          graph.Value
	// Help is the knob's.
	Help string
	wire graph.Port
}

// Path names the node, after its group if it lies in one.
func (d Difference) Path() string { return path.Join(d.Group, d.Node) }

// Upgrade is a graph at another version, in both forms.
type Upgrade struct {
	Differences []Difference
	// Kept has the old defaults written out, and so the same picture. Adopted
	// takes the new ones.
	Kept, Adopted *graph.Graph
}

// Newest prepares the upgrade of a graph file, with its groups.
func Newest(engine *runtime.Engine, g *graph.Graph) (Upgrade, error) {
	return To(engine, g, graph.NewestVersion)
}

// To is Newest for any version, an older one too. It refuses a graph whose defaults
// it cannot all know, as the picture might then change unseen.
func To(engine *runtime.Engine, g *graph.Graph, version int) (u Upgrade, err error) {
	if g = g.Main(); g.Version == version {
		return Upgrade{Kept: g, Adopted: g}, nil
	}
	plans, err := planParts(engine, g)
	if err != nil {
		return u, err
	}
	var problems graph.Problems
	for _, plan := range plans {
		problems = slices.Concat(problems, plan.Graph().Problems, unknownTypes(plan))
	}
	if len(problems) > 0 {
		return u, problems
	}
	return convert(engine, plans, version, 0)
}

func planParts(engine *runtime.Engine, g *graph.Graph) (plans []*runtime.Plan, err error) {
	if err := limits.CheckGroups(engine, g); err != nil {
		return nil, err
	}
	for _, part := range g.Parts() {
		plans = append(plans, engine.Plan(part, runtime.Options{}))
	}
	return plans, nil
}

// convert moves a planned file to a version, and keeps the picture of its Parts from the first on.
func convert(engine *runtime.Engine, before []*runtime.Plan, version, first int) (u Upgrade, err error) {
	if u.Adopted, err = before[0].Graph().SetVersion(version); err != nil {
		return u, err
	}
	kept, after := u.Adopted, u.Adopted.Parts()
	for i := first; i < len(before); i++ {
		found := differences(before[i], engine.Plan(after[i], runtime.Options{}), before[i].Graph().Nodes)
		if found == nil {
			continue
		}
		if kept, err = writeOut(kept.Parts()[i], found); err != nil {
			return u, err
		}
		u.Differences = append(u.Differences, found...)
	}
	u.Kept = kept.Main()
	return u, nil
}

// spellOutGroups makes the groups in pasted text mean the same in a graph's version as in their own.
func spellOutGroups(engine *runtime.Engine, g *graph.Graph, text string) (string, error) {
	// What opens only as a fragment holds no groups.
	if part, err := g.WithContent([]byte(text)); err == nil && len(part.Parts()) > 1 {
		plans, err := planParts(engine, part)
		if err != nil {
			return "", err
		}
		u, err := convert(engine, plans, g.Version, 1)
		if err == nil {
			part, err = u.Kept.SetVersion(part.Version)
		}
		if err != nil {
			return "", err
		}
		return part.Text(), nil
	}
	return text, nil
}

func unknownTypes(plan *runtime.Plan) (problems graph.Problems) {
	g := plan.Graph()
	for _, n := range g.Nodes {
		if _, known := plan.Node(n.Name); !known && n.Type != "" {
			problems = append(problems, graph.Problem{
				Pos: n.TypePos, Node: n.Name, Source: g.Line(n.TypePos.Line),
				Message: fmt.Sprintf("node %q: the defaults of the type %q are unknown", n.Name, n.Type),
				Hint:    "correct the type, or upgrade with the program that has it",
			})
		}
	}
	return problems
}

// Paste is graph.Graph.Paste for nodes of any version, which keep their picture.
func Paste(engine *runtime.Engine, g *graph.Graph, text string) (*graph.Graph, []string, error) {
	pasted, names, err := g.Paste(text)
	mismatch, differs := errors.AsType[graph.VersionError](err)
	if !differs {
		return pasted, names, err
	}
	if text, err = spellOutGroups(engine, g, text); err != nil {
		return nil, nil, err
	}
	// The nodes are looked at in their new place, where their subgraphs are looked for.
	theirs, err := g.SetVersion(mismatch.Pasted)
	if err == nil {
		theirs, names, err = theirs.Paste(text)
	}
	if err == nil {
		pasted, err = theirs.SetVersion(g.Version)
	}
	if err != nil {
		return nil, nil, err
	}
	added := pasted.Nodes[len(g.Nodes):]
	pasted, err = writeOut(pasted, differences(engine.Plan(theirs, runtime.Options{}), engine.Plan(pasted, runtime.Options{}), added))
	return pasted, names, err
}

// differences compares some nodes in two plans that differ only in their version.
func differences(before, after *runtime.Plan, nodes []graph.Node) (found []Difference) {
	for _, n := range nodes {
		was, _ := before.Node(n.Name)
		now, _ := after.Node(n.Name)
		for i, k := range was.Knobs {
			if k.Default != now.Knobs[i].Default && !sets(n, k.Name) && (k.Input == "" || wires(n, was, k.Input)) {
				found = append(found, Difference{Group: before.Graph().GroupName, Node: n.Name, Knob: k.Name, Old: k.DefaultValue(), New: now.Knobs[i].DefaultValue(), Help: k.Help})
			}
		}
		for _, in := range n.Inputs {
			if old, fresh := spelledOut(before, in.From), spelledOut(after, in.From); old != fresh && len(was.Inputs) > 0 {
				found = append(found, Difference{
					Group: before.Graph().GroupName, Node: n.Name, Knob: "in", Old: graph.Value{Text: old.String()}, New: graph.Value{Text: fresh.String()},
					wire: graph.Port{Node: n.Name, Name: in.Port, First: was.Inputs[0].Name},
				})
			}
		}
	}
	return found
}

// spelledOut names the first output where a wire leaves it out, as in wall or wall.height.
func spelledOut(plan *runtime.Plan, out graph.Output) graph.Output {
	n, _ := plan.Node(out.Node)
	own := slices.ContainsFunc(n.Outputs, func(o runtime.Output) bool { return literal.SameName(o.Name, out.Port) })
	if len(n.Outputs) > 0 && !own && !strings.Contains(out.Port, ".") {
		out.Port = strings.TrimSuffix(n.Outputs[0].Name+"."+out.Port, ".")
	}
	return out
}

func sets(n graph.Node, knob string) bool {
	return slices.ContainsFunc(n.Knobs, func(k graph.Knob) bool { return literal.SameName(k.Name, knob) })
}

func wires(n graph.Node, declared runtime.Node, input string) bool {
	return slices.ContainsFunc(n.Inputs, func(in graph.Input) bool {
		return literal.SameName(in.Port, input) || in.Port == "" && declared.Inputs[0].Name == input
	})
}

// writeOut sets each knob and wire to its old default, and no other.
func writeOut(g *graph.Graph, differences []Difference) (*graph.Graph, error) {
	type knob struct{ node, name string }
	var settings []graph.Setting
	var wires []graph.Wire
	meant := map[knob]bool{}
	for _, d := range differences {
		if d.wire.Node != "" {
			wires = append(wires, graph.Wire{From: graph.ParseOutput(d.Old.Text), To: d.wire})
			continue
		}
		d.Old.Text = literal.Escape(d.Old.Text)
		settings, meant[knob{d.Node, d.Knob}] = append(settings, graph.Setting{Node: d.Node, Knob: d.Knob, Value: d.Old}), true
	}
	written, err := g.SetKnobs(settings...)
	if err == nil {
		written, err = written.Rewire(wires...)
	}
	if err != nil {
		return nil, err
	}
	// Through an anchor, a knob also reaches the nodes that are built on this one.
	for i, n := range written.Nodes {
		for _, k := range n.Knobs {
			if err == nil && !meant[knob{n.Name, k.Name}] && !sets(g.Nodes[i], k.Name) {
				written, err = written.ResetKnob(n.Name, k.Name)
			}
		}
	}
	return written, err
}
