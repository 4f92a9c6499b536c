package materialx

import (
	"encoding/xml"
	"io"
	"strconv"
)

type valueType string

const (
	float              valueType = "float"
	integer            valueType = "integer"
	color3             valueType = "color3"
	color4             valueType = "color4"
	vector2            valueType = "vector2"
	vector3            valueType = "vector3"
	filename           valueType = "filename"
	surfaceShader      valueType = "surfaceshader"
	displacementShader valueType = "displacementshader"
	material           valueType = "material"
)

// The colour spaces.
const linear, srgb, unconverted = "lin_rec709", "srgb_texture", "none"

type document struct {
	XMLName    xml.Name `xml:"materialx"`
	Version    string   `xml:"version,attr"`
	ColorSpace string   `xml:"colorspace,attr"`
	Nodes      []node
}

// A node's element is named after its category.
type node struct {
	XMLName xml.Name
	Name    string    `xml:"name,attr"`
	Type    valueType `xml:"type,attr"`
	Doc     string    `xml:"doc,attr,omitempty"`
	Inputs  []input   `xml:"input"`
}

// An input has a value, or names the node that gives it one.
type input struct {
	Name       string    `xml:"name,attr"`
	Type       valueType `xml:"type,attr"`
	Value      string    `xml:"value,attr,omitempty"`
	Node       string    `xml:"nodename,attr,omitempty"`
	ColorSpace string    `xml:"colorspace,attr,omitempty"`
}

// into wires the node to an input of that name.
func (n node) into(name string) input { return input{Name: name, Type: n.Type, Node: n.Name} }

func number(name string, v float32) input { return input{Name: name, Type: float, Value: decimal(v)} }

func decimal(v float32) string { return strconv.FormatFloat(float64(v), 'f', -1, 32) }

func (d document) write(out io.Writer) error {
	text, err := xml.MarshalIndent(d, "", "  ")
	if err == nil {
		_, err = io.WriteString(out, xml.Header+string(text)+"\n")
	}
	return err
}
