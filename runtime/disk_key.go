package runtime

import (
	"fmt"
	"io"

	"github.com/tilewright/tilewright/raster"
)

// entryKey is the key under which to look for a step's entry, if it can have one.
func (d *diskRun) entryKey(s *step) (k key, possible bool) {
	if !s.isPart() {
		return s.key, s.wire == ImageWire || s.role == measures
	}
	size, known := d.expectedSize(d.sizing(s))
	return d.partKey(s, size), known
}

// sizing is the step that sets the size of a part's files, or nil if the part's content does.
func (d *diskRun) sizing(part *step) *step {
	if d.plan.resized {
		return nil
	}
	return part.size()
}

// partKey is the key of a part's files, when its sizing gives that size.
func (d *diskRun) partKey(s *step, size raster.Size) key {
	// A new recipe can be put in the place of an old one, but not of none.
	var recipe string
	err := guard(func() (err error) {
		recipe, err = d.plan.recipe()
		return err
	})
	return newStep(nil, fmt.Sprintf("files %x %v %t %v", s.content, size, recipe == "", err), step{}).key
}

// sizeKeys lists the entries that hold what a step measures: its own, and that of
// the last map to be made from the same files, which most likely had the same size.
func (d *diskRun) sizeKeys(sizing *step) [2]key {
	var files []*step
	walk(sizing.needs, func(s *step) bool {
		if len(s.needs) == 0 && (s.role == decodes || s.node.decl.Unscaled) {
			files = append(files, s)
		}
		return true
	})
	return [2]key{sizing.key, newStep(nil, fmt.Sprint("likely size ", d.plan.scaled.frame), step{needs: files}).key}
}

// expectedSize is what a step will measure, as far as the entries tell.
func (d *diskRun) expectedSize(sizing *step) (size raster.Size, known bool) {
	if sizing == nil {
		return size, true
	}
	for _, k := range d.sizeKeys(sizing) {
		if h, err := d.get(k, func(head, *io.LimitedReader) error { return nil }); err == nil {
			return h.Designed, true
		}
	}
	return size, false
}
