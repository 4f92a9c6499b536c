package yamltext

import (
	"slices"
	"strings"
)

// Remove takes away the keys at the paths, with the comments on and in them.
// Comments above them stay. Aliases to what goes are spelled out first, and so
// is a merge that would still supply a key.
func (d *Doc) Remove(paths ...[]string) (*Doc, error) { return d.takeOut(paths, false) }

// Cut is Remove that also takes the comments right above each key, as Excerpt does.
func (d *Doc) Cut(paths ...[]string) (*Doc, error) { return d.takeOut(paths, true) }

func (d *Doc) takeOut(paths [][]string, heads bool) (*Doc, error) {
	return d.edit(func(e *editor) error {
		doomed := map[place]map[*Item]bool{}
		for _, path := range paths {
			if !e.has(path) {
				continue
			}
			at, ready, err := e.descend(path[:len(path)-1], 0, nil)
			if err != nil {
				return err
			}
			if !ready || e.unmerge(at, path[len(path)-1]) {
				continue
			}
			if doomed[at] == nil {
				doomed[at] = map[*Item]bool{}
			}
			entry := e.find(at.item, path[len(path)-1])
			doomed[at][entry.Value] = true
			e.release(entry.Key.start, entry.Value.end)
			if heads && e.startsLine(at.item, entry) {
				e.splices = append(e.splices, e.removeLines(e.headStart(entry.Key), entry.Key.start))
			}
		}
		for at, values := range doomed {
			e.splices = append(e.splices, e.remove(at, values)...)
		}
		return nil
	})
}

func (e *editor) has(path []string) bool {
	it := e.Root
	for _, key := range path {
		if it = e.find(it, key).Value.Resolve(); it == nil {
			return false
		}
	}
	return true
}

// unmerge replaces `<<` with the entries that it brings, if it could bring the key.
func (e *editor) unmerge(at place, name string) bool {
	m := at.item
	for i := 0; i < len(m.Items); i += 2 {
		key, value := m.Items[i], m.Items[i+1]
		if !key.isMergeKey() || !slices.ContainsFunc(mergeSources(value), func(source *Item) bool { return source.Get(name) != nil }) {
			continue
		}
		jobs := len(e.groundwork)
		if e.release(key.start, value.end); len(e.groundwork) > jobs {
			return true
		}
		var merged []string
		for _, entry := range m.Entries() {
			if !holds(m, entry) {
				merged = append(merged, entry.flow())
			}
		}
		separator := ", "
		if !m.flow {
			separator = e.newline() + e.indentOf(key)
		}
		splices := []splice{{start: key.start, end: value.end, text: strings.Join(merged, separator)}}
		if merged == nil {
			splices = e.remove(at, map[*Item]bool{value: true})
		}
		e.groundwork = append(e.groundwork, job{m, splices})
		return true
	}
	return false
}

func (e *editor) remove(at place, values map[*Item]bool) []splice {
	m := at.item
	if m.flow {
		return e.removeFromFlow(m, values)
	}
	var splices []splice
	for i := 0; i < len(m.Items); i += 2 {
		if key, value := m.Items[i], m.Items[i+1]; values[value] {
			splices = append(splices, e.removeLines(key.start, e.blockEnd(e.indentOf(key), value.end)))
		}
	}
	switch {
	case 2*len(values) < len(m.Items):
	case at.key == nil:
		splices = append(splices, insertion(len(e.Text), e.newline()+"{}"))
	case m.start < m.body:
		splices = append(splices, insertion(e.skipProperties(m.start, true), " {}"))
	default:
		splices = append(splices, insertion(e.afterColon(at.key), " {}"))
	}
	return splices
}

func (e *editor) removeFromFlow(m *Item, values map[*Item]bool) []splice {
	var splices []splice
	lastKept := -1
	for i := 0; i < len(m.Items); i += 2 {
		key, value := m.Items[i], m.Items[i+1]
		if !values[value] {
			lastKept = i + 1
			continue
		}
		end, next := value.end, e.skipSpace(value.end)
		switch {
		case e.at(next) == ',' && e.lineAt(next) == e.lineAt(end):
			end = len(e.Text) - len(strings.TrimLeft(e.Text[next+1:], " \t"))
		case e.at(next) == ',':
			splices = append(splices, splice{start: next, end: next + 1})
		case lastKept >= 0:
			// The last entry has no comma, so the one that becomes last gives up its own.
			comma := e.skipSpace(m.Items[lastKept].end)
			gone := splice{start: comma, end: comma + 1}
			if following := m.Items[lastKept+1].start; e.lineAt(following) == e.lineAt(comma) {
				gone.end = following
			}
			splices = append(splices, gone)
		}
		_, ownLine := e.indentation(key.start)
		if ownLine && e.skipSpace(end) >= e.lineEnd(end) {
			splices = append(splices, e.removeLines(key.start, end))
		} else {
			splices = append(splices, splice{start: key.start, end: end})
		}
	}
	return splices
}
