package graphs_test

import (
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

func TestMain(m *testing.M) {
	testenv.LeaveToCI("^(TestFusionAndThreadsChangeNoByte|TestEveryGalleryMaterialIsTheSameAsASubgraph)$/^[d-z]")
	testenv.RunManyRenders(m)
}
