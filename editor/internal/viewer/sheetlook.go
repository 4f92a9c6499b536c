package viewer

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

const (
	// A sheet holds up to mostCells pictures, and fewer if they would be under leastCell wide.
	mostCells, leastCell = 15, 104
	cellGap              = 6
	// sideStep rounds the size of the pictures, so that a drag of the pane's edge makes few.
	sideStep = 128
)

// grid finds the columns and rows that give some square cells the most room.
func grid(r geom.Rect, cells int) (columns, rows int, side float64) {
	columns, rows = cells, 1
	for down := 1; down <= cells; down++ {
		across := (cells + down - 1) / down
		if fits := min((r.W+cellGap)/float64(across), (r.H+cellGap)/float64(down)) - cellGap; fits > side {
			columns, rows, side = across, down, fits
		}
	}
	return columns, rows, math.Floor(side)
}

// cellCounts lists those that fill a grid with no gap at its end, from the smallest cells to the largest.
func cellCounts(r geom.Rect) []int {
	var counts []int
	last := 0.0
	for cells := mostCells; cells >= 2; cells-- {
		if columns, rows, side := grid(r, cells); side >= max(leastCell, 1.2*last) && columns*rows == cells {
			counts, last = append(counts, cells), side
		}
	}
	if counts == nil {
		return []int{2}
	}
	return counts
}

func (p *Pane) drawSheet(r geom.Rect) {
	u, s := p.UI, &p.sheet
	p.drawSheetHints(r.CutBottom(26))
	p.camera.Viewport = r
	u.Fill(r, theme.Stage)
	u.Block("viewer/sheet", r)
	if u.Over(r) && !u.Typing() && u.Pressed("Escape") {
		s.open = false
	}
	r = r.Inset(cellGap, cellGap)
	count := s.count
	if counts := cellCounts(r); !u.Holding() {
		s.zoom = geom.Clamp(s.zoom+u.Wheel("viewer/sheet", r).Y, 0, float64(len(counts)-1))
		s.count = counts[int(math.Round(s.zoom))]
	}
	list := p.candidates()
	if s.count != count {
		u.WakeIn(0)
	}
	columns, rows, side := grid(r, max(len(list), 1))
	s.columns = columns
	if pixels := geom.Clamp(int(math.Ceil(side*u.Scale/sideStep)), 2, 6) * sideStep; pixels != s.side && !u.Holding() {
		s.side = pixels
		u.WakeIn(0)
	}
	step := side + cellGap
	r = geom.Around(r.Center(), float64(columns)*step-cellGap, float64(rows)*step-cellGap)
	next := true
	for i, c := range list {
		sample, known := p.Results.Samples[c.Trial]
		waiting := !known || sample.Stale
		p.drawCandidate(geom.R(math.Round(r.X+float64(i%columns)*step), math.Round(r.Y+float64(i/columns)*step), side, side), c, sample, waiting && next)
		next = next && !waiting
	}
}

func (p *Pane) drawCandidate(r geom.Rect, c candidate, sample preview.Sample, working bool) {
	u := p.UI
	t := u.Area("viewer/sheet/"+c.label, r)
	u.SetCursor(t, input.Hand)
	u.Fill(r, theme.Ground)
	switch b := sample.Bitmap; {
	case b != nil:
		if u.Picture(r.Fit(float64(b.W), float64(b.H)), b); sample.Stale {
			u.Fill(r, theme.Scrim)
		} else {
			u.Mark("viewer/sample/"+c.label, r)
		}
	case sample.Err != nil:
		u.Icon(icon.Error, r.Center(), 24, theme.Bad)
		u.Tip(t.Hover, r, preview.Explain(sample.Err))
	}
	if working {
		u.Spinner(r.Center(), 10, theme.Dim)
	}
	face, style := theme.Floating, theme.Small.In(theme.Ink)
	if c.chosen {
		face, style.Color = theme.Accent, theme.OnAccent
		u.Outline(r.Inset(-2, -2), 3, 3, theme.Accent)
	} else if t.Hover {
		u.Outline(r.Inset(-2, -2), 3, 2, theme.Bright)
	}
	chip := geom.R(r.X+4, r.Bottom()-22, min(u.Measure(c.label, style)+12, r.W-8), 18)
	u.Round(chip, theme.Radius, face)
	u.Text(chip, c.label, style.Aligned(paint.Middle))
	if t.Clicked && p.Check(c.adopt()) && t.Clicks > 1 {
		p.sheet.open = false
	}
}

// drawSheetBar takes the place of the tools.
func (p *Pane) drawSheetBar(bar geom.Rect) {
	u, s := p.UI, &p.sheet
	if u.Button("viewer/sheet/close", bar.CutRight(28), ui.Button{Icon: icon.Cross, Flat: true, Tip: "Close the sheet  (Escape)"}) {
		s.open = false
	}
	bar.CutRight(theme.Gap)
	more := ui.Button{Label: "More", Tip: command.MoreSeeds.Tip(), Disabled: !p.Actions[command.MoreSeeds].Enabled()}
	if u.Button("viewer/sheet/more", bar.CutRight(u.ButtonWidth(more)), more) {
		p.Actions.Run(command.MoreSeeds)
	}
	bar.CutRight(2)
	p.Actions.Tool(u, bar.CutRight(28), command.EarlierSeeds, icon.Back)
	bar.CutRight(theme.Gap)
	var choices []choice
	for _, what := range p.subjects() {
		c := choice{name: "graph's seed", tip: "Varies every node at once", on: what == s.subject, pick: func() { p.vary(what) }}
		switch what {
		case nodeSeeds:
			c.name, c.tip = "seed of "+s.node, "Varies this node alone. Select another to vary that."
		case variants:
			c.name, c.tip = "variants", "The graph's named sets of parameter values"
		case graphSeeds:
		}
		choices = append(choices, c)
	}
	p.drawChoices("viewer/sheet/of", bar, choices)
}

func (p *Pane) drawSheetHints(r geom.Rect) {
	u := p.UI
	u.Fill(r, theme.Panel)
	u.RuleAt(r, theme.Seam)
	hint, style := "A click adopts one. A double click also closes the sheet.", theme.Small
	if c := p.Doc.Board.Card(p.sheet.node); p.sheet.subject == nodeSeeds && c != nil && !p.viewed().Upstream()[c] {
		hint, style = c.Name+" does not feed "+p.viewed().Name+", so its seed changes nothing here.", style.In(theme.Warning)
	}
	u.Text(r.Inset(10, 2), hint, style)
}
