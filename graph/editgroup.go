package graph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// AddGroup adds a copy of a graph to the file as a group, and returns its name,
// which gets a number if it is taken. The groups that the body uses come along as
// in Paste. File names in it stay as written. A body of another format version is
// refused with a VersionError.
func (g *Graph) AddGroup(name string, body *Graph) (*Graph, string, error) {
	if body.Version != g.Version {
		return nil, "", VersionError{Pasted: body.Version, Own: g.Version}
	}
	if err := checkName(name); err != nil {
		return nil, "", err
	}
	d, body := g.edit().addGroupsOf(body)
	next, err := d.done()
	if err != nil {
		return nil, "", err
	}
	name = next.groupNames().unused(name)
	next, err = next.edit().addGroups(namedGraph{name, body}).done()
	return next, name, err
}

// AsFile returns a group as a file of its own in the same place, with the groups
// that it uses and its file's version, size and seed. Any other graph is returned as it is.
func (g *Graph) AsFile() (*Graph, error) {
	if g.GroupName == "" {
		return g, nil
	}
	alone, err := g.blank()
	if err == nil {
		alone, err = alone.SetSize(g.Size)
	}
	if err == nil && g.Seed != 0 {
		alone, err = alone.SetSeed(g.Seed)
	}
	if err != nil {
		return nil, err
	}
	d, body := alone.edit().addGroupsOf(g)
	return d.fill(namedGraph{body: body}).done()
}

// groupNames returns an index that the caller may add to.
func (g *Graph) groupNames() *index {
	return indexOf(g.file.names.names, func(name *string) string { return *name })
}

// namedGraph is the body of a group that is yet to be added, or with no name that of the file's own graph.
type namedGraph struct {
	name string
	body *Graph
}

func (d *draft) addGroups(groups ...namedGraph) *draft {
	var empty []yamltext.Change
	for _, group := range groups {
		empty = append(empty, yamltext.Change{Path: []string{"groups", group.name}, Value: "{}", New: true})
	}
	return d.set(empty...).fill(groups...)
}

// fill gives empty graphs all that a group can hold of others. Each step reads
// the file anew, so it takes a section of them all at a time.
func (d *draft) fill(graphs ...namedGraph) *draft {
	home := d.group
	for _, section := range groupSections {
		var changes []yamltext.Change
		for _, g := range graphs {
			changes = append(changes, d.in(g.name).located(g.body.wholeSection(section)...)...)
		}
		d.setInFile(changes)
	}
	return d.in(home)
}

// wholeSection gives one of groupSections as changes that add it to another graph.
func (g *Graph) wholeSection(section string) []yamltext.Change {
	if section != "description" {
		return g.excerpts(section, everything)
	}
	for _, e := range g.root.Entries() {
		if strings.EqualFold(e.Key.Text, section) {
			return []yamltext.Change{g.doc.Excerpt(g.root, e, section)}
		}
	}
	return nil
}

// addGroupsOf adds the groups that a graph uses, however indirectly, unless the
// file has them. It returns that graph as it must then name them.
func (d *draft) addGroupsOf(from *Graph) (*draft, *Graph) {
	known, taken, names := digests{}, d.base.groupNames(), map[*Graph]string{}
	var added []*Graph
	var visit func(*Graph, *yamltext.Item)
	visit = func(group *Graph, _ *yamltext.Item) {
		if names[group] != "" {
			return
		}
		if twin := d.base.twinOf(group, known); twin != nil {
			names[group] = twin.GroupName
			return
		}
		names[group], added = taken.unused(group.GroupName), append(added, group)
		taken.add(names[group])
		group.eachGroupNamed(visit)
	}
	from.eachGroupNamed(visit)
	texts := map[*yamltext.Item]string{}
	for _, part := range append(added, from) {
		part.eachGroupNamed(func(group *Graph, written *yamltext.Item) {
			if names[group] != group.GroupName {
				texts[written] = literal.GroupFile(names[group])
			}
		})
	}
	renamed, err := from.edit().replace(texts).done()
	if d.err = cmp.Or(d.err, err); d.err != nil {
		return d, from
	}
	var groups []namedGraph
	for _, group := range added {
		groups = append(groups, namedGraph{names[group], renamed.counterpart(group)})
	}
	return d.addGroups(groups...), renamed
}

// twinOf finds a group that equals one of another file: that of its name, or
// else any, as an earlier paste may have renamed it. It may return nil.
func (g *Graph) twinOf(group *Graph, known digests) *Graph {
	namesake, clash := g.Group(group.GroupName)
	if !clash {
		return nil
	}
	for _, own := range slices.Concat([]*Graph{namesake}, g.file.parts[1:]) {
		if known.of(own) == known.of(group) {
			return own
		}
	}
	return nil
}

// repointed gives the texts that make all users of a group use another file.
func (g *Graph) repointed(group *Graph, file string) map[*yamltext.Item]string {
	texts := map[*yamltext.Item]string{}
	for _, part := range g.file.parts {
		part.eachGroupNamed(func(named *Graph, written *yamltext.Item) {
			if named == group {
				texts[written] = file
			}
		})
	}
	return texts
}

// RenameGroup renames a group. The nodes that use it follow.
func (g *Graph) RenameGroup(name, to string) (*Graph, error) {
	group, ok := g.Group(name)
	if !ok {
		return nil, errNoGroup(name)
	}
	if err := checkFree(g.file.names, to, group.GroupName, "group"); err != nil {
		return nil, err
	}
	texts := g.repointed(group, literal.GroupFile(to))
	renameKeys(g.doc.Root.Get("groups"), map[string]string{group.GroupName: to}, texts)
	next, err := g.edit().replace(texts).done()
	if err == nil && g == group {
		next, _ = next.Group(to)
	}
	return next, err
}

// RemoveGroup removes a group, and those that only it used. The nodes that used
// it then name the file instead; if that is empty, they are left as they are.
func (g *Graph) RemoveGroup(name, instead string) (*Graph, error) {
	group, ok := g.Group(name)
	if !ok {
		return nil, errNoGroup(name)
	}
	d := g.edit()
	if instead != "" {
		d.replace(g.repointed(group, literal.Escape(instead)))
	}
	next, err := d.cut([]string{"groups", group.GroupName}).prune("groups").done()
	if err != nil {
		return nil, err
	}
	return next.withoutGroupsUnusedSince(g)
}

// withoutGroupsUnusedSince removes the groups that have lost their last user since
// an earlier version. One that had none stays, and so does g itself.
func (g *Graph) withoutGroupsUnusedSince(before *Graph) (*Graph, error) {
	had, users := before.userCounts(), g.userCounts()
	var paths [][]string
	var drop func(group *Graph)
	drop = func(group *Graph) {
		if name := group.GroupName; had[name] > 0 && users[name] == 0 && group != g {
			had[name], paths = 0, append(paths, []string{"groups", name})
			group.eachGroupNamed(func(inner *Graph, _ *yamltext.Item) {
				users[inner.GroupName]--
				drop(inner)
			})
		}
	}
	for _, group := range g.file.parts[1:] {
		drop(group)
	}
	if paths == nil {
		return g, nil
	}
	return g.edit().cut(paths...).prune("groups").done()
}

// userCounts says how often the file names each group.
func (g *Graph) userCounts() map[string]int {
	counts := map[string]int{}
	for _, part := range g.file.parts {
		part.eachGroupNamed(func(group *Graph, _ *yamltext.Item) { counts[group.GroupName]++ })
	}
	return counts
}
