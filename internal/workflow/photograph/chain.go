package photograph

import (
	"fmt"
	"image"
	"strings"

	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
)

// photoWriter writes the nodes of one photo, a layer at a time.
type photoWriter struct {
	*Plan
	text *writer
	// suffix ends the names of its nodes and ports, unless it is the first photo.
	suffix string
	// index is the layer in hand, and last its latest node.
	index int
	last  string
	// guides holds the first layer's input to each step that decides for all the maps.
	guides map[string]string
}

// define writes a node and returns its name. Those of the first layer of the first photo are explained.
func (g *photoWriter) define(name, comment, definition string) string {
	if g.index == 0 && g.suffix == "" && comment != "" {
		g.text.line("  # %s", comment)
	}
	g.text.line("  %s:%s", name+g.suffix, definition)
	return name + g.suffix
}

// add puts a step after the last.
func (g *photoWriter) add(step, comment, definition string) {
	if len(g.layers) > 1 {
		step = g.layers[g.index].label + "_" + step
	}
	g.last = g.define(step, comment, definition)
}

func node(nodeType, in, knobs string) string {
	return fmt.Sprintf(" {type: %s, in: %s%s}", nodeType, in, knobs)
}

// block is node with a line for each key.
func block(nodeType string, keys ...string) string {
	return "\n    type: " + nodeType + "\n    " + strings.Join(keys, "\n    ")
}

// guided gives the wires of a step that the first layer decides.
func (g *photoWriter) guided(step, suffix string) []string {
	wires := []string{"source" + suffix + ": " + g.last}
	if g.index == 0 {
		g.guides[step] = g.last
		return wires
	}
	return append(wires, "guide"+suffix+": "+g.guides[step])
}

// inputs writes wires, and a source alone as its plain name.
func inputs(wires ...string) string {
	if source, is := strings.CutPrefix(wires[0], "source: "); is && len(wires) == 1 {
		return source
	}
	return "{" + strings.Join(wires, ", ") + "}"
}

// prepare writes a layer's nodes up to its method.
func (g *photoWriter) prepare(index int) {
	l := g.layers[index]
	if g.index = index; index == 0 {
		g.guides = map[string]string{}
	}
	if g.last = l.wire; l.wire == "" {
		g.last = g.define(l.label, "", " "+readNode(g.text.relative(l.path), l.kind, g.photoTiles))
	}
	if guide := g.layers[0].info.Size; l.info.Size != guide && !g.AlreadyTiles {
		g.add("matched", "", node("resize", g.last, fmt.Sprintf(", size: [%d, %d]", guide.W, guide.H)))
	}
	if g.material != nil {
		g.writeShadow()
	}
	g.clean()
	if !g.part.Empty() {
		g.add("part", "The seed picked this part to look for a tile in.", node("crop", g.last, corners(g.part)))
	}
	if g.view != nil {
		g.add("straight", "These corners make the photo's lines parallel and level. Drag them in the viewer.", g.cornerPin(l, g.last))
	}
	if g.evens(l) {
		g.add("even", "Uneven light would repeat as a grid. A smaller size evens more, and flattens large features.", node("equalize", g.last, ", "+g.light(l)))
	}
}

// clean writes the nodes that remove what must not be used.
func (g *photoWriter) clean() {
	if !g.clear.Empty() {
		g.add("clear", "The largest part that is clear of what must not be used.", node("crop", g.last, corners(g.clear)))
	}
	if g.index == 0 && g.masked {
		g.define("mask", "White where the photo must not be used.", " "+readNode(g.text.relative(g.options.Avoid), raster.Data, false))
	}
	strays := "strays" + g.suffix
	if g.index == 0 && g.strays > 0 {
		g.define("strays", "What does not belong. A higher sensitivity marks more.", node("blemishes", g.last, ""))
	}
	if g.masked || g.holed {
		wires, knobs := g.guided("filled", ""), ""
		if g.masked {
			wires = append(wires, "hole: mask")
		}
		if g.strays > 0 {
			wires = append(wires, "avoid: "+strays)
		}
		if g.holed {
			knobs = ", transparent: fill"
		}
		g.add("filled", "Fill what must not be used with pieces of the rest.", node("heal", inputs(wires...), knobs))
	}
	if g.options.Retouch {
		strays = g.marks(strays)
	}
	if g.strays > 0 || g.options.Retouch {
		g.add("healed", "Cover what is marked with pieces of the rest. Disable this to keep it.", node("heal", inputs(append(g.guided("healed", ""), "hole: "+strays)...), ""))
	}
}

// marks names the node in which the user paints, over the strays if there are any.
func (g *photoWriter) marks(strays string) string {
	definition := fmt.Sprintf(" {type: paint, wrap: %t}", g.AlreadyTiles)
	if g.strays > 0 {
		definition = node("paint", strays, "")
	}
	if g.index == 0 {
		g.define("marks", "Brush over an object to remove it, or erase a mark to keep what is there.", definition)
	}
	return "marks" + g.suffix
}

// join writes the method of the layer in hand, for which all the photos are prepared.
func (g *photoWriter) join(photos []*photoWriter) {
	method := g.methodNode()
	if !method.framed && !g.suitsSize() {
		across, down := g.shapeShares()
		x, y := (1-across)/2, (1-down)/2
		shape := fmt.Sprintf(", top_left: [%.4g, %.4g], bottom_right: [%.4g, %.4g]", x, y, 1-x, 1-y)
		g.add("shaped", "Crop to the graph's shape, so that nothing is stretched.", node("crop", g.last, shape))
	}
	if in := g.last; method.nodeType != "" {
		if method.guided {
			var wires []string
			for _, photo := range photos {
				wires = append(wires, photo.guided("tile", photo.suffix)...)
			}
			in = inputs(wires...)
		}
		g.add("tile", sentence(method.does), node(method.nodeType, in, method.knobs))
	}
	if g.calms(g.layers[g.index]) {
		g.add("calm", "Faint bands and blotches would give the repeat away from afar. Lower `mix` to keep more of them.", node("equalize", g.last, ", "+g.calm()))
	}
	if !method.framed && g.options.Size.W > 0 {
		g.add("sized", "Scale to the graph's size.", node("resize", g.last, ""))
	}
}

// save writes the node that makes the file of the layer in hand.
func (g *photoWriter) save() {
	file := g.Outputs[g.index].File
	g.add("out", "The name is relative to the output folder.", node("write", g.last, ", file: "+literal(file)+bits(g.layers[g.index].info, file)))
}

func corners(r image.Rectangle) string {
	return fmt.Sprintf(", top_left: [%dpx, %dpx], bottom_right: [%dpx, %dpx]", r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
}

func (g *photoWriter) cornerPin(l layer, in string) string {
	lines := []string{"in: " + in}
	for i, name := range []string{"top_left", "top_right", "bottom_right", "bottom_left"} {
		lines = append(lines, fmt.Sprintf("%s: [%.1fpx, %.1fpx]", name, g.view.Corners[i].X, g.view.Corners[i].Y))
	}
	if l.Green == mapname.DirectX {
		lines = append(lines, "green: directx")
	}
	return block("corner_pin", lines...)
}
