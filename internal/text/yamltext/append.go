package yamltext

import "strings"

// Append adds a value to the list at a path, and gives each item a line of its own, so
// that a diff shows one line for it. A lone value that is there becomes the first item.
func (d *Doc) Append(value string, path ...string) (*Doc, error) {
	list := d.Root.Get(path...)
	if d.ownBlockList(path) {
		last := list.Items[len(list.Items)-1]
		if dash, _ := d.indentation(last.start); strings.TrimSpace(dash) == "-" && last.start < last.end {
			end := d.lineEnd(last.end)
			return d.apply([]splice{{start: end, end: end, text: d.newline() + dash + value}})
		}
	}
	var items []string
	if list = list.Resolve(); !list.Null() && list.Kind == List {
		for _, it := range list.Items {
			items = append(items, it.Flow())
		}
	} else if !list.Null() && list.Flow() != `""` {
		items = []string{list.Flow()}
	}
	next, err := d.Set(Change{Path: path, Value: "[" + strings.Join(append(items, value), ", ") + "]"})
	if err != nil {
		return nil, err
	}
	return next.unfold(path), nil
}

// ownBlockList reports whether a path leads to a block list, through no alias or merge.
func (d *Doc) ownBlockList(path []string) bool {
	it := d.Root
	for _, key := range path {
		entry := lookup(it.Entries(), key)
		if entry.Key == nil || it.Kind != Map || !holds(it, entry) {
			return false
		}
		it = entry.Value
	}
	return it.Kind == List && !it.flow
}

// unfold writes the list at a path as a block, and the map that holds it too. It leaves
// them if they lie in brackets themselves, or if a comment or an anchor could be lost.
func (d *Doc) unfold(path []string) *Doc {
	last := len(path) - 1
	outer := d.Root.Get(path[:last-1]...)
	entry := lookup(outer.Entries(), path[last-1])
	if !entry.Value.flow {
		outer, entry = entry.Value, lookup(entry.Value.Entries(), path[last])
	}
	if outer.Kind != Map || outer.flow || !holds(outer, entry) || !entry.Value.flow || entry.Value.start != entry.Value.body ||
		d.multiline(entry.Value) && strings.Contains(d.Text[entry.Value.start:entry.Value.end], "#") {
		return d
	}
	list, step := d.Root.Get(path...), d.step()
	var block func(it *Item, indent string) string
	block = func(it *Item, indent string) string {
		if it != list && it != entry.Value {
			return " " + d.Text[it.start:it.end]
		}
		var lines strings.Builder
		for i, inner := range it.Items {
			switch text := d.Text[inner.start:inner.end]; {
			case it.Kind == List:
				lines.WriteString(d.newline() + indent + "- " + text)
			case i%2 == 0:
				lines.WriteString(d.newline() + indent + text + ":" + block(it.Items[i+1], indent+step))
			}
		}
		return lines.String()
	}
	// A comment after the brackets stays on the key's line.
	end := d.lineEnd(entry.Value.end)
	text := strings.TrimRight(d.Text[entry.Value.end:end], " \t") + block(entry.Value, d.indentOf(entry.Key)+step)
	next, err := d.apply([]splice{{start: d.afterColon(entry.Key), end: end, text: text}})
	if err == nil && next.Root.Flow() == d.Root.Flow() {
		return next
	}
	return d
}
