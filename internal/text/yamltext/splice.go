package yamltext

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// splice puts text in place of the bytes from start to end.
type splice struct {
	start, end int
	text       string
	// old and fresh are set when one scalar replaces another within a line.
	old, fresh *Item
}

var errTangled = errors.New("this part of the file is written in a way that cannot be edited here: change it in a text editor")

// apply makes the splices. Removals may overlap.
func (d *Doc) apply(splices []splice) (*Doc, error) {
	if len(splices) == 0 {
		return d, nil
	}
	slices.SortStableFunc(splices, func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	// Two paths reach one place through an alias.
	splices = slices.CompactFunc(splices, func(a, b splice) bool { return a.start == b.start && a.end == b.end && a.text == b.text })
	var out strings.Builder
	out.Grow(len(d.Text) + 256)
	copied, scalarsOnly := 0, true
	for _, s := range splices {
		if s.start < copied && s.text != "" {
			return nil, errTangled
		}
		out.WriteString(d.Text[copied:max(copied, s.start)])
		out.WriteString(s.text)
		copied, scalarsOnly = max(copied, s.end), scalarsOnly && s.old != nil
	}
	out.WriteString(d.Text[copied:])
	if scalarsOnly {
		return d.shifted(out.String(), splices), nil
	}
	next, err := Parse(out.String())
	if err != nil {
		return nil, fmt.Errorf("the edit would leave a file that cannot be read: %w", err)
	}
	return next, nil
}

// shifted copies the tree for a text in which only scalars changed. It is
// several times quicker than parsing, and it is what dragging a slider does.
func (d *Doc) shifted(text string, splices []splice) *Doc {
	next := &Doc{Text: text, lineStarts: lineStarts(text)}
	// bytes[i] and runes[i] are the growth over the first i splices.
	bytes, runes := make([]int, len(splices)+1), make([]int, len(splices)+1)
	fresh := make(map[*Item]*Item, len(splices))
	for i, s := range splices {
		bytes[i+1] = bytes[i] + len(s.text) - (s.end - s.start)
		runes[i+1] = runes[i] + utf8.RuneCountInString(s.text) - utf8.RuneCountInString(d.Text[s.start:s.end])
		fresh[s.old] = s.fresh
	}
	before := func(offset int) int {
		return sort.Search(len(splices), func(i int) bool { return splices[i].end > offset })
	}
	// What ends before the first splice is shared, unless aliases tie it to the rest.
	unmoved := func(it *Item) bool { return it.end < splices[0].start && len(d.aliases) == 0 }
	count, linkCount := 0, 0
	d.Root.walk(func(it *Item) {
		if !unmoved(it) {
			count, linkCount = count+1, linkCount+len(it.Items)
		}
	})
	items, links := make([]Item, 0, count), make([]*Item, linkCount)
	copies := map[*Item]*Item{}
	var shift func(old *Item) *Item
	shift = func(old *Item) *Item {
		if unmoved(old) {
			return old
		}
		items = append(items, *old)
		it, first, last := &items[len(items)-1], before(old.start), before(old.end)
		it.start, it.body, it.end = old.start+bytes[first], old.body+bytes[first], old.end+bytes[last]
		it.Column += runes[first] - runes[min(first, before(d.lineStarts[min(old.Line, len(d.lineStarts))-1]))]
		if first != last && old.Kind == Scalar {
			it.Text, it.plain = fresh[old].Text, fresh[old].plain
		}
		if n := len(old.Items); n > 0 {
			it.Items, links = links[:n:n], links[n:]
			for i, inner := range old.Items {
				it.Items[i] = shift(inner)
			}
		}
		if old.shared {
			copies[old] = it
		}
		if old.Kind == Alias {
			it.target = copies[old.target]
			next.aliases = append(next.aliases, it)
		}
		return it
	}
	next.Root = shift(d.Root)
	return next
}

// newline is the line ending that the text uses first.
func (d *Doc) newline() string {
	if len(d.lineStarts) == 1 {
		return "\n"
	}
	return d.Text[d.lineEnd(0):d.lineStarts[1]]
}

// indentation gives what stands before an offset on its line, and whether that is all blank.
func (d *Doc) indentation(offset int) (indent string, blank bool) {
	indent = d.Text[d.lineStart(offset):offset]
	return indent, strings.TrimSpace(indent) == ""
}

// indentOf gives the indentation that lines up with a key, even one after a dash.
func (d *Doc) indentOf(key *Item) string {
	indent, blank := d.indentation(key.start)
	if !blank {
		return strings.Repeat(" ", utf8.RuneCountInString(indent))
	}
	return indent
}

// step is the indentation that the text adds for each level.
func (d *Doc) step() string {
	for _, it := range d.Root.Items {
		if it.Kind == Map && !it.flow {
			if step, ok := strings.CutPrefix(d.indentOf(it.Items[0]), d.indentOf(d.Root.Items[0])); ok && step != "" {
				return step
			}
		}
	}
	return "  "
}

// blockEnd is where an entry of a block ends: at the end of its last line, or
// of the comments that are indented under it.
func (d *Doc) blockEnd(indent string, end int) int {
	end = d.lineEnd(end)
	for n := d.lineAt(end) + 1; n <= len(d.lineStarts); n++ {
		line := d.Line(n)
		rest := strings.TrimLeft(line, " \t")
		if !strings.HasPrefix(rest, "#") || len(line)-len(rest) <= len(indent) {
			break
		}
		end = d.lineStarts[n-1] + len(line)
	}
	return end
}

// headStart is the start of the comment lines right above an entry, or of its own line.
func (d *Doc) headStart(key *Item) int {
	n := d.lineAt(key.start)
	for n > 1 && strings.HasPrefix(d.Line(n-1), d.indentOf(key)+"#") {
		n--
	}
	return d.lineStarts[n-1]
}

// removeLines removes the lines from one offset's to another's, with one line ending.
func (d *Doc) removeLines(from, to int) splice {
	start, end := d.lineStart(from), d.lineEnd(to)
	if start > 0 {
		above := d.lineAt(start) - 1
		return splice{start: d.lineStarts[above-1] + len(d.Line(above)), end: end}
	}
	if below := d.lineAt(end); below < len(d.lineStarts) {
		end = d.lineStarts[below]
	}
	return splice{end: end}
}

func (d *Doc) multiline(it *Item) bool { return strings.ContainsAny(d.Text[it.start:it.end], "\r\n") }

// InBracketsOnOneLine reports whether a map or list can be rewritten with no comment lost.
func (d *Doc) InBracketsOnOneLine(it *Item) bool { return it.flow && !d.multiline(it) }

// Flow writes an item on one line, with aliases and merges expanded.
func (it *Item) Flow() string {
	var parts []string
	switch it = it.Resolve(); {
	case it.Kind == Map:
		for _, e := range it.Entries() {
			parts = append(parts, e.flow())
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case it.Kind == List:
		for _, inner := range it.Items {
			parts = append(parts, inner.Flow())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case it.Null():
		return "null"
	case it.plain && notText.MatchString(it.Text):
		return it.Text
	}
	return Quote(it.Text)
}

func (e Entry) flow() string { return Quote(e.Key.Text) + ": " + e.Value.Flow() }
