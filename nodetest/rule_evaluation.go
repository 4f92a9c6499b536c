package nodetest

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func ignoresThreads(t testing.TB, n subject) {
	for i, mode := range modes(n) {
		var fed []*raster.Image
		tr := trial{node: n, format: Picture(67, 139, 1+i%4, raster.XY), everyInput: i%2 == 0, threads: 1}.with(mode...)
		tr.feed = func(f raster.Format, port int) *raster.Image {
			fed = append(fed, Random(f, port), Random(f, port))
			return fed[len(fed)-1]
		}
		one, err := tr.try(t)
		if refused(err) && mode != nil {
			continue
		}
		tr.threads = 3
		for port, image := range tr.run(t) {
			if d := MaxDiff(image, one[port]); d != 0 || image.Format != one[port].Format {
				t.Errorf("%v: %s differs by %g between 1 and 3 threads", tr, n.Outputs[port].Name, d)
			}
		}
		for pair := range slices.Chunk(fed, 2) {
			if MaxDiff(pair[0], pair[1]) != 0 || pair[0].Format != pair[1].Format {
				t.Errorf("%v: an input was written to", tr)
			}
		}
	}
}

// The runtime may run a per-pixel node on strips, so the claim must be true.
func readsOnePixel(t testing.TB, n subject) {
	whole := Picture(31, 12, 3, raster.XY)
	for _, mode := range append(modes(n), n.Contexts...) {
		tr := trial{node: n, format: whole, everyInput: true, feed: Random}.with(mode...)
		b, text := tr.bench()
		_, plan := b.Plan(t, text)
		if set, _ := plan.Node("it"); set.Reach != runtime.Pixels && (set.PerPixel == nil || !set.PerPixel()) {
			continue
		}
		want, err := tr.try(t)
		if refused(err) {
			continue
		}
		tr.feed = func(_ raster.Format, port int) *raster.Image { return Random(whole, port).Strip(4, 7) }
		if len(n.Inputs) == 0 {
			tr.format.H = 7 - 4
		}
		if d := MaxDiff(tr.run(t)[0], want[0].Strip(4, 7)); d != 0 {
			t.Errorf("%v: a strip differs from the whole by %g", tr, d)
		}
	}
}
