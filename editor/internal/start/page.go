// Package start is the page that shows while no graph is open.
package start

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// Page offers ways to begin.
type Page struct {
	*pane.Services
	Actions command.Actions
	// Open opens an example or a recent file.
	Open func(source string)

	examples []*example
}

const (
	sideWidth = 300
	tileSide  = 168
	tileGap   = 16
)

// Draw answers the pass's event and paints the page.
func (p *Page) Draw(r geom.Rect, recent []string) {
	u := p.UI
	if p.examples == nil {
		p.examples = loadExamples()
	}
	u.Fill(r, theme.Ground)
	narrow := r.W < 2*sideWidth
	if !narrow {
		side := r.CutLeft(sideWidth)
		u.Fill(side, theme.Panel)
		u.Scroll("start/side", side, func(page *geom.Rect) { p.drawSide(margins(page), recent) })
	}
	u.Scroll("start/examples", r, func(page *geom.Rect) {
		if margins(page); narrow {
			p.drawSide(page, recent)
		}
		p.drawExamples(page)
	})
}

func margins(page *geom.Rect) *geom.Rect {
	page.CutLeft(28)
	page.CutRight(28)
	page.CutTop(32)
	return page
}

func (p *Page) drawSide(page *geom.Rect, recent []string) {
	u, title := p.UI, page.CutTop(40)
	u.Icon(icon.Logo, title.CutLeft(36).Center(), 36, theme.Accent)
	title.CutLeft(12)
	u.Text(title, "Tilewright", theme.Heading.Sized(26))
	page.CutTop(10)
	u.Paragraph(page.CutTop(56), "Textures that tile, with no seam and no visible repeat.", theme.Label)
	for _, way := range []struct {
		command *command.Command
		button  ui.Button
	}{
		{command.New, ui.Button{Label: "New graph", Icon: icon.Plus, Main: true}},
		{command.PhotoMaterial, ui.Button{Label: "Photo to material…", Icon: icon.Sphere, Tip: "Builds the graph that makes its albedo, height, normals and roughness"}},
		{command.OpenPhoto, ui.Button{Label: "Photo to tile…", Icon: icon.Photo, Tip: "Builds the graph that makes it tile"}},
		{command.Open, ui.Button{Label: "Open a graph…", Icon: icon.Folder}},
	} {
		if u.Button("start/"+way.button.Label, page.CutTop(36), way.button) {
			p.Actions.Run(way.command)
		}
		page.CutTop(8)
	}
	u.Text(page.CutTop(24), "or drop a photo or a graph on this window", theme.Small.In(theme.Faint).Aligned(paint.Middle))
	page.CutTop(20)
	u.Text(page.CutTop(28), "RECENT", theme.Caption)
	if len(recent) == 0 {
		u.Text(page.CutTop(24), "Graphs that you open or save appear here.", theme.Small.In(theme.Faint))
	}
	for _, path := range recent {
		row := page.CutTop(44).Inset(-8, 0)
		if u.Button("start/recent/"+path, row, ui.Button{Flat: true, Tip: path}) {
			p.Open(path)
		}
		row = row.Inset(8, 5)
		u.Text(row.CutTop(18), filepath.Base(path), theme.Body.In(theme.Bright))
		u.Text(row, Shorten(filepath.Dir(path)), theme.Small.In(theme.Faint))
	}
	page.CutTop(24)
}

// Shorten writes the home folder as "~".
func Shorten(path string) string {
	home, err := os.UserHomeDir()
	if rest, inside := strings.CutPrefix(path, home); err == nil && inside && (rest == "" || os.IsPathSeparator(rest[0])) {
		return "~" + rest
	}
	return path
}

func (p *Page) drawExamples(page *geom.Rect) {
	columns := max(int((page.W+tileGap)/(tileSide+tileGap)), 1)
	var line geom.Rect
	group, column := "", 0
	for _, e := range p.examples {
		if e.group != group {
			group, column = e.group, 0
			p.UI.Text(page.CutTop(40), group, theme.Heading)
			page.CutTop(6)
		}
		if column%columns == 0 {
			line = page.CutTop(page.Column(0, columns, tileGap).W + 32)
			page.CutTop(tileGap)
		}
		p.drawExample(line.Column(column%columns, columns, tileGap), e)
		column++
	}
}

func (p *Page) drawExample(r geom.Rect, e *example) {
	u, whole := p.UI, r
	t := u.Area("start/"+e.graph.Path, r)
	u.SetCursor(t, input.Hand)
	u.Tip(t.Hover, r, e.graph.Description)
	u.Round(r, 5, theme.Panel)
	u.Text(r.CutBottom(32).Inset(10, 0), cmp.Or(e.graph.Title, e.graph.Name()), theme.Body.In(theme.Bright))
	var picture *paint.Bitmap
	if r = r.Inset(4, 2).Moved(geom.Pt(0, 2)); r.Overlaps(u.Clipped()) {
		picture = p.Library.Bitmap(&e.picture)
	}
	if picture != nil {
		restore := u.Clip(r)
		scale := max(r.W/float64(picture.W), r.H/float64(picture.H))
		u.Picture(geom.Around(r.Center(), float64(picture.W)*scale, float64(picture.H)*scale), picture)
		restore()
	} else {
		u.Fill(r, theme.Well)
		if e.picture.Failed {
			u.Icon(icon.Error, r.Center(), 28, theme.Faint)
		} else {
			u.Icon(icon.Tiles, r.Center(), 28, theme.Raised)
		}
	}
	if t.Hover {
		u.Outline(whole, 5, 2, theme.Accent)
	}
	if t.Clicked {
		p.Open(e.graph.Path)
	}
}
