package surface_test

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// definitions holds the inputs that we use of MaterialX 1.39's nodes, by category and output type.
var definitions = map[string]string{
	"image float": "file:filename", "image color3": "file:filename", "image color4": "file:filename", "image vector3": "file:filename",
	"hextiledimage color3":            "file:filename rotationrange:vector2 scale:float falloffcontrast:float",
	"hextilednormalmap vector3":       "file:filename rotationrange:vector2 scale:float",
	"normalmap vector3":               "in:vector3",
	"convert color3":                  "in:color4",
	"extract float":                   "in:color3 in:color4 index:integer",
	"ifgreatereq float":               "value1:float value2:float in1:float in2:float",
	"displacement displacementshader": "displacement:float scale:float",
	"surfacematerial material":        "surfaceshader:surfaceshader displacementshader:displacementshader",
	"open_pbr_surface surfaceshader": "base_color:color3 base_metalness:float specular_roughness:float " +
		"emission_color:color3 emission_luminance:float geometry_opacity:float geometry_normal:vector3",
}

type mtlx struct {
	Nodes []struct {
		XMLName xml.Name
		Name    string `xml:"name,attr"`
		Type    string `xml:"type,attr"`
		Doc     string `xml:"doc,attr"`
		Inputs  []struct {
			Name       string `xml:"name,attr"`
			Type       string `xml:"type,attr"`
			Value      string `xml:"value,attr"`
			Node       string `xml:"nodename,attr"`
			ColorSpace string `xml:"colorspace,attr"`
		} `xml:"input"`
	} `xml:",any"`
}

// describe checks every node against its definition, and writes the last as one expression.
func (d mtlx) describe(t *testing.T) (last string) {
	t.Helper()
	types, texts := map[string]string{}, map[string]string{}
	for _, n := range d.Nodes {
		if !regexp.MustCompile(`^[A-Za-z]\w*$`).MatchString(n.Name) || types[n.Name] != "" {
			t.Errorf("the name %q is invalid, or taken", n.Name)
		}
		var arguments []string
		for _, in := range n.Inputs {
			defined := slices.Contains(strings.Fields(definitions[n.XMLName.Local+" "+n.Type]), in.Name+":"+in.Type)
			if !defined || (in.Node == "") == (in.Value == "") || in.Node != "" && types[in.Node] != in.Type {
				t.Errorf("the %s %s cannot have the input %+v", n.XMLName.Local, n.Name, in)
			}
			arguments = append(arguments, strings.TrimSpace(in.Name+"="+in.Value+texts[in.Node]+" "+in.ColorSpace))
		}
		last = n.XMLName.Local + "(" + strings.Join(arguments, "; ") + ")"
		types[n.Name], texts[n.Name] = n.Type, last
	}
	return last
}

func TestAMaterialXDocumentWiresEveryMap(t *testing.T) {
	const hex = "; rotationrange=0, 0; scale=0"
	for knobs, parts := range map[string][]string{
		allMaps + ", file: a.mtlx": {
			"surfacematerial(surfaceshader=open_pbr_surface(base_color=image(file=a_albedo.png srgb_texture); specular_roughness=image(file=a_roughness.png);",
			"base_metalness=image(file=a_metallic.png)", "geometry_normal=normalmap(in=image(file=a_normal.png))",
			"emission_color=image(file=a_emission.png srgb_texture); emission_luminance=1)",
			"displacementshader=displacement(displacement=image(file=a_height.png); scale=0.02)",
		},
		glowingVeil + ", file: a.png": {
			"base_color=convert(in=image(file=a_albedo.png srgb_texture))", "geometry_opacity=extract(in=image(file=a_albedo.png srgb_texture); index=3)",
			"emission_luminance=12.8", "scale=0.035)",
		},
		glowingVeil + ", file: a.exr, alpha_mode: mask, alpha_cutoff: 0.3": {
			"geometry_opacity=ifgreatereq(value1=extract(in=image(file=a_albedo.exr); index=3); value2=0.3; in1=1; in2=0)",
			"emission_color=image(file=a_emission.exr); emission_luminance=1)",
		},
		// Hex tiling would not weigh the alpha as it does the colour.
		glowingVeil + ", file: a.png, untile: hex": {"base_color=convert(in=image(", "geometry_normal=normalmap("},
		glowingVeil + ", file: a.png, untile: hex, patch_turn: 30, alpha_mode: opaque": {
			"base_color=hextiledimage(file=a_albedo.png srgb_texture" + hex + "; falloffcontrast=0)",
			"specular_roughness=extract(in=hextiledimage(file=a_roughness.png none" + hex + "; falloffcontrast=0); index=0)",
			"geometry_normal=hextilednormalmap(file=a_normal.png" + hex + ")",
		},
		// Only square maps can turn.
		"file: a.png, untile: hex, patch_turn: 30": {"base_color=hextiledimage(file=a_albedo.png srgb_texture; rotationrange=-30, 30;"},
	} {
		folder, _ := exported(t, knobs+", preset: materialx")
		var document mtlx
		if err := xml.Unmarshal(contents(t, folder, "a.mtlx"), &document); err != nil {
			t.Fatal(err)
		}
		got := document.describe(t)
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s gives\n%s\nwhich lacks %s", knobs, got, part)
			}
		}
	}
}
