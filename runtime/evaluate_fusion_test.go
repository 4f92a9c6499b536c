package runtime_test

import (
	"fmt"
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

// Unfused, these hold four planes at once. Fused, only the two fills and the result are whole.
func TestFusedStepsFitABudgetThatWholeOnesWouldNot(t *testing.T) {
	// The larger is surveyed by a small render.
	for _, size := range [][2]int{{512, 256}, {4096, 2048}} {
		r := newRig(t, runtime.Config{Threads: 2, Memory: int64(size[0]*size[1]) * 4 * 7 / 2})
		text := strings.Replace(document(
			"a: {type: fill, level: 1}", "b: {type: fill, level: 2}",
			"shared: {type: sum, in: {a: a, b: b}}",
			"left: {type: sum, in: {a: shared, b: a}}", "right: {type: sum, in: {a: b, b: shared}}",
			"both: {type: sum, in: {a: left, b: right}}", "w: {type: write, in: both, file: w.txt}",
		), "size: 4", fmt.Sprintf("size: [%d, %d]", size[0], size[1]), 1)
		if _, err := r.render(text, runtime.Options{}); err != nil {
			t.Fatal(err)
		}
		r.wantFiles(map[string]string{"w.txt": fmt.Sprintf("%dx%d 31", size[0], size[1])})
	}
}

func TestAFusionKeepsEachResultThatIsWanted(t *testing.T) {
	r := newRig(t, runtime.Config{Threads: 2})
	text := strings.Replace(document(
		"a: {type: fill, level: 1}", "b: {type: fill, level: 2}",
		"shared: {type: sum, in: {a: a, b: b}}", "left: {type: sum, in: {a: shared, b: a}}", "right: {type: sum, in: {a: b, b: shared}}",
		"l: {type: write, in: left, file: l.txt}", "r: {type: write, in: right, file: r.txt}", "s: {type: write, in: shared, file: s.txt}",
	), "size: 4", "size: [300, 211]", 1)
	if _, err := r.render(text, runtime.Options{}); err != nil {
		t.Fatal(err)
	}
	r.wantFiles(map[string]string{"s.txt": "300x211 5", "l.txt": "300x211 7", "r.txt": "300x211 12"})
}
