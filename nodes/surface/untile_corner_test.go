package surface

import "testing"

func TestAnAtlasKeepsTheDetailThatAnEngineCanLoad(t *testing.T) {
	for _, c := range []struct {
		span        float64
		side, atlas int
		loses       bool
	}{
		{0.5, 1024, 2048, false}, {0.62, 1024, 2048, false}, {1, 1024, 4096, false}, {1.35, 2048, 8192, false},
		{0.5, 4096, 8192, false}, {1, 4096, 8192, true}, {1, 3000, 6000, true}, {0.5, 16384, 16384, true},
	} {
		if share, wanted := tileShare(c.span, c.side); int(4*share*float64(c.side)) != c.atlas || share < wanted != c.loses {
			t.Errorf("a span of %g in %d pixels gets tiles of %g, and wants %g", c.span, c.side, share, wanted)
		}
	}
}
