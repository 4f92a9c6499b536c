package file_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func readNode(t testing.TB, path, knobs string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("{type: read, file: %q, %s}", absolute, knobs)
}

func saved(t *testing.T, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnSVGLooksAsInLibrsvg(t *testing.T) {
	peer := testenv.Program(t, "rsvg-convert")
	for _, path := range []string{"testdata/shapes.svg", "testdata/styles.svg"} {
		png, err := exec.CommandContext(t.Context(), peer, "-w", "450", "-h", "300", path).Output()
		if err != nil {
			t.Fatal(err)
		}
		want, _, err := imagefile.Decode(raster.Serial{}, png, imagefile.DecodeOptions{})
		if err != nil {
			t.Fatal(err)
		}
		// The graph is far smaller than the render, so an enlarged picture would fail.
		bench := nodetest.Bench{Size: raster.Size{W: 45, H: 45, D: 1}}
		bench.Options.Size = raster.Size{W: 450}
		got := bench.Node(t, readNode(t, path, "")).Premultiplied(raster.Serial{})
		want = want.Premultiplied(raster.Serial{})
		if worst, mean := nodetest.MaxDiff(got, want), nodetest.RMSDiff(got, want); worst > 0.3 || mean > 0.008 {
			t.Errorf("%s differs by up to %.3f, and by %.4f on average", path, worst, mean)
		}
	}
}

func TestAnSVGsSize(t *testing.T) {
	path := saved(t, "tall.SVG", []byte(`<svg viewBox="0 0 1 2"><rect width="0.26" height="2"/></svg>`))
	bench := nodetest.Bench{Size: raster.Size{W: 40, H: 40, D: 1}}
	bench.Options.Size = raster.Size{W: 80}
	for knobs, width := range map[string]int{"": 40, "svg_width: 0.25": 20, "svg_width: 15px": 30} {
		m := bench.Node(t, readNode(t, path, knobs))
		if m.W != width || m.H != 2*width || math.Abs(m.Mean(raster.Serial{})[3]-0.26) > 1e-5 {
			t.Errorf("%q: it is %v, with a mean of %v", knobs, m.Size, m.Mean(raster.Serial{}))
		}
	}
}

func TestAPictureNamedSVGIsStillRead(t *testing.T) {
	picture, err := os.ReadFile(filepath.Join(testenv.Root(t), "internal/tools/frozen/testdata/files/colour.png"))
	if err != nil {
		t.Fatal(err)
	}
	var bench nodetest.Bench
	bench.Options.Size = raster.Size{W: 40}
	nodetest.Near(t, bench.Node(t, readNode(t, saved(t, "a.svg", picture), "")), bench.Node(t, readNode(t, saved(t, "a.png", picture), "")), 0)
}

func TestABadSVGIsRefused(t *testing.T) {
	const open = `<svg viewBox="0 0 1 1">`
	for _, c := range [][3]string{
		{"a.svg", open + "\n<path d='M0'/></svg>", "a.svg: line 2, column 1: <path d>: at character 3"},
		{"a.svg", open + strings.Repeat(`<rect width="1" height="1"/>`, 2001) + "</svg>", "more than 2000 times"},
		{"a.svg", open + `<path d="M0 0` + strings.Repeat("H1H0", 5001) + `"/></svg>`, "more than 10000 times"},
		{"a.xml", open + "</svg>", "a name that ends in .svg"},
	} {
		if _, err := (nodetest.Bench{}).Try(t, "n: "+readNode(t, saved(t, c[0], []byte(c[1])), ""), "n"); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func BenchmarkSVG(b *testing.B) {
	bench := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048, D: 1}}
	for _, name := range []string{"shapes", "styles"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				bench.Node(b, readNode(b, "testdata/"+name+".svg", "svg_width: 1.5"))
			}
		})
	}
}
