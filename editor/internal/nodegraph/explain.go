package nodegraph

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
)

// explain offers help on whatever is pointed at.
func (p *Pane) explain() {
	var text string
	c := p.hover.card
	switch in := p.hover.stub; {
	case in != nil:
		p.UI.Tip(true, p.stubRect(in), fmt.Sprintf("%s comes from %s by a hidden wire. Click to go there.", in.Name, stubLabel(in)))
		return
	case c == nil:
		return
	case p.hover.inlet != nil:
		text = fmt.Sprintf("%s (%s). %s", p.hover.inlet.Name, p.hover.inlet.Type, p.hover.inlet.Help)
	case p.hover.outlet != nil:
		text = fmt.Sprintf("%s (%s). %s", p.hover.outlet.Name, p.hover.outlet.Type, p.hover.outlet.Help)
	default:
		caption, _ := c.Caption()
		text = fmt.Sprintf("%s (%s). %s\n%s", c.Name, strings.TrimSpace(c.Kind()+" "+caption), c.Decl.Summary, p.statusText(c))
	}
	r := p.cardRect(c)
	p.UI.Tip(true, geom.R(r.Right()+44*p.camera.Zoom, r.Y-5, 0, 0), text)
}

func (p *Pane) statusText(c *board.Card) string {
	var text string
	state := p.Results.Nodes[c.Name]
	switch {
	case state.Failure != "":
		return "Failed: " + state.Failure
	case state.Working:
		text = "Working."
	case state.Cached:
		text = "Cached at full size. It took " + shortDuration(state.Time) + "."
	case state.Thumbnail == nil:
		text = "It has no picture yet."
	default:
		text = "Only its thumbnail is made so far. That took " + shortDuration(state.Time) + "."
	}
	if p.losesTiling(c) {
		text += "\nTiling is lost here: this picture has a seam. A tile or untile node removes it."
	}
	if state.Warning != "" {
		text += "\nWarning: " + state.Warning
	}
	return text
}
