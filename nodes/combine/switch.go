package combine

import (
	"fmt"

	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type switcher struct {
	inputs [8]*raster.Image
	which  int
}

func declareSwitch() runtime.Node {
	k := new(switcher)
	inputs := make([]runtime.Input, len(k.inputs))
	for i := range inputs {
		inputs[i] = port.In(fmt.Sprint("input", i), &k.inputs[i], fmt.Sprintf("Passed on when which is %d.", i))
		inputs[i].Optional, inputs[i].Spare, inputs[i].OwnSize = i > 0, i > 1, true
	}
	return runtime.Node{
		Type:    "switch",
		Summary: "Pass on one of several images.",
		Help:    "Use it to compare two branches, or to let a parameter choose one.",
		Aliases: port.Called("multi switch", "select"),
		Caption: "which",
		Inputs:  inputs,
		Knobs: []runtime.Knob{{
			Name: "which", Into: runtime.Integer(&k.which), Default: "0", Max: float64(len(inputs) - 1),
			Help: "The input to pass on. If nothing is wired there, the nearest wired one before it.",
		}},
		Outputs: port.Out(k.run, "The chosen image, unchanged."),
		Reach:   runtime.Volumes,
	}
}

func (k *switcher) run(raster.Worker) *raster.Image {
	i := k.which
	for k.inputs[i] == nil {
		i--
	}
	return k.inputs[i]
}
