package runtime

import (
	"cmp"
	"slices"
)

// finishMaterialsInTurn moves all the steps of each material up to its first, with all that they need.
// Depth first, its height would go through the whole graph while the many
// images that its colour also needs wait in memory.
func finishMaterialsInTurn(queue []*scheduled) {
	begun, turns := map[*planned]int{}, make(map[*scheduled]int, len(queue))
	for turn, work := range queue {
		if maker := work.step.node.materialMaker(); maker != nil {
			if _, seen := begun[maker]; !seen {
				begun[maker] = turn
			}
			turn = begun[maker]
		}
		turns[work] = turn
	}
	for _, work := range slices.Backward(queue) {
		for _, need := range work.needs {
			if turn, queued := turns[need]; queued {
				turns[need] = min(turn, turns[work])
			}
		}
	}
	slices.SortStableFunc(queue, func(a, b *scheduled) int { return cmp.Compare(turns[a], turns[b]) })
}

// materialMaker is the nearest subgraph around the node that works on materials,
// or else the node itself if it does.
func (n *planned) materialMaker() *planned {
	for s := n.scope; s.owner != nil; s = s.owner.scope {
		if s.composes {
			return s.owner
		}
	}
	if n.compositions != nil || n.groundPort() >= 0 {
		return n
	}
	return nil
}
