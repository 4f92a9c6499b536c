package svg

import (
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	namespace = "http://www.w3.org/2000/svg"
	xlink     = "http://www.w3.org/1999/xlink"
)

type element struct {
	place
	// name is empty for an element of another language, such as an editor's notes.
	name       string
	attributes []declaration
	parent     *element
	children   []*element
	text       []byte
}

// attribute is the value without the space around it, or empty.
func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

type document struct {
	root *element
	byID map[string]*element
	// sheets holds the style elements, and linked says where a style sheet in another file is named.
	sheets []*element
	linked []place
}

func isZipped(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

var errLarge = fmt.Errorf("an SVG may take %d MB, and this takes more", MostBytes>>20)

// plainText unpacks a file, and returns a copy in UTF-8.
func plainText(data []byte) ([]byte, error) {
	if isZipped(data) {
		unzipped, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(unzipped, MostBytes+1))
		}
		if err != nil {
			return nil, fmt.Errorf("its compressed data is damaged: %w", err)
		}
	}
	if len(data) > MostBytes {
		return nil, errLarge
	}
	// Text is not drawn, so any encoding that holds ASCII may pass for Latin-1.
	unmarked := encoding.Nop
	if !utf8.Valid(data) {
		unmarked = charmap.ISO8859_1
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(unmarked.NewDecoder()), data)
	return data, err
}

const mostAttributes = 256

func parse(data []byte) (*document, error) {
	data, err := plainText(data)
	if err != nil {
		return nil, err
	}
	// The decoder refuses XML 1.1, which differs in nothing that is drawn.
	if declaration := data[:min(len(data), 32)]; bytes.HasPrefix(data, []byte("<?xml")) {
		copy(declaration, bytes.Replace(declaration, []byte("1.1"), []byte("1.0"), 1))
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	doc := &document{byID: map[string]*element{}}
	var open *element
	hasDoctype := false
	for count, depth := 0, 0; doc.root == nil || open != nil; {
		var at place
		at.line, at.column = decoder.InputPos()
		token, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			at.line, at.column = decoder.InputPos()
			return nil, at.errorf("it is not well-formed XML: %.200s", syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			return nil, errors.New("it is no SVG: it has no <svg> element")
		} else if err != nil {
			return nil, at.errorf("%.200v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			switch count, depth = count+1, depth+1; {
			case open == nil && token.Name.Local != "svg":
				return nil, at.errorf("it is no SVG: it starts with <%.40s>", token.Name.Local)
			case count > MostElements || depth > MostDepth || len(token.Attr) > mostAttributes:
				return nil, at.errorf("an SVG may have %d elements, nested %d deep, with %d attributes each", MostElements, MostDepth, mostAttributes)
			}
			open = doc.add(open, token, at)
		case xml.EndElement:
			open, depth = open.parent, depth-1
		case xml.CharData:
			if open != nil && open.name == "style" {
				open.text = append(open.text, token...)
			}
		case xml.ProcInst:
			if token.Target == "xml-stylesheet" {
				doc.linked = append(doc.linked, at)
			}
		case xml.Directive:
			if !hasDoctype {
				hasDoctype = true
				if decoder.Entity, err = entities(token, data[decoder.InputOffset():]); err != nil {
					return nil, at.errorf("%v", err)
				}
			}
		}
	}
	return doc, nil
}

func (d *document) add(parent *element, start xml.StartElement, at place) *element {
	e := &element{place: at, parent: parent}
	if space := start.Name.Space; space == namespace || space == "" || parent == nil {
		e.name = start.Name.Local
	}
	for _, a := range start.Attr {
		if a.Name.Space == "" || a.Name.Local == "href" && (a.Name.Space == xlink || a.Name.Space == "xlink") {
			e.attributes = append(e.attributes, declaration{name: a.Name.Local, value: strings.TrimSpace(a.Value)})
		}
	}
	if id := e.attribute("id"); id != "" && d.byID[id] == nil {
		d.byID[id] = e
	}
	if kind := e.attribute("type"); e.name == "style" && (kind == "" || kind == "text/css") {
		d.sheets = append(d.sheets, e)
	}
	if parent == nil {
		d.root = e
	} else {
		parent.children = append(parent.children, e)
	}
	return e
}

var entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+(?:"([^"<&]*)"|'([^'<&]*)'|(\S))`)

// entities reads the abbreviations that a DOCTYPE declares, as Illustrator's does. They must
// be plain text, and the body must stay within the limit once they are written out.
func entities(doctype, body []byte) (map[string]string, error) {
	const longestName = 64
	plain, refused := maps.Clone(xml.HTMLEntity), map[string]bool{}
	for _, found := range entityDeclaration.FindAllSubmatch(doctype, MostElements) {
		if name := string(found[1]); found[4] != nil || len(name) > longestName {
			refused[name] = true
		} else {
			plain[name] = string(found[2]) + string(found[3])
		}
	}
	size := len(body)
	for after := range bytes.SplitSeq(body, []byte("&")) {
		name, _, _ := bytes.Cut(after[:min(len(after), longestName+1)], []byte(";"))
		if refused[string(name)] {
			return nil, fmt.Errorf("the entity %q stands for another file, other entities or markup, and only plain text is expanded", name)
		}
		if size += len(plain[string(name)]); size > MostBytes {
			return nil, fmt.Errorf("with its entities written out: %w", errLarge)
		}
	}
	return plain, nil
}
