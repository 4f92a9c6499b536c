package graph

import (
	"fmt"
	"strings"
	"testing"
)

const grouped = `tilewright: 2
x-soft: &soft {type: blur, radius: 3px}
nodes:
  grain: {type: noise}
  worn: {type: subgraph, file: "group:wear", in: {height: grain}, amount: 2}
  plain: {type: subgraph, file: "group:wear", in: grain}
  both: {type: merge, in: {a: worn.edges, b: plain}}
groups:
  # Rubs the edges.
  wear:
    description: Worn edges.
    params:
      amount: 1 # how much
    nodes:
      height: {type: input}
      # The first step.
      soft: {<<: *soft, in: height}
      hard: {type: subgraph, file: "group:punch", in: soft, gain: $amount}
      out: {type: output, in: hard}
      edges: {type: output, in: soft}
  punch:
    params: {gain: 1}
    nodes:
      source: {type: input}
      strong: {type: contrast, in: source, amount: $gain}
`

// sound returns a function that takes the result of an edit, and fails on any problem in the file.
func sound(t *testing.T) func(*Graph, error) *Graph {
	return func(g *Graph, err error) *Graph {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range g.Parts() {
			if part.Problems != nil {
				t.Fatalf("%v in\n%s", part.Problems, g.Text())
			}
		}
		return g
	}
}

func groupIn(t *testing.T, name string) *Graph {
	t.Helper()
	group, ok := sound(t)(Parse("g.yaml", []byte(grouped))).Group(name)
	if !ok {
		t.Fatalf("no group %q", name)
	}
	return group
}

func TestAnEditOfAGroupChangesOnlyItsLinesAndItsUsers(t *testing.T) {
	wear := groupIn(t, "Wear")
	for name, c := range map[string]struct {
		edit    func() (*Graph, error)
		changes []string
	}{
		"a knob": {func() (*Graph, error) { return wear.SetKnob("soft", "radius", Value{Text: "5px"}) }, []string{"in: height}", "in: height, radius: 5px}"}},
		"a first position": {
			func() (*Graph, error) { return wear.Move(map[string][2]float64{"out": {1, 2}}) },
			[]string{"in: soft}\n  punch", "in: soft}\n    layout:\n      out: [1, 2]\n  punch"},
		},
		"the seed, which is the file's": {func() (*Graph, error) { return wear.SetSeed(4) }, []string{"tilewright: 2\n", "tilewright: 2\nseed: 4\n"}},
		"an input's name": {
			func() (*Graph, error) { return wear.RenameNode("height", "relief") },
			[]string{"{height: grain}", "{relief: grain}", "height: {type", "relief: {type", "in: height", "in: relief"},
		},
		"an output's name": {func() (*Graph, error) { return wear.RenameNode("edges", "rims") }, []string{"worn.edges", "worn.rims", "edges: {", "rims: {"}},
		"a parameter's name": {
			func() (*Graph, error) { return wear.RenameParam("amount", "age") },
			[]string{"amount: 2", "age: 2", "amount: 1 #", "age: 1 #", "$amount", "$age"},
		},
		"a parameter removed": {
			func() (*Graph, error) { return wear.RemoveParam("amount") },
			[]string{", amount: 2", "", "    params:\n      amount: 1 # how much\n", "", "$amount", "1"},
		},
		"an input removed": {
			func() (*Graph, error) { return wear.RemoveNodes("height") },
			[]string{", in: {height: grain}", "", `wear", in: grain}`, `wear"}`, "      height: {type: input}\n", "", ", in: height", ""},
		},
		"the first output removed": {
			func() (*Graph, error) { return wear.RemoveNodes("out") }, []string{", b: plain", "", "      out: {type: output, in: hard}\n", ""},
		},
		"another group's name": {
			func() (*Graph, error) { return wear.RenameGroup("punch", "lift") }, []string{`"group:punch"`, "group:lift", "  punch:", "  lift:"},
		},
	} {
		got, want := sound(t)(c.edit()), strings.NewReplacer(c.changes...).Replace(grouped)
		if got.Text() != want || got.GroupName != "wear" {
			t.Errorf("%s: group %q in\n%s\nwant\n%s", name, got.GroupName, got.Text(), want)
		}
	}
	if _, err := wear.RenameParam("amount", "seed"); err == nil {
		t.Error("a parameter took the name of its node's seed")
	}
}

func TestAGroupGoesWithItsLastUser(t *testing.T) {
	g := sound(t)(Parse("g.yaml", []byte(grouped+"  spare:\n    nodes: {a: {type: noise}}\n")))
	if g = sound(t)(g.RemoveNodes("worn")); len(g.Parts()) != 4 {
		t.Errorf("a group went while it had a user:\n%s", g.Text())
	}
	if g = sound(t)(g.RemoveNodes("plain")); !strings.HasSuffix(g.Text(), "groups:\n  spare:\n    nodes: {a: {type: noise}}\n") {
		t.Errorf("only the group that never had a user should stay:\n%s", g.Text())
	}
}

func TestPasteSharesAnEqualGroupAndRenamesAnother(t *testing.T) {
	g := sound(t)(Parse("g.yaml", []byte(grouped)))
	text, err := g.Copy([]string{"plain"}, nil)
	if err != nil || !strings.Contains(text, "      # The first step.\n      soft: {type: blur, radius: 3px, in: height}") {
		t.Fatalf("%v in\n%s", err, text)
	}
	paste := func(g *Graph, want string) *Graph {
		t.Helper()
		g, names, err := g.Paste(text)
		g = sound(t)(g, err)
		n, _ := g.Node(names[0])
		used, _ := g.GroupOf(n)
		got := used.GroupName + " of"
		for _, group := range g.Parts()[1:] {
			got += " " + group.GroupName
		}
		if got != want || used.Digest() != groupIn(t, "wear").Digest() {
			t.Errorf("got %q, want %q in\n%s", got, want, g.Text())
		}
		return g
	}
	paste(g, "wear of wear punch")
	paste(sound(t)(Parse("other.json", []byte(`{"tilewright": 2, "nodes": {}}`))), "wear of wear punch")
	// The text of wear is the same, but what it holds is not.
	changed := sound(t)(groupIn(t, "punch").SetKnob("strong", "amount", Value{Text: "3"})).Main()
	paste(paste(changed, "wear2 of wear punch wear2 punch2"), "wear2 of wear punch wear2 punch2")
	if _, _, err := groupIn(t, "punch").Paste(text); err == nil || !strings.Contains(err.Error(), "cannot hold itself") {
		t.Errorf("pasted into a group that it holds: %v", err)
	}
}

func TestAGroupAloneAndBackAgain(t *testing.T) {
	wear := groupIn(t, "wear")
	alone := sound(t)(wear.AsFile())
	g, name, err := wear.Main().AddGroup("wear", alone)
	back, _ := sound(t)(g, err).Group(name)
	if name != "wear2" || len(g.Parts()) != 4 || alone.Digest() != wear.Digest() || back.Digest() != wear.Digest() {
		t.Errorf("group %q in\n%s\nfrom\n%s", name, g.Text(), alone.Text())
	}
	if g = sound(t)(wear.Main().RemoveGroup("wear", "wear.yaml")); len(g.Parts()) != 1 || strings.Count(g.Text(), "file: wear.yaml") != 2 {
		t.Errorf("moved out:\n%s", g.Text())
	}
}

func TestFaultsInAGroupHaveTheirPlace(t *testing.T) {
	g, err := Parse("g.yaml", []byte("params: {age: 1}\ngroups:\n  a:\n    size: 64\n    nodes:\n      x: {type: blur, in: y, radius: $age}\n  A: {}\n  b.c: {}\n"))
	if err != nil {
		t.Fatal(err)
	}
	got := g.Problems.Error() + "\n" + g.Parts()[1].Problems.Error()
	for _, want := range []string{
		`g.yaml:7:3: duplicate group "A"`, `g.yaml:8:3: the name "b.c"`, `g.yaml:4:5: unknown key "size" in group "a"; it belongs at the top`,
		`g.yaml:6:27: there is no node named "y"`, `g.yaml:6:38: unknown parameter "$age"`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestAStoredFileMayKeepAnchorsUnderGroups(t *testing.T) {
	if g := sound(t)(Parse("g.yaml", []byte("groups:\n  fine: &fine {type: noise}\nnodes:\n  a: *fine\n"))); len(g.Parts()) != 1 {
		t.Error("an anchor was taken for a group")
	}
}

func TestInlineParamsLeavesTheOtherGraphsNames(t *testing.T) {
	g := sound(t)(Parse("g.yaml", []byte(`params: {a: 1, b: 2, c: =$a + $b, d: $cash}
nodes:
  n: {type: t, whole: $a, list: [$b, $c], sum: =$a * $c, text: $d, formula: x * $b}
`)))
	g, err := g.InlineParams([]Knob{{Name: "a", Value: Value{Text: "$b"}}, {Name: "b", Value: Value{Text: "=$a - 1"}}})
	const want = "nodes:\n  n: {type: t, whole: $b, list: [=$a - 1, =$b + ($a - 1)], sum: =$b * ($b + ($a - 1)), text: $$cash, formula: x * ($a - 1)}\n"
	if err != nil || g.Text() != want {
		t.Errorf("%v: got\n%s", err, g.Text())
	}
}

func TestTheLimitsCountGroupsAndWhatTheyHold(t *testing.T) {
	file := func(groups, nodes int) []byte {
		text := []byte("groups:\n")
		for i := range groups {
			text = fmt.Appendf(text, "  g%d:\n    nodes:\n", i)
			for j := range nodes {
				text = fmt.Appendf(text, "      n%d: {}\n", j)
			}
		}
		return text
	}
	for want, text := range map[string][]byte{"251 groups": file(251, 1), "5002 nodes": file(2, 2501)} {
		if _, err := Parse("g.yaml", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

// The work is counted in allocations, which grew with the square of the groups when each was written by itself.
func TestCopyingGroupsTakesWorkInProportion(t *testing.T) {
	work := func(groups int) float64 {
		text := "nodes:\n  top: {type: subgraph, file: 'group:g0'}\ngroups:\n"
		for i := range groups {
			text += fmt.Sprintf("  g%d:\n    description: No. %[1]d\n    params:\n      p: 1\n    nodes:\n      n: {type: subgraph, file: 'group:g%d'}\n", i, i+1)
		}
		g := sound(t)(Parse("g.yaml", []byte(text)))
		return testing.AllocsPerRun(1, func() {
			if copied, err := g.Copy([]string{"top"}, nil); err != nil || copied != "tilewright: 1\n"+text {
				t.Fatalf("%v\n%s", err, copied)
			}
		})
	}
	if few, many := work(10), work(40); many > 6*few {
		t.Errorf("four times the groups take %.1f times the work", many/few)
	}
}
