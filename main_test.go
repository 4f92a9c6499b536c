package main

import (
	"bytes"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
)

// noSymbols halves the time that linking takes.
const noSymbols = "-ldflags=-s -w"

func TestInstalledProgramWorksOutsideTheCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("links the editor")
	}
	bin, elsewhere := t.TempDir(), t.TempDir()
	install := exec.CommandContext(t.Context(), testenv.Program(t, "go"), "install", noSymbols, ".")
	install.Env = append(os.Environ(), "CGO_ENABLED=0", "GOBIN="+bin)
	if out, err := install.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	render := exec.CommandContext(t.Context(), filepath.Join(bin, "tilewright"), "render", "example:paper", "--size", "64")
	// No display, no home folder and no PATH.
	render.Dir, render.Env = elsewhere, []string{}
	if out, err := render.CombinedOutput(); err != nil || string(out) != "paper.png\n" {
		t.Fatalf("%v\n%s", err, out)
	}
	data, err := os.ReadFile(filepath.Join(elsewhere, "paper.png"))
	if err != nil {
		t.Fatal(err)
	}
	if config, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || config.Width != 64 {
		t.Errorf("the file is %d wide: %v", config.Width, err)
	}
}
