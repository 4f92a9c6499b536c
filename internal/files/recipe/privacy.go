package recipe

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/safefile"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// hidePaths cuts down to a file name each path that leaves the graph's folder.
func (d *draft) hidePaths() {
	taken := d.localNames()
	for i := range d.graph.Parts() {
		d.graph = d.graph.Parts()[i]
		d.hideOwnPaths(taken)
	}
	d.graph = d.graph.Main()
}

// hideOwnPaths is hidePaths for one graph of the file.
func (d *draft) hideOwnPaths(taken map[string]bool) {
	hidden := func(text string) string {
		if _, inside := safefile.Local(text); inside || d.err != nil || !strings.ContainsAny(text, `/\`) || slices.Contains(d.texts, text) {
			return text
		}
		return d.shortName(text, taken)
	}
	for _, param := range d.graph.Params {
		edited := param
		edited.Default.Text, edited.Choices = hidden(param.Default.Text), slices.Clone(param.Choices)
		for i, choice := range param.Choices {
			edited.Choices[i] = hidden(choice)
		}
		if edited.Default.Text != param.Default.Text || !slices.Equal(edited.Choices, param.Choices) {
			d.keep(d.graph.SetParam(edited))
		}
	}
	for _, v := range d.graph.Variants {
		for _, set := range v.Values {
			if text := hidden(set.Value.Text); text != set.Value.Text {
				v = v.With(set.Name, graph.Value{Text: text})
				d.keep(d.graph.SetVariant(v))
			}
		}
	}
	for _, def := range d.graph.Nodes {
		for _, set := range def.Knobs {
			if text := hidden(set.Value.Text); text != set.Value.Text {
				d.keep(d.graph.SetKnob(def.Name, set.Name, graph.Value{Text: text}))
			}
		}
	}
}

// shortName gives a private path a name that is not yet taken.
func (d *draft) shortName(private string, taken map[string]bool) string {
	if name, ok := d.renamed[private]; ok {
		return name
	}
	base := private[strings.LastIndexAny(private, `/\`)+1:]
	name := base
	for folder := 2; taken[name]; folder++ {
		name = fmt.Sprintf("%d/%s", folder, base)
	}
	d.renamed[private], taken[name] = literal.Escape(name), true
	return d.renamed[private]
}

// localNames is the set of values that may name a file to read in the graph's folder.
func (d *draft) localNames() map[string]bool {
	names := map[string]bool{}
	for _, part := range d.graph.Parts() {
		for _, n := range part.Nodes {
			for _, k := range n.Knobs {
				if name, ok := k.Value.Param(); ok {
					param, _ := part.Param(name)
					k.Value = param.Default
				}
				if name, inside := safefile.Local(literal.Unescape(k.Value.Text)); inside && n.Type != writeType {
					names[name] = true
				}
			}
		}
	}
	return names
}

func countProblems(g *graph.Graph) (count int) {
	for _, part := range g.Parts() {
		count += len(part.Problems)
	}
	return count
}

// absoluteFolders matches a separator and then the folders of an absolute path.
// A folder's name holds nothing that could end a YAML value.
var absoluteFolders = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`([\s"'(=\[,#]|file://)(~?/|[A-Za-z]:[\\/]+|\\\\+)([^/\\\s"',:#\[\]{}][^/\\"',:#\[\]{}\r\n]*[/\\]+)+`)
})

// WithoutFolders returns a graph's text with the folders of each absolute path taken
// out, wherever else it stands: a comment, a description, a note, an anchor.
// Those within texts stay.
func WithoutFolders(g *graph.Graph, texts []string) (string, error) {
	text := g.Text()
	if len(texts) > 0 && absoluteFolders().MatchString(text) {
		doc, err := yamltext.Parse(text)
		if err != nil {
			return "", err
		}
		texts = slices.Concat(texts, doc.Spellings(func(t string) bool { return slices.Contains(texts, literal.Unescape(t)) }))
	}
	hidden := absoluteFolders().ReplaceAllStringFunc(text, func(match string) string {
		before := absoluteFolders().FindStringSubmatch(match)[1]
		if slices.ContainsFunc(texts, func(t string) bool { return strings.Contains(t, match[len(before):]) }) {
			return match
		}
		return strings.TrimPrefix(before, "file://")
	})
	if hidden == text {
		return text, nil
	}
	// What is left of a path may need quotes that the whole did not.
	if read, err := g.WithContent([]byte(hidden)); err != nil || countProblems(read) > countProblems(g) {
		return "", errors.New("an absolute path in it cannot be hidden")
	}
	return hidden, nil
}
