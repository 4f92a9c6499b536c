//go:build peers

package surface_test

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/webpage"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// stones has every map, and no symmetry that would hide a flipped axis.
const stones = `
cells: {type: worley, frequency: 4, feature: f2-f1}
spots: {type: perlin, frequency: 3}
paint: {type: expression, in: {a: cells, b: spots}, formula: '[b, 0.3 + 0.5*a, 0.8 - 0.6*b, a > 0.04]'}
glow: {type: expression, in: spots, formula: '[3, 1, 0] * saturate(8*a - 5.2)'}
shine: {type: expression, in: spots, formula: 'a < 0.45'}
m: {type: material, in: {albedo: paint, height: cells, emission: glow, metallic: shine}, roughness: 0.35, depth: 0.06, light_angle: 60, physical: false, embed: false, `

// The page's policy refuses every address, so one that it asks for is a violation.
const watchful = `window.faults = [];
addEventListener("securitypolicyviolation", e => faults.push(e.blockedURI));
addEventListener("error", e => faults.push(e.message));
addEventListener("unhandledrejection", e => faults.push(String(e.reason)));
Element.prototype.setPointerCapture = () => {}; // which refuses made-up pointers
window.choose = value => document.querySelector("[value=" + value + "]").click();
window.send = (Kind, type, details) => document.querySelector("canvas").dispatchEvent(new Kind(type, details));
window.point = (type, pointerId, clientX) => send(PointerEvent, "pointer" + type, {pointerId, clientX, clientY: 80, buttons: 1});`

const pageSide = 160

var pageBench = nodetest.Bench{Size: raster.Size{W: 128, H: 128}}

// openPage shows a page, with a script that runs before its own.
func openPage(t *testing.T, b *testenv.Browser, page []byte, first string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "page.html")
	// The tests read the links' files, which the page itself has no leave to do.
	text := strings.NewReplacer("<head>", "<head><script>"+watchful+first+"</script>", "default-src 'none';", "default-src 'none'; connect-src blob:;").Replace(string(page))
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	b.Open(t, file, pageSide, pageSide)
	after(t, b, "")
}

func openStones(t *testing.T, b *testenv.Browser, knobs, first string) {
	t.Helper()
	folder, _ := render(t, pageBench, stones+"preset: web, file: m.html"+knobs+"}")
	openPage(t, b, contents(t, folder, "m.html"), first)
}

// after runs a script, waits for the fine picture, and gives it.
func after(t *testing.T, b *testenv.Browser, script string) *raster.Image {
	t.Helper()
	file := testenv.Eval[[]byte](t, b, `(async () => {`+script+`;
		const canvas = document.querySelector("canvas");
		while (canvas.ariaBusy === "true" && faults.length === 0) await new Promise(resume => setTimeout(resume, 20));
		const asked = [...faults, ...performance.getEntriesByType("resource").map(entry => entry.name)];
		if (asked.length > 0) throw new Error(asked.join());
		return canvas.toDataURL().split(",")[1];
	})()`)
	picture, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return nodetest.Make(nodetest.Picture(picture.Bounds().Dx(), picture.Bounds().Dy(), 3, raster.XY), func(c, x, y int) float64 {
		red, green, blue, _ := picture.At(x, y).RGBA()
		return float64([]uint32{red, green, blue}[c]) / 0xffff
	})
}

func TestPeerTheWebPage(t *testing.T) {
	b := testenv.Chromium(t)
	const same, changed = 0.02, 0.05

	t.Run("draws what the preview does", func(t *testing.T) {
		openStones(t, b, "", "")
		// The preview frames the ball more tightly, and the page lifts it by a fortieth of the window.
		const previewSide = 125
		got := after(t, b, "")
		want := nodetest.Bench{Size: raster.Size{W: previewSide, H: previewSide}}.Image(t, stones+"}", "m")
		const left, top = (pageSide - previewSide) / 2.0, (pageSide-previewSide)/2.0 - pageSide/40
		ball := nodetest.Make(want.Format, func(c, x, y int) float64 {
			x, y = x+int(left-0.5), y+int(top-0.5)
			return float64(got.At(c, x, y)+got.At(c, x+1, y)+got.At(c, x, y+1)+got.At(c, x+1, y+1)) / 4
		})
		if diff := nodetest.RMSDiff(ball, want); diff > 0.04 {
			t.Errorf("the ball differs from the preview by %.3f", diff)
		}
		if testenv.Eval[bool](t, b, `document.querySelector("[name=tiling]") !== null`) {
			t.Error("there is a switch, but no method")
		}
	})

	t.Run("follows its controls", func(t *testing.T) {
		openStones(t, b, ", untile: hex", "")
		last := after(t, b, "")
		const drag = `point("down", 1, 60); point("move", 1, 90); point("up", 1, 90)`
		for _, script := range []string{
			drag, `send(WheelEvent, "wheel", {deltaY: -200})`, `choose("ground")`, `choose("plain")`, drag, `send(KeyboardEvent, "keydown", {key: "+"})`,
			`point("down", 2, 70); point("down", 3, 90); point("move", 3, 130); point("up", 2, 0); point("up", 3, 0)`,
			`const light = document.forms[0].light; light.value = 180; light.dispatchEvent(new Event("input", {bubbles: true}))`,
		} {
			next := after(t, b, script)
			if diff := nodetest.RMSDiff(last, next); diff < changed {
				t.Errorf("%s changes the picture by only %.3f", script, diff)
			}
			last = next
		}
		if diff := nodetest.RMSDiff(last, after(t, b, `choose("sphere"); choose("ground")`)); diff > same {
			t.Errorf("the same view differs by %.3f", diff)
		}
	})

	t.Run("shows plain repeats beside an atlas", func(t *testing.T) {
		openStones(t, b, ", shape: ground", "")
		want := after(t, b, "")
		openStones(t, b, ", shape: ground, untile: corner", "")
		untiled, plain := after(t, b, ""), after(t, b, `choose("plain")`)
		if nodetest.RMSDiff(plain, want) > same || nodetest.RMSDiff(untiled, want) < changed {
			t.Errorf("from the material's own repeats, the plain ones differ by %.3f and the tiles by %.3f", nodetest.RMSDiff(plain, want), nodetest.RMSDiff(untiled, want))
		}
	})

	t.Run("comes back after the driver stops", func(t *testing.T) {
		openStones(t, b, "", "")
		want := after(t, b, "")
		got := after(t, b, `const driver = document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context");
			const until = async failed => { while (document.body.classList.contains("failed") !== failed) await new Promise(resume => setTimeout(resume, 20)) };
			driver.loseContext(); await until(true); driver.restoreContext(); await until(false)`)
		if diff := nodetest.RMSDiff(got, want); diff > same {
			t.Errorf("the picture differs by %.3f", diff)
		}
	})

	t.Run("saves the maps, even with no WebGL", func(t *testing.T) {
		openStones(t, b, "", "HTMLCanvasElement.prototype.getContext = () => null")
		if said := testenv.Eval[string](t, b, "document.body.innerText"); !strings.Contains(said, "no WebGL 2") || !strings.Contains(said, "Albedo") {
			t.Errorf("the page says %q", said)
		}
		saved := testenv.Eval[[]struct {
			Name string
			Data []byte
		}](t, b, `Promise.all([...document.links].map(async link =>
			({Name: link.download, Data: btoa(String.fromCharCode(...new Uint8Array(await (await fetch(link.href)).arrayBuffer())))})))`)
		folder, _ := render(t, pageBench, stones+"preset: godot, file: m.png}")
		for _, file := range saved {
			if !bytes.Equal(file.Data, contents(t, folder, file.Name)) {
				t.Errorf("the saved %s is not the map", file.Name)
			}
		}
		if len(saved) != 5 {
			t.Errorf("there are %d links, want 5", len(saved))
		}
	})

	t.Run("keeps a title as text", func(t *testing.T) {
		set, page := awkwardSet(), new(bytes.Buffer)
		folder, _ := exported(t, "in: albedo, file: a.png")
		for kind := range set.Maps {
			set.Maps[kind].Data = contents(t, folder, "a_albedo.png")
		}
		if err := (webpage.Page{Setup: shader.Setup{Set: set, Method: shader.None}}).Write(page); err != nil {
			t.Fatal(err)
		}
		openPage(t, b, page.Bytes(), "")
		got := testenv.Eval[string](t, b, `document.querySelector("h1").textContent + document.links[0].download + document.querySelector("#message").textContent`)
		if want := strings.ReplaceAll(awkward+awkward+".png", "\r", "\n"); got != want { // as HTML reads a line's end
			t.Errorf("the page has %q, want %q", got, want)
		}
	})
}
