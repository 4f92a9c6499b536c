package reference

import (
	"fmt"
	"slices"
	"strings"
)

const introduction = "# Node reference\n\n" +
	"Generated from the declarations by `go test ./internal/workflow/reference -update`. `tilewright nodes TYPE` prints the same.\n\n" +
	"The first input is the main one: `in: name` wires it, and a disabled node passes it through. " +
	"The first output is the one that a bare name gives. " +
	"A length is a fraction of the width, or pixels at scale 1, as in `20px`. " +
	"Where a knob takes several numbers, one stands for all. " +
	"A default is that of a new graph, with any that an older [format version](compatibility.md) has in brackets.\n\n" +
	"A **filter** also has the input `mask` and the knobs `mix`, `invert_mask` and `mask_channel`. " +
	"Its result is blended with its main input by mix x mask. " +
	"`mask_channel` is `alpha`, `luminance`, `red`, `green` or `blue`, of which the last four are multiplied by alpha, or one of two rules. " +
	"`auto`, the default, takes an image's alpha, or its luminance if nothing of it is transparent. " +
	"`alpha_or_luminance`, the default of version 1, takes any alpha, and warns if that is 1 everywhere.\n"

// Markdown is the manual's page on every type.
func Markdown(types []Node) string {
	var page strings.Builder
	page.WriteString(introduction + "\n| Family | Types |\n|---|---|")
	for i, n := range types {
		if i == 0 || n.Family != types[i-1].Family {
			fmt.Fprintf(&page, "\n| %s |", n.Family)
		}
		fmt.Fprintf(&page, " [%s](#%[1]s)", n.Type)
		if i == len(types)-1 || n.Family != types[i+1].Family {
			page.WriteString(" |")
		}
	}
	page.WriteString("\n")
	for i, n := range types {
		if i == 0 || n.Family != types[i-1].Family {
			fmt.Fprintf(&page, "\n## The %s family\n", n.Family)
		}
		writeType(&page, n)
	}
	return page.String()
}

func writeType(page *strings.Builder, n Node) {
	traits := n.volumeText()
	if n.filter {
		// The introduction describes what the runtime adds.
		added := slices.IndexFunc(n.Knobs, func(k Knob) bool { return k.Name == "mix" })
		traits, n.Inputs, n.Knobs = "A filter. "+traits, n.Inputs[:len(n.Inputs)-1], n.Knobs[:added]
	}
	fmt.Fprintf(page, "\n### %s\n\n%s\n\n%s\n", n.Type, prose(n.Summary), strings.TrimSpace(prose(n.Help)+" "+traits))
	page.WriteString("\n| | Name | Takes or gives | Default | |\n|---|---|---|---|---|\n")
	row := func(role, name, values, byDefault, help string) {
		fmt.Fprintf(page, "| %s | `%s` | %s | %s | %s |\n", role, name, values, byDefault, prose(help))
	}
	for _, p := range n.Inputs {
		row("input", p.Name, p.typeText(), "", p.Help)
	}
	for _, k := range n.Knobs {
		row("knob", k.Name, k.values(), k.defaultText(code), k.fullHelp())
	}
	for _, p := range n.Outputs {
		row("output", p.Name, p.typeText(), "", p.Help)
	}
	for _, paragraph := range n.closing() {
		fmt.Fprintf(page, "\n%s\n", prose(paragraph))
	}
}

func code(text string) string {
	if text == "" {
		return ""
	}
	return "`" + text + "`"
}

// prose keeps plain text from being read as a table, emphasis or a tag.
func prose(text string) string {
	return strings.NewReplacer("|", `\|`, "*", `\*`, "<", "&lt;", "\n", " ").Replace(text)
}
