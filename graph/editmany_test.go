package graph

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAnEditOfManyMatchesAPlainDecode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, err := Parse("test.yaml", []byte(randomGraph(t)))
		if err != nil {
			t.Fatal(err)
		}
		// The first node is left alone, as the others may share its entries.
		for round := 0; round < 3 && len(g.Nodes) > 1; round++ {
			before, disable := g.Text(), pick(t, true, false)
			want := normalise(decode(t, before))
			var wires []Wire
			var names []string
			for range pick(t, 1, 3, 8) {
				i, port := rapid.IntRange(1, len(g.Nodes)-1).Draw(t, "node"), pick(t, portNames...)
				wire, node := Wire{To: Port{g.Nodes[i].Name, port, "source"}}, child(child(want, "nodes"), g.Nodes[i].Name)
				if delete(child(node, "in"), port); pick(t, true, false) {
					wire.From.Node = pick(t, g.Nodes[:i]...).Name
					child(node, "in")[port] = wire.From.Node
				}
				if delete(node, "disabled"); disable {
					node["disabled"] = true
				}
				wires, names = append(wires, wire), append(names, wire.To.Node)
			}
			if g, err = g.Rewire(wires...); err == nil {
				g, err = g.SetNodesDisabled(names, disable)
			}
			if err != nil {
				t.Fatalf("%v: %v in\n%s", wires, err, before)
			}
			if got := normalise(decode(t, g.Text())); !reflect.DeepEqual(got, normalise(want)) {
				t.Fatalf("%v turned\n%s\ninto\n%s", wires, before, g.Text())
			}
			checkAsIfParsed(t, g)
		}
	})
}

func TestHundredsOfNodesThatShareAnAnchorTakeOneEdit(t *testing.T) {
	var file strings.Builder
	file.WriteString("nodes:\n  a: {type: x}\n  b: {type: x}\n  base: &base {type: x, in: {source: a, mask: a}, disabled: true}\n")
	var names []string
	var wires []Wire
	for i := range 300 {
		name := fmt.Sprint("n", i)
		fmt.Fprintf(&file, "  %s:%s\n", name, []string{" {<<: *base}", "\n    <<: *base", " *base"}[i%3])
		names = append(names, name)
		wires = append(wires, Wire{Output{Node: "b"}, Port{name, "guide", "source"}}, Wire{To: Port{name, "mask", "source"}})
	}
	g, err := mustParse(t, file.String()).Rewire(wires...)
	if err == nil {
		g, err = g.SetNodesDisabled(names, false)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range g.Nodes[2:] {
		want := "a b false"
		if n.Name == "base" {
			want = "a a true"
		}
		if len(n.Inputs) != 2 || fmt.Sprint(n.Inputs[0].From, n.Inputs[1].From, n.Disabled) != want {
			t.Fatalf("got %+v, want %s", n, want)
		}
	}
}

func TestRewireJudgesCyclesByItsResult(t *testing.T) {
	const pair = "nodes:\n  a: {type: x}\n  b: {type: x, in: a}\n"
	back, cut := Wire{Output{Node: "b"}, Port{Node: "a"}}, Wire{To: Port{Node: "b"}}
	for _, rest := range []string{"", "  loop: {type: x, in: loop}\n"} {
		g := mustParse(t, pair+rest)
		if g.HasCycle() != (rest != "") {
			t.Errorf("HasCycle is %v in\n%s", g.HasCycle(), g.Text())
		}
		if _, err := g.Rewire(back); err == nil || !strings.Contains(err.Error(), "cycle") {
			t.Errorf("a cycle gave %v", err)
		}
		if turned, err := g.Rewire(back, cut); err != nil || turned.Text() != "nodes:\n  a: {type: x, in: b}\n  b: {type: x}\n"+rest {
			t.Errorf("turning the wire round gave %v, %v", turned, err)
		}
	}
}

func TestNodesAndNotesAreAddedAndRemovedTogether(t *testing.T) {
	const notes = "notes:\n  a: {text: 'A', at: [0, 0], color: '#fff'}\n  b: {text: B, at: [0, 0]}\n"
	g := mustParse(t, "nodes:\n  n2: {type: x}\n"+notes)
	names := g.UnusedNames("n", 2)
	g, err := g.AddNodes(Node{Name: names[0], Type: "x"}, Node{Name: names[1], Type: "y", Inputs: []Input{{From: Output{Node: names[0]}}}})
	if err == nil {
		g, err = g.SetNotes(Note{Name: "A", Text: "A", Place: [2]float64{1, 2}}, Note{Text: "C"}, Note{Text: "D"})
	}
	if err == nil {
		g, err = g.RemoveNotes("b", "note")
	}
	if err != nil {
		t.Fatal(err)
	}
	const want = "nodes:\n  n2: {type: x}\n  n: {type: x}\n  n3: {type: y, in: n}\nnotes:\n  a: {text: 'A', at: [1, 2]}\n  note2: {text: D, at: [0, 0]}\n"
	if got := strings.ReplaceAll(g.Text(), `"`, ""); got != want {
		t.Errorf("got\n%s", got)
	}
	if _, err := g.AddNodes(Node{Name: "twin", Type: "x"}, Node{Name: "Twin", Type: "x"}); err == nil {
		t.Error("two nodes took one name")
	}
	if _, err := g.SetNotes(Note{Name: "twin"}, Note{Name: "Twin"}); err == nil {
		t.Error("two notes took one name")
	}
}

func TestRenamingManyIsRenamingEach(t *testing.T) {
	g, err := Parse("g.yaml", []byte("nodes:\n  a: {type: noise}\n  b: {type: blur, in: a}\n  c: {type: merge, in: {b: a, a: b.out}}\nlayout:\n  b: [1, 2]\n"))
	if err != nil {
		t.Fatal(err)
	}
	got, err := g.RenameNodes(map[string]string{"a": "grain", "b": "soft", "c": "c"})
	want := "nodes:\n  grain: {type: noise}\n  soft: {type: blur, in: grain}\n  c: {type: merge, in: {b: grain, a: soft.out}}\nlayout:\n  soft: [1, 2]\n"
	if err != nil || got.Text() != want {
		t.Errorf("got %v, %v", got, err)
	}
	for _, clash := range []map[string]string{{"a": "same", "b": "Same"}, {"a": "c"}, {"missing": "x"}} {
		if _, err := g.RenameNodes(clash); err == nil {
			t.Errorf("%v was allowed", clash)
		}
	}
}
