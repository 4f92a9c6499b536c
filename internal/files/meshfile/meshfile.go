// Package meshfile reads the triangles of Wavefront OBJ and glTF 2.0 files.
package meshfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/space"
)

// The limits.
const (
	MostTriangles = 2_000_000
	mostVertices  = 3 * MostTriangles
	mostBytes     = 512 << 20
)

var errTooLarge = fmt.Errorf("it has more than %d triangles or %d vertices: export a lighter mesh", MostTriangles, mostVertices)

// Vertex is a corner that triangles may share.
type Vertex struct {
	// Normal is zero if the file gives none.
	Position, Normal space.Vector
	// U runs to the right of a picture and V down it, if the vertex is Mapped.
	U, V   float32
	Mapped bool
}

// Mesh is all that a file shows, in one space with y up. Triangles run anticlockwise.
type Mesh struct {
	Vertices  []Vertex
	Triangles [][3]int32
}

// Extensions lists those of the files that can be read.
func Extensions() []string { return []string{".obj", ".gltf", ".glb"} }

// Named reports whether a file's name says that it holds a mesh.
func Named(path string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(path)))
}

// ReadFile reads a mesh, and the buffers that a glTF keeps beside it.
func ReadFile(path string) (*Mesh, error) {
	data, err := readLimited(path)
	if err != nil {
		return nil, err
	}
	m, err := decode(data, func(name string) ([]byte, error) { return readLimited(filepath.Join(filepath.Dir(path), name)) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return m, nil
}

// decode tells the format by the content.
func decode(data []byte, beside func(name string) ([]byte, error)) (m *Mesh, err error) {
	switch data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")); {
	case bytes.HasPrefix(data, []byte("glTF")):
		m, err = decodeGLB(data, beside)
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")):
		m, err = decodeGLTF(data, nil, beside)
	default:
		m, err = decodeOBJ(data)
	}
	if err != nil {
		return nil, err
	}
	if len(m.Triangles) == 0 {
		return nil, errors.New("it holds no faces, or is neither OBJ nor glTF")
	}
	for i, v := range m.Vertices {
		const largest = 1e15 // Products of two must fit a float.
		if sum := v.Position.Length() + v.Normal.Length() + space.V(v.U, v.V, 0).Length(); !(sum < largest) {
			return nil, fmt.Errorf("vertex %d has a number that is infinite, far too large, or no number", i+1)
		}
	}
	return m, nil
}

func readLimited(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a file", path)
	case info.Size() > mostBytes:
		return nil, fmt.Errorf("%s is larger than %d MiB: export a lighter mesh", path, mostBytes>>20)
	}
	return os.ReadFile(path)
}
