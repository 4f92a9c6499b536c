package runtime_test

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

func TestAGroupIsPlannedAsItsCallersUseIt(t *testing.T) {
	r := newRig(t, runtime.Config{})
	whole := r.plan(`params: {age: 1}
variants: {old: {age: 4}}
nodes:
  luck: {type: dice}
  wrong: {type: add, amount: much}
  use: {type: subgraph, file: "group:outer", in: luck, by: =$age + 1, seed: 3}
groups:
  outer:
    params: {by: 0}
    nodes:
      base: {type: input}
      deeper: {type: subgraph, file: "group:inner", in: base, step: $by}
  inner:
    params: {step: 0}
    nodes:
      base: {type: input}
      luck: {type: dice}
      raised: {type: add, in: base, amount: $step}
`, runtime.Options{Variant: "old"})
	outer, inner := whole.Graph().Parts()[1], whole.Graph().Parts()[2]
	options := runtime.Options{Variant: "old", Lenient: true, Callers: []runtime.Caller{{Graph: whole.Graph(), Node: "use"}, {Graph: outer, Node: "deeper"}}}
	plan := r.engine.Plan(inner, options)
	key := func(p *runtime.Plan, out string) string { return p.Key(graph.ParseOutput(out)) }
	for inside, outside := range map[string]string{"base": "luck", "luck": "use"} {
		if key(plan, inside) == "" || key(plan, inside) != key(whole, outside) {
			t.Errorf("%s inside is not %s outside", inside, outside)
		}
	}
	if problems := plan.Problems(); problems != nil {
		t.Errorf("the group has its caller's problems: %v", problems)
	}
	var told []string
	options.Observe = func(e runtime.Event) { told = append(told, e.Node) }
	if _, err := r.engine.Image(t.Context(), r.engine.Plan(inner, options), graph.Output{Node: "raised"}); err != nil {
		t.Fatal(err)
	}
	if !slices.Contains(r.ran, "add 5") || slices.Contains(told, "luck") || !slices.Contains(told, "raised") {
		t.Errorf("ran %q, and told of %q", r.ran, told)
	}
	options.Callers[1].Node = "gone"
	if alone := r.engine.Plan(inner, options); key(alone, "luck") != key(whole, "luck") {
		t.Error("with no caller, the group should have the file's own seed")
	}
}
