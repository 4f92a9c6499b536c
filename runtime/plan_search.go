package runtime

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
)

// searchStep plans a node's Search. No source that has a guide is among its needs,
// so all maps of a material, and all nodes with one guide, have the same.
func (n *planned) searchStep(v view) *step {
	return remember(&n.searches, v, func() *step {
		needs, ok := n.portSteps(v, guideMap)
		if !ok {
			return nil
		}
		for guide, port := range n.decl.Inputs {
			source := slices.IndexFunc(n.decl.Inputs, func(in Input) bool { return in.Name == port.Guides })
			if source >= 0 && needs[source] != nil && needs[guide] != nil {
				needs[source] = needs[guide]
			}
		}
		return newStep(n, fmt.Sprintf("search of %s %s", n.decl.Type, n.knobsIn(v)), step{needs: needs, run: func(t *task, inputs []value) (value, error) {
			inputs = t.fit(n, inputs)
			if volume := firstVolume(inputs); volume != nil {
				return value{}, picturesOnly(n.decl.Type, volume.Size)
			}
			instance, _, _ := n.instantiate(v)
			var result value
			err := connectPorts(instance, inputs)
			if err == nil {
				result, err = instance.Search.run(&Context{task: t})
			}
			if err != nil {
				return value{}, graph.Problems{n.blame(instance, err)}
			}
			return result, nil
		}})
	})
}
