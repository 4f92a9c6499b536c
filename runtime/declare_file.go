package runtime

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/digest"
	"github.com/tilewright/tilewright/internal/files/safefile"
)

// File is the value of an input file knob. The content and Base of its parts are in the cache key.
type File struct {
	// Name is the path as the graph gives it.
	Name string
	// Parts holds the one file or, for a name with #### or %04d in it, every
	// numbered file in order. A gap in the numbers is refused before the node runs.
	Parts []FilePart
}

// FilePart is one file that a node may read.
type FilePart struct {
	Name   string
	origin *graph.Graph
	digest digest.Digest
}

// Base is the name without its folder, on any system.
func (p FilePart) Base() string { return p.Name[strings.LastIndexAny(p.Name, `/\`)+1:] }

// Read returns the file's content. It fails if that has changed since the plan
// was made, as the result would be cached under the old content's key.
func (p FilePart) Read() ([]byte, error) {
	file, err := p.origin.Open(p.Name)
	if err != nil {
		return nil, readFailure(p.Name, err)
	}
	defer file.Close()
	data, same, err := p.digest.Read(file)
	if err != nil {
		return nil, readFailure(p.Name, err)
	}
	if !same {
		return nil, fmt.Errorf("%s changed during the render", p.Name)
	}
	return data, nil
}

// InputFile binds a file to read, relative to the graph file. Prefer
// InputFileOf, as a pack must take this knob's file on trust.
func InputFile(into *File) Binding {
	return Binding{kind: InputFileKnob, target: into, read: func(k Knob, v graph.Value, s *setting) (reading, error) {
		name, err := fileName(v)
		if accepted, _ := k.FileType(); accepted.Optional && errors.Is(err, errUnset) {
			return reading{store: func() { *into = File{} }}, nil
		}
		if err != nil {
			return reading{}, err
		}
		file, err := s.node.scope.plan.file(k, s.origin, name)
		// The name may tell the format, or what the numbers mean. The folder is no part of the result.
		key := fmt.Sprint(namesOf(file.Parts, func(p FilePart) string { return strconv.Quote(p.Base()) + p.digest.String() }))
		return reading{key: key, store: func() { *into = file }}, err
	}}
}

func fileName(v graph.Value) (string, error) {
	name, err := scalar(v)
	if err == nil && strings.TrimSpace(name) == "" {
		err = errUnset
	}
	return name, err
}

// OutputFile binds a path inside the output folder, with forward slashes, and
// with {seed}, {graph} and {node} expanded.
func OutputFile(into *string) Binding {
	return Binding{kind: OutputFileKnob, target: into, read: func(_ Knob, v graph.Value, s *setting) (reading, error) {
		name, err := fileName(v)
		if err == nil && strings.ContainsFunc(name, unicode.IsControl) {
			// A line break would also pass for two files in a render's list.
			err = fmt.Errorf("%q holds a control character", name)
		}
		if err == nil {
			name, err = localPath(s.node.placeholders().Expand(name))
		}
		// The name is no part of any image, so it has no key.
		return reading{store: func() { *into = name }}, err
	}}
}

// localPath refuses a path that would leave the output folder.
func localPath(typed string) (string, error) {
	name, inside := safefile.Local(typed)
	if !inside {
		return "", fmt.Errorf("%q is not inside the output folder: give a relative path, and choose the folder with --out-dir", typed)
	}
	return name, nil
}
