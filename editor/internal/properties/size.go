package properties

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/text/literal"
)

const (
	sizeTip   = "The size that is viewed and rendered. The picture stays the same, with more or less detail.\nType a width such as 1024, or 2048x1024 for other proportions, or 128x128x128 for a volume."
	designTip = "Lengths in pixels, such as a blur of 4px, are counted at this size, and scale with the output. " +
		"At half the design size they cover twice as much of the picture."
)

// SizeItems offers the usual output sizes, in the graph's proportions.
func (p *Pane) SizeItems() (items []ui.Item) {
	item := func(size [3]int) ui.Item {
		return ui.Item{Label: sizeText(size), Checked: size == p.Doc.OutputSize(), Do: func() { p.Check(p.Doc.SetOutputSize(size)) }}
	}
	design := p.Doc.Graph.Main().Size
	widths, shapes := []int{256, 512, 1024, 2048, 4096, 8192}, [][3]int{{2048, 1024, 1}, {128, 128, 128}}
	if design[2] > 1 {
		widths, shapes = []int{32, 64, 128, 256}, [][3]int{{1024, 1024, 1}}
	} else if design[0] != design[1] {
		shapes[0] = [3]int{1024, 1024, 1}
	}
	if !slices.Contains(widths, design[0]) {
		widths = append(widths, design[0])
		slices.Sort(widths)
	}
	for _, width := range widths {
		if items = append(items, item(document.AtWidth(design, width))); width == design[0] {
			items[len(items)-1].Keys = "as designed"
		}
	}
	items = append(items, ui.Item{})
	for _, shape := range shapes {
		items = append(items, item(shape))
	}
	return items
}

func (p *Pane) drawSize() {
	u, r := p.UI, p.labelled("output size", theme.Row)
	presets := r.CutRight(theme.Row + 2)
	r.CutRight(4)
	if u.Button("graph/sizes", presets, ui.Button{Icon: icon.Down, Tip: "Usual sizes"}) {
		u.OpenMenu(presets, p.SizeItems())
	}
	p.sizeField("graph/size", r, p.Doc.OutputSize(), p.Doc.Graph.Main().Size, p.Doc.SetOutputSize, sizeTip)
}

func (p *Pane) drawDesignSize() {
	p.sizeField("graph/design", p.labelled("design size", theme.Row), p.Doc.Graph.Main().Size, [3]int{1, 1, 1}, p.Doc.SetDesignSize, designTip)
	const note = "Lengths in pixels count at this size, so changing it changes the look."
	style, width := theme.Small.In(theme.Faint), p.controlWidth()
	p.UI.Paragraph(p.row(p.UI.ParagraphHeight(note, width, style), false).control, note, style)
}

// sizeField takes one number for a width, at some proportions.
func (p *Pane) sizeField(id string, r geom.Rect, size, proportions [3]int, set func([3]int) error, tip string) {
	typed := p.UI.Field(id, r, ui.Field{Text: sizeText(size), Commit: func(text string) {
		typed := strings.Split(strings.NewReplacer("×", "x", " ", "").Replace(text), "x")
		for i, side := range typed {
			typed[i] = ui.Calculated(side)
		}
		sides, err := literal.Sides(strings.Join(typed, "x"))
		if !p.Check(err) {
			return
		}
		next := [3]int{2: 1}
		if copy(next[:], sides); len(sides) == 1 {
			next = document.AtWidth(proportions, sides[0])
		}
		p.Check(set(next))
	}})
	p.UI.Tip(typed.Hover, r, tip)
}

func sizeText(size [3]int) string {
	if size[2] > 1 {
		return fmt.Sprintf("%d × %d × %d", size[0], size[1], size[2])
	}
	return fmt.Sprintf("%d × %d", size[0], size[1])
}
