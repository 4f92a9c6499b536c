// Command compare times Tilewright beside its first release and the peers that are installed
// (blender, gmic, nvcompress, vips), measures how it scales, and prints Markdown tables.
//
//	go run ./internal/tools/compare -photo pebbles.png
//	go run ./internal/tools/compare -rows torus,perlin -runs 9
//
// Both sides of a ratio are timed in one run, and each counts its best time.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/tools/instructions/count"
)

// measurement gives rows of one table.
type measurement struct {
	name  string
	table *table
	run   func(*bench) ([]row, error)
}

// measurements is in the order of running. Those of memory come first: a child
// process's peak is never reported below its parent's, which the later ones raise.
var measurements = []measurement{
	{"sizes", scaling, measureSizes},
	{"nodes", scaling, measureChains},
	{"cloud", scaling, measureCloud},
	{"budget", scaling, measureBudget},
	{"startup", scaling, measureStartUp},
	{"memory", gains, raceMemory},
	{"materials", gains, raceMaterials},
	{"plain", gains, racePlainGo},
	{"worley", gains, raceWorley},
	{"torus", races, raceTorus},
	{"blender", races, raceBlender},
	{"flat", races, raceFlat},
	{"perlin", races, racePerlin},
	{"png", races, racePNG},
	{"bc1", races, raceBC1},
	{"seamless", races, raceSeamless},
	{"heal", races, raceHeal},
	{"blur", races, raceBlur},
	{"cache", races, raceCache},
	{"reopen", races, raceReopening},
	{"threads", threading, measureThreads},
}

func main() {
	if err := compare(os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func compare(args []string, out, progress io.Writer) error {
	flags := flag.NewFlagSet("compare", flag.ContinueOnError)
	flags.SetOutput(progress)
	photo := flags.String("photo", "", "a colour photograph that does not tile, for the rows that need one")
	rows := flags.String("rows", strings.Join(names(), ","), "what to measure")
	runs := flags.Int("runs", 5, "how often to run each job; slow jobs run less often")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 || *runs < 1 {
		return errors.New("it takes only flags, and -runs is at least 1")
	}
	chosen, err := choose(*rows)
	if err != nil {
		return err
	}
	b, err := newBench(*photo, *runs)
	if err != nil {
		return err
	}
	defer b.close()

	var failures []error
	results := report{}
	for _, m := range chosen {
		fmt.Fprintln(progress, "measuring", m.name)
		rows, err := m.run(b)
		results[m.table] = append(results[m.table], rows...)
		if errors.Is(err, errUnavailable) {
			fmt.Fprintf(progress, "left out %s: %v\n", m.name, err)
		} else if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", m.name, err))
		}
	}
	fmt.Fprintln(out, b.describe())
	results.print(out)
	if slices.Contains(splitRows(*rows), armRow) {
		if err := count.Print(out); err != nil {
			fmt.Fprintf(progress, "left out %s: %v\n", armRow, err)
		}
	}
	return errors.Join(failures...)
}

func names() (all []string) {
	for _, m := range measurements {
		all = append(all, m.name)
	}
	return append(all, armRow)
}

// armRow counts instructions under qemu, and has a table of its own.
const armRow = "arm"

func splitRows(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' })
}

func choose(list string) ([]measurement, error) {
	wanted := splitRows(list)
	for _, name := range wanted {
		if !slices.Contains(names(), name) {
			return nil, fmt.Errorf("there is no row %q; the rows are %s", name, strings.Join(names(), ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(measurements), func(m measurement) bool { return !slices.Contains(wanted, m.name) }), nil
}
