package yamltext

import (
	"slices"
	"strings"
)

// addition is the entries that one map gains. The first says where they go.
type addition struct {
	place
	changes []Change
}

func (c Change) flow() string { return Quote(c.Path[len(c.Path)-1]) + ": " + c.Value }

func (a *addition) flow(separator string) string {
	entries := make([]string, len(a.changes))
	for i, c := range a.changes {
		entries[i] = c.flow()
	}
	return strings.Join(entries, separator)
}

// block writes the entries, each line after a line break.
func (a *addition) block(newline, indent string) string {
	var out strings.Builder
	for _, c := range a.changes {
		if c.Lines == nil || strings.Contains(indent, "\t") {
			c.Lines = []string{c.flow()}
		}
		for _, line := range c.Lines {
			out.WriteString(newline)
			if line != "" {
				out.WriteString(indent + line)
			}
		}
	}
	return out.String()
}

// predecessor is the index of the key that the entries follow, or -2 to go first.
func (a *addition) predecessor() int {
	after := a.changes[0].After
	i := len(a.item.Items) - 2
	for ; i >= 0 && after != nil; i -= 2 {
		if slices.Contains(after, strings.ToLower(a.item.Items[i].Text)) {
			break
		}
	}
	return i
}

func insertion(at int, text string) splice { return splice{start: at, end: at, text: text} }

func (e *editor) insert(a *addition) []splice {
	switch {
	case len(a.item.Items) == 0:
		return e.fill(a)
	case a.item.flow:
		return e.insertInFlow(a)
	}
	m, newline := a.item, e.newline()
	indent, i := e.indentOf(m.Items[0]), a.predecessor()
	text := a.block(newline, indent)
	if i < 0 {
		return []splice{insertion(m.Items[0].start, text[len(newline)+len(indent):]+newline+indent)}
	}
	// Where blank lines part the sections, a new one gets its own.
	if above := e.lineAt(e.headStart(m.Items[i])) - 1; m == e.Root && m.Items[i+1].Kind == Map && above > 0 && e.Line(above) == "" {
		text = newline + text
	}
	return []splice{insertion(e.blockEnd(indent, m.Items[i+1].end), text)}
}

// fill gives an empty map or value its first entries: as a block for a
// section, and in braces further in.
func (e *editor) fill(a *addition) []splice {
	it := a.item
	if !a.section || a.parent.flow || e.multiline(it) {
		text := "{" + a.flow(", ") + "}"
		switch {
		case it.Kind == Map:
			return []splice{insertion(it.body+1, a.flow(", "))}
		case it.bare:
			text = ": " + text
		case it.body == it.end:
			text = " " + text
		}
		return []splice{{start: it.body, end: it.end, text: text}}
	}
	indent := e.indentOf(a.key)
	return []splice{
		{start: len(strings.TrimRight(e.Text[:it.body], " \t")), end: it.end},
		insertion(e.blockEnd(indent, it.end), a.block(e.newline(), indent+e.step())),
	}
}

func (e *editor) insertInFlow(a *addition) []splice {
	m, i := a.item, a.predecessor()
	separator := ", "
	indent, ownLine := e.indentation(m.Items[max(i, 0)].start)
	if ownLine {
		separator = "," + e.newline() + indent
	}
	text := a.flow(separator)
	if i < 0 {
		return []splice{insertion(m.Items[0].start, text+separator)}
	}
	end := m.Items[i+1].end
	rest, comma := strings.CutPrefix(strings.TrimSpace(e.Text[end:e.lineEnd(end)]), ",")
	switch {
	case !ownLine || !strings.HasPrefix(strings.TrimSpace(rest), "#"):
		if m.Items[i+1].start == end && !m.Items[i+1].bare {
			separator = " " + separator // "key:," would be one word.
		}
		return []splice{insertion(end, separator+text)}
	case comma:
		return []splice{insertion(e.lineEnd(end), separator[1:]+text+",")}
	}
	// The comment stays on the line of the entry that it is about.
	return []splice{insertion(end, ","), insertion(e.lineEnd(end), separator[1:]+text)}
}
