package meshfile

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/space"
)

// gltf is as much of the format as gives shapes. Skins and morph targets stay at rest.
type gltf struct {
	Asset              struct{ Version string }
	ExtensionsRequired []string
	Scene              int
	Scenes             []struct{ Nodes []int }
	Nodes              []gltfNode
	Meshes             []struct{ Primitives []primitive }
	Accessors          []accessor
	BufferViews        []bufferView
	Buffers            []buffer

	// chunk is the binary part of a .glb file.
	chunk                  []byte
	beside                 func(name string) ([]byte, error)
	bytesRead, numbersRead int
	out                    Mesh
}

type gltfNode struct {
	Children           []int
	Mesh, Skin         *int
	Matrix             *[16]float32
	Translation, Scale *[3]float32
	Rotation           *[4]float32
}

type primitive struct {
	Attributes struct {
		Position *int `json:"POSITION"`
		Normal   *int `json:"NORMAL"`
		UV       *int `json:"TEXCOORD_0"`
	}
	Indices, Mode *int
}

// The modes of a primitive that have faces.
const triangleList, triangleStrip, triangleFan = 4, 5, 6

func decodeGLB(data []byte, beside func(string) ([]byte, error)) (*Mesh, error) {
	const fileHeader, chunkHeader = 12, 8
	if len(data) < fileHeader+chunkHeader {
		return nil, errors.New("the file is cut short")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, fmt.Errorf("it is glTF %d, and only glTF 2 can be read", version)
	}
	var text, chunk []byte
	for rest := data[fileHeader:]; len(rest) >= chunkHeader && chunk == nil; {
		length, kind := uint64(binary.LittleEndian.Uint32(rest)), string(rest[4:chunkHeader])
		if rest = rest[chunkHeader:]; length > uint64(len(rest)) {
			return nil, errors.New("the file is cut short")
		}
		switch kind {
		case "JSON":
			text = rest[:length]
		case "BIN\x00":
			chunk = rest[:length]
		}
		rest = rest[length:]
	}
	return decodeGLTF(text, chunk, beside)
}

func decodeGLTF(text, chunk []byte, beside func(string) ([]byte, error)) (*Mesh, error) {
	g := &gltf{chunk: chunk, beside: beside}
	err := json.Unmarshal(text, g)
	if v := g.Asset.Version; v != "" && !strings.HasPrefix(v, "2.") {
		return nil, fmt.Errorf("it is glTF %.10s, and only glTF 2 can be read", v)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("byte %d of its JSON: %s cannot be %s", wrong.Offset, wrong.Field, wrong.Value)
	} else if broken, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("byte %d of its JSON: %w", broken.Offset, err)
	} else if err != nil {
		return nil, err
	}
	for _, name := range g.ExtensionsRequired {
		switch {
		case strings.Contains(name, "draco"), strings.Contains(name, "meshopt"):
			return nil, fmt.Errorf("it is compressed (%s): export it without compression", name)
		case name != "KHR_mesh_quantization" && !strings.Contains(name, "_texture") && !strings.Contains(name, "_materials_") && !strings.Contains(name, "_lights_"):
			return nil, fmt.Errorf("it needs the extension %.60s, which cannot be read: export it without", name)
		}
	}
	if len(g.Nodes) == 0 {
		for i := range g.Meshes {
			g.Nodes = append(g.Nodes, gltfNode{Mesh: &i})
		}
	}
	return &g.out, g.walk()
}

// roots gives the nodes of the scene, or without one those that are nobody's child.
func (g *gltf) roots() ([]int, error) {
	if len(g.Scenes) > 0 {
		scene, err := item(g.Scenes, g.Scene, "scene")
		if err != nil {
			return nil, err
		}
		return scene.Nodes, nil
	}
	isChild := map[int]bool{}
	for _, n := range g.Nodes {
		for _, child := range n.Children {
			isChild[child] = true
		}
	}
	var roots []int
	for i := range g.Nodes {
		if !isChild[i] {
			roots = append(roots, i)
		}
	}
	return roots, nil
}

func (g *gltf) walk() error {
	type visit struct {
		nodes  []int
		parent placement
	}
	roots, err := g.roots()
	if err != nil {
		return err
	}
	seen, primitives := make([]bool, len(g.Nodes)), 0
	for queue := []visit{{roots, unmoved}}; len(queue) > 0; queue = queue[1:] {
		for _, index := range queue[0].nodes {
			n, err := item(g.Nodes, index, "node")
			if err != nil {
				return err
			}
			if seen[index] {
				return fmt.Errorf("node %d has two parents, or is its own", index)
			}
			place := queue[0].parent.of(n.placement())
			seen[index], queue = true, append(queue, visit{n.Children, place})
			if n.Mesh == nil {
				continue
			}
			if n.Skin != nil { // The format has a skinned mesh ignore its node.
				place = unmoved
			}
			mesh, err := item(g.Meshes, *n.Mesh, "mesh")
			if err != nil {
				return err
			}
			if primitives += len(mesh.Primitives); primitives > MostTriangles {
				return errTooLarge
			}
			for _, p := range mesh.Primitives {
				if err := g.add(p, place); err != nil {
					return fmt.Errorf("mesh %d: %w", *n.Mesh, err)
				}
			}
		}
	}
	return nil
}

func (g *gltf) add(p primitive, place placement) error {
	mode := triangleList
	if p.Mode != nil {
		mode = *p.Mode
	}
	if mode < triangleList || mode > triangleFan || p.Attributes.Position == nil {
		return nil
	}
	first := len(g.out.Vertices)
	if err := g.addVertices(p, place); err != nil {
		return err
	}
	vertices := len(g.out.Vertices) - first
	indices, err := g.read(p.Indices, "SCALAR")
	if err != nil {
		return err
	}
	if p.Indices == nil {
		indices = make([]float32, vertices)
		for i := range indices {
			indices[i] = float32(i)
		}
	}
	if i := slices.IndexFunc(indices, func(v float32) bool { return !(v >= 0 && v < float32(vertices)) }); i >= 0 {
		return fmt.Errorf("a face uses vertex %.0f, and there are %d", indices[i], vertices)
	}
	for last := 2; last < len(indices); last++ {
		corners := [3]int{last - 2, last - 1, last}
		switch {
		case mode == triangleList:
			last += 2
		case mode == triangleFan:
			corners[0] = 0
		case last%2 == 1:
			corners[0], corners[1] = corners[1], corners[0]
		}
		if place.mirrors() {
			corners[1], corners[2] = corners[2], corners[1]
		}
		if len(g.out.Triangles) >= MostTriangles {
			return errTooLarge
		}
		at := func(i int) int32 { return int32(first) + int32(indices[corners[i]]) }
		g.out.Triangles = append(g.out.Triangles, [3]int32{at(0), at(1), at(2)})
	}
	return nil
}

func (g *gltf) addVertices(p primitive, place placement) error {
	positions, err := g.read(p.Attributes.Position, "VEC3")
	if err != nil {
		return err
	}
	normals, err := g.read(p.Attributes.Normal, "VEC3")
	if err != nil {
		return err
	}
	uvs, err := g.read(p.Attributes.UV, "VEC2")
	if err != nil {
		return err
	}
	count := len(positions) / 3
	if normals != nil && len(normals) != 3*count || uvs != nil && len(uvs) != 2*count {
		return fmt.Errorf("it has %d positions, %d normals and %d uvs", count, len(normals)/3, len(uvs)/2)
	}
	if len(g.out.Vertices)+count > mostVertices {
		return errTooLarge
	}
	for i := range count {
		v := Vertex{Position: place.point(vectorOf(positions[3*i:])), Mapped: uvs != nil}
		if normals != nil {
			v.Normal = place.normal(vectorOf(normals[3*i:]))
		}
		if v.Mapped {
			v.U, v.V = uvs[2*i], uvs[2*i+1]
		}
		g.out.Vertices = append(g.out.Vertices, v)
	}
	return nil
}

func vectorOf(numbers []float32) space.Vector { return space.V(numbers[0], numbers[1], numbers[2]) }

func item[T any](list []T, index int, name string) (*T, error) {
	if index < 0 || index >= len(list) {
		return nil, fmt.Errorf("%s %d is used, and the file has %d", name, index, len(list))
	}
	return &list[index], nil
}
