package graph

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// New returns a graph with no nodes, as if it had been loaded from path. It has
// format version 1, whose defaults its callers may rely on: see SetVersion.
func New(path string) *Graph {
	g, err := Parse(path, fmt.Appendf(nil, "tilewright: %d\nsize: %d\nnodes: {}\n", firstVersion, defaultSide))
	if err != nil {
		panic(err) // The text above is valid.
	}
	return g
}

// draft is a graph part of the way through an edit. After a step fails, the rest do nothing.
type draft struct {
	base *Graph
	doc  *yamltext.Doc
	err  error
	// group names the group that paths start from, if any.
	group string
}

func (g *Graph) edit() *draft { return &draft{base: g, doc: g.doc, group: g.GroupName} }

func (d *draft) set(changes ...yamltext.Change) *draft { return d.setInFile(d.located(changes...)) }

// setInFile is set for changes that have been located, in any of the file's graphs.
func (d *draft) setInFile(changes []yamltext.Change) *draft {
	if d.err == nil {
		d.doc, d.err = d.doc.Set(changes...)
	}
	return d
}

// located gives changes their paths from the top of the file, and their sections' order.
func (d *draft) located(changes ...yamltext.Change) []yamltext.Change {
	for i, c := range changes {
		changes[i].Section = sections[:slices.Index(sections, c.Path[0])]
		if len(c.Path) == 1 {
			changes[i].After = changes[i].Section
		}
		changes[i].Path = d.inFile(c.Path)
		changes[i].Depth = len(changes[i].Path) - len(c.Path)
	}
	return changes
}

// in makes the steps that follow edit a group, or with "" the file's own graph.
func (d *draft) in(group string) *draft {
	d.group = group
	return d
}

// inFile gives a path from the top of the file.
func (d *draft) inFile(path []string) []string {
	if d.group == "" || !slices.Contains(groupSections, path[0]) {
		return path
	}
	return append([]string{"groups", d.group}, path...)
}

func (d *draft) remove(paths ...[]string) *draft { return d.takeOut((*yamltext.Doc).Remove, paths) }

// cut also removes the comments right above.
func (d *draft) cut(paths ...[]string) *draft { return d.takeOut((*yamltext.Doc).Cut, paths) }

func (d *draft) takeOut(how func(*yamltext.Doc, ...[]string) (*yamltext.Doc, error), paths [][]string) *draft {
	if d.err == nil {
		full := make([][]string, len(paths))
		for i, path := range paths {
			full[i] = d.inFile(path)
		}
		d.doc, d.err = how(d.doc, full...)
	}
	return d
}

// unset removes a key however often it is written.
func (d *draft) unset(path ...string) *draft { return d.unsetAll([][]string{path}) }

func (d *draft) unsetAll(paths [][]string) *draft {
	for before := (*yamltext.Doc)(nil); d.err == nil && d.doc != before; {
		before = d.doc
		d.remove(paths...)
	}
	return d
}

// entries finds the values of a section by their keys, as they are spelled.
func (g *Graph) entries(section string) map[string]*yamltext.Item {
	values := map[string]*yamltext.Item{}
	for _, e := range slices.Backward(g.root.Get(section).Entries()) {
		values[e.Key.Text] = e.Value
	}
	return values
}

// setOrUnset removes the key for an empty value.
func (d *draft) setOrUnset(value string, path ...string) *draft {
	if value == "" {
		return d.unset(path...)
	}
	return d.set(yamltext.Change{Path: path, Value: value})
}

// prune removes a map that has no entries left.
func (d *draft) prune(path ...string) *draft {
	if d.err == nil && isEmptyMap(d.doc.Root.Get(d.inFile(path)...)) {
		d.remove(path)
	}
	return d
}

func isEmptyMap(it *yamltext.Item) bool {
	return it != nil && it.Resolve().Kind == yamltext.Map && len(it.Entries()) == 0
}

func (d *draft) replace(texts map[*yamltext.Item]string) *draft {
	if d.err == nil {
		d.doc, d.err = d.doc.Replace(texts)
	}
	return d
}

func (d *draft) done() (*Graph, error) {
	switch {
	case d.err != nil:
		return nil, d.err
	case d.doc == d.base.doc:
		return d.base, nil
	case json.Valid([]byte(d.base.doc.Text)):
		// The program that wrote it may have to read it again.
		if d.doc, d.err = d.doc.QuotedAsJSON(); d.err != nil {
			return nil, d.err
		}
	}
	return d.base.with(d.doc)
}

// field is an entry of a map that is being written. It is left out if its value is empty.
type field struct{ key, value string }

func flowMap(fields []field) string {
	var entries []string
	for _, f := range fields {
		if f.value != "" {
			entries = append(entries, yamltext.Quote(f.key)+": "+f.value)
		}
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

// update changes the fields that differ between two versions of a map, so that the rest keep their spelling.
func (d *draft) update(old, fields []field, path ...string) *draft {
	for i, f := range fields {
		if f != old[i] {
			d.setOrUnset(f.value, append(slices.Clip(path), f.key)...)
		}
	}
	return d
}

func optionalText(text string) string {
	if text == "" {
		return ""
	}
	return yamltext.Quote(text)
}

func pairText(p [2]float64) string {
	// Adding zero turns -0 into 0.
	return "[" + literal.Format(p[0]+0) + ", " + literal.Format(p[1]+0) + "]"
}

func (g *Graph) setText(key, text string) (*Graph, error) {
	return g.edit().setOrUnset(optionalText(text), key).done()
}

// SetTitle sets the title. Empty text removes it.
func (g *Graph) SetTitle(text string) (*Graph, error) { return g.setText("title", text) }

// SetAuthor sets the author. Empty text removes it.
func (g *Graph) SetAuthor(text string) (*Graph, error) { return g.setText("author", text) }

// SetLicense sets the licence. Empty text removes it.
func (g *Graph) SetLicense(text string) (*Graph, error) { return g.setText("license", text) }

// SetDescription sets the description. Empty text removes it.
func (g *Graph) SetDescription(text string) (*Graph, error) { return g.setText("description", text) }

// SetSeed sets the graph's seed.
func (g *Graph) SetSeed(seed int) (*Graph, error) {
	return g.edit().setOrUnset(strconv.Itoa(seed), "seed").done()
}

// SetSize sets the declared width, height and depth.
func (g *Graph) SetSize(size [3]int) (*Graph, error) { return g.setSize("size", size) }

// SetRenderSize sets the size to render at. All zeros remove it.
func (g *Graph) SetRenderSize(size [3]int) (*Graph, error) {
	if size == [3]int{} {
		return g.edit().unset("render_size").done()
	}
	return g.setSize("render_size", size)
}

func (g *Graph) setSize(key string, size [3]int) (*Graph, error) {
	var text string
	switch width, height, depth := size[0], size[1], size[2]; {
	case min(width, height, depth) < 1:
		return nil, fmt.Errorf("%d x %d x %d is not a size: each side is at least 1", width, height, depth)
	case depth > 1:
		text = fmt.Sprintf("[%d, %d, %d]", width, height, depth)
	case width != height:
		text = fmt.Sprintf("[%d, %d]", width, height)
	default:
		text = strconv.Itoa(width)
	}
	return g.edit().setOrUnset(text, key).done()
}
