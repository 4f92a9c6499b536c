package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// sections lists the top-level keys, in the order that edits add them.
var sections = []string{"tilewright", "title", "author", "license", "description", "size", "render_size", "seed", "params", "variants", "nodes", "groups", "notes", "layout"}

func (r *reader) readSettings() {
	root := r.doc.Root
	for _, e := range r.entries(root, "key", false) {
		key := strings.ToLower(e.Key.Text)
		// Anchors for `<<` need somewhere to live, and other tools somewhere to keep their own data.
		if !slices.Contains(sections, key) && !strings.HasPrefix(key, "x-") && key != "$schema" && !e.Value.Shared() {
			hint := r.suggest(key, sections)
			if e.Value.Get("type") != nil {
				hint = `if it is a node, indent it under "nodes:"`
			}
			r.report(r.pos(e.Key), hint, "unknown key %q", e.Key.Text)
		}
	}
	r.readVersion()
	r.Title = r.text(root.Get("title"), "title")
	r.Author = r.text(root.Get("author"), "author")
	r.License = r.text(root.Get("license"), "license")
	r.Description = r.text(root.Get("description"), "description")
	r.Seed, _ = scalar(r, root.Get("seed"), "seed", literal.Integer)
	if size := root.Get("size"); !size.Null() {
		r.SizePos = r.pos(size)
		r.readSize(&r.Size, size, "size")
	}
	if size := root.Get("render_size"); !size.Null() {
		r.readSize(&r.RenderSize, size, "render_size")
	}
}

func (r *reader) readSize(size *[3]int, it *yamltext.Item, key string) {
	text := it.Resolve().Text
	if list := it.Resolve(); list.Kind == yamltext.List {
		parts := make([]string, len(list.Items))
		for i, side := range list.Items {
			parts[i] = side.Resolve().Text
		}
		text = strings.Join(parts, "x")
	}
	switch sides, err := literal.Sides(text); {
	case err != nil:
		r.report(r.pos(it), "", "%s: %v", key, err)
	case len(sides) == 1:
		*size = [3]int{sides[0], sides[0], 1}
	default:
		size[2] = 1
		copy(size[:], sides)
	}
}

func (r *reader) readParams() {
	entries := r.entries(r.root.Get("params"), "parameter", true)
	r.params = newIndex(len(entries))
	for _, e := range entries {
		p := Param{Name: e.Key.Text, Pos: r.pos(e.Key)}
		what := fmt.Sprintf("parameter %q", p.Name)
		if err := checkName(p.Name); err != nil {
			r.report(p.Pos, "", "%v", err)
		}
		value := e.Value
		if value.Resolve().Kind == yamltext.Map {
			r.readParamDetails(&p, value, what)
			value = value.Get("default")
		}
		if value == nil {
			r.report(p.Pos, `add "default: VALUE"`, "%s has no default", what)
		} else if v, ok := r.value(value, what); ok {
			p.Default = v
		}
		r.params.add(p.Name)
		r.Params = append(r.Params, p)
	}
}

func (r *reader) readParamDetails(p *Param, it *yamltext.Item, what string) {
	r.fields(it, what, "default", "min", "max", "choices", "doc", "group")
	p.Doc, p.Group = r.text(it.Get("doc"), "doc"), r.text(it.Get("group"), "group")
	if low, ok := scalar(r, it.Get("min"), "min", literal.Number); ok {
		p.Min = &low
	}
	if high, ok := scalar(r, it.Get("max"), "max", literal.Number); ok {
		p.Max = &high
	}
	if p.Min != nil && p.Max != nil && *p.Min > *p.Max {
		r.report(r.pos(it.Get("min")), "", "%s has a min above its max", what)
	}
	if choices := it.Get("choices"); !choices.Null() {
		if choices.Resolve().Kind != yamltext.List {
			r.report(r.pos(choices), "", "choices must be a list, as in [soft, hard]")
			return
		}
		for _, choice := range choices.Resolve().Items {
			p.Choices = append(p.Choices, r.text(choice, "a choice"))
		}
	}
}

func (r *reader) readNotes() {
	for _, e := range r.entries(r.root.Get("notes"), "note", true) {
		note, it := Note{Name: e.Key.Text}, e.Value
		if it.Resolve().Kind != yamltext.Map {
			note.Text = r.text(it, "a note")
		} else {
			r.fields(it, fmt.Sprintf("note %q", note.Name), "text", "backdrop", "at", "size", "color")
			note.Text = r.text(it.Get("text"), "text")
			note.Backdrop, _ = scalar(r, it.Get("backdrop"), "backdrop", literal.Switch)
			note.Place, _ = r.pair(it.Get("at"), "at")
			note.Size, _ = r.pair(it.Get("size"), "size")
			if c, ok := scalar(r, it.Get("color"), "color", literal.HexColor); ok {
				note.Color = fmt.Sprintf("#%02x%02x%02x", int(c[0]*255+0.5), int(c[1]*255+0.5), int(c[2]*255+0.5))
			}
		}
		r.Notes = append(r.Notes, note)
	}
}
