package graph

import (
	"strings"
	"testing"
)

func TestHiddenInputsFollowTheirNode(t *testing.T) {
	const text = "nodes:\n  a: {type: noise}\n  b: {type: invert, in: a}\n  c: {type: invert}\nlayout:\n  b: [0, 90] # far\n"
	step := func(g *Graph, err error) *Graph {
		t.Helper()
		if err != nil || g.Problems != nil {
			t.Fatal(err, g)
		}
		return g
	}
	g := step(Parse("g.yaml", []byte(text)))
	if _, err := g.SetInputsHidden([]string{"c"}, true); err == nil {
		t.Error("a node with no position was hidden")
	}
	g = step(g.SetInputsHidden([]string{"b"}, true))
	if shown := step(g.SetInputsHidden([]string{"b"}, false)); shown.Text() != text {
		t.Errorf("shown again:\n%s", shown.Text())
	}
	g = step(step(g.Move(map[string][2]float64{"b": {5, 6}})).RenameNode("b", "d"))
	copied, err := g.Copy([]string{"d"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	g, _, err = g.Paste(copied)
	if g = step(g, err); !strings.HasSuffix(g.Text(), "  d: [5, 6, hide_inputs] # far\n  d2: [5, 6, hide_inputs]\n") {
		t.Errorf("moved, renamed and pasted:\n%s", g.Text())
	}
	if g = step(g.RemoveNodes("d", "d2")); strings.Contains(g.Text(), hideInputs) {
		t.Errorf("removed:\n%s", g.Text())
	}
}
