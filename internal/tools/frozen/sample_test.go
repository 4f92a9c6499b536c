package main

import (
	"flag"
	"testing"
)

var every = flag.Int("every", 0, "run TestSample, on one released case in so many")

// Under an emulator the whole of TestFrozen takes too long for CI. Released cases stay as they are, and so does
// the sample. The count runs on from one subject to the next, so that those with a single case are sampled too.
func TestSample(t *testing.T) {
	if *every < 1 {
		t.Skip("TestFrozen has all the cases; give -every for a sample")
	}
	g, count := projectGuard(t), 0
	for _, name := range g.names() {
		r, err := g.record(name)
		must(t, err)
		var chosen []*frozenCase
		for _, f := range r.sorted() {
			if f.layer == unreleased {
				continue
			}
			if count++; count%*every == 0 {
				chosen = append(chosen, f)
			}
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, f := range chosen {
				got, err := r.render(t.Context(), f.testCase)
				if err == nil {
					err = got.changeFrom(f.result)
				}
				if err != nil {
					t.Errorf("[%v] %v", f.testCase, err)
				}
			}
		})
	}
}
