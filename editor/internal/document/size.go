package document

import (
	"cmp"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
)

// OutputSize is the size that is viewed and rendered.
func (d *Document) OutputSize() [3]int { return outputSize(d.Graph.Main()) }

func outputSize(g *graph.Graph) [3]int { return cmp.Or(g.RenderSize, g.Size) }

// Scale is how many viewed pixels stand for one of a length. The outermost graph decides.
func (d *Document) Scale() float64 {
	g := d.Graph
	if callers, _ := d.Callers(); callers != nil {
		g = callers[0].Graph
	}
	return float64(outputSize(g)[0]) / float64(max(g.Size[0], 1))
}

// SetOutputSize scales the whole picture. Other proportions show more or less of it, at the same design width.
func (d *Document) SetOutputSize(size [3]int) error {
	design := AtWidth(size, d.Graph.Main().Size[0])
	switch was := d.Graph.Main().Size; {
	case AtWidth(was, size[0]) == size:
		design = was
	case (size[2] > 1) != (was[2] > 1):
		design = size // A volume at a picture's design width would not fit in memory.
	}
	return d.setSizes("Change size", design, size)
}

// SetDesignSize changes what lengths in pixels are counted in. The output keeps its width.
func (d *Document) SetDesignSize(size [3]int) error {
	output := AtWidth(size, d.OutputSize()[0])
	if (size[2] > 1) != (d.Graph.Main().Size[2] > 1) {
		output = size
	}
	return d.setSizes("Change design size", size, output)
}

func (d *Document) setSizes(label string, design, output [3]int) error {
	return d.edit(label, func(e *transaction) {
		e.Graph = e.Main()
		for _, size := range [][3]int{output, design} {
			e.fail(raster.Size{W: size[0], H: size[1], D: size[2]}.Check())
		}
		if design != e.Size {
			e.do(e.SetSize(design))
		}
		if output == design {
			output = [3]int{}
		}
		if output != e.RenderSize {
			e.do(e.SetRenderSize(output))
		}
	})
}

// AtWidth keeps the proportions of a size.
func AtWidth(size [3]int, width int) [3]int {
	scaled := raster.Size{W: size[0], H: size[1], D: size[2]}.Scaled(float64(width) / float64(max(size[0], 1)))
	return [3]int{width, scaled.H, scaled.D}
}
