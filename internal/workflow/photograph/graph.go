package photograph

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/text/yamltext"
	"github.com/tilewright/tilewright/raster"
)

// YAML returns the graph, with paths relative to dir, or absolute if that is empty.
func (p *Plan) YAML(dir string) []byte {
	g := &writer{dir: dir}
	size := cmp.Or(p.options.Size, p.layers[0].info.Size)
	g.line("tilewright: %d", graph.NewestVersion)
	g.line("title: %s", yamltext.Quote(p.Title()))
	g.line("description: %s", yamltext.Quote(sentence(p.Reason)))
	g.line("size: [%d, %d]", size.W, size.H)
	if p.Method == Cut && p.options.Size.W == 0 {
		g.line("# The tile is as large as the cut allows. For a set size, change the one above\n# and give tile_cut `size: graph`, which crops to its shape.")
	}
	if p.large || p.options.Seed != 0 {
		g.line("seed: %d", p.options.Seed)
	}
	if p.material != nil {
		p.material.writeParams(g)
	}
	g.line("nodes:")
	var tiles []string
	photos := []*photoWriter{{Plan: p, text: g}}
	for i, other := range p.further {
		photos = append(photos, &photoWriter{Plan: other, text: g, suffix: fmt.Sprint(i + 2)})
	}
	if p.material != nil && p.material.series != nil {
		photos[0].readSeries(p.material.series)
	}
	for i := range p.layers {
		if i > 0 {
			g.line("")
		}
		if i == 1 && p.methodNode().guided {
			g.line("  # The other maps take their cuts and offsets from the guide, and so stay in register.")
		}
		for _, photo := range photos {
			photo.prepare(i)
		}
		photos[0].join(photos)
		if tiles = append(tiles, photos[0].last); p.material == nil {
			photos[0].save()
		}
	}
	if p.material != nil {
		photos[0].assemble(tiles)
	}
	return []byte(g.String())
}

// Title is that of the graph: its photo and its purpose.
func (p *Plan) Title() string {
	switch stem := filename.Stem(p.layers[0].path); {
	case p.material != nil:
		return stem + ", material"
	case p.large:
		return stem + ", untiled"
	default:
		return stem + ", seamless"
	}
}

func sentence(words string) string { return strings.ToUpper(words[:1]) + words[1:] + "." }

type writer struct {
	strings.Builder
	dir string
}

func (g *writer) line(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }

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
