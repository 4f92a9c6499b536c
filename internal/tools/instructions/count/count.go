// Package count measures the NEON kernels where no ARM processor is at hand. It
// builds a program that calls each kernel at both levels, and has qemu log every instruction.
package count

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"slices"
)

// target is how many times fewer instructions a kernel should run than its twin.
const target = 2.5

// result is one call of a kernel, with the choice of its level.
type result struct {
	name        string
	plain, neon int
}

func (r result) ratio() float64 { return float64(r.plain) / float64(r.neon) }

// Print measures every kernel and writes a table, the worst first. It works only
// inside the clone. Without qemu-aarch64 its error is an exec.ErrNotFound.
func Print(out io.Writer) error {
	results, err := measure()
	if err != nil {
		return err
	}
	slices.SortStableFunc(results, func(a, b result) int { return cmp.Compare(a.ratio(), b.ratio()) })
	fmt.Fprint(out, "\n## Instructions on arm64\n\n| Kernel | Plain Go | NEON | Ratio |\n|---|---|---|---|\n")
	logSum, met := 0.0, 0
	for _, r := range results {
		verdict := ", **missed**"
		if logSum += math.Log(r.ratio()); r.ratio() >= target {
			verdict, met = "", met+1
		}
		fmt.Fprintf(out, "| `%s` | %d | %d | %.2fx%s |\n", r.name, r.plain, r.neon, r.ratio(), verdict)
	}
	fmt.Fprintf(out, "\n%d of %d kernels meet %gx, and the geometric mean is %.2fx. These are counts, not times.\n",
		met, len(results), target, math.Exp(logSum/float64(len(results))))
	return nil
}

func measure() (results []result, err error) {
	qemu, err := exec.LookPath("qemu-aarch64")
	if err != nil {
		return nil, err
	}
	root, kernels, err := findKernels()
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "tilewright-instructions")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	program, err := build(root, folder, kernels)
	if err != nil {
		return nil, err
	}
	counts, err := trace(qemu, program)
	if len(counts) < 2*len(kernels) {
		return nil, fmt.Errorf("%s did not finish: does it need a line in arguments.go? %w", kernels[len(counts)/2].title(), err)
	}
	for i, k := range kernels {
		results = append(results, result{k.title(), counts[2*i], counts[2*i+1]})
	}
	return results, err
}

func trace(qemu, program string) ([]int, error) {
	var messages bytes.Buffer
	run := exec.Command(qemu, "-d", "exec,nochain", "-D", "/dev/stdout", program)
	// The switch for one instruction a block was renamed in qemu 8.1.
	run.Env = append(os.Environ(), "QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1", "GOGC=off", "GODEBUG=asyncpreemptoff=1", "GOMAXPROCS=1")
	run.Stderr = &messages
	log, err := run.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := run.Start(); err != nil {
		return nil, err
	}
	counts, readErr := tally(log)
	if err := errors.Join(readErr, run.Wait()); err != nil {
		return counts, fmt.Errorf("%w\n%s", err, &messages)
	}
	return counts, nil
}

// tally counts the first thread's lines between each call of begin and of end. A line ends with its function's
// name. The driver's own lines are left out, and so is the scheduler, which steps in because a logged program is slow.
func tally(log io.Reader) (counts []int, err error) {
	lines, count := bufio.NewScanner(log), -1
	for lines.Scan() {
		_, function, _ := bytes.Cut(lines.Bytes(), []byte("] "))
		switch name := string(function); {
		case !bytes.HasPrefix(lines.Bytes(), []byte("Trace 0:")):
		case name == "main.begin":
			count = 0
		case count < 0:
		case name == "main.end":
			counts, count = append(counts, count), -1
		case isWork(function):
			count++
		}
	}
	return counts, lines.Err()
}

func isWork(function []byte) bool {
	return slices.ContainsFunc([]string{module, "math.", "math/", "runtime.mem", "runtime.duff", "runtime.fm"},
		func(prefix string) bool { return bytes.HasPrefix(function, []byte(prefix)) })
}
