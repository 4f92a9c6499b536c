package meshfile

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"net/url"
	"path/filepath"
	"strings"
)

type buffer struct {
	URI  string
	data []byte
}

type bufferView struct{ Buffer, ByteOffset, ByteLength, ByteStride int }

// source says where numbers lie, and of what type they are.
type source struct {
	BufferView    *int
	ByteOffset    int
	ComponentType int
	Normalized    bool
}

type accessor struct {
	source
	Count int
	Type  string
	// Sparse replaces some of the elements.
	Sparse *struct {
		Count           int
		Indices, Values source
	}
}

// A component is a type of number. Normalised, it is divided by its top.
type component struct {
	size int
	top  float32
	read func([]byte) float32
}

var components = map[int]component{
	5120: {1, math.MaxInt8, func(b []byte) float32 { return float32(int8(b[0])) }},
	5121: {1, math.MaxUint8, func(b []byte) float32 { return float32(b[0]) }},
	5122: {2, math.MaxInt16, func(b []byte) float32 { return float32(int16(binary.LittleEndian.Uint16(b))) }},
	5123: {2, math.MaxUint16, func(b []byte) float32 { return float32(binary.LittleEndian.Uint16(b)) }},
	5125: {4, math.MaxUint32, func(b []byte) float32 { return float32(binary.LittleEndian.Uint32(b)) }},
	5126: {4, 1, func(b []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b)) }},
}

var widths = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3}

// read gives an accessor's numbers, or nil for no accessor. A float holds every index below mostVertices exactly.
func (g *gltf) read(index *int, kind string) ([]float32, error) {
	if index == nil {
		return nil, nil
	}
	a, err := item(g.Accessors, *index, "accessor")
	if err != nil {
		return nil, err
	}
	values, err := g.elements(a, kind)
	if err != nil {
		return nil, fmt.Errorf("accessor %d: %w", *index, err)
	}
	return values, nil
}

func (g *gltf) elements(a *accessor, kind string) ([]float32, error) {
	if a.Type != kind {
		return nil, fmt.Errorf("it holds %.10q, and %s is needed", a.Type, kind)
	}
	width := widths[kind]
	values, err := g.numbers(a.source, a.Count, width)
	if err != nil || a.Sparse == nil {
		return values, err
	}
	places, err := g.numbers(a.Sparse.Indices, a.Sparse.Count, 1)
	if err != nil {
		return nil, err
	}
	from := a.Sparse.Values
	from.ComponentType, from.Normalized = a.ComponentType, a.Normalized
	changes, err := g.numbers(from, a.Sparse.Count, width)
	if err != nil {
		return nil, err
	}
	for i, place := range places {
		if !(place >= 0 && place < float32(a.Count)) {
			return nil, fmt.Errorf("it replaces element %.0f, and has %d", place, a.Count)
		}
		copy(values[int(place)*width:], changes[i*width:][:width])
	}
	return values, nil
}

// numbers reads count elements of a width. With no view they are zero.
func (g *gltf) numbers(s source, count, width int) ([]float32, error) {
	c, known := components[s.ComponentType]
	// Instances read their mesh again, so all that is read is bounded too.
	g.numbersRead += max(min(count, mostVertices), 0) * width
	switch {
	case !known:
		return nil, fmt.Errorf("the component type %d is unknown", s.ComponentType)
	case count < 0:
		return nil, fmt.Errorf("its count is %d", count)
	case count > mostVertices || g.numbersRead > 10*mostVertices:
		return nil, errTooLarge
	case s.BufferView == nil:
		return make([]float32, count*width), nil
	}
	data, stride, err := g.view(*s.BufferView)
	if err != nil {
		return nil, err
	}
	if stride == 0 {
		stride = c.size * width
	}
	if s.ByteOffset < 0 || s.ByteOffset > len(data) || count > 0 && s.ByteOffset+(count-1)*stride+c.size*width > len(data) {
		return nil, fmt.Errorf("it reaches past the end of buffer view %d", *s.BufferView)
	}
	values := make([]float32, count*width)
	for i := range values {
		if values[i] = c.read(data[s.ByteOffset+i/width*stride+i%width*c.size:]); s.Normalized {
			values[i] = max(values[i]/c.top, -1)
		}
	}
	return values, nil
}

func (g *gltf) view(index int) (data []byte, stride int, err error) {
	const longestStride = 252
	v, err := item(g.BufferViews, index, "buffer view")
	if err != nil {
		return nil, 0, err
	}
	b, err := item(g.Buffers, v.Buffer, "buffer")
	if err != nil {
		return nil, 0, err
	}
	if b.data == nil {
		if b.data, err = g.load(b.URI); err != nil {
			return nil, 0, fmt.Errorf("buffer %d: %w", v.Buffer, err)
		}
	}
	if v.ByteOffset < 0 || v.ByteLength < 0 || v.ByteOffset > len(b.data) || v.ByteLength > len(b.data)-v.ByteOffset {
		return nil, 0, fmt.Errorf("buffer view %d reaches past the end of its buffer, which has %d bytes", index, len(b.data))
	}
	if v.ByteStride < 0 || v.ByteStride > longestStride {
		return nil, 0, fmt.Errorf("buffer view %d has a stride of %d", index, v.ByteStride)
	}
	return b.data[v.ByteOffset:][:v.ByteLength], v.ByteStride, nil
}

func (g *gltf) load(uri string) ([]byte, error) {
	switch {
	case uri == "":
		return g.chunk, nil
	case strings.HasPrefix(uri, "data:"):
		_, text, found := strings.Cut(uri, ";base64,")
		if !found {
			return nil, errors.New("its data URI is not base64")
		}
		return base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "="))
	case strings.Contains(uri, "://") || strings.HasPrefix(uri, "/"):
		return nil, fmt.Errorf("it lies at %.80q, and only a path from the file's folder is read", uri)
	}
	name, err := url.PathUnescape(uri)
	if err != nil { // Some programs leave a percent sign as it is.
		name = uri
	}
	data, err := g.beside(filepath.FromSlash(name))
	if g.bytesRead += len(data); g.bytesRead > mostBytes {
		return nil, fmt.Errorf("the buffers are larger than %d MiB: export a lighter mesh", mostBytes>>20)
	}
	return data, err
}
