package reference

import (
	"encoding/json"
	"maps"
	"strconv"

	"github.com/tilewright/tilewright/runtime"
)

// Schema is the part of JSON Schema draft 7 that we use: the draft that text
// editors know best.
type Schema struct {
	Draft       string            `json:"$schema,omitempty"`
	Ref         string            `json:"$ref,omitempty"`
	Title       string            `json:"title,omitempty"`
	Description string            `json:"description,omitempty"`
	Type        string            `json:"type,omitempty"`
	Default     json.RawMessage   `json:"default,omitempty"`
	Enum        []json.RawMessage `json:"enum,omitempty"`
	Pattern     string            `json:"pattern,omitempty"`
	Minimum     *float64          `json:"minimum,omitempty"`
	Maximum     *float64          `json:"maximum,omitempty"`
	Items       *Schema           `json:"items,omitempty"`
	MinItems    int               `json:"minItems,omitempty"`
	MaxItems    int               `json:"maxItems,omitempty"`
	Required    []string          `json:"required,omitempty"`
	Properties  properties        `json:"properties,omitempty"`
	Others      *Schema           `json:"additionalProperties,omitempty"`
	AnyOf       []Schema          `json:"anyOf,omitempty"`
	AllOf       []Schema          `json:"allOf,omitempty"`
	Not         *Schema           `json:"not,omitempty"`
	If          *Schema           `json:"if,omitempty"`
	Then        *Schema           `json:"then,omitempty"`
	Definitions properties        `json:"definitions,omitempty"`
}

type properties map[string]Schema

func of(typeName, description string) Schema { return Schema{Type: typeName, Description: description} }

func matching(pattern string) Schema { return Schema{Type: "string", Pattern: pattern} }

func listOf(item Schema, least, most int) Schema {
	return Schema{Type: "array", Items: &item, MinItems: least, MaxItems: most}
}

func mapOf(item Schema, description string) Schema {
	return Schema{Type: "object", Others: &item, Description: description}
}

// record is an object with these keys and no other.
func record(keys properties, required ...string) Schema {
	return Schema{Type: "object", Properties: keys, Required: required, Others: &Schema{Not: &Schema{}}}
}

// scalar writes text as the number, switch or string that YAML takes it for.
func scalar(text string) json.RawMessage {
	if json.Valid([]byte(text)) {
		return json.RawMessage(text)
	}
	return json.RawMessage(strconv.Quote(text))
}

func oneOf(names ...string) (s Schema) {
	for _, name := range names {
		// A choice such as 16 may be written with quotes or without.
		if s.Enum = append(s.Enum, scalar(name)); json.Valid([]byte(name)) {
			s.Enum = append(s.Enum, json.RawMessage(strconv.Quote(name)))
		}
	}
	return s
}

// when applies a schema to an object in which a key has a value.
func when(key, value string, then Schema) Schema {
	return Schema{If: &Schema{Properties: properties{key: oneOf(value)}, Required: []string{key}}, Then: &then}
}

// GraphSchema describes graph files in the standard style. The loader takes more
// spellings than this does.
func GraphSchema(types []Node) Schema {
	side := Schema{Type: "integer", Minimum: new(1.0), Maximum: new(16384.0)}
	size := func(description string) Schema {
		return Schema{Description: description, AnyOf: []Schema{side, listOf(side, 1, 3), matching(`^\d+(x\d+){0,2}$`)}}
	}
	point := listOf(of("number", ""), 2, 2)
	position := listOf(Schema{AnyOf: []Schema{of("number", ""), oneOf("hide_inputs")}}, 2, 3)
	body := properties{
		"description": of("string", "What it makes."),
		"params":      mapOf(paramSchema(), "What a user of this graph may set. A knob reads one as $name."),
		"nodes":       mapOf(Schema{Ref: "#/properties/nodes/additionalProperties"}, "The nodes, by name, in any order."),
		"layout":      mapOf(position, "Positions in the editor: [x, y], or [x, y, hide_inputs]."),
		"notes": mapOf(record(properties{
			"text": of("string", ""), "backdrop": of("boolean", ""), "at": point, "size": point, "color": of("string", ""),
		}), "Notes and backdrops in the editor."),
	}
	s := record(properties{
		"tilewright":  versionSchema(),
		"title":       of("string", "The graph's name, for people."),
		"author":      of("string", "Who made it."),
		"license":     of("string", "The terms on which it is shared."),
		"size":        size("The frame: N, [W, H], or [W, H, D] for a volume."),
		"render_size": size("The size to render at, scaled, unless --size gives one."),
		"seed":        of("integer", "Changes every random choice."),
		"variants":    mapOf(of("object", ""), "Named sets of parameter values, for --variant."),
		"groups":      mapOf(record(body), "Graphs that a subgraph node uses as file: group:NAME."),
	}, "tilewright")
	maps.Copy(s.Properties, body)
	// Programs read the node types from here.
	s.Properties["nodes"] = mapOf(nodeSchema(types), body["nodes"].Description)
	s.Draft, s.Title = "http://json-schema.org/draft-07/schema#", "Tilewright graph"
	s.AllOf = versionSchemas(types)
	s.Definitions = properties{"param": matching(`^(\$[^$]|=.)`)}
	return s
}

func paramSchema() Schema {
	return Schema{If: new(of("object", "")), Then: new(record(properties{
		"default": {Description: "The value unless one is set."},
		"min":     {Description: "The least value."},
		"max":     {Description: "The greatest value."},
		"choices": of("array", "The only values allowed."),
		"doc":     of("string", "What it does."),
		"group":   of("string", "The heading that the editor shows it under."),
	}, "default"))}
}

func nodeSchema(types []Node) Schema {
	s := Schema{Type: "object", Required: []string{"type"}}
	var names Schema
	for _, n := range types {
		name := oneOf(n.Type)
		name.Description = n.Summary
		names.AnyOf = append(names.AnyOf, name)
		s.AllOf = append(s.AllOf, when("type", n.Type, typeSchema(n)))
	}
	s.Properties = properties{"type": names}
	return s
}

func typeSchema(n Node) Schema {
	ports := record(properties{})
	for _, in := range n.Inputs {
		ports.Properties[in.Name] = of("string", in.Help)
	}
	s := record(properties{"type": {Description: n.Summary}, "disabled": of("boolean", "Passes the main input through.")})
	if n.Type == "subgraph" {
		// Its ports and knobs are in another file.
		ports.Others, s.Others = nil, nil
	}
	if n.NamedInputs {
		ports.Others = new(of("string", "An input under a name of your own."))
	}
	s.Properties["in"] = Schema{Description: "A node for the first input, or a map of inputs.", AnyOf: []Schema{of("string", ""), ports}}
	for _, k := range n.Knobs {
		knob := Schema{Description: k.Help, AnyOf: knobForms(k)}
		if k.Default != "" && k.Defaults == nil {
			knob.Default = scalar(k.Default)
		}
		if k.Auto {
			knob.AnyOf = append(knob.AnyOf, oneOf("auto"))
		}
		s.Properties[k.Name] = knob
	}
	return s
}

func knobForms(k Knob) []Schema {
	param := Schema{Ref: "#/definitions/param"}
	number := []Schema{{Type: "number", Minimum: k.Min, Maximum: k.Max}, matching(`^-?[\d.]+ ?%$`), param}
	length := append([]Schema{matching(`^-?[\d.]+ ?px$`)}, number...)
	color := []Schema{matching(`^#[0-9a-fA-F]{3,8}$`), of("number", ""), listOf(Schema{AnyOf: number}, 1, 4), param}
	switch k.Kind {
	case runtime.NumberKnob:
		return number
	case runtime.IntegerKnob, runtime.SeedKnob:
		return []Schema{{Type: "integer", Minimum: k.Min, Maximum: k.Max}, param}
	case runtime.LengthKnob:
		return length
	case runtime.VectorKnob:
		return append(number, listOf(Schema{AnyOf: number}, 1, k.Components))
	case runtime.LengthsKnob, runtime.PositionKnob:
		return append(length, listOf(Schema{AnyOf: length}, 1, k.Components))
	case runtime.SwitchKnob:
		if k.Choices != nil {
			return []Schema{of("boolean", ""), oneOf(k.Choices...), param}
		}
		return []Schema{of("boolean", ""), param}
	case runtime.ChoiceKnob:
		return []Schema{oneOf(k.Choices...), param}
	case runtime.ColorKnob:
		return color
	case runtime.GradientKnob:
		return []Schema{listOf(listOf(Schema{AnyOf: color}, 2, 2), 1, 0), param}
	case runtime.StrokesKnob:
		return []Schema{listOf(of("string", ""), 0, 0), of("string", "")}
	case runtime.CurveKnob:
		return []Schema{listOf(listOf(Schema{AnyOf: number}, 2, 2), 1, 0), param}
	}
	return []Schema{of("string", ""), of("number", "")}
}
