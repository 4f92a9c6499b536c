package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/workflow/packer"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func projectGuard(t *testing.T) *guard {
	t.Helper()
	g, err := openGuard("../../..", folder+"/testdata")
	must(t, err)
	return g
}

// If this fails for what is released, the code has broken a promise.
func TestFrozen(t *testing.T) {
	g := projectGuard(t)
	for _, name := range g.names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, err := g.record(name)
			must(t, err)
			must(t, r.check(t.Context()))
		})
	}
}

func TestReleasedDataIsUntouched(t *testing.T) {
	g := projectGuard(t)
	if len(g.releases) == 0 || g.releases[0] != "b9f943d" {
		t.Errorf("the releases %v do not start with the first", g.releases)
	}
	must(t, g.checkSeals())
}

// The release made carrier.png, and unpacked it to carried.yaml, which is a case of write.
func TestAReleasedPNGGivesItsGraph(t *testing.T) {
	picture, err := os.ReadFile("testdata/files/carrier.png")
	must(t, err)
	want, err := os.ReadFile("testdata/files/carried.yaml")
	must(t, err)
	if got, err := imagefile.Recipe(picture); err != nil || got != string(want) {
		t.Errorf("got %v and\n%s", err, got)
	}
}

// The cases of subgraph render this pack in place.
func TestAReleasedPackUnpacksWhole(t *testing.T) {
	const zip = "testdata/files/pack.zip"
	packed, err := graph.Load(zip)
	must(t, err)
	out := t.TempDir()
	_, err = packer.Unpack(runtime.NewEngine(nodes.Catalog(), runtime.Config{}), zip, out)
	must(t, err)
	if main, err := os.ReadFile(filepath.Join(out, "subgraph.yaml")); err != nil || !bytes.Equal(main, packed.Bytes()) {
		t.Errorf("the main graph differs: %v", err)
	}
	for name, original := range map[string]string{"input.yaml": "input.yaml", "output.yaml": "output.yaml", "inputs/color.png": "colour.png"} {
		want, err := os.ReadFile("testdata/files/" + original)
		must(t, err)
		if got, err := os.ReadFile(filepath.Join(out, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs: %v", name, err)
		}
	}
}

// An older default is there for stored graphs, and none has a node or an input that was never released.
func TestOnlyWhatIsReleasedHasOlderDefaults(t *testing.T) {
	g := projectGuard(t)
	for _, n := range nodes.Catalog().Types() {
		for _, k := range n.Knobs {
			if len(k.Defaults) == 0 {
				continue
			}
			r, err := g.record(n.Type)
			must(t, err)
			start, released := "", false
			if k.Input != "" {
				start = "input " + k.Input + " "
			}
			for promise, layer := range r.promised {
				released = released || layer != unreleased && strings.HasPrefix(promise, start)
			}
			if !released {
				t.Errorf("%s: no stored graph needs an older default for %s: wrap it in port.Newest", n.Type, k.Name)
			}
		}
	}
}
