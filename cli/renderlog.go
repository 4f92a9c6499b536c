package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// renderJSON is what --json prints.
type renderJSON struct {
	Files    []string      `json:"files"`
	Nodes    []nodeTime    `json:"nodes"`
	Errors   []problemJSON `json:"errors"`
	Warnings []problemJSON `json:"warnings"`
	// Cached lists the files that came from the cache, and is there only with --cache.
	Cached []string `json:"cached_files,omitzero"`
}

type nodeTime struct {
	Name    string  `json:"name"`
	Type    string  `json:"type"`
	MS      float64 `json:"ms"`
	Cached  bool    `json:"cached"`
	Graph   string  `json:"graph"`
	Seed    int     `json:"seed"`
	Variant string  `json:"variant,omitempty"`
}

type problemJSON struct {
	Graph   string `json:"graph"`
	Seed    int    `json:"seed"`
	Variant string `json:"variant,omitempty"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Node    string `json:"node"`
	Message string `json:"message"`
	Hint    string `json:"hint"`
	Stack   string `json:"stack,omitempty"`
}

// renderLog tells the user of each render as it ends.
type renderLog struct {
	flags          *renderFlags
	stdout, stderr io.Writer
	progress       *progress
	result         renderJSON
	// told holds the problems already printed, which every seed would repeat.
	told map[graph.Problem]bool
	// firstFiles holds one file of each render, for the contact sheet.
	firstFiles []sheetCell
}

func (r *renderRun) newLog() *renderLog {
	l := &renderLog{
		flags: r.renderFlags, stdout: r.command.OutOrStdout(), stderr: r.command.ErrOrStderr(),
		progress: newProgress(r.quiet), told: map[graph.Problem]bool{},
		result: renderJSON{Files: []string{}, Nodes: []nodeTime{}, Errors: []problemJSON{}, Warnings: []problemJSON{}},
	}
	if r.cache != "" {
		l.result.Cached = []string{}
	}
	return l
}

func (l *renderLog) rendered(v variation, report runtime.Report, err error) {
	if err != nil {
		l.failed(v, err)
		return
	}
	l.warn(v, report.Warnings)
	for _, n := range report.Nodes {
		l.result.Nodes = append(l.result.Nodes, nodeTime{n.Name, n.Type, milliseconds(n.Time), n.Cached, v.source, v.seed, v.variant})
	}
	if l.flags.stats {
		printStats(l.stderr, report.Nodes)
	}
	if len(report.Files) > 0 {
		l.firstFiles = append(l.firstFiles, sheetCell{v, report.Files[0]})
	}
	l.result.Cached = append(l.result.Cached, report.CachedFiles...)
	l.wrote(report.Files...)
}

func (l *renderLog) warn(v variation, warnings graph.Problems) {
	l.progress.clear()
	l.result.Warnings = append(l.result.Warnings, problemsJSON(v, warnings)...)
	if !l.flags.quiet {
		printWarnings(l.stderr, l.untold(warnings))
	}
}

func (l *renderLog) wrote(files ...string) {
	l.result.Files = append(l.result.Files, files...)
	if l.flags.json || l.flags.quiet {
		return
	}
	for _, file := range files {
		fmt.Fprintln(l.stdout, printable(file))
	}
}

func (l *renderLog) failed(v variation, err error) {
	l.progress.clear()
	problems, ok := errors.AsType[graph.Problems](err)
	if !ok {
		problems = graph.Problems{{Pos: graph.Pos{File: "tilewright"}, Message: err.Error()}}
	}
	l.result.Errors = append(l.result.Errors, problemsJSON(v, problems)...)
	printProblems(l.stderr, l.untold(problems), "")
}

func (l *renderLog) untold(problems graph.Problems) graph.Problems {
	return slices.DeleteFunc(slices.Clone(problems), func(p graph.Problem) bool {
		told := l.told[p]
		l.told[p] = true
		return told
	})
}

// close prints the JSON, and returns the command's result.
func (l *renderLog) close() error {
	l.progress.clear()
	if l.flags.json {
		if err := printJSON(l.stdout, l.result); err != nil {
			return err
		}
	}
	if len(l.result.Errors) > 0 {
		return errReported
	}
	return nil
}

func problemsJSON(v variation, problems graph.Problems) []problemJSON {
	list := make([]problemJSON, len(problems))
	for i, p := range problems {
		list[i] = problemJSON{v.source, v.seed, v.variant, p.Pos.File, p.Pos.Line, p.Pos.Column, p.Node, p.Message, p.Hint, p.Stack}
	}
	return list
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func printStats(w io.Writer, nodes []runtime.NodeReport) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "node\ttype\t      ms")
	for _, n := range nodes {
		cost := fmt.Sprintf("%8.1f", milliseconds(n.Time))
		if n.Cached {
			cost = "  cached"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", printable(n.Name), n.Type, cost)
	}
	_ = table.Flush() // standard error has nowhere to report its own failure
}
