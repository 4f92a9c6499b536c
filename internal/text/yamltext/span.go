package yamltext

import (
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// builder turns yaml.v3's tree, which knows where values start, into Items,
// which also know where they end.
type builder struct {
	doc     *Doc
	masked  bool
	anchors map[*yaml.Node]*Item
	// runs were left out of what was parsed, and restored counts those that are back.
	runs     map[int]run
	restored int
	// The last place looked up. Going on from it keeps a file of one long line linear.
	line, column, offset int
}

func (b *builder) offsetOf(line, column int) int {
	text := b.doc.Text
	if line > len(b.doc.lineStarts) {
		return len(text)
	}
	if line != b.line || column < b.column {
		b.line, b.column, b.offset = line, 1, b.doc.lineStarts[line-1]
	}
	for ; b.column < column && b.offset < len(text); b.column++ {
		_, width := utf8.DecodeRuneInString(text[b.offset:])
		b.offset += width
	}
	return b.offset
}

// build makes the item for n.
func (b *builder) build(n *yaml.Node, depth int) (*Item, *Error) {
	d := b.doc
	it := &Item{Line: n.Line, Column: n.Column, size: 1, start: b.offsetOf(n.Line, n.Column)}
	it.body = it.start
	if n.Anchor != "" || n.Style&yaml.TaggedStyle != 0 || d.at(it.start) == '!' && !startsAtFirstKey(n) {
		it.body = d.skipProperties(it.start, n.Kind == yaml.ScalarNode && n.Value == "" && n.Style&^yaml.TaggedStyle == 0)
	}
	switch n.Kind {
	case yaml.AliasNode:
		it.Kind, it.target, it.end = Alias, b.anchors[n.Alias], min(it.start+1+len(n.Value), len(d.Text))
		if it.target == nil {
			return nil, d.errorAt(n.Line, n.Column, "the alias *%s is inside its own anchor", n.Value)
		}
		it.target.shared, it.size, it.height = true, it.target.size, it.target.height
		d.aliases = append(d.aliases, it)
	case yaml.ScalarNode:
		b.scalar(it, n)
	default:
		if depth >= MaxDepth {
			return nil, d.tooDeep(n.Line, n.Column)
		}
		if err := b.collection(it, n, depth); err != nil {
			return nil, err
		}
	}
	if depth+it.height > MaxDepth {
		return nil, d.tooDeep(n.Line, n.Column)
	}
	if n.Anchor != "" {
		b.anchors[n] = it
	}
	return it, nil
}

// startsAtFirstKey tells that a tag at the start of n belongs to its key.
func startsAtFirstKey(n *yaml.Node) bool {
	return len(n.Content) > 0 && n.Content[0].Line == n.Line && n.Content[0].Column == n.Column
}

func (b *builder) scalar(it *Item, n *yaml.Node) {
	d := b.doc
	it.Text, it.plain = n.Value, n.Style&^yaml.TaggedStyle == 0
	if b.masked {
		if at := strings.Index(it.Text, maskedHash); it.plain && at > 0 && isSpace(it.Text[at-1]) {
			it.Text = strings.TrimRight(it.Text[:at], " \t\n") // After other text, it was a comment.
		}
		it.Text = unmasker.Replace(it.Text)
	}
	switch {
	case it.plain:
		it.end = d.plainEnd(it.body, it.Text)
	case n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		it.end = d.blockScalarEnd(it.body, it.Text)
	default:
		it.end = d.quotedEnd(it.body)
	}
}

func (b *builder) collection(it *Item, n *yaml.Node, depth int) *Error {
	d := b.doc
	it.Kind, it.flow, it.height, it.end = List, n.Style&yaml.FlowStyle != 0, 1, it.body
	if n.Kind == yaml.MappingNode {
		it.Kind = Map
	}
	it.Items = make([]*Item, 0, len(n.Content))
	for i, child := range n.Content {
		inner, err := b.build(child, depth+1)
		if err != nil {
			return err
		}
		// An anchor on the first key was taken for one of the map's own.
		it.body = min(it.body, inner.start)
		b.restoreRun(it, inner)
		it.Items = append(it.Items, inner)
		if it.Kind == Map && i%2 == 1 {
			if err := d.finishEntry(it); err != nil {
				return err
			}
		}
		it.end, it.height, it.size = max(it.end, inner.end), max(it.height, inner.height+1), it.size+inner.size
		if it.size > MaxValues {
			return d.tooManyValues(child.Line, child.Column)
		}
	}
	// The map in [key: value] has no braces.
	if opener := d.at(it.body); it.flow && (opener == '{' || opener == '[') {
		it.end = d.skipSpace(max(it.end, it.body+1))
		if d.at(it.end) == ',' {
			it.end = d.skipSpace(it.end + 1)
		}
		it.end = min(it.end+1, len(d.Text))
	}
	return nil
}

// finishEntry checks the last entry of a map, and places its value if that is empty.
func (d *Doc) finishEntry(m *Item) *Error {
	n := len(m.Items)
	key, value := m.Items[n-2], m.Items[n-1]
	if key.Resolve().Kind != Scalar || key.body == key.end {
		err := d.errorAt(key.Line, key.Column, "a key must be a name, not empty, a list or a map")
		err.Hint = "quote text that starts with a bracket"
		return err
	}
	if key.isMergeKey() {
		for _, source := range mergeSources(value) {
			if source.Resolve().Kind != Map {
				return d.errorAt(value.Line, value.Column, "<< takes a map, or a list of maps")
			}
		}
	}
	if value.Kind != Scalar || value.start != value.end {
		return nil
	}
	at := d.skipSpace(key.end) + 1
	if value.bare = d.at(at-1) != ':'; value.bare {
		at = key.end
	}
	value.start, value.body, value.end, value.Line, value.Column = at, at, at, key.Line, key.Column
	if value.bare && n >= 4 && key.plain && isDigit(d.at(key.start)) {
		// {amount: 1,4} holds one value with a decimal comma, and no key "4".
		if number := m.Items[n-3]; number.plain && number.end+1 == key.start && isDigit(d.at(number.end-1)) {
			number.Text, number.end = d.Text[number.body:key.end], key.end
			m.Items = m.Items[:n-2]
		}
	}
	return nil
}

const blanks = " \t\r\n\u00a0"

func (d *Doc) isBlockScalar(it *Item) bool {
	return it.body < it.end && (d.at(it.body) == '|' || d.at(it.body) == '>')
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

// at gives the byte at an offset, or 0 outside the text.
func (d *Doc) at(offset int) byte {
	if offset < 0 || offset >= len(d.Text) {
		return 0
	}
	return d.Text[offset]
}

// skipSpace passes over white space, line breaks and comments.
func (d *Doc) skipSpace(at int) int {
	for {
		switch {
		case isSpace(d.at(at)):
			at++
		case d.at(at) == 0xc2 && d.at(at+1) == 0xa0:
			at += len("\u00a0")
		case d.at(at) == '#' && !colorValue.MatchString(d.Text[at:min(at+64, len(d.Text))]):
			at = d.lineEnd(at)
		default:
			return at
		}
	}
}

// skipProperties passes over an anchor and a tag, to the value unless that is empty.
func (d *Doc) skipProperties(at int, empty bool) int {
	end := at
	for d.at(at) == '&' || d.at(at) == '!' {
		for at < len(d.Text) && !isSpace(d.Text[at]) && !strings.ContainsRune(",]}", rune(d.Text[at])) {
			at++
		}
		end, at = at, d.skipSpace(at)
	}
	if empty {
		return end
	}
	return at
}

// plainEnd finds the end of text whose lines may have been folded or indented.
func (d *Doc) plainEnd(at int, value string) int {
	if strings.HasPrefix(d.Text[at:], value) {
		return at + len(value)
	}
	for _, r := range value {
		if strings.ContainsRune(blanks, r) {
			continue
		}
		at = len(d.Text) - len(strings.TrimLeft(d.Text[at:], blanks))
		_, width := utf8.DecodeRuneInString(d.Text[at:])
		at += width
	}
	return at
}

// blockScalarEnd finds the end of the last line of a | or > value that is not blank.
func (d *Doc) blockScalarEnd(at int, value string) int {
	if value = strings.Trim(value, blanks); value == "" {
		return len(d.Text) - len(strings.TrimLeft(d.Text[at:], "|>+-123456789"))
	}
	return d.lineEnd(d.plainEnd(d.lineEnd(at), value))
}

func (d *Doc) quotedEnd(at int) int {
	quote := d.at(at)
	for at++; at < len(d.Text); at++ {
		switch c := d.Text[at]; {
		case c == '\\' && quote == '"', c == '\'' && quote == '\'' && d.at(at+1) == '\'':
			at++
		case c == quote:
			return at + 1
		}
	}
	return len(d.Text)
}
