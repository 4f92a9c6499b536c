package meshfile

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/tilewright/tilewright/internal/base/space"
)

func near(a, b space.Vector) bool { return a.Minus(b).Length() < 1e-3 }

func crossOf(m *Mesh, t [3]int32) space.Vector {
	a := m.Vertices[t[0]].Position
	return m.Vertices[t[1]].Position.Minus(a).Cross(m.Vertices[t[2]].Position.Minus(a))
}

func areaOf(m *Mesh) (area float32) {
	for _, t := range m.Triangles {
		area += crossOf(m, t).Length() / 2
	}
	return area
}

func nothingBeside(string) ([]byte, error) { return nil, os.ErrNotExist }

func mustDecode(t *testing.T, text string) *Mesh {
	t.Helper()
	m, err := decode([]byte(text), nothingBeside)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

const squareOBJ = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nvt 0 0\nvt 1 0.25\nvn 0 0 1\nf 1/1/1 2/2/1 3/2/1 4/1/1\n"

func TestAnOBJReadsAlikeHoweverItIsWritten(t *testing.T) {
	want := mustDecode(t, squareOBJ)
	if second := (Vertex{space.V(2, 0, 0), space.V(0, 0, 1), 1, 0.75, true}); len(want.Vertices) != 4 || want.Vertices[1] != second || areaOf(want) != 4 {
		t.Fatalf("got %+v", want)
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(squareOBJ)
	for name, text := range map[string]string{
		"CRLF":            strings.ReplaceAll(squareOBJ, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(squareOBJ, "\n", "\r"),
		"marks":           "\xef\xbb\xbf" + strings.TrimSpace(strings.ReplaceAll(squareOBJ, " ", "\t ")),
		"UTF-16":          wide,
		"negative":        strings.Replace(squareOBJ, "1/1/1 2/2/1 3/2/1 4/1/1", "-4/-2/-1 -3/-1/-1 -2/2/-1 -1/1/1", 1),
		"continued":       strings.Replace(squareOBJ, " 3/2/1", " \\\n3/2/1", 1),
		"colours, commas": strings.NewReplacer("v 2 2 0", "v 2e0 +2. 0 1 0.5 0", "0.25", "0,25 0").Replace(squareOBJ),
		"other things":    "# made\nmtllib C:\\maps\\\n" + strings.Replace(squareOBJ, "f ", "o a\ng b c\ns off\nl 1 2\nusemtl d # e\nf ", 1),
	} {
		if got := mustDecode(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestAConcaveFaceKeepsItsOutline(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for corners := 4; corners < 60; corners++ {
		var points, face strings.Builder
		var area float64
		radii := make([]float64, corners)
		for i := range radii {
			radii[i] = 0.1 + random.Float64()
		}
		for i, r := range radii {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
			area += r * radii[(i+1)%corners] * math.Sin(2*math.Pi/float64(corners)) / 2
			fmt.Fprintln(&points, "v", 3, r*cos, r*sin)
			fmt.Fprint(&face, " ", i+1)
		}
		m := mustDecode(t, points.String()+"f"+face.String())
		if got := float64(areaOf(m)); len(m.Triangles) != corners-2 || math.Abs(got-area) > 1e-4 {
			t.Errorf("a star of %d corners and area %v gives %d triangles of area %v", corners, area, len(m.Triangles), got)
		}
	}
}

// squareGLTF is a strip whose float positions, byte normals and short uvs are interleaved. Its node is mirrored, and its parent turned.
func squareGLTF() (text string, data []byte) {
	for _, corner := range [][2]float32{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		data, _ = binary.Append(data, binary.LittleEndian, struct {
			Position [3]float32
			Normal   [4]int8
			UV       [2]uint16
		}{[3]float32{corner[0], corner[1], 0}, [4]int8{0, 0, 127}, [2]uint16{uint16(corner[0] * 65535), uint16(corner[1] * 13107)}})
	}
	return `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [1]}],
"nodes": [{"mesh": 0, "scale": [-2, 3, 1]}, {"children": [0], "rotation": [0, 0.70710678, 0, 0.70710678], "translation": [5, 0, 0]}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}, "mode": 5}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
 {"bufferView": 0, "byteOffset": 12, "componentType": 5120, "normalized": true, "count": 4, "type": "VEC3"},
 {"bufferView": 0, "byteOffset": 16, "componentType": 5123, "normalized": true, "count": 4, "type": "VEC2"}],
"bufferViews": [{"buffer": 0, "byteLength": 80, "byteStride": 20}], "buffers": [{}]}`, data
}

func withURI(text, uri string) string {
	return strings.Replace(text, "[{}]", `[{"uri": "`+uri+`"}]`, 1)
}

func embedded() string {
	text, data := squareGLTF()
	return withURI(text, "data:application/octet-stream;base64,"+base64.StdEncoding.EncodeToString(data))
}

func asGLB(text string, data []byte) string {
	word := func(v int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(v))) }
	return "glTF" + word(2) + word(28+len(text)+len(data)) + word(len(text)) + "JSON" + text + word(len(data)) + "BIN\x00" + string(data)
}

func TestAGLTFIsPlacedByItsNodesWhereverItsBufferLies(t *testing.T) {
	text, data := squareGLTF()
	folder := t.TempDir()
	for name, content := range map[string]string{"a b.bin": string(data), "beside.gltf": withURI(text, "a%20b.bin"), "within.gltf": embedded(), "one.glb": asGLB(text, data)} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"beside.gltf", "within.gltf", "one.glb"} {
		m, err := ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		if last := m.Vertices[3]; !near(last.Position, space.V(5, 3, 2)) || !near(last.Normal, space.V(1, 0, 0)) || !near(space.V(last.U, last.V, 0), space.V(1, 0.2, 0)) {
			t.Errorf("%s: the last vertex is %+v", name, last)
		}
		if len(m.Triangles) != 2 || !near(crossOf(m, m.Triangles[0]), space.V(6, 0, 0)) || !near(crossOf(m, m.Triangles[1]), space.V(6, 0, 0)) {
			t.Errorf("%s: the triangles are %v", name, m.Triangles)
		}
	}
}

func TestASparseAccessorReplacesElements(t *testing.T) {
	// The first byte is 0, and the last position lies at byte 60.
	sparse := `"sparse": {"count": 1, "indices": {"bufferView": 0, "componentType": 5121}, "values": {"bufferView": 0, "byteOffset": 60}}, "componentType": 5126`
	if m := mustDecode(t, strings.Replace(embedded(), `"componentType": 5126`, sparse, 1)); m.Vertices[0].Position != m.Vertices[3].Position {
		t.Errorf("got %+v", m.Vertices)
	}
}

func TestBadFilesSayWhatIsWrong(t *testing.T) {
	text, data := squareGLTF()
	changed := func(from, to string) string { return strings.Replace(embedded(), from, to, 1) }
	for want, content := range map[string]string{
		"holds no faces":                                 "solid cube\n",
		"line 9: a face uses position 7, and 4":          squareOBJ + "f 1 2 7",
		"line 9: a face uses uv -3":                      squareOBJ + "f 1/-3 2 3",
		`line 1: "x" is not a number`:                    "v 1 x 3",
		"line 1: there are 2 numbers":                    "v 1 2",
		"vertex 1 has a number":                          strings.Replace(squareOBJ, "v 0 0 0", "v nan 0 0", 1),
		"at most 4096":                                   squareOBJ + "f" + strings.Repeat(" 1", 5000),
		"compressed (KHR_draco_mesh_compression)":        changed(`"scenes"`, `"extensionsRequired": ["KHR_draco_mesh_compression"], "scenes"`),
		"compressed (EXT_meshopt_compression)":           changed(`"scenes"`, `"extensionsRequired": ["EXT_meshopt_compression"], "scenes"`),
		"only glTF 2":                                    `{"asset": {"version": "1.0"}, "nodes": {}}`,
		"of its JSON":                                    text[:90],
		"cut short":                                      asGLB(text, data)[:200],
		"node 1 has two parents":                         changed(`"children": [0]`, `"children": [1]`),
		"mesh 3 is used":                                 changed(`"mesh": 0`, `"mesh": 3`),
		"accessor 0: it reaches past":                    changed(`"count": 4`, `"count": 5`),
		"more than 2000000 triangles":                    changed(`"count": 4`, `"count": 4000000000`),
		"buffer 0: file does not exist":                  withURI(text, "gone.bin"),
		"only a path from the file's folder":             withURI(text, "file:///a.bin"),
		"mesh 0: it has 3 positions, 4 normals and 4 uv": changed(`"count": 4`, `"count": 3`),
	} {
		if _, err := decode([]byte(content), nothingBeside); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{squareOBJ, embedded(), asGLB(squareGLTF())} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := decode(data, nothingBeside)
		if err != nil {
			return
		}
		for _, corners := range m.Triangles {
			if slices.Min(corners[:]) < 0 || int(slices.Max(corners[:])) >= len(m.Vertices) {
				t.Fatalf("%v among %d vertices", corners, len(m.Vertices))
			}
		}
	})
}
