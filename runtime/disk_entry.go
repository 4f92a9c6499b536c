package runtime

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"slices"
	"unsafe"

	"github.com/tilewright/tilewright/internal/files/diskcache"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/sequence"
	"github.com/tilewright/tilewright/raster"
)

// head describes an entry. The body is an image's planes, or a part's note and then its files.
// Only the program that wrote an entry finds it, so the layout has no version.
type head struct {
	// Format is zero if there is no image.
	Format   raster.Format
	Designed raster.Size
	Curved   string

	NoteBytes int64
	Files     []storedFile

	Warnings      []string
	WarningsAbove map[key][]string
}

type storedFile struct {
	Name  string
	Bytes int64
}

func (d *diskRun) put(k key, s *step, h head, size int64, write func(io.Writer) error) error {
	h.WarningsAbove = map[key][]string{}
	d.plan.engine.warned.above(cmp.Or(d.planned[s.key], s), func(source *step, messages []string) { h.WarningsAbove[source.key] = messages })
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(h); err != nil {
		return err
	}
	return d.store.Put(k, encoded.Bytes(), size, write)
}

func (d *diskRun) get(k key, read func(head, *io.LimitedReader) error) (h head, err error) {
	err = guard(func() error {
		return d.store.Get(k, func(encoded []byte, body *io.LimitedReader) error {
			if gob.NewDecoder(bytes.NewReader(encoded)).Decode(&h) != nil {
				return diskcache.ErrDamaged
			}
			return read(h, body)
		})
	})
	return h, err
}

// loading returns the step that stands in for one with an entry.
func (d *diskRun) loading(s *step, k key) step {
	load, read := step{key: s.key, node: s.node, wire: s.wire, restored: true}, (*task).readValue
	if s.isPart() {
		load.role, load.content, load.needs, read = writes, s.content, []*step{d.sizing(s)}, (*task).readPart
	}
	load.run = func(t *task, inputs []value) (v value, _ error) {
		h, err := d.get(k, func(h head, body *io.LimitedReader) (err error) {
			// The files were chosen by the size that was expected.
			if len(inputs) > 0 && inputs[0].designed != h.Designed {
				return errStale
			}
			v, err = read(t, h, body)
			return err
		})
		if err != nil {
			return value{}, cmp.Or(t.evaluation.ctx.Err(), errStale)
		}
		for _, message := range h.Warnings {
			t.warn(message)
		}
		d.plan.engine.warned.addAll(h.WarningsAbove)
		return v, nil
	}
	return load
}

// storable reports whether an entry can hold all of a result.
func (v value) storable() bool { return v.image != nil && v.original == nil }

func bytesOf(plane []float32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(plane))), 4*len(plane))
}

// inPieces gives the bytes of an image to a read or a write, and can be cancelled between them.
func inPieces(ctx context.Context, m *raster.Image, move func([]byte) (int, error)) error {
	for c := range m.Channels {
		for piece := range slices.Chunk(bytesOf(m.Plane(c)), 4<<20) {
			if _, err := move(piece); err != nil || ctx.Err() != nil {
				return cmp.Or(err, ctx.Err())
			}
		}
	}
	return nil
}

// putSize stores what a step has measured.
func (d *diskRun) putSize(s *step, size raster.Size) error {
	for _, k := range d.sizeKeys(s) {
		if err := d.put(k, s, head{Designed: size}, 0, func(io.Writer) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}

func (d *diskRun) putImage(ctx context.Context, s *step, v value) error {
	h := head{Format: v.image.Format, Designed: v.designed, Curved: v.curved}
	h.Warnings, _ = d.plan.engine.warned.of(s.key)
	return d.put(s.key, s, h, v.image.Bytes(), func(body io.Writer) error { return inPieces(ctx, v.image, body.Write) })
}

func (t *task) readValue(h head, body *io.LimitedReader) (value, error) {
	v := value{designed: h.Designed, curved: h.Curved}
	if t.step.wire != ImageWire {
		return v, nil
	}
	if h.Format.Check() != nil || h.Format.Channels < 1 || h.Format.Channels > 4 || h.Format.Bytes() != body.N {
		return value{}, diskcache.ErrDamaged
	}
	v.image = t.NewImage(h.Format)
	return v, inPieces(t.evaluation.ctx, v.image, func(piece []byte) (int, error) { return io.ReadFull(body, piece) })
}

// putPart stores the files that a part has staged, with its note.
func (d *diskRun) putPart(s *step, h head, text note, files []stagedFile) error {
	size := text.Bytes()
	h.NoteBytes = size
	for _, file := range files {
		info, err := os.Stat(file.Temporary())
		if err != nil {
			return err
		}
		h.Files, size = append(h.Files, storedFile{file.name, info.Size()}), size+info.Size()
	}
	return d.put(d.partKey(s, h.Designed), s, h, size, func(body io.Writer) error {
		_, err := body.Write(text)
		for _, file := range files {
			if err == nil {
				err = copyFile(body, file.Temporary())
			}
		}
		return err
	})
}

func copyFile(out io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(copyAll(out, file), file.Close())
}

// copyAll hides what its ends can do, as they would copy in small pieces.
func copyAll(out io.Writer, in io.Reader) error {
	_, err := io.CopyBuffer(struct{ io.Writer }{out}, struct{ io.Reader }{in}, make([]byte, 256<<10))
	return err
}

// readPart stages the files of a part. If the entry proves damaged, the render discards them.
func (t *task) readPart(h head, body *io.LimitedReader) (value, error) {
	if h.NoteBytes < 0 || h.NoteBytes > body.N {
		return value{}, diskcache.ErrDamaged
	}
	t.Reserve(h.NoteBytes)
	text := make(note, h.NoteBytes)
	if _, err := io.ReadFull(body, text); err != nil {
		return value{}, err
	}
	for _, file := range h.Files {
		if file.Bytes < 0 || file.Bytes > body.N || !t.step.node.declaresFile(file.Name) {
			return value{}, diskcache.ErrDamaged
		}
		t.checkCancelled()
		content := &io.LimitedReader{R: body, N: file.Bytes}
		if err := t.evaluation.output.stage(t.step, file.Name, func(out io.Writer) error { return t.copyWithRecipe(out, content) }); err != nil {
			return value{}, err
		}
	}
	return value{searched: text}, nil
}

func (n *planned) declaresFile(name string) bool {
	return n.decl.Files != nil && slices.ContainsFunc(n.decl.Files(), func(declared string) bool {
		pattern, numbered := sequence.Parse(declared)
		if numbered {
			_, numbered = pattern.Number(name)
		}
		return numbered || declared == name
	})
}

// copyWithRecipe gives a stored file this render's recipe, in place of the one that it carries.
func (t *task) copyWithRecipe(out io.Writer, file *io.LimitedReader) error {
	start := make([]byte, min(file.N, 100))
	if _, err := io.ReadFull(file, start); err != nil {
		return err
	}
	if rest := int64(imagefile.RecipeEnd(start) - len(start)); rest > 0 && rest <= file.N {
		part := t.part()
		defer part.freeScratch()
		part.Reserve(rest)
		start = append(start, make([]byte, rest)...)
		if _, err := io.ReadFull(file, start[len(start)-int(rest):]); err != nil {
			return err
		}
	}
	for _, piece := range imagefile.ReplaceRecipe(start, (&Context{task: t}).Recipe) {
		if _, err := out.Write(piece); err != nil {
			return err
		}
	}
	return copyAll(out, file)
}
