package graph

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

const (
	maxFileBytes = 8 << 20
	maxNodes     = 5000
	// maxGroups is lower, as packing and upgrading plan and edit each group in turn.
	maxGroups   = 250
	defaultSide = 1024
)

// Parse reads a graph from data. The path names it in messages, and the files
// that it refers to are looked for beside that path.
//
// The error, of type Problems, is for a file that cannot be opened at all. All
// other faults are in the graph's Problems.
func Parse(path string, data []byte) (*Graph, error) {
	return parse(path, locate(path), data)
}

// WithContent parses data as another version of the same file, such as an
// autosave, even if that file is an example or in a pack. It never returns a group.
func (g *Graph) WithContent(data []byte) (*Graph, error) { return parse(g.Path, g.home, data) }

func parse(path string, home location, data []byte) (*Graph, error) {
	if len(data) > maxFileBytes {
		return nil, refusal(path, errTooLarge)
	}
	text, encoding := yamltext.Decode(data)
	doc, err := yamltext.Parse(text)
	if err != nil {
		return nil, refusal(path, err)
	}
	return (&Graph{Path: path, home: home, encoding: encoding}).with(doc)
}

var errTooLarge = fmt.Errorf("the file is too large: the limit for a graph is %d MiB", maxFileBytes>>20)

// brokenFormula matches an unquoted formula that goes on past what ends a YAML value.
var brokenFormula = regexp.MustCompile(`: =[^,]*(: |\{|\[|\?)`)

const quoteFormula = `quote a formula that holds ",", ": " or a bracket`

// refusal is the error for a file that cannot be opened.
func refusal(path string, cause error) error {
	var e *yamltext.Error
	if errors.As(cause, &e) {
		if brokenFormula.MatchString(e.Source) {
			e.Hint = quoteFormula
		}
		return Problems{{Pos: Pos{path, e.Line, e.Column}, Message: e.Message, Hint: e.Hint, Source: e.Source}}
	}
	return Problems{{Pos: Pos{File: path}, Message: cause.Error()}}
}

// with reads another version of g's file. For a group it returns that group, if it is still there.
func (g *Graph) with(doc *yamltext.Doc) (*Graph, error) {
	if len(doc.Text) > maxFileBytes {
		return nil, refusal(g.Path, errTooLarge)
	}
	r := reader{Graph: &Graph{
		Path: g.Path, home: g.home, encoding: g.encoding, doc: doc, root: doc.Root,
		Size: [3]int{defaultSide, defaultSide, 1}, SizePos: Pos{File: g.Path},
	}}
	if !r.openable() {
		return nil, r.Problems
	}
	r.readSettings()
	r.readGroups()
	r.readBody()
	return r.counterpart(g), nil
}

// readBody reads what a file and a group both hold.
func (r *reader) readBody() {
	r.readParams()
	if r.GroupName == "" {
		r.readVariants()
	}
	r.readNodes()
	r.readLayout()
	r.readNotes()
	r.checkCycles()
	slices.SortStableFunc(r.Problems, func(a, b Problem) int {
		if a.Pos.Line != b.Pos.Line {
			return a.Pos.Line - b.Pos.Line
		}
		return a.Pos.Column - b.Pos.Column
	})
}

// openable checks what must hold before anything else is read.
func (r *reader) openable() bool {
	root, start := r.doc.Root, "a graph starts with "+versionLine+` and lists its nodes under "nodes:"`
	switch {
	case root == nil:
		r.report(Pos{r.Path, 1, 1}, start, "the file is empty")
	case root.Kind != yamltext.Map:
		r.report(r.pos(root), start, "this is not a graph")
	default:
		if it := root.Get("tilewright"); it != nil {
			if version, err := literal.Number(it.Resolve().Text); err == nil && version > NewestVersion {
				r.report(r.pos(it), "update Tilewright", "the file has format version %s, which is newer than this program's version %d", it.Resolve().Text, NewestVersion)
			}
		}
		groups := groupEntries(root)
		if len(groups) > maxGroups {
			r.report(r.pos(groups[maxGroups].Key), "", "the graph has %d groups: the limit is %d", len(groups), maxGroups)
		}
		for _, section := range []string{"nodes", "params", "variants", "notes"} {
			entries := root.Get(section).Entries()
			for _, group := range groups {
				entries = append(entries, group.Value.Get(section).Entries()...)
			}
			if len(entries) > maxNodes {
				r.report(r.pos(entries[maxNodes].Key), "", "the graph has %d %s: the limit is %d", len(entries), section, maxNodes)
			}
		}
	}
	return len(r.Problems) == 0
}
