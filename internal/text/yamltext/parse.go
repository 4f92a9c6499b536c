package yamltext

import (
	"cmp"
	"errors"
	"io"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// Parse reads one document. Its error is an *Error.
func Parse(text string) (*Doc, error) {
	d := &Doc{Text: text, lineStarts: lineStarts(text)}
	if runs := d.findRuns(); len(runs) > 0 && len(d.lineStarts) < MaxValues {
		// What looked like a run may lie in a text. Faults, too, are told from the whole.
		if quick, err := parse(&Doc{Text: text, lineStarts: d.lineStarts}, d.without(runs), runs); err == nil {
			return quick, nil
		}
	}
	return parse(d, text, nil)
}

var errNoRun = errors.New("the lines are not items of one list")

// parse fills d from a text that is its own, less the runs.
func parse(d *Doc, text string, runs map[int]run) (*Doc, error) {
	if err := (&Doc{Text: text, lineStarts: lineStarts(text)}).checkText(); err != nil {
		return nil, err
	}
	plain := maskAll(text)
	masked := maskColors(maskSeparators(plain))
	root, err := d.decode(masked)
	if err != nil && masked != plain {
		// What looked like a colour may have been a comment after all, or a separator text.
		if other, otherErr := d.decode(plain); otherErr == nil {
			root, err = other, nil
		}
	}
	if err != nil {
		return nil, cmp.Or(d.conflict(), err)
	}
	b := builder{doc: d, masked: masked != text, anchors: map[*yaml.Node]*Item{}, runs: runs}
	if root != nil {
		if d.Root, err = b.build(root, 0); err != nil {
			return nil, cmp.Or(d.conflict(), err)
		}
	}
	if b.restored != len(runs) {
		return nil, errNoRun
	}
	// Markers around the whole file can read as one long text.
	if d.Root != nil && d.Root.Kind != Map {
		if err := d.conflict(); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// checkText refuses what is not text, and what would cost the parser gigabytes.
func (d *Doc) checkText() *Error {
	separators, comment, lineStart := 0, false, true
	for i, r := range d.Text {
		switch {
		case r == '\n' || r == '\r':
			comment, lineStart = false, true
		case r == ' ' || r == '\t':
		case r == utf8.RuneError && !strings.HasPrefix(d.Text[i:], "\uFFFD"):
			return d.errorAtOffset(i, "this character is not valid UTF-8: save the file as UTF-8")
		case unicode.IsControl(r) && r != '\u0085' || r == 0xFFFE || r == 0xFFFF:
			err := d.errorAtOffset(i, "this is not a YAML text file: it holds the control character %U", r)
			err.Source = ""
			return err
		default:
			// A line that starts with # may yet close a quote, and go on as YAML.
			comment = (comment || lineStart && r == '#') && r != '"' && r != '\''
			lineStart = false
			if !comment && strings.ContainsRune(",:[{-?", r) {
				separators++
			}
		}
	}
	if separators > 2*MaxValues {
		return d.tooManyValues(0, 0)
	}
	return nil
}

func (d *Doc) tooManyValues(line, column int) *Error {
	return d.errorAt(line, column, "too many values: the limit is %d, counting each use of an alias", MaxValues)
}

func (d *Doc) tooDeep(line, column int) *Error {
	return d.errorAt(line, column, "nested too deeply: the limit is %d levels", MaxDepth)
}

// decode finds the one document that is not empty.
func (d *Doc) decode(masked string) (root *yaml.Node, _ *Error) {
	decoder := yaml.NewDecoder(strings.NewReader(masked))
	for {
		var doc yaml.Node
		switch err := decoder.Decode(&doc); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, d.syntaxError(decoder, err, masked)
		}
		switch top := doc.Content[0]; {
		case top.Kind == yaml.ScalarNode && top.Value == "":
		case root != nil:
			return nil, d.errorAt(top.Line, top.Column, "a second document starts here, after ---: a file holds one graph")
		default:
			root = top
		}
	}
}

// syntaxError places a parser's error and names its likely cause.
func (d *Doc) syntaxError(decoder *yaml.Decoder, cause error, masked string) *Error {
	message := strings.TrimPrefix(cause.Error(), "yaml: ")
	if strings.HasPrefix(message, "line ") {
		_, message, _ = strings.Cut(message, ": ")
	}
	has := func(part string) bool { return strings.Contains(message, part) }
	mark := []string{"parser", "problem_mark"}
	switch {
	case has("unknown anchor"):
		mark = []string{"event", "start_mark"}
	case has("expected ',' or"), has("expected ':'"), has("end of stream"), has("document indicator"):
		mark = []string{"parser", "context_mark"}
	}
	line, column := position(decoder, mark)
	line = min(line, len(d.lineStarts))
	err := d.errorAt(line, column, "not valid YAML: %s", message)
	switch tab := tabIndent.FindStringSubmatchIndex(masked); {
	case has("max depth"):
		return d.tooDeep(line, column)
	case tab != nil && len(lineStarts(masked[:tab[2]])) <= line+1:
		line = len(lineStarts(masked[:tab[2]]))
		err = d.errorAt(line, tab[2]-tab[0]+1, "this line is indented with a tab, and others with spaces")
		err.Hint = "indent with spaces"
	case has("expected ',' or '}'"), has("expected ',' or ']'"):
		err.Hint = "close this bracket, put commas between its items, and quote text that holds any of , : [ ] { } #"
	case has("end of stream"), has("document indicator"):
		err.Hint = "close this quote"
	case has("mapping values"):
		err.Hint = "check the indentation and the space after each colon, and quote text that holds a colon"
	case has("expected key"), has("expected '-'"):
		err.Hint = "check the indentation, and quote text that starts with a bracket or a quote"
	case has("expected ':'"):
		err.Hint = "write key: value, with a space after the colon"
	case has("escape"), has("hexdecimal"):
		err.Hint = "put text with backslashes in 'single quotes'"
	case has("cannot start any token"):
		err.Hint = "quote text that starts with @, % or `"
	}
	return err
}

// position reads a mark from inside the decoder, because yaml.v3 reports no
// column, and often the line of the enclosing block.
func position(decoder *yaml.Decoder, mark []string) (line, column int) {
	field := func(names ...string) int {
		v := reflect.ValueOf(decoder)
		for _, name := range names {
			if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
				return 0
			}
			v = v.FieldByName(name)
		}
		if !v.CanInt() {
			return 0
		}
		return int(v.Int())
	}
	return field("parser", mark[0], mark[1], "line") + 1, field("parser", mark[0], mark[1], "column") + 1
}
