package reference

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/tilewright/tilewright/internal/text/suggest"
	"github.com/tilewright/tilewright/runtime"
)

const lineWidth = 96

// WriteList prints each type and its summary, by family.
func WriteList(w io.Writer, types []runtime.Node) error {
	table := tabwriter.NewWriter(w, 20, 0, 2, ' ', 0)
	for i, n := range types {
		if i == 0 || n.Family != types[i-1].Family {
			fmt.Fprintln(table, n.Family)
		}
		fmt.Fprintf(table, "  %s\t%s\n", n.Type, n.Summary)
	}
	return table.Flush()
}

// Called lists the types that have an alias with a word in it, those whose whole
// alias it is first. It is empty if there are none.
func Called(types []runtime.Node, word string) string {
	var whole, part strings.Builder
	word = suggest.Plain(word)
	for _, n := range types {
		list := &whole
		i := slices.IndexFunc(n.Aliases, func(a runtime.Alias) bool { return suggest.Plain(a.Name) == word })
		if i < 0 {
			list, i = &part, slices.IndexFunc(n.Aliases, func(a runtime.Alias) bool {
				return slices.Contains(strings.Fields(a.Name), word)
			})
		}
		if i < 0 {
			continue
		}
		a, setting := n.Aliases[i], ""
		if a.Knob != "" {
			setting = fmt.Sprintf(", with %s: %s", a.Knob, a.Value)
		}
		fmt.Fprintf(list, "%s%s (for %q)\n%s", n.Type, setting, a.Name, wrap(n.Summary, "      "))
	}
	return whole.String() + part.String()
}

// WriteNode prints all about one type.
func WriteNode(w io.Writer, n Node) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s\n\n%s", n.Type, n.Summary, wrap(n.Help+" "+n.volumeText(), ""))
	ports := func(title string, ports []Port) {
		if len(ports) > 0 {
			fmt.Fprintf(&text, "\n%s\n", title)
		}
		for _, p := range ports {
			fmt.Fprintf(&text, "  %s (%s)\n%s", p.Name, p.typeText(), wrap(p.Help, "      "))
		}
	}
	ports("Inputs", n.Inputs)
	if len(n.Knobs) > 0 {
		text.WriteString("\nKnobs\n")
	}
	for _, k := range n.Knobs {
		fmt.Fprintf(&text, "  %s: %s\n%s", k.Name, k.defaultText(func(text string) string { return text }), wrap(k.fullHelp()+" ("+k.values()+")", "      "))
	}
	ports("Outputs", n.Outputs)
	for _, paragraph := range n.closing() {
		text.WriteString("\n" + wrap(paragraph, ""))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func wrap(text, indent string) string {
	var lines strings.Builder
	line := indent
	for word := range strings.FieldsSeq(text) {
		if line != indent && len(line)+len(word) > lineWidth {
			lines.WriteString(strings.TrimRight(line, " ") + "\n")
			line = indent
		}
		line += word + " "
	}
	return lines.String() + strings.TrimRight(line, " ") + "\n"
}
