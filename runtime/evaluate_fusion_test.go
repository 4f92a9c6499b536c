package runtime_test

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/runtime"
)

func TestPerPixelChainRunsOnStrips(t *testing.T) {
	r := newRig(t, runtime.Config{Threads: 2})
	text := strings.Replace(document(
		"a: {type: fill, level: 1}", "b: {type: fill, level: 2}",
		"shared: {type: sum, in: {a: a, b: b}}",
		"left: {type: sum, in: {a: shared, b: a}}", "right: {type: sum, in: {a: b, b: shared}}",
		"both: {type: sum, in: {a: left, b: right}}", "w: {type: write, in: both, file: w.txt}",
	), "size: 4", "size: [256, 256]", 1)
	report, err := r.render(text, runtime.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r.wantFiles(map[string]string{"w.txt": "256x256 31"})
	// Each sum is tried on a pixel and on a row, and then runs on four strips.
	r.wantRan(append(strings.Fields(strings.Repeat("sum ", 4*(2+4))), "fill 1", "fill 2")...)
	for _, n := range report.Nodes {
		if n.Cached {
			t.Errorf("%s is reported as cached", n.Name)
		}
	}
}
