package nodetest

import (
	"math"
	goruntime "runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// recorder notes a failure in place of reporting it.
type recorder struct {
	testing.TB
	failed bool
}

func (r *recorder) Error(...any)          { r.failed = true }
func (r *recorder) Errorf(string, ...any) { r.failed = true }
func (r *recorder) Fatal(...any)          { r.failed = true; goruntime.Goexit() }
func (r *recorder) Fatalf(string, ...any) { r.Fatal() }

func breaks(t *testing.T, r rule, n subject) bool {
	record, done := &recorder{TB: t}, make(chan struct{})
	go func() {
		defer close(done)
		r.hold(record, n)
	}()
	<-done
	return record.failed
}

// flaw spoils the result of a node that scales its source by an amount.
type flaw func(source, out *raster.Image, amount float64)

func flawed(spoil flaw) subject {
	declare := func() runtime.Node {
		var source *raster.Image
		var amount float64
		run := func(c *runtime.Context) (*raster.Image, error) {
			out := source.Clone(c)
			// About mid grey, so that a normal map's slopes shrink as its height's do.
			eachValue(out, func(v *float32, _ int) { *v = 0.5 + (*v-0.5)*float32(amount) })
			if out.Kind == raster.Normal && out.Colors() > 2 {
				copy(out.Plane(2), source.Plane(2))
			}
			spoil(source, out, amount)
			return out, nil
		}
		return runtime.Node{
			Type: "flawed", Reach: runtime.Pixels,
			Inputs:  []runtime.Input{{Name: "source", Into: runtime.ImageIn(&source), Moved: true}},
			Knobs:   []runtime.Knob{{Name: "amount", Into: runtime.Number(&amount), Default: "0.5", Max: 1}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(run)}},
		}
	}
	return subject{Node: declare(), catalog: nodes.Catalog().With(runtime.Family{Types: []func() runtime.Node{declare}})}
}

// eachValue visits the colours of an image.
func eachValue(m *raster.Image, change func(v *float32, i int)) {
	for c := range m.Colors() {
		for i := range m.Plane(c) {
			change(&m.Plane(c)[i], i)
		}
	}
}

func TestEachRuleCatchesItsFlawAndPassesASoundNode(t *testing.T) {
	var calls atomic.Int32
	nanIf := func(wrong func(out *raster.Image, amount float64) bool) flaw {
		return func(_, out *raster.Image, amount float64) {
			if wrong(out, amount) {
				out.Plane(0)[0] = float32(math.NaN())
			}
		}
	}
	flaws := map[string]flaw{
		"tiling": func(_, out *raster.Image, _ float64) {
			eachValue(out, func(v *float32, i int) { *v += float32(i%out.W) / float32(out.W) })
		},
		"tiling_mark": func(_, out *raster.Image, _ float64) { out.Tiles = raster.XY },
		"threads":     func(_, out *raster.Image, _ float64) { out.Plane(0)[0] = float32(calls.Add(1)) },
		"per_pixel":   func(source, out *raster.Image, _ float64) { out.Plane(0)[0] = source.Plane(0)[out.Pixels()-1] },
		"odd_images":  nanIf(func(out *raster.Image, _ float64) bool { return out.W == 1 }),
		"knob_ends":   nanIf(func(_ *raster.Image, amount float64) bool { return amount == 0 }),
		"volumes":     nanIf(func(out *raster.Image, _ float64) bool { return out.D > 1 }),
		"knobs":       func(_, out *raster.Image, _ float64) { eachValue(out, func(v *float32, _ int) { *v = 0 }) },
		"hidden_colour": func(source, out *raster.Image, _ float64) {
			eachValue(out, func(v *float32, i int) { *v += source.Plane(0)[(i+1)%out.Pixels()] })
		},
		"soft_edges": func(source, out *raster.Image, _ float64) {
			eachValue(out, func(v *float32, i int) { *v *= source.Plane(source.Channels - 1)[i] })
		},
		"moved_normals": func(_, out *raster.Image, _ float64) {
			for y := range out.H {
				for c := range out.Channels {
					slices.Reverse(out.Row(c, y))
				}
			}
		},
		"scale": func(_, out *raster.Image, _ float64) {
			eachValue(out, func(v *float32, i int) { *v += float32(i / out.W / 32 % 2) })
		},
	}
	sound := flawed(func(_, _ *raster.Image, _ float64) {})
	faulty := map[string]subject{}
	for name, spoil := range flaws {
		faulty[name] = flawed(spoil)
	}
	// It claims that its amount needs a wire.
	boasts := flawed(func(_, _ *raster.Image, _ float64) {})
	boasts.Knobs[0].When = runtime.Condition{Wired: "other"}
	faulty["idle_knobs"] = boasts
	for _, r := range rules {
		if breaks(t, r, sound) {
			t.Errorf("%s fails a sound node", r.name)
		}
		if n, known := faulty[r.name]; !known || !breaks(t, r, n) {
			t.Errorf("%s catches no flaw", r.name)
		}
	}
	spreads := flawed(func(_, out *raster.Image, _ float64) {
		for y := 0; out.Alpha && y < out.H; y++ {
			row := out.Row(out.Colors(), y)
			for x := 1; x < out.W; x++ {
				if row[x] == 0 {
					row[x] = row[x-1]
					for c := range out.Colors() {
						out.Row(c, y)[x] = out.Row(c, y)[x-1]
					}
				}
			}
		}
	})
	if !breaks(t, rule{hold: keepsEdgesClean}, spreads) {
		t.Error("spreading a half-covered pixel is not caught")
	}
	scribbles := flawed(func(source, _ *raster.Image, _ float64) { source.Plane(0)[0] = 7 })
	if !breaks(t, rules[slices.IndexFunc(rules, func(r rule) bool { return r.name == "threads" })], scribbles) {
		t.Error("writing to an input is not caught")
	}
}
