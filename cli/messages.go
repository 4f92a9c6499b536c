package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/tilewright/tilewright/graph"
)

// printError shows an error, with the line of each problem in a graph.
func printError(w io.Writer, err error) {
	if problems, ok := errors.AsType[graph.Problems](err); ok {
		printProblems(w, problems, "")
		return
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(w, "tilewright:", printable(err.Error()))
	}
}

// printNotes gives each note one line, whatever the file names in it hold.
func printNotes(w io.Writer, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(w, oneLine(note))
	}
}

func oneLine(text string) string { return strings.ReplaceAll(printable(text), "\n", " ") }

func printWarnings(w io.Writer, warnings graph.Problems) { printProblems(w, warnings, "warning: ") }

func printProblems(w io.Writer, problems graph.Problems, label string) {
	// A fault in a subgraph is listed for each node that uses it, and reads the same.
	for _, p := range slices.CompactFunc(slices.Clone(problems), func(a, b graph.Problem) bool { return a.Error() == b.Error() }) {
		p.Message = label + p.Message
		fmt.Fprintln(w, printable(p.Error()))
		if line, column := excerpt(p.Source, p.Pos.Column); line != "" {
			fmt.Fprintf(w, "    %s\n    %s^\n", line, strings.Repeat(" ", column))
		}
		if p.Stack != "" {
			fmt.Fprintf(w, "This is a bug in the program (version %s). Please report it, with the graph and these lines:\n%s", version(), p.Stack)
		}
	}
}

// excerpt cuts a long line down to the part around a column, and returns where
// that column then is, counting from zero.
func excerpt(source string, column int) (string, int) {
	const reach = 70
	line := []rune(printable(strings.TrimRight(source, "\r\n")))
	at := min(max(column-1, 0), len(line))
	from := max(at-reach, 0)
	return string(line[from:min(at+reach, len(line))]), at - from
}

// printable keeps a stranger's file from sending commands to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// printJSON writes one indented document.
func printJSON[T any](w io.Writer, document T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}
