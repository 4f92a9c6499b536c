//go:build peers

package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

func TestPeerChromiumDrawsWithWebGL2(t *testing.T) {
	page := filepath.Join(t.TempDir(), "a page.html")
	must(t, os.WriteFile(page, []byte(`<title>red</title><body style="margin: 0"><canvas></canvas><script>
		const gl = document.querySelector("canvas").getContext("webgl2");
		gl.clearColor(1, 0, 0, 1);
		gl.clear(gl.COLOR_BUFFER_BIT);
	</script>`), 0o644))
	browser := Chromium(t)
	browser.Open(t, page, 64, 48)
	if title := Eval[string](t, browser, "Promise.resolve(document.title)"); title != "red" {
		t.Errorf("the title is %q", title)
	}
	picture := browser.Screenshot(t)
	if r, g, _, _ := picture.At(5, 5).RGBA(); r != 0xffff || g != 0 || picture.Bounds().Dx() != 64 {
		t.Errorf("a picture of %v shows %v", picture.Bounds(), picture.At(5, 5))
	}
}
