package yamltext

import (
	"slices"
	"strings"
)

// Change gives the key at a path a value.
type Change struct {
	Path []string
	// Value is YAML on one line.
	Value string
	// Lines, if set, is the whole entry, unindented, for adding to a block.
	Lines []string
	// After lists the keys that a new key follows. If none is there it goes
	// first; with no list it goes last. Section does the same for Path[Depth].
	After, Section []string
	// Depth counts the keys of Path that lead to the map of sections: none, if that is the root.
	Depth int
	// New adds the key without looking for it, so that "A" can join "a".
	New bool
}

// Set makes changes, and adds the maps on their paths that are missing. A value
// that has an anchor changes for its aliases too. One that comes from an alias
// or a merge is overridden in this place alone.
func (d *Doc) Set(changes ...Change) (*Doc, error) {
	return d.edit(func(e *editor) error {
		for _, change := range changes {
			if err := e.set(change); err != nil {
				return err
			}
		}
		return nil
	})
}

func (e *editor) set(change Change) error {
	last := len(change.Path) - 1
	at, ready, err := e.descend(change.Path[:last], change.Depth, change.Section)
	if !ready {
		return err
	}
	if entry := e.find(at.item, change.Path[last]); !change.New && entry.Key != nil && holds(at.item, entry) {
		return e.update(entry.Key, entry.Value, change.Value)
	}
	if e.additions[at.item] == nil {
		e.additions[at.item] = &addition{place: at}
	}
	e.additions[at.item].changes = append(e.additions[at.item].changes, change)
	return nil
}

// Replace puts other text in place of scalars, keys among them, or of aliases to scalars.
func (d *Doc) Replace(texts map[*Item]string) (*Doc, error) {
	var splices []splice
	for it, text := range texts {
		if it.Resolve().Text == text {
			continue
		}
		quoted := Quote(text)
		// In {"a":1} only the quotes part the key from its value.
		if d.at(it.end) == ':' && !isSpace(d.at(it.end+1)) && quoted == text {
			quoted = "'" + strings.ReplaceAll(text, "'", "''") + "'"
		}
		splices = append(splices, splice{start: it.body, end: it.end, text: quoted})
	}
	return d.apply(splices)
}

func (e *editor) update(key, old *Item, value string) error {
	source, err := Parse("[" + value + "]")
	if err != nil {
		return err
	}
	e.change(key, old, source, source.Root.Items[0])
	return nil
}

// change rewrites as little of old as makes it equal fresh, an item of source.
// The key is nil for an item of a list.
func (e *editor) change(key, old *Item, source *Doc, fresh *Item) {
	text := source.Text[fresh.start:fresh.end]
	switch {
	case equal(old, fresh):
	case old.Kind == List && fresh.Kind == List && len(old.Items) == len(fresh.Items):
		for i, inner := range old.Items {
			e.change(nil, inner, source, fresh.Items[i])
		}
	case old.Kind == List && fresh.Kind == List && !old.flow && len(fresh.Items) > 0 && e.resize(old, fresh):
	case old.Kind == Scalar && fresh.Kind == Scalar && old.body < old.end && !e.multiline(old) && !e.isBlockScalar(old) && e.at(old.end) != '#':
		e.splices = append(e.splices, splice{old.body, old.end, text, old, fresh})
	default:
		e.overwrite(key, old, text, old.Kind != Map && fresh.Kind != Map)
	}
}

func equal(a, b *Item) bool {
	a, b = a.Resolve(), b.Resolve()
	return a.Kind == b.Kind && a.Text == b.Text && a.Null() == b.Null() && slices.EqualFunc(a.Items, b.Items, equal)
}

func (e *editor) overwrite(key, old *Item, text string, keepAnchor bool) {
	start, block := old.start, (old.Kind == Map || old.Kind == List) && !old.flow
	if e.at(old.end) == '#' {
		text += " "
	}
	switch {
	case old.bare:
		text = ": " + text
	case old.start == old.end:
		text = " " + text
	case block && key != nil:
		start = e.afterColon(key)
		if rest := e.Text[start:e.lineEnd(start)]; strings.HasPrefix(strings.TrimSpace(rest), "#") {
			text += rest
		}
		e.release(start, old.end)
		e.splices = append(e.splices, splice{start: start, end: e.lineEnd(old.end), text: " " + text})
		return
	case keepAnchor && old.body < old.end && !block && e.at(old.start) == '&':
		start = old.body
	}
	e.release(start, old.end)
	e.splices = append(e.splices, splice{start: start, end: old.end, text: text})
}

// resize rewrites the lines of a block list between what it starts and ends
// with in common with fresh. It reports false unless each item has a line of its own.
func (e *editor) resize(old, fresh *Item) bool {
	dash, _ := e.indentation(old.Items[0].start)
	for _, it := range old.Items {
		if before, _ := e.indentation(it.start); strings.TrimSpace(before) != "-" || it.start == it.end {
			return false
		}
	}
	a, b, head := old.Items, fresh.Items, 0
	for len(a) > 0 && len(b) > 0 && equal(a[0], b[0]) {
		a, b, head = a[1:], b[1:], head+1
	}
	for len(a) > 0 && len(b) > 0 && equal(a[len(a)-1], b[len(b)-1]) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	for _, it := range a {
		e.release(it.start, it.end)
		e.splices = append(e.splices, e.removeLines(it.start, it.end))
	}
	at := e.removeLines(old.Items[0].start, old.Items[0].start).start
	if head > 0 {
		at = e.lineEnd(old.Items[head-1].end)
	}
	var lines strings.Builder
	for _, it := range b {
		lines.WriteString(e.newline() + dash + it.Flow())
	}
	e.splices = append(e.splices, splice{start: at, end: at, text: lines.String()})
	return true
}
