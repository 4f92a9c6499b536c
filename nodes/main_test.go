package nodes_test

import (
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

func TestMain(m *testing.M) {
	// These are the slowest rules, on the nodes that search or have most modes.
	testenv.LeaveToCI("^TestInvariants$/^(untile_.*|tile_cut|tile_set|material|far_view|scatter|lookup|relief|delight|multilight|heal)$/" +
		"^(scale|hidden_colour|soft_edges|moved_normals|knobs|knob_ends)$")
	testenv.RunManyRenders(m)
}
