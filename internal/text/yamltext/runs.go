package yamltext

import "strings"

// A run is many items of a block list in a row, each a plain line of lower-case words
// and numbers, as brush strokes are. Every edit parses the whole file again, so the
// parser sees only a run's first and last line, and the rest are put in afterwards.
type run struct {
	// first and last are line numbers, and column is where each item's text starts.
	first, last, column int
}

const shortestRun = 32

var runBytes = func() (set [256]bool) {
	for _, c := range []byte("abcdefghijklmnopqrstuvwxyz0123456789 .=-") {
		set[c] = true
	}
	return set
}()

// runColumn is where the text of a line's item starts, or 0 if it cannot be in a run.
func runColumn(line string) int {
	text, isItem := strings.CutPrefix(strings.TrimLeft(line, " "), "- ")
	if !isItem || text == "" || text[0] < 'a' || text[len(text)-1] == ' ' {
		return 0
	}
	for i := range len(text) {
		if !runBytes[text[i]] {
			return 0
		}
	}
	return len(line) - len(text) + 1
}

// findRuns lists what look like runs, by their first lines.
func (d *Doc) findRuns() map[int]run {
	runs, r := map[int]run{}, run{}
	for n := 1; n <= len(d.lineStarts)+1; n++ {
		column := runColumn(d.Line(n))
		if column > 0 && column == r.column {
			r.last = n
			continue
		}
		if r.last-r.first >= shortestRun {
			runs[r.first] = r
		}
		r = run{n, n, column}
	}
	return runs
}

// without gives the text with the lines inside the runs left empty.
func (d *Doc) without(runs map[int]run) string {
	var out strings.Builder
	copied := 0
	for n := 1; n <= len(d.lineStarts); n++ {
		if r, starts := runs[n]; starts {
			out.WriteString(d.Text[copied:d.lineStarts[n-1]] + d.Line(n) + strings.Repeat("\n", r.last-n))
			copied = d.lineStarts[r.last-1]
		}
	}
	return out.String() + d.Text[copied:]
}

// restoreRun adds to a list the items between its last and next, if those are the ends of a run.
func (b *builder) restoreRun(list, next *Item) {
	if list.Kind != List || list.flow || len(list.Items) == 0 {
		return
	}
	first := list.Items[len(list.Items)-1]
	r, starts := b.runs[first.Line]
	if !starts || first.Kind != Scalar || first.Column != r.column || next.Line != r.last || next.Column != r.column {
		return
	}
	items := make([]Item, r.last-r.first-1)
	for i := range items {
		n := r.first + 1 + i
		text, start := b.doc.Line(n)[r.column-1:], b.doc.lineStarts[n-1]+r.column-1
		items[i] = Item{Text: text, Line: n, Column: r.column, start: start, body: start, end: start + len(text), size: 1, plain: true}
		list.Items = append(list.Items, &items[i])
	}
	list.size += len(items)
	b.restored++
}
