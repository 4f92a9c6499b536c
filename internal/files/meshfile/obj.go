package meshfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/tilewright/tilewright/internal/base/space"
)

// objReader holds the lists that faces point into. Objects, groups and materials make no difference.
type objReader struct {
	Mesh
	positions, uvs, normals []space.Vector
	// known finds the vertex of a position, a uv and a normal, which count from 1.
	known   map[[3]int32]int32
	corners []int32
}

func decodeOBJ(data []byte) (*Mesh, error) {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		var err error
		if data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	r := &objReader{known: map[[3]int32]int32{}}
	text := string(data)
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	var words []string
	number := 0
	for line := range strings.Lines(text + "\n\n") {
		number++
		line, _, _ = strings.Cut(line, "#")
		line, continues := strings.CutSuffix(strings.TrimSpace(line), `\`)
		for word := range strings.FieldsSeq(line) {
			words = append(words, word)
		}
		// A name may end in a backslash too.
		if len(words) == 0 || continues && (words[0] == "f" || words[0][0] == 'v') {
			continue
		}
		if err := r.statement(words[0], words[1:]); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		words = words[:0]
	}
	return &r.Mesh, nil
}

func (r *objReader) statement(keyword string, words []string) error {
	switch keyword {
	case "v":
		return appendNumbers(&r.positions, words, 3)
	case "vt":
		return appendNumbers(&r.uvs, words, 1)
	case "vn":
		return appendNumbers(&r.normals, words, 3)
	case "f":
		return r.face(words)
	case "surf":
		return errors.New("free-form surfaces cannot be read: export them as polygons")
	}
	return nil
}

// appendNumbers leaves out what follows the third number, which is a weight or a colour.
func appendNumbers(list *[]space.Vector, words []string, fewest int) error {
	if len(words) < fewest {
		return fmt.Errorf("there are %d numbers, and %d are needed", len(words), fewest)
	}
	if len(*list) >= mostVertices {
		return errTooLarge
	}
	var numbers [3]float32
	for i, word := range words[:min(len(words), 3)] {
		// Some programs write the decimal comma of the user's language.
		v, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 32)
		if err != nil {
			return fmt.Errorf("%.40q is not a number", word)
		}
		numbers[i] = float32(v)
	}
	*list = append(*list, space.V(numbers[0], numbers[1], numbers[2]))
	return nil
}

func (r *objReader) face(words []string) error {
	switch {
	case len(words) > mostCorners:
		return fmt.Errorf("a face has %d corners, and at most %d can be read", len(words), mostCorners)
	case len(r.Triangles)+len(words)-2 > MostTriangles:
		return errTooLarge
	}
	r.corners = r.corners[:0]
	for _, word := range words {
		corner, err := r.corner(word)
		if err != nil {
			return err
		}
		r.corners = append(r.corners, corner)
	}
	r.addPolygon(r.corners)
	return nil
}

// corner reads v, v/vt, v//vn or v/vt/vn.
func (r *objReader) corner(word string) (int32, error) {
	position, rest, _ := strings.Cut(word, "/")
	uv, normal, _ := strings.Cut(rest, "/")
	var key [3]int32
	var failed [3]error
	key[0], failed[0] = objIndex(cmp.Or(position, word), len(r.positions), "position")
	key[1], failed[1] = objIndex(uv, len(r.uvs), "uv")
	key[2], failed[2] = objIndex(normal, len(r.normals), "normal")
	if err := cmp.Or(failed[:]...); err != nil {
		return 0, err
	}
	index, seen := r.known[key]
	if !seen {
		v := Vertex{Position: r.positions[key[0]-1], Mapped: key[1] > 0}
		if v.Mapped {
			v.U, v.V = r.uvs[key[1]-1].X, 1-r.uvs[key[1]-1].Y
		}
		if key[2] > 0 {
			v.Normal = r.normals[key[2]-1]
		}
		index = int32(len(r.Vertices))
		r.known[key], r.Vertices = index, append(r.Vertices, v)
	}
	return index, nil
}

// objIndex counts from 1, and gives 0 for none. A negative index counts back from the latest.
func objIndex(text string, count int, of string) (int32, error) {
	if text == "" {
		return 0, nil
	}
	index, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not the number of a %s", text, of)
	}
	if index < 0 {
		index += count + 1
	}
	if index < 1 || index > count {
		return 0, fmt.Errorf("a face uses %s %s, and %d are listed before it", of, text, count)
	}
	return int32(index), nil
}
