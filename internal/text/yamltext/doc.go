// Package yamltext reads YAML as people type it, and edits it by splicing the
// text, so that whatever an edit does not name stays byte for byte as it was.
// yaml.v3 does the parsing; this package adds where each value starts and ends.
package yamltext

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// The limits hold with aliases expanded.
const (
	MaxDepth  = 32
	MaxValues = 500_000
)

// Doc is one parsed YAML document. It is immutable.
type Doc struct {
	Text string
	// Root is nil if the text holds only comments.
	Root *Item

	lineStarts []int
	aliases    []*Item
}

// Kind tells what an Item is.
type Kind uint8

// The kinds of Item.
const (
	Scalar Kind = iota
	List
	Map
	Alias
)

// Item is a value and its place in the text.
type Item struct {
	Kind Kind
	// Text is the content of a scalar.
	Text string
	// Items holds the items of a list, or a map's keys and values in turn.
	Items        []*Item
	Line, Column int

	// The value spans body to end. Its anchor and tag span start to body.
	start, body, end int
	target           *Item
	// size and height count the values and levels in it, through aliases.
	size, height int
	plain, flow  bool
	// bare marks the absent value of a key that has no colon: {key}.
	bare bool
	// shared marks an item that an alias refers to.
	shared bool
}

// Entry is a key of a map, and its value as written, which may be an alias.
type Entry struct{ Key, Value *Item }

// Error is a fault that keeps a text from being read. A zero Line means the whole text.
type Error struct {
	Line, Column          int
	Message, Hint, Source string
}

func (e *Error) Error() string {
	if e.Hint == "" {
		return e.Message
	}
	return e.Message + "; " + e.Hint
}

// Resolve follows an alias.
func (it *Item) Resolve() *Item {
	if it != nil && it.Kind == Alias {
		return it.target
	}
	return it
}

// Null reports whether the item is absent, empty or YAML's null.
func (it *Item) Null() bool {
	it = it.Resolve()
	return it == nil || it.plain && (it.Text == "" || it.Text == "~" || strings.EqualFold(it.Text, "null"))
}

// Bare reports whether the item stands for the value of a key with no colon.
func (it *Item) Bare() bool { return it.bare }

// Shared reports whether an alias refers to the item, or to anything in it.
func (it *Item) Shared() bool {
	found := false
	it.walk(func(inner *Item) { found = found || inner.shared })
	return found
}

func (it *Item) walk(visit func(*Item)) {
	visit(it)
	for _, inner := range it.Items {
		inner.walk(visit)
	}
}

func (it *Item) isMergeKey() bool { return it.plain && it.Text == "<<" }

// Entries lists a map's entries, with those that `<<` brings in at its place.
// Keys written twice are listed twice. Anything but a map has none.
func (it *Item) Entries() []Entry {
	if it = it.Resolve(); it == nil || it.Kind != Map {
		return nil
	}
	entries := make([]Entry, 0, len(it.Items)/2)
	var taken map[string]bool
	for i := 0; i < len(it.Items); i += 2 {
		key, value := it.Items[i], it.Items[i+1]
		if !key.isMergeKey() {
			entries = append(entries, Entry{key.Resolve(), value})
			continue
		}
		if taken == nil {
			taken = map[string]bool{}
			for j := 0; j < len(it.Items); j += 2 {
				taken[strings.ToLower(it.Items[j].Resolve().Text)] = true
			}
		}
		for _, source := range mergeSources(value) {
			for _, e := range source.Entries() {
				if name := strings.ToLower(e.Key.Text); !taken[name] {
					taken[name] = true
					entries = append(entries, e)
				}
			}
		}
	}
	return entries
}

func mergeSources(value *Item) []*Item {
	if list := value.Resolve(); list.Kind == List {
		return list.Items
	}
	return []*Item{value}
}

// Get finds the value under a path of keys, each as spelled, else in any
// letter case. It returns nil if there is none.
func (it *Item) Get(path ...string) *Item {
	for _, key := range path {
		it = lookup(it.Entries(), key).Value
	}
	return it
}

func lookup(entries []Entry, key string) (found Entry) {
	for _, e := range entries {
		if e.Key.Text == key {
			return e
		}
		if found.Key == nil && strings.EqualFold(e.Key.Text, key) {
			found = e
		}
	}
	return found
}

// Line returns a line without its ending, counting from 1, or "" past the end.
func (d *Doc) Line(n int) string {
	if n < 1 || n > len(d.lineStarts) {
		return ""
	}
	end := len(d.Text)
	if n < len(d.lineStarts) {
		end = d.lineStarts[n]
	}
	return strings.TrimRight(d.Text[d.lineStarts[n-1]:end], "\r\n")
}

func lineStarts(text string) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// lineAt gives the number of the line that holds an offset.
func (d *Doc) lineAt(offset int) int { return sort.SearchInts(d.lineStarts, offset+1) }

func (d *Doc) lineStart(offset int) int { return d.lineStarts[d.lineAt(offset)-1] }

// lineEnd gives the offset at which the line's ending starts.
func (d *Doc) lineEnd(offset int) int {
	if n := strings.IndexAny(d.Text[offset:], "\r\n"); n >= 0 {
		return offset + n
	}
	return len(d.Text)
}

func (d *Doc) errorAt(line, column int, format string, args ...any) *Error {
	return &Error{Line: line, Column: column, Message: fmt.Sprintf(format, args...), Source: d.Line(line)}
}

func (d *Doc) errorAtOffset(offset int, format string, args ...any) *Error {
	return d.errorAt(d.lineAt(offset), utf8.RuneCountInString(d.Text[d.lineStart(offset):offset])+1, format, args...)
}

// Spellings lists how the file writes each scalar whose text is wanted, with its quotes and escapes.
func (d *Doc) Spellings(wanted func(text string) bool) (list []string) {
	if d.Root != nil {
		d.Root.walk(func(it *Item) {
			if it.Kind == Scalar && wanted(it.Text) {
				list = append(list, d.Text[it.body:it.end])
			}
		})
	}
	return list
}
