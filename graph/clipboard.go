package graph

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// Copy writes nodes and notes as a small graph file of the same version, with
// their comments, their positions, the wires among them, and the parameters and groups that they use.
func (g *Graph) Copy(nodes, notes []string) (string, error) {
	chosen, err := g.nodeSet(nodes)
	if err != nil {
		return "", err
	}
	others := map[string]bool{}
	for _, n := range g.Nodes {
		if !chosen[n.Name] {
			others[n.Name] = true
		}
	}
	part, err := g.without(others, (*draft).remove).done()
	if err != nil {
		return "", err
	}
	blank, err := g.blank()
	if err != nil {
		return "", err
	}
	copied, err := blank.adopt(part, part.paramsOfNodes(), chosen, func(note string) bool { return slices.Contains(notes, note) })
	if err != nil {
		return "", err
	}
	return copied.Text(), nil
}

// blank is a file in g's place that holds only its version.
func (g *Graph) blank() (*Graph, error) {
	return g.WithContent(fmt.Appendf(nil, "tilewright: %d\n", g.Version))
}

// excerpts gives entries of a section as changes that add them to another graph.
func (g *Graph) excerpts(section string, wanted func(string) bool) (changes []yamltext.Change) {
	parent := g.root.Get(section)
	for _, e := range parent.Entries() {
		if wanted(e.Key.Text) {
			changes = append(changes, g.doc.Excerpt(parent, e, section, e.Key.Text))
		}
	}
	return changes
}

func everything(string) bool { return true }

// adopt adds parts of another graph, whose names must be free, and the groups that it uses.
func (g *Graph) adopt(from *Graph, params, nodes map[string]bool, note func(string) bool) (*Graph, error) {
	d, from := g.edit().addGroupsOf(from)
	next, err := d.
		set(from.excerpts("params", func(name string) bool { return params[name] })...).
		set(from.excerpts("nodes", func(name string) bool { return nodes[name] })...).
		set(from.excerpts("notes", note)...).doneAcyclic()
	if err != nil {
		return nil, err
	}
	return next.place(from.Nodes)
}

// Paste adds the nodes, notes, parameters and groups in text, and returns the new
// nodes' names. New notes come last in Notes. The text is what Copy wrote, a
// whole graph, or bare node entries, and may be indented or in a code fence.
//
// A name that is taken gets a number, except that a parameter with the same
// name and default is shared, as is a group with the same name and content. A wire from a node that is in neither graph is dropped.
//
// A graph of another format version is refused with a VersionError. Bare entries
// have no version, and take this graph's.
func (g *Graph) Paste(text string) (*Graph, []string, error) {
	part, err := parseClipboard(text, g.Version)
	if err != nil {
		return nil, nil, err
	}
	if part.Version != g.Version && len(part.Nodes) > 0 {
		return nil, nil, VersionError{Pasted: part.Version, Own: g.Version}
	}
	here, pasted := indexOf(g.Nodes, nodeName), indexOf(part.Nodes, nodeName)
	dangling := part.wirePaths(func(_ *Node, in Input) bool {
		_, inside := pasted.find(in.From.Node)
		_, outside := here.find(in.From.Node)
		return !inside && !outside
	})
	if part, err = part.edit().remove(dangling...).done(); err != nil {
		return nil, nil, err
	}
	if part, err = part.renameNodes(renames(here, pasted.names)).done(); err != nil {
		return nil, nil, err
	}
	part, params, err := g.separateParams(part)
	if err != nil {
		return nil, nil, err
	}
	texts := map[*yamltext.Item]string{}
	renameKeys(part.root.Get("notes"), renames(indexOf(g.Notes, noteName), indexOf(part.Notes, noteName).names), texts)
	if part, err = part.edit().replace(texts).done(); err != nil {
		return nil, nil, err
	}
	names, nodes := indexOf(part.Nodes, nodeName).names, map[string]bool{}
	for _, name := range names {
		nodes[name] = true
	}
	next, err := g.adopt(part, params, nodes, everything)
	if err != nil {
		return nil, nil, err
	}
	return next, names, nil
}

// separateParams renames those of part's parameters that mean something else
// in g, and says which ones g lacks.
func (g *Graph) separateParams(part *Graph) (*Graph, map[string]bool, error) {
	var names []string
	for _, p := range part.Params {
		if own, ok := g.Param(p.Name); !ok || own.Default.String() != p.Default.String() {
			names = append(names, p.Name)
		}
	}
	// A formula with the same text means something else too, if it reads one of those.
	declared, readers := indexOf(part.Params, paramName), map[string][]string{}
	for _, p := range part.Params {
		declared.eachUse("", p.Default, func(read string) { readers[read] = append(readers[read], p.Name) })
	}
	for i := 0; i < len(names); i++ {
		for _, reader := range readers[names[i]] {
			if !slices.Contains(names, reader) {
				names = append(names, reader)
			}
		}
	}
	renamed, lacking := renames(indexOf(g.Params, paramName), names), map[string]bool{}
	for _, name := range names {
		if to, ok := renamed[name]; ok {
			name = to
		}
		lacking[name] = true
	}
	part, err := part.renameParams(renamed).done()
	return part, lacking, err
}

// renames finds new names for those that are taken, and adds them all to taken.
func renames(taken *index, names []string) map[string]string {
	var clashes []string
	for _, name := range names {
		if _, clash := taken.find(name); clash {
			clashes = append(clashes, name)
		} else {
			taken.add(name)
		}
	}
	renamed := map[string]string{}
	for _, name := range clashes {
		renamed[name] = taken.unused(name)
		taken.add(renamed[name])
	}
	return renamed
}

var (
	errNothingToPaste = errors.New("the text holds no nodes")

	codeFence = regexp.MustCompile("(?ms)\\A(?:[^\n]*\n)*?[^\n#\"']*?```+(?:[ \t]*[A-Za-z]*[ \t]*\n)?(.*?)(?:```+[ \t]*$|\\z)")
)

func parseClipboard(text string, version int) (*Graph, error) {
	if len(text) > maxFileBytes {
		return nil, errTooLarge
	}
	text = strings.ReplaceAll(strings.TrimPrefix(text, "\uFEFF"), "\r\n", "\n")
	part, err := parseFragment(text, version)
	if err != nil {
		if fenced := codeFence.FindStringSubmatch(text); fenced != nil {
			return parseFragment(fenced[1], version)
		}
	}
	return part, err
}

// parseFragment gives bare entries the version that it is told.
func parseFragment(text string, version int) (*Graph, error) {
	const path = "clipboard"
	if !strings.Contains(text, ":") {
		return nil, errNothingToPaste
	}
	part, err := Parse(path, []byte(text))
	if err != nil {
		return nil, err
	}
	if len(part.Nodes)+len(part.Notes) > 0 {
		return part, nil
	}
	var nodes []yamltext.Change
	for _, e := range part.doc.Root.Entries() {
		if e.Value.Get("type") != nil {
			nodes = append(nodes, part.doc.Excerpt(part.doc.Root, e, "nodes", e.Key.Text))
		}
	}
	if nodes == nil {
		return nil, errNothingToPaste
	}
	return New(path).edit().setOrUnset(strconv.Itoa(version), "tilewright").set(nodes...).done()
}
