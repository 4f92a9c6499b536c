//go:build unix

package cli

import (
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// renderCobbles starts a render in a shell, after some commands of that shell.
func renderCobbles(t *testing.T, dir, before, out, flags string) (*exec.Cmd, io.Reader) {
	t.Helper()
	return start(t, dir, "sh", "-c", before+" exec tilewright render example:cobbles --size 64 --out-dir "+out+" "+flags)
}

// filesOf waits for a render, and returns its files and all that it printed.
func filesOf(t *testing.T, command *exec.Cmd, out io.Reader, folder string) (files map[string]string, said string) {
	t.Helper()
	text, _ := io.ReadAll(out)
	if err := command.Wait(); err != nil {
		t.Fatalf("%v: %s", err, text)
	}
	files = map[string]string{}
	for _, name := range fileNames(folder) {
		content, _ := os.ReadFile(filepath.Join(folder, name))
		files[name] = string(content)
	}
	return files, string(text)
}

func TestNoMishapOfTheCacheChangesAFile(t *testing.T) {
	dir := t.TempDir()
	render := func(before, folder, flags string) (map[string]string, string) {
		command, out := renderCobbles(t, dir, before, folder, flags)
		return filesOf(t, command, out, filepath.Join(dir, folder))
	}
	want, _ := render("", "plain", "")

	killed, _ := renderCobbles(t, dir, "", "killed", "--cache shared")
	for deadline := time.Now().Add(time.Minute); len(fileNames(filepath.Join(dir, "shared", "tilewright-cache"))) < 3; {
		if time.Sleep(200 * time.Microsecond); time.Now().After(deadline) {
			t.Fatal("no entry was begun")
		}
	}
	_ = killed.Process.Kill() // it may have ended
	var commands [3]*exec.Cmd
	var outs [3]io.Reader
	for i := range commands {
		commands[i], outs[i] = renderCobbles(t, dir, "", strconv.Itoa(i), "--cache shared")
	}
	for i, command := range commands {
		if got, said := filesOf(t, command, outs[i], filepath.Join(dir, strconv.Itoa(i))); !maps.Equal(got, want) || strings.Contains(said, "cannot add") {
			t.Errorf("one of many said %q and wrote %v", said, slices.Sorted(maps.Keys(got)))
		}
	}

	t.Cleanup(func() { _ = exec.Command("chmod", "-R", "u+w", dir).Run() })
	if got, said := render("chmod -R a-w shared &&", "locked", "--cache shared --json"); !maps.Equal(got, want) || strings.Contains(said, `"cached": false`) {
		t.Errorf("with a read-only cache, it said %s", said)
	}
}

// A limit on the size of files stops the entry, which holds all the slices, and none of them.
func TestAFullCacheIsOnlyAWarning(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "g.yaml"), "size: [2, 2, 40]\nnodes: {a: {type: perlin}, out: {type: write, in: a, file: 'a##.png'}}")
	command, out := start(t, dir, "sh", "-c", "ulimit -f 2 && exec tilewright render g.yaml --out-dir out --cache full")
	files, said := filesOf(t, command, out, filepath.Join(dir, "out"))
	if left := fileNames(filepath.Join(dir, "full", "tilewright-cache")); len(files) != 40 || !strings.Contains(said, "cannot add to the cache in full") || len(left) != 2 {
		t.Errorf("it wrote %d files, said %q and left %v", len(files), said, left)
	}
}
