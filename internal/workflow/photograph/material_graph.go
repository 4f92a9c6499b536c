package photograph

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// usualRoughness suits stone, wood, soil and cloth, which most photos show.
const usualRoughness = 0.75

// writeParams declares those parameters that the graph has a use for.
func (m *materialPlan) writeParams(g *writer) {
	g.line("params:")
	g.line(`  depth: {default: %g, min: 0, max: %g, doc: "How far the highest point stands above the lowest, as a share of the width"}`,
		m.depth, max(0.1, math.Ceil(20*m.depth)/10))
	if m.delights || m.findsRelief() {
		// The nodes trust a number, so an angle that was only found stays auto, which weighs the doubt.
		angle, advice := "auto", ""
		if degrees, known := m.lightAngle(); known {
			advice = fmt.Sprintf(". If bumps look like dents, try %g", onCircle(degrees+180))
			if m.LightAngle != nil {
				angle = fmt.Sprint(degrees)
			}
		}
		g.line(`  light_angle: {default: %s, min: 0, max: 360, doc: "Where the photo's light came from, anticlockwise from the right%s"}`, angle, advice)
	}
	if m.findsRelief() {
		g.line(`  light_joints: {default: %t, doc: "Whether the joints are lighter than what they part"}`, m.found.LightJoints)
	}
	if !m.has(mapname.Roughness) {
		g.line(`  roughness: {default: %g, min: 0, max: 1, doc: "From polished to matt. A photo does not show it, so set it by eye"}`, *cmp.Or(m.Roughness, new(usualRoughness)))
	}
}

// writeShadow goes before all else, which would take a large shadow for a stain, a hollow or a slope of the light.
func (g *photoWriter) writeShadow() {
	if g.index > 0 || g.material.Shadow == "" {
		return
	}
	mask := g.define("shadow", "White on a large cast shadow.", " "+readNode(g.text.relative(g.material.Shadow), raster.Data, false))
	g.add("lifted", "Remove that shadow alone.", node("delight", inputs("source: "+g.last, "shadow: "+mask), ", amount: 0"))
}

// assemble writes the nodes that make a material of the layers' tiles.
func (g *photoWriter) assemble(tiles []string) {
	m := g.material
	g.index = 0
	g.text.line("")
	maps := g.unpack(tiles)
	photo := maps[mapname.Albedo]
	switch {
	case m.findsRelief():
		maps[mapname.Height] = g.define("relief", "The height, from the tile's shading and joints. It can be told that a colour lies high or low.",
			node("relief", photo, ", light_angle: $light_angle, light_joints: $light_joints"))
	case !m.has(mapname.Height):
		maps[mapname.Height] = g.define("relief", "The height whose slopes match the normals.", node("height", maps[mapname.Normal], g.green()))
	}
	height := "height: " + maps[mapname.Height]
	if m.delights {
		wires := []string{"source: " + photo}
		if !m.findsRelief() {
			wires = append(wires, height)
		}
		maps[mapname.Albedo] = g.define("delit", "The colour without its shading and shadows. A lower amount keeps more of the photo.",
			node("delight", inputs(wires...), ", light_angle: $light_angle"))
	}
	if m.guessesRoughness() {
		wires := inputs("albedo: "+maps[mapname.Albedo], height, "photo: "+photo)
		keys := []string{`file: "example:lib/guess_roughness"`, "in: " + wires, "level: $roughness"}
		if m.findsRelief() { // mortar is rougher than brick, whichever is the darker
			keys = append(keys, "dark_is_rough: =$light_joints != 'true'")
		}
		maps[mapname.Roughness] = g.define("roughness", "Only a guess. Its contrast says how much it varies.", block("subgraph", keys...))
	}
	if m.gain != 0 && m.gain != 1 {
		maps[mapname.Albedo] = g.define("exposed", "The photo was lighter or darker than real surfaces are. A gain of 1 keeps it so.",
			node("grade", maps[mapname.Albedo], fmt.Sprint(", gain: ", m.gain)))
	}
	if m.has(mapname.Albedo) && m.has(mapname.Opacity) {
		wires := inputs("color: "+maps[mapname.Albedo], "opacity: "+maps[mapname.Opacity])
		maps[mapname.Albedo] = g.define("cut_out", "The albedo's alpha is the opacity.", node("expression", wires, `, formula: "[color.r, color.g, color.b, opacity.r]"`))
	}
	g.export(maps)
}

// unpack names the node that gives each map, and writes one for a map that is packed or a gloss.
func (g *photoWriter) unpack(tiles []string) map[mapname.Role]string {
	maps := map[mapname.Role]string{}
	for _, role := range materialRoles {
		given, found := g.material.given[role]
		if !found {
			continue
		}
		maps[role] = tiles[given.layer]
		formula := "a." + string("rgba"[given.channel])
		if given.inverted {
			formula = "1 - " + formula
		}
		if given.inverted || g.layers[given.layer].Role == mapname.Packed {
			maps[role] = g.define("unpacked_"+string(role), "", node("expression", maps[role], ", formula: "+formula))
		}
	}
	return maps
}

// green is the knob for a node that takes the normal map.
func (g *photoWriter) green() string {
	if g.material.has(mapname.Normal) && g.layers[g.material.given[mapname.Normal].layer].Green == mapname.DirectX {
		return ", green: directx"
	}
	return ""
}

func (g *photoWriter) export(maps map[mapname.Role]string) {
	m, file := g.material, g.Outputs[0].File
	var wires []string
	for _, role := range materialRoles {
		if from := maps[role]; from != "" && role != mapname.Opacity {
			wires = append(wires, string(role)+": "+from)
		}
	}
	knobs := []string{"in: " + inputs(wires...), "depth: $depth"}
	if maps[mapname.Roughness] == "" {
		knobs = append(knobs, "roughness: $roughness")
	}
	if green := g.green(); green != "" {
		knobs = append(knobs, strings.TrimPrefix(green, ", "))
	}
	knobs = append(knobs, "preset: "+cmp.Or(m.Preset, "plain"))
	if m.Untile != "" {
		knobs = append(knobs, "untile: "+m.Untile)
	}
	g.define("material", "Writes the maps, and derives normals and occlusion if it has none.", block("material", append(knobs, "file: "+literal(file))...))
}

// Renders lists how to render the graph: as it is, and for a material again as a lit preview.
// That is small, since lighting 4096 x 4096 pixels costs twice as much as all the rest.
func (p *Plan) Renders() []runtime.Options {
	const longestSide = 1024
	if p.material == nil {
		return []runtime.Options{{}}
	}
	preview := runtime.Options{Export: &runtime.Export{From: graph.Output{Node: "material"}, File: filename.WithoutExtension(p.Outputs[0].File) + previewSuffix + ".png"}}
	if side := max(p.options.Size.W, p.options.Size.H); side > longestSide {
		preview.Size = p.options.Size.Scaled(longestSide / float64(side))
	}
	return []runtime.Options{{}, preview}
}
