package runtime_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func (r *rig) withTypes(types ...func() runtime.Node) {
	r.engine = runtime.NewEngine(runtime.NewCatalog(runtime.Family{Name: "test", Types: append(types, r.fill, r.sum)}), runtime.Config{Memory: 4 << 30})
}

func TestOnlyAReusableNodeRunsOnStripsWithNoInputOrForASecondOutput(t *testing.T) {
	for _, reusable := range []bool{false, true} {
		r := newRig(t, runtime.Config{})
		// Each output shows how many rows the node was given.
		r.withTypes(r.save, func() runtime.Node {
			var (
				source *raster.Image
				frame  raster.Size
			)
			rows := runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
				size := frame
				if source != nil {
					size = source.Size
				}
				return r.paint(c, raster.Grey(size, raster.XY), func(int) float32 { return float32(size.H) }), nil
			})
			return runtime.Node{
				Type: "rows", Frame: &frame, Reach: runtime.Volumes, PerPixel: func() bool { return true }, Reusable: reusable,
				Inputs:  []runtime.Input{{Name: "source", Into: runtime.ImageIn(&source), Optional: true}},
				Outputs: []runtime.Output{{Name: "out", From: rows}, {Name: "second", From: rows}},
			}
		})
		for _, rows := range []struct{ node, output string }{{"{type: rows}", "r"}, {"{type: rows, in: zero}", "r.second"}} {
			text := strings.Replace(document(
				"zero: {type: fill}", "r: "+rows.node, "s: {type: sum, in: {a: "+rows.output+", b: "+rows.output+"}}", "w: {type: write, in: s, file: w.txt}",
			), "size: 4", "size: 256", 1)
			if _, err := r.render(text, runtime.Options{}); err != nil {
				t.Fatal(err)
			}
			r.wantFiles(map[string]string{"w.txt": map[bool]string{false: "256x256 768", true: "256x256 192"}[reusable]})
		}
	}
}

func TestTheSurveyOfALargeFrameRunsNoWrite(t *testing.T) {
	r := newRig(t, runtime.Config{})
	r.withTypes(func() runtime.Node {
		n := r.save()
		write := n.Write
		n.Write = func(c *runtime.Context) error {
			r.note("write")
			return write(c)
		}
		return n
	})
	text := strings.Replace(document("a: {type: fill}", "w: {type: write, in: a, file: w.txt}"), "size: 4", "size: [4096, 2048]", 1)
	if _, err := r.render(text, runtime.Options{}); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(r.ran, []string{"fill 0", "fill 0", "write"}) {
		t.Errorf("ran %q", r.ran)
	}
}

func TestARenderWarnsOfWhatLiesAboveACachedResult(t *testing.T) {
	r := newRig(t, runtime.Config{})
	text := document("a: {type: fill}", "down: {type: add, in: a, amount: -1}", "up: {type: add, in: down}", "w: {type: write, in: up, file: w.txt}")
	r.wantValue(text, "up", 0)
	report, err := r.render(text, runtime.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r.wantRan("fill 0", "add -1", "add 1")
	r.wantError(report.Warnings, `"down"`, "going down")
}
