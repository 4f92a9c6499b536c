package gltf

// document is as much of the format as Write uses. An index left at zero means
// the only one of its kind.
type document struct {
	Asset       asset        `json:"asset"`
	Extensions  []string     `json:"extensionsUsed,omitempty"`
	Scene       int          `json:"scene"`
	Scenes      []scene      `json:"scenes"`
	Nodes       []node       `json:"nodes"`
	Materials   []material   `json:"materials"`
	Textures    []texture    `json:"textures"`
	Images      []image      `json:"images"`
	Samplers    []sampler    `json:"samplers"`
	Meshes      []mesh       `json:"meshes"`
	Accessors   []accessor   `json:"accessors"`
	BufferViews []bufferView `json:"bufferViews"`
	Buffers     []buffer     `json:"buffers"`

	// parts make up the content of the one buffer.
	parts [][]byte
}

type asset struct {
	Version   string `json:"version"`
	Generator string `json:"generator"`
}

type scene struct {
	Nodes []int `json:"nodes"`
}

type node struct {
	Name string `json:"name"`
	Mesh int    `json:"mesh"`
}

type material struct {
	Name           string            `json:"name"`
	PBR            metallicRoughness `json:"pbrMetallicRoughness"`
	Normal         *textureInfo      `json:"normalTexture,omitempty"`
	Occlusion      *textureInfo      `json:"occlusionTexture,omitempty"`
	Emissive       *textureInfo      `json:"emissiveTexture,omitempty"`
	EmissiveFactor []float32         `json:"emissiveFactor,omitempty"`
	AlphaMode      string            `json:"alphaMode,omitempty"`
	AlphaCutoff    float32           `json:"alphaCutoff,omitempty"`
	Extensions     extensions        `json:"extensions,omitzero"`
}

type extensions struct {
	Emission emissiveStrength `json:"KHR_materials_emissive_strength"`
}

type emissiveStrength struct {
	Strength float32 `json:"emissiveStrength"`
}

type metallicRoughness struct {
	BaseColor         *textureInfo `json:"baseColorTexture,omitempty"`
	MetallicRoughness *textureInfo `json:"metallicRoughnessTexture,omitempty"`
}

type textureInfo struct {
	Index int `json:"index"`
}

type texture struct {
	Sampler int `json:"sampler"`
	Source  int `json:"source"`
}

// An image has a URI, or else lies in the buffer.
type image struct {
	Name       string `json:"name,omitempty"`
	URI        string `json:"uri,omitempty"`
	BufferView *int   `json:"bufferView,omitempty"`
	MediaType  string `json:"mimeType,omitempty"`
}

type sampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
	WrapS     int `json:"wrapS"`
	WrapT     int `json:"wrapT"`
}

type mesh struct {
	Primitives []primitive `json:"primitives"`
}

type primitive struct {
	Attributes attributes `json:"attributes"`
	Indices    int        `json:"indices"`
	Material   int        `json:"material"`
}

type attributes struct {
	Position int `json:"POSITION"`
	Normal   int `json:"NORMAL"`
	Tangent  int `json:"TANGENT"`
	TexCoord int `json:"TEXCOORD_0"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
	Target     int `json:"target,omitempty"`
}

type buffer struct {
	ByteLength int    `json:"byteLength"`
	URI        string `json:"uri,omitempty"`
}
