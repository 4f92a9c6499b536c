package document

import (
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/graph"
)

// Draft is the document as an autosave holds it.
func (d *Document) Draft() store.Draft {
	draft := store.Draft{Source: d.Source, OnDisk: d.OnDisk, Text: d.Graph.Bytes()}
	if d.OnDisk && d.KnowsFile() {
		draft.Base = store.ChecksumOf(d.saved)
	}
	return draft
}

// KnowsFile reports whether the edits are known to start from a text that the
// graph's file has held.
func (d *Document) KnowsFile() bool { return d.saved != "" }

// Overtaken reports whether a draft's file may hold work that the draft lacks.
// Times cannot tell, as a copy or a checkout may keep an old one.
func Overtaken(draft store.Draft) bool {
	if !draft.OnDisk {
		return false
	}
	text := textOnDisk(draft.Source)
	return text != "" && text != string(draft.Text) && store.ChecksumOf(text) != draft.Base
}

// Recover opens a draft as unsaved work. If it was overtaken, the document has
// unseen changes, so that saving asks first.
func Recover(draft store.Draft, types *board.Types) (*Document, error) {
	g, err := graph.Parse(draft.Source, draft.Text)
	saved := ""
	// A pack's graph must go on finding its files in the pack.
	if original, loadErr := graph.Load(draft.Source); loadErr == nil && (draft.OnDisk || packed(original)) {
		saved = original.Text()
		g, err = original.WithContent(draft.Text)
	} else if draft.OnDisk {
		saved = textOnDisk(draft.Source)
	}
	if err != nil {
		return nil, err
	}
	d := From(g, types)
	d.Source, d.OnDisk, d.saved = draft.Source, draft.OnDisk, saved
	if Overtaken(draft) {
		d.saved, d.overtakenBy = "", saved
	}
	return d, nil
}
