package viewer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// meters measure the picture on show.
type meters struct {
	histogram background.Latest[*raster.Image, display.Histogram]
	faults    background.Latest[*raster.Image, faultShares]
	seamCheck background.Latest[*raster.Image, seamCheck]
	// giveawayHidden is set by a click on the verdict.
	giveawayHidden bool
}

// seamCheck is what `tilewright check` would say.
type seamCheck struct {
	seamless bool
	detail   string
	giveaway inspect.Giveaway
}

func (p *Pane) drawFooter(r geom.Rect, pointing bool) {
	u := p.UI
	u.Fill(r, theme.Panel)
	u.RuleAt(r, theme.Seam)
	r = r.Inset(10, 2)
	if p.seesFar() {
		p.drawFarHints(r)
		return
	}
	if p.lit() && p.viewed() != nil {
		p.drawLitHints(r)
		return
	}
	if p.a.bitmap == nil || p.viewed() == nil {
		return
	}
	p.drawZoom(r.CutRight(56))
	r.CutRight(theme.Gap)
	p.drawSeamCheck(&r)
	if !pointing || r.W > 520 {
		r.CutLeft(u.Text(r, p.describe(), theme.Small) + 20)
	}
	if pointing {
		p.drawReadout(r)
	}
}

func (p *Pane) describe() string {
	m, size := p.a.section, p.a.picture.Size
	text := fmt.Sprintf("%d × %d", size.W, size.H)
	if size.D > 1 {
		text += fmt.Sprintf(" × %d", size.D)
	}
	if outlet := p.Doc.Board.Outlet(p.main().Output); outlet != nil && !p.viewsMaterial() && outlet.Type != runtime.ImageWire && outlet.Type != runtime.AnyWire {
		return text + "  ·  " + string(outlet.Type)
	}
	channels := [...]string{1: "grey", "two channels", "RGB", "four channels"}[m.Colors()]
	if m.Alpha {
		channels += " + alpha"
	}
	return text + "  ·  " + channels + "  ·  " + string(m.Kind)
}

func checkSeams(m *raster.Image) seamCheck {
	report := inspect.Judge(background.AllCores{}, m)
	return seamCheck{report.Seamless(), strings.Join(append([]string{report.Summary()}, report.Findings()...), "\n"), report.Giveaway}
}

// drawSeamCheck takes its room off the right of r.
func (p *Pane) drawSeamCheck(r *geom.Rect) {
	u, image := p.UI, p.a.picture.Image
	var v seamCheck
	var known bool
	if !p.a.picture.Proxy && !p.Results.Refining && !u.Holding() {
		v, known = p.meters.seamCheck.Get(p.Queue, "the seam check", image, func() seamCheck { return checkSeams(image) })
	} else {
		v, known = p.meters.seamCheck.Peek(image)
	}
	label, picture, color := "Visible seam", icon.Torn, theme.Warning
	switch crash := p.meters.seamCheck.Crash(); {
	case p.a.picture.Proxy:
		label, picture, color = "Refining…", "", theme.Faint
	case !known:
		label, picture, color = "Checking…", "", theme.Faint
	case crash != nil:
		label, picture, color, v.detail = "Not checked", icon.Error, theme.Faint, crash.Error()
	case v.seamless:
		label, picture, color = "Seamless", icon.Fine, theme.Good
	}
	place := r.CutRight(u.Measure(label, theme.Small) + 22)
	if known {
		u.Tip(u.Area("viewer/verdict/"+label, place).Hover, place, v.detail)
		u.Icon(picture, geom.Pt(place.X+8, place.Center().Y), 14, color)
	}
	u.Text(place, label, theme.Small.In(color).Aligned(paint.Right))
	if known && !p.a.picture.Proxy && v.seamless && v.giveaway.Shows() {
		p.drawGiveaway(r, v)
	}
}

func (p *Pane) drawHistogram() {
	u, section := p.UI, p.a.section
	h, _ := p.meters.histogram.Get(p.Queue, "the histogram", section, func() display.Histogram { return display.Measure(section) })
	room := p.camera.Viewport.Inset(10, 10)
	r := geom.R(room.X, room.Bottom()-120, 276, 120).Intersect(room)
	u.Mark("viewer/histogram", r)
	u.Round(r, 6, theme.Floating)
	r = r.Inset(10, 8)
	caption := r.CutBottom(16)
	r.CutBottom(3)
	for i := range 5 {
		u.Fill(geom.R(r.At(float64(i)/4, 0).X, r.Y, u.Hairline(), r.H), theme.Raised)
	}
	// The end bins hold all clipped values, and would flatten the rest.
	peak := 1
	for _, counts := range h.Counts {
		peak = max(peak, slices.Max(counts[1:display.Bins-1]))
	}
	for c, counts := range h.Counts {
		color := theme.Ink
		if len(h.Counts) > 1 {
			color = theme.Channels[c]
		}
		path := make([]geom.Point, display.Bins)
		for i, count := range counts {
			path[i] = r.At((float64(i)+0.5)/display.Bins, 1-min(float64(count)/float64(peak), 1))
			u.Fill(geom.R(r.At(float64(i)/display.Bins, 0).X, path[i].Y, r.W/display.Bins, r.Bottom()-path[i].Y), color.Faded(0.2))
		}
		u.Stroke(1.2, color, path...)
	}
	if p.meters.histogram.Crash() != nil {
		u.Text(caption, "A bug stopped the histogram.", theme.Small)
	} else if h.Counts != nil {
		u.Text(caption, fmt.Sprintf("min %.3f", h.Min), theme.Small)
		u.Text(caption, fmt.Sprintf("mean %.3f", h.Mean), theme.Small.Aligned(paint.Middle))
		u.Text(caption, fmt.Sprintf("max %.3f", h.Max), theme.Small.Aligned(paint.Right))
	}
}
