//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
)

func TestAPackTakesItsFont(t *testing.T) {
	dir := t.TempDir()
	font := filepath.Join(dir, "my.ttf")
	writeFile(t, font, string(gomono.TTF))
	writeFile(t, filepath.Join(dir, "g.yaml"), "size: 16\nnodes:\n  label: {type: text, file: my.ttf}\n")
	run := func(args ...string) {
		command := exec.Command("tilewright", args...)
		command.Dir = dir
		if out, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v: %s", args, err, out)
		}
	}
	run("pack", "g.yaml")
	if err := os.Remove(font); err != nil {
		t.Fatal(err)
	}
	run("render", "g.zip", "-o", "out.png")
}
