package yamltext

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func lines(indent string, count int) (text string) {
	for i := range count {
		text += fmt.Sprintf("%s- paint size=0.1 at .%d -.5\n", indent, i)
	}
	return text
}

func TestRunsAreReadAsTheParserWouldReadThem(t *testing.T) {
	long := lines("    ", 50)
	for name, text := range map[string]string{
		"list":           "a:\n  b:\n" + long + "  c: #fff\n",
		"windows":        strings.ReplaceAll("a:\n"+long+"b: 1\n", "\n", "\r\n"),
		"old mac":        strings.ReplaceAll("a:\n"+long+"b: 1\n", "\n", "\r"),
		"at the end":     "a:\n" + strings.TrimSpace(lines("", 40)),
		"two":            "a: &x\n" + long + "    # between\n" + long + "    - [1]\nb: *x\n",
		"carried on":     "a:\n" + long + "      and more\n",
		"a null":         "a:\n" + long + "    - null\n" + long,
		"in a block":     "a: |\n" + long,
		"in quotes":      "a: 'x\n" + long + "  '\n",
		"in plain text":  "a: x\n" + long,
		"in an item":     "a:\n  - x\n" + long + "  - y\n",
		"in brackets":    "a: [\n" + long + "  ]\n",
		"a fault after":  "a:\n" + long + "  b: [\n",
		"a control code": "a:\n" + long + "b: \x01\n",
	} {
		d := &Doc{Text: text, lineStarts: lineStarts(text)}
		if len(d.findRuns()) == 0 {
			t.Errorf("%s: has no run", name)
		}
		want, wantErr := parse(d, text, nil)
		if got, err := Parse(text); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) {
			t.Errorf("%s: differs, with the errors %v and %v", name, err, wantErr)
		}
	}
	text := "a:\n" + long
	d := &Doc{Text: text, lineStarts: lineStarts(text)}
	if _, err := parse(d, d.without(d.findRuns()), d.findRuns()); err != nil {
		t.Errorf("a plain list does not take the short way: %v", err)
	}
}

func TestAppendGivesEachItemALine(t *testing.T) {
	for before, want := range map[string]string{
		"n:\n  p: {type: paint, in: {a: b}} # mine\n  q: 1\n":  "n:\n  p: # mine\n    type: paint\n    in: {a: b}\n    s:\n      - new\n  q: 1\n",
		"n:\r\n  p:\r\n    s:\r\n    - old # mine\r\n    t: 1": "n:\r\n  p:\r\n    s:\r\n    - old # mine\r\n    - new\r\n    t: 1",
		"n:\n  p:\n    s: [a, b]\n":                            "n:\n  p:\n    s:\n      - a\n      - b\n      - new\n",
		"n:\n  p:\n    s: old\n":                               "n:\n  p:\n    s:\n      - old\n      - new\n",
		"n: {p: {s: [old]}}\n":                                 "n: {p: {s: [old, new]}}\n",
		"n:\n  p: &p {s: []}\n":                                "n:\n  p: &p {s: [new]}\n",
		"n:\n  o:\n    s: &s\n      - old\n  p:\n    s: *s\n":  "n:\n  o:\n    s: &s\n      - old\n  p:\n    s:\n      - old\n      - new\n",
	} {
		d, err := Parse(before)
		if err == nil {
			d, err = d.Append("new", "n", "p", "s")
		}
		if err != nil {
			t.Errorf("%q: %v", before, err)
		} else if d.Text != want {
			t.Errorf("%q became %q", before, d.Text)
		}
	}
}
