package yamltext

import (
	"fmt"
	"slices"
	"strings"
)

// editor collects the splices of one pass over a document.
type editor struct {
	*Doc
	splices []splice
	// groundwork must be spliced and parsed before the edit itself can be: it
	// adds missing parents, and spells out what aliases stand for.
	groundwork []job
	// prepared holds the maps that groundwork rewrites.
	prepared  map[*Item]bool
	additions map[*Item]*addition
	keys      map[*Item]map[string]Entry
	finds     int
}

// job is groundwork on one item, which it needs to itself.
type job struct {
	on      *Item
	splices []splice
}

// independent gives the splices of jobs that do not overlap. A later pass finds the rest again.
func independent(jobs []job) (splices []splice) {
	slices.SortStableFunc(jobs, func(a, b job) int { return a.on.start - b.on.start })
	end := -1
	for _, j := range jobs {
		if j.on.start > end {
			splices, end = append(splices, j.splices...), j.on.end
		}
	}
	return splices
}

// edit runs passes until one needs no groundwork.
func (d *Doc) edit(pass func(*editor) error) (*Doc, error) {
	for range 4 * MaxDepth {
		e := &editor{Doc: d, prepared: map[*Item]bool{}, additions: map[*Item]*addition{}, keys: map[*Item]map[string]Entry{}}
		if err := pass(e); err != nil {
			return nil, err
		}
		if e.groundwork == nil {
			for _, a := range e.additions {
				e.splices = append(e.splices, e.insert(a)...)
			}
			return d.apply(e.splices)
		}
		var err error
		if d, err = d.apply(independent(e.groundwork)); err != nil {
			return nil, err
		}
	}
	return nil, errTangled
}

// find is Get for one key, indexed so that an edit of thousands of entries stays linear.
func (e *editor) find(m *Item, key string) Entry {
	if e.finds++; e.finds < 32 || len(m.Items) < 32 {
		return lookup(m.Entries(), key)
	}
	index := e.keys[m]
	if index == nil {
		index = map[string]Entry{}
		for _, entry := range slices.Backward(m.Entries()) {
			index["="+entry.Key.Text], index["~"+strings.ToLower(entry.Key.Text)] = entry, entry
		}
		e.keys[m] = index
	}
	if entry, ok := index["="+key]; ok {
		return entry
	}
	return index["~"+strings.ToLower(key)]
}

// holds reports whether an entry is written in the map, rather than merged into it.
func holds(m *Item, entry Entry) bool {
	i, found := slices.BinarySearchFunc(m.Items, entry.Value.start, func(it *Item, start int) int { return it.start - start })
	return found && m.Items[i] == entry.Value
}

// place is a map, or an empty value that can become one, with its key and parent.
type place struct {
	parent, key, item *Item
	// section marks a map that is written as a block, or one that holds such maps.
	section bool
}

// descend finds the map at a path. If that takes groundwork, it queues that and reports false.
// The key at depth is a section, which follows the keys in after if it is new.
func (e *editor) descend(path []string, depth int, after []string) (place, bool, error) {
	at := place{item: e.Root}
	for i, key := range path {
		entry := e.find(at.item, key)
		switch value := entry.Value; {
		case value == nil && i == depth:
			e.prepare(at, Change{Path: []string{key}, Value: "{}", After: after})
		case value == nil:
			e.prepare(at, Change{Path: []string{key}, Value: "{}"})
		case !value.Null() && value.Resolve().Kind != Map:
			return at, false, fmt.Errorf("%q on line %d is not a map: repair it in a text editor", key, entry.Key.Line)
		case !holds(at.item, entry):
			e.prepare(at, Change{Path: []string{entry.Key.Text}, Value: value.Flow()})
		case value.Kind == Alias && value.target.Kind == Map:
			e.respell(value, "{<<: "+e.Text[value.start:value.end]+"}")
		case value.Kind == Alias:
			e.expand(value)
		default:
			at = place{at.item, entry.Key, value, i <= depth}
			continue
		}
		return at, false, nil
	}
	return at, true, nil
}

// prepare adds one entry as groundwork. A map takes one in a pass, as two would clash.
func (e *editor) prepare(at place, change Change) {
	if !e.prepared[at.item] {
		e.prepared[at.item] = true
		e.groundwork = append(e.groundwork, job{at.item, e.insert(&addition{at, []Change{change}})})
	}
}

func (e *editor) expand(alias *Item) { e.respell(alias, alias.Flow()) }

func (e *editor) respell(alias *Item, text string) {
	e.groundwork = append(e.groundwork, job{alias, []splice{{start: alias.start, end: alias.end, text: text}}})
}

// release expands the aliases to anchors in a stretch of text that is about to go.
func (e *editor) release(start, end int) {
	for _, alias := range e.aliases {
		if anchor := alias.target.start; start <= anchor && anchor < end && alias.start >= end {
			e.expand(alias)
		}
	}
}

// afterColon is the offset just past a key's colon.
func (d *Doc) afterColon(key *Item) int { return d.skipSpace(key.end) + 1 }
