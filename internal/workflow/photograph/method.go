package photograph

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/raster"
)

// methodNode is how a method is written in a graph.
type methodNode struct {
	nodeType string
	// does finishes the sentence that tells the user of the method. Only the node
	// can tell whether it keeps a pattern in step, and it warns if it does not.
	does string
	// guided nodes decide from content. framed ones make the graph's size themselves.
	guided, framed bool
	knobs          string
}

func (p *Plan) methodNode() methodNode {
	axes, ends, joins := "", "opposite ends", "join patches along cuts"
	switch p.axes() {
	case raster.X:
		axes, ends, joins = ", axes: x", "the left and right ends", "lengthen the strip with patches that keep its rows"
	case raster.Y:
		axes, ends, joins = ", axes: y", "the top and bottom ends", "lengthen the strip with patches that keep its columns"
	}
	switch p.Method {
	case None:
		return methodNode{}
	case Periodic:
		return methodNode{nodeType: "tile_periodic", does: "remove the steps between opposite edges"}
	case Crossfade:
		return methodNode{nodeType: "tile_crossfade", does: "fade opposite borders into each other"}
	case Cut:
		r := methodNode{nodeType: "tile_cut", does: "join " + ends + " along the cut that shows least", guided: true, framed: true, knobs: axes}
		if p.options.Size.W > 0 {
			r.knobs += ", size: graph"
		}
		if across, down, raised := p.keep(); raised {
			r.knobs += fmt.Sprintf(", keep: [%g, %g]", across, down)
		}
		return r
	case Quilt:
		return methodNode{nodeType: "untile_quilt", does: joins, guided: true, framed: true, knobs: axes}
	}
	r := methodNode{nodeType: "untile_" + string(p.Method), does: "blend shifted copies", guided: true, framed: true}
	if p.lattice.Rank > 0 {
		r.knobs = ", lattice: auto"
	}
	return r
}

// keep is the least share of each side that the cut must keep. It is raised where
// straightening, or the seed's crop, has already taken its share.
func (p *Plan) keep() (across, down float64, raised bool) {
	if p.size == p.whole || p.options.Size.W > 0 && p.material == nil {
		return leastKept, leastKept, false
	}
	share := func(whole, left int) float64 {
		return min(max(math.Ceil(100*leastKept*float64(whole)/float64(left))/100, 0.3), 0.9)
	}
	return share(p.whole.W, p.size.W), share(p.whole.H, p.size.H), true
}
