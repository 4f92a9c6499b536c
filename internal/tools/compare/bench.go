package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// errUnavailable marks a row that lacks its peer or its input. It is left out.
var errUnavailable = errors.New("not available")

// patience is how long one job may go on being repeated.
const patience = 20 * time.Second

// bench is a temporary folder, with a headless Tilewright built from this module.
type bench struct {
	folder, binary, photo string
	runs                  int
	// environment is added to that of each program.
	environment []string
	first       *release
}

func newBench(photo string, runs int) (b *bench, err error) {
	b = &bench{runs: runs}
	if photo != "" {
		if b.photo, err = filepath.Abs(photo); err != nil {
			return nil, err
		}
		if _, err = os.Stat(b.photo); err != nil {
			return nil, err
		}
	}
	if b.folder, err = os.MkdirTemp("", "tilewright-compare"); err != nil {
		return nil, err
	}
	// Windows runs only what ends in .exe, and the others do not mind.
	b.binary = b.path("tilewright.exe")
	if err := build(".", b.binary); err != nil {
		b.close()
		return nil, err
	}
	return b, nil
}

// build makes the headless program of the module that holds a folder.
func build(folder, binary string) error {
	c := exec.Command("go", "build", "-C", folder, "-trimpath", "-buildvcs=false", "-tags", "headless", "-o", binary, "github.com/tilewright/tilewright")
	c.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := c.CombinedOutput(); err != nil {
		return fmt.Errorf("building Tilewright, which works only inside its clone: %w\n%s", err, output)
	}
	return nil
}

func (b *bench) close() { _ = os.RemoveAll(b.folder) }

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

func (b *bench) describe() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("%s, %d cores, %s, %s, vector kernels: %v. Each time is the best of up to %d runs.",
		processor, runtime.NumCPU(), runtime.GOOS, runtime.Version(), vec.Active(), b.runs)
}

// outcome is one run of a program.
type outcome struct {
	wall, processor time.Duration
	peak            int64
	output          []byte
}

func (b *bench) once(command ...string) (outcome, error) {
	var output, messages bytes.Buffer
	c := exec.Command(command[0], command[1:]...)
	c.Dir, c.Env, c.Stdout, c.Stderr = b.folder, append(os.Environ(), b.environment...), &output, &messages
	start := time.Now()
	if err := c.Run(); err != nil {
		return outcome{}, fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, messages.Bytes())
	}
	return outcome{time.Since(start), c.ProcessState.UserTime() + c.ProcessState.SystemTime(), peakMemory(c.ProcessState), output.Bytes()}, nil
}

// best repeats a job, and returns its least time.
func (b *bench) best(job func() (time.Duration, error)) (time.Duration, error) {
	var times []time.Duration
	for start := time.Now(); len(times) == 0 || len(times) < b.runs && time.Since(start) < patience; {
		took, err := job()
		if err != nil {
			return 0, err
		}
		times = append(times, took)
	}
	return slices.Min(times), nil
}

// process returns a whole program's least time, with its highest peak of memory.
func (b *bench) process(command ...string) (result outcome, err error) {
	result.wall, err = b.best(func() (time.Duration, error) {
		run, err := b.once(command...)
		result.peak = max(result.peak, run.peak)
		return run.wall, err
	})
	return result, err
}

// render saves a square graph, whose nodes are given one a line, and returns the
// command that renders it.
func (b *bench) render(side int, nodes []string, flags ...string) ([]string, error) {
	text := fmt.Sprintf("tilewright: 1\nsize: %d\nnodes:\n  %s\n", side, strings.Join(nodes, "\n  "))
	return append([]string{b.binary, "render", "graph.yaml"}, flags...), os.WriteFile(b.path("graph.yaml"), []byte(text), 0o600)
}

// wholeRender times the process that renders a graph.
func (b *bench) wholeRender(side int, nodes []string, flags ...string) (outcome, error) {
	command, err := b.render(side, nodes, flags...)
	if err != nil {
		return outcome{}, err
	}
	return b.process(command...)
}

// nodeTime returns the least time that a render reports for the nodes that count.
func (b *bench) nodeTime(nodes []string, counts func(nodeType string) bool, flags ...string) (time.Duration, error) {
	command, err := b.render(side, nodes, append(flags, "--json")...)
	if err != nil {
		return 0, err
	}
	return b.best(func() (total time.Duration, err error) {
		run, err := b.once(command...)
		if err != nil {
			return 0, err
		}
		var printed struct {
			Nodes []struct {
				Type string
				MS   float64
			}
		}
		if err := json.Unmarshal(run.output, &printed); err != nil {
			return 0, err
		}
		for _, n := range printed.Nodes {
			if counts(n.Type) {
				total += time.Duration(n.MS * float64(time.Millisecond))
			}
		}
		if total == 0 {
			return 0, errors.New("the render reported no time for the nodes")
		}
		return total, nil
	})
}
