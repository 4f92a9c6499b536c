package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/imageio"
	"github.com/tilewright/tilewright/internal/tools/testenv"
)

// The guide's files are built as a module of their own, which can reach nothing internal.
func TestTheGuidesProgramRunsItsOwnNode(t *testing.T) {
	if testing.Short() {
		t.Skip("links the editor")
	}
	t.Parallel()
	root, dir := testenv.Root(t), t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	run := func(program string, args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		// With our sums, -mod=mod does the work of `go mod tidy` from the modules that are here.
		command.Dir, command.Env = dir, append(os.Environ(), "CGO_ENABLED=0", "GOFLAGS=-mod=mod", "GOWORK=off")
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s %v: %v\n%s", program, args, err, out)
		}
		return string(out)
	}
	for _, file := range regexp.MustCompile("(?ms)^`([\\w.]+)`[^\n]*\n\n```\\w+\n(.*?)^```").FindAllStringSubmatch(read("docs/extending.md"), -1) {
		write(file[1], file[2])
	}
	write("go.sum", read("go.sum"))
	const module = "github.com/tilewright/tilewright"
	goTool, studio := testenv.Program(t, "go"), filepath.Join(dir, "studio.exe")
	run(goTool, "mod", "init", "example.com/studio")
	run(goTool, "mod", "edit", "-replace", module+"="+root, "-require", module+"@v0.0.0")
	run(goTool, "build", noSymbols, "-o", studio, ".")

	if out := run(goTool, "test", "-vet=off", "-v", "."); !strings.Contains(out, "PASS: TestInvariants/fold/tiling") || !strings.Contains(out, "PASS: TestFoldReflects") {
		t.Errorf("the guide's tests did not run:\n%s", out)
	}
	for _, command := range []string{"nodes", "schema"} {
		if !strings.Contains(run(studio, command), "Reflect the values above a level") {
			t.Errorf("%s does not know the node", command)
		}
	}
	run(studio, "render", "ridges.yaml")
	ridges, err := imageio.ReadFile(filepath.Join(dir, "ridges.png"), imageio.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if top := slices.Max(ridges.Plane(0)); top < 0.54 || top > 0.56 {
		t.Errorf("the highest ridge is %v, and the level 0.55", top)
	}
}
