package yamltext

import "strings"

// startsLine reports whether an entry is written in a block map, first on its line.
func (d *Doc) startsLine(parent *Item, e Entry) bool {
	_, blank := d.indentation(e.Key.start)
	return blank && !parent.Resolve().flow && e.Key.start < e.Value.start && e.Key.start >= parent.Resolve().start
}

// Excerpt gives an entry as a Change that adds it elsewhere, with its comments
// and style where they can travel.
func (d *Doc) Excerpt(parent *Item, e Entry, path ...string) Change {
	change := Change{Path: path, Value: e.Value.Flow(), New: true}
	if !d.startsLine(parent, e) {
		return change
	}
	indent, portable := d.indentOf(e.Key), true
	e.Value.walk(func(it *Item) { portable = portable && it.Kind != Alias && it.start == it.body })
	start, end := d.headStart(e.Key), d.blockEnd(indent, e.Value.end)
	for n := d.lineAt(start); n <= d.lineAt(end) && portable; n++ {
		line := d.Line(n)
		portable = (strings.TrimSpace(line) == "" || strings.HasPrefix(line, indent)) && !strings.ContainsAny(line, "\t\u00a0")
		change.Lines = append(change.Lines, strings.TrimPrefix(line, indent))
	}
	if !portable {
		// It is written out on one line, below all its comments.
		change.Lines = append(d.comments(e, start, end), change.flow())
	}
	return change
}

// comments lists those in the stretch of text that holds an entry.
func (d *Doc) comments(e Entry, start, end int) (found []string) {
	scan := func(until int) {
		for start < until {
			hash := strings.IndexByte(d.Text[start:until], '#')
			if hash < 0 {
				return
			}
			from := start + hash
			start = d.lineEnd(from)
			found = append(found, strings.TrimSpace(d.Text[from:start]))
		}
	}
	skip := func(it *Item) {
		if it.Kind == Scalar || it.Kind == Alias {
			scan(it.body)
			start = max(start, it.end)
		}
	}
	skip(e.Key)
	e.Value.walk(skip)
	scan(end)
	return found
}
