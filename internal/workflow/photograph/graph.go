package photograph

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/text/yamltext"
	"github.com/tilewright/tilewright/raster"
)

// YAML returns the graph, with paths relative to dir, or absolute if that is empty.
func (p *Plan) YAML(dir string) []byte {
	g := &writer{Plan: p, dir: dir}
	size, purpose := cmp.Or(p.options.Size, p.layers[0].info.Size), "seamless"
	if p.large {
		purpose = "untiled"
	}
	g.line("tilewright: %d", graph.NewestVersion)
	g.line("title: %s", yamltext.Quote(filename.Stem(p.layers[0].path)+", "+purpose))
	g.line("description: %s", yamltext.Quote(sentence(p.Reason)))
	g.line("size: [%d, %d]", size.W, size.H)
	if p.Method == Cut && p.options.Size.W == 0 {
		g.line("# The tile is as large as the cut allows. For a set size, change the one above\n# and give tile_cut `size: graph`, which crops to its shape.")
	}
	if p.large {
		g.line("seed: %d", p.options.Seed)
	}
	g.line("nodes:")
	for i := range p.layers {
		g.chain(i)
	}
	return []byte(g.String())
}

func sentence(words string) string { return strings.ToUpper(words[:1]) + words[1:] + "." }

type writer struct {
	*Plan
	strings.Builder
	dir string
	// guide is the node that decides for all the maps.
	guide string
}

func (g *writer) line(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }

// chain writes the nodes of one layer. The first layer's are explained.
func (g *writer) chain(index int) {
	l, method := g.layers[index], g.methodNode()
	last := l.label
	add := func(step, comment, definition string) {
		if index == 0 {
			g.line("  # %s", comment)
		}
		if last = step; len(g.layers) > 1 {
			last = l.label + "_" + step
		}
		g.line("  %s:%s", last, definition)
	}
	node := func(nodeType, knobs string) string {
		return fmt.Sprintf(" {type: %s, in: %s%s}", nodeType, last, knobs)
	}
	if index > 0 {
		g.line("")
	}
	if index == 1 && method.guided {
		g.line("  # The other maps take their cuts and offsets from the guide, and so stay in register.")
	}
	g.line("  %s: %s", last, readNode(g.relative(l.path), l.kind, g.AlreadyTiles))
	if guide := g.layers[0].info.Size; l.info.Size != guide && !g.AlreadyTiles {
		add("matched", "", node("resize", fmt.Sprintf(", size: [%d, %d]", guide.W, guide.H)))
	}
	if g.view != nil {
		add("straight", "These corners make the photo's lines parallel and level. Drag them in the viewer.", g.cornerPin(l, last))
	}
	if g.evens(l) {
		add("even", "Uneven light would repeat as a grid. A smaller size evens more, and flattens large features.", node("equalize", ", "+g.light(l)))
	}
	if !method.framed && !g.suitsSize() {
		add("shaped", "Crop to the graph's shape, so that nothing is stretched.", node("crop", g.shape()))
	}
	if index == 0 {
		g.guide = last
	} else if method.guided {
		last = fmt.Sprintf("{source: %s, guide: %s}", last, g.guide)
	}
	if method.nodeType != "" {
		add("tile", sentence(method.does), node(method.nodeType, method.knobs))
	}
	if g.calms(l) {
		add("calm", "Faint bands and blotches would give the repeat away from afar. Lower `mix` to keep more of them.", node("equalize", ", "+g.calm()))
	}
	if !method.framed && g.options.Size.W > 0 {
		add("sized", "Scale to the graph's size.", node("resize", ""))
	}
	file := g.Outputs[index].File
	add("out", "The name is relative to the output folder.", node("write", ", file: "+literal(file)+bits(l.info, file)))
}

// readNode is the YAML of the node that reads a file. It says whether the file
// tiles, since maps of one material might each measure otherwise.
func readNode(path string, kind raster.Kind, tiles bool) string {
	knobs := ""
	if kind != "" {
		knobs = ", kind: " + string(kind)
	}
	return fmt.Sprintf("{type: read, file: %s%s, tiles: %t}", literal(filepath.ToSlash(path)), knobs, tiles)
}

// literal writes a file name so that no part of it is taken for a parameter or an example.
func literal(name string) string {
	if strings.HasPrefix(name, "$") || strings.HasPrefix(name, "example:") || strings.HasPrefix(name, " ") {
		name = "./" + name
	}
	return yamltext.Quote(name)
}

func (g *writer) relative(path string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if dir, err := filepath.Abs(g.dir); err == nil && g.dir != "" {
		// Out of a linked folder, ".." leads elsewhere than it seems to.
		resolved, _ := filepath.EvalSymlinks(dir)
		if relative, err := filepath.Rel(dir, absolute); err == nil && (resolved == dir || filepath.IsLocal(relative)) {
			return relative
		}
	}
	return absolute
}

func (g *writer) cornerPin(l layer, in string) string {
	lines := []string{"", "type: corner_pin", "in: " + in}
	for i, name := range []string{"top_left", "top_right", "bottom_right", "bottom_left"} {
		lines = append(lines, fmt.Sprintf("%s: [%.1fpx, %.1fpx]", name, g.view.Corners[i].X, g.view.Corners[i].Y))
	}
	if l.Green == mapname.DirectX {
		lines = append(lines, "green: directx")
	}
	return strings.Join(lines, "\n    ")
}

// shape gives the knobs of a central crop that has the shape asked for.
func (g *writer) shape() string {
	asked := g.options.Size
	shape := float64(asked.W*g.size.H) / float64(asked.H*g.size.W)
	x, y := (1-min(shape, 1))/2, (1-min(1/shape, 1))/2
	return fmt.Sprintf(", top_left: [%.4g, %.4g], bottom_right: [%.4g, %.4g]", x, y, 1-x, 1-y)
}

// bits keeps a file's depth, as far as the format written has it.
func bits(info imagefile.Info, file string) string {
	format, _ := imagefile.FormatFor(file) // the write node reports a bad name
	for _, bits := range []int{8, 16, 32} {
		if bits >= info.Bits && (imagefile.EncodeOptions{Format: format, Bits: bits}).Check() == nil {
			return fmt.Sprintf(", bits: %d", bits)
		}
	}
	return ""
}
