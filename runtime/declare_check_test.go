package runtime_test

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// altered is a catalogue of one sound type, with a change to its declaration.
func altered(change func(*runtime.Node)) *runtime.Catalog {
	return runtime.NewCatalog(runtime.Family{Types: []func() runtime.Node{func() runtime.Node {
		n := runtime.Node{
			Type: "mine", Filter: true,
			Inputs:  []runtime.Input{{Name: "source", Into: runtime.ImageIn(new(*raster.Image))}},
			Knobs:   []runtime.Knob{{Name: "level", Into: runtime.Number(new(float64)), Default: "2", Min: 1, Max: 5}},
			Outputs: out(func(*runtime.Context) (*raster.Image, error) { return nil, nil }),
		}
		change(&n)
		return n
	}}})
}

func TestCheckNamesEachSlip(t *testing.T) {
	if err := altered(func(*runtime.Node) {}).Check(); err != nil {
		t.Fatal(err)
	}
	var shared float64
	var sharedImage *raster.Image
	for want, slip := range map[string]func(*runtime.Node){
		`"mine": knob "level": it has no Into`:  func(n *runtime.Node) { n.Knobs[0].Into = runtime.Binding{} },
		`knob "level": it needs a Max`:          func(n *runtime.Node) { n.Knobs[0].Max = 0 },
		`its default for version 1`:             func(n *runtime.Node) { n.Knobs[0].Default = "" },
		`its default for version 2: 9 is out`:   func(n *runtime.Node) { n.Knobs[0].Defaults = map[int]string{2: "9"} },
		`Defaults is for the format versions`:   func(n *runtime.Node) { n.Knobs[0].Defaults = map[int]string{graph.NewestVersion + 1: "3"} },
		`"level": it has no Into`:               func(n *runtime.Node) { n.Knobs[0].Into = runtime.Vector(nil) },
		`"out": it has no From`:                 func(n *runtime.Node) { n.Outputs[0].From = runtime.ImageOut(nil) },
		`its Slider`:                            func(n *runtime.Node) { n.Knobs[0].Slider = [2]float64{0, 3} },
		`its Input is none`:                     func(n *runtime.Node) { n.Knobs[0].Input = "source" },
		`a Condition takes one form`:            func(n *runtime.Node) { n.Knobs[0].When.Knob = "mix" },
		`names source, which is no optional`:    func(n *runtime.Node) { n.Knobs[0].When.Any = []runtime.Condition{{Wired: "source"}} },
		`names 7, which mix refuses`:            func(n *runtime.Node) { n.Knobs[0].When = runtime.Condition{Knob: "mix", Is: []string{"7"}} },
		`names level, which is no other knob`:   func(n *runtime.Node) { n.Knobs[0].When = runtime.Condition{Knob: "level", Is: []string{"2"}} },
		`names mix, which is no other knob`:     func(n *runtime.Node) { n.Knobs[0].When = runtime.Condition{Knob: "mix", EndsIn: []string{".png"}} },
		`its Role is none`:                      func(n *runtime.Node) { n.Knobs[0].Role = runtime.CurveRole },
		`a GammaRole needs`:                     func(n *runtime.Node) { n.Knobs[0].Role = runtime.GammaRole },
		`its Common lists`:                      func(n *runtime.Node) { n.Knobs[0].Common = []string{"2"} },
		`two nodes would share it`:              func(n *runtime.Node) { n.Knobs[0].Into = runtime.Number(&shared) },
		`an earlier knob has the same variable`: func(n *runtime.Node) { n.Knobs = append(n.Knobs, n.Knobs[0]); n.Knobs[1].Name = "other" },
		`input "source": every call`:            func(n *runtime.Node) { n.Inputs[0].Into = runtime.ImageIn(&sharedImage) },
		`input "other": an earlier input has`:   func(n *runtime.Node) { n.Inputs = append(n.Inputs, n.Inputs[0]); n.Inputs[1].Name = "other" },
		`knob "mix": the name is taken`:         func(n *runtime.Node) { n.Knobs[0].Name = "mix" },
		`knob "in": the name is taken`:          func(n *runtime.Node) { n.Knobs[0].Name = "in" },
		`"My Node": a name starts with`:         func(n *runtime.Node) { n.Type = "My Node" },
		`input "source": it has no Into`:        func(n *runtime.Node) { n.Inputs[0].Into = runtime.Receiver{} },
		`output "out": it has no From`:          func(n *runtime.Node) { n.Outputs[0].From = runtime.Maker{} },
		`Main is for a later output`:            func(n *runtime.Node) { n.Outputs[0].Main = n.Inputs[0].Into },
		`a Filter needs an image`:               func(n *runtime.Node) { n.Inputs = nil },
		`Write and Files go together`:           func(n *runtime.Node) { n.Files = func() []string { return nil } },
	} {
		if err := altered(slip).Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAKnobWithNoIntoFailsItsNodeAndNotThePlan(t *testing.T) {
	r := newRig(t, runtime.Config{})
	r.engine = runtime.NewEngine(altered(func(n *runtime.Node) { n.Knobs[0].Into = runtime.Binding{} }), runtime.Config{})
	r.wantError(r.plan(document("a: {type: mine}"), runtime.Options{}).Problems(), `node "a": knob "level": it has no Into`)
}
