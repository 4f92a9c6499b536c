package runtime_test

import (
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

func TestUnmetNamesOnlyWhatFails(t *testing.T) {
	type condition = runtime.Condition
	n := runtime.Node{Knobs: []runtime.Knob{
		{Name: "mode", Into: runtime.Choice(new(string), "ring", "star", "line")},
		{Name: "bevel", Into: runtime.Length(new(runtime.Distance)), Max: 1, Auto: new(bool)},
		{Name: "file", Into: runtime.OutputFile(new(string))},
	}}
	round, bevelled := condition{Knob: "mode", Is: []string{"ring", "star"}}, condition{Knob: "bevel", IsNot: []string{"0"}}
	dds := condition{Knob: "file", EndsIn: []string{".dds"}}
	for _, c := range []struct {
		condition
		mode, bevel, file, want string
	}{
		{condition{}, "line", "0", "", ""},
		{round, "STAR", "0", "", ""},
		{round, "line", "0", "", "mode is ring or star"},
		{round, "no such mode", "0", "", ""},
		{bevelled, "ring", "0.0px", "", "bevel is not 0"},
		{bevelled, "ring", "0%", "", "bevel is not 0"},
		{bevelled, "ring", "auto", "", ""},
		{dds, "ring", "0", "{graph}.DDS", ""},
		{dds, "ring", "0", "a.dds.png", "file ends in .dds"},
		{condition{Wired: "a"}, "ring", "0", "", ""},
		{condition{Loose: "a"}, "ring", "0", "", "the input a is not wired"},
		{condition{All: []condition{round, bevelled}}, "ring", "0", "", "bevel is not 0"},
		{condition{All: []condition{round, bevelled}}, "line", "0", "", "mode is ring or star, and bevel is not 0"},
		{condition{Any: []condition{round, bevelled}}, "line", "1px", "", ""},
		{condition{Any: []condition{{Wired: "b"}, {All: []condition{round, dds}}}}, "ring", "0", "", "the input b is wired, or (mode is ring or star, and file ends in .dds)"},
	} {
		value := func(k runtime.Knob) graph.Value {
			return graph.Value{Text: map[string]string{"mode": c.mode, "bevel": c.bevel, "file": c.file}[k.Name]}
		}
		unmet := n.Unmet(c.condition, value, func(input string) bool { return input == "a" })
		if unmet.String() != c.want || unmet.Always() != (c.want == "") {
			t.Errorf("%v with %q, %q and %q: got %q, want %q", c.condition, c.mode, c.bevel, c.file, unmet, c.want)
		}
	}
}
