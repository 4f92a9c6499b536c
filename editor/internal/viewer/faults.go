package viewer

import (
	"fmt"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/raster"
)

// faultLegend has the colours of the map of faults.
var faultLegend = [...]struct {
	color paint.Color
	means string
}{
	{paint.Levels(0, 0.35, 1, 1), "Darker than coal"},
	{paint.Levels(1, 0, 0, 1), "Brighter than snow"},
	{paint.Levels(1, 0.85, 0, 1), "Too dark for bare metal"},
	{paint.Levels(1, 0, 1, 1), "Half metal"},
}

func (p *Pane) checking() bool { return p.check && p.viewsMaterial() }

// faults is the overlay of the physical check, or nil if that is off.
func (p *Pane) faults() *raster.Image {
	if !p.checking() {
		return nil
	}
	picture, _ := p.Results.Of(p.viewOf(faultsMap))
	return picture.Image
}

// markFaults paints the faults on a material in a matt colour that glows, so that they show in any light.
func (m *material) markFaults(faults *raster.Image) {
	w := background.AllCores{}
	m.Albedo, m.Emission, m.Metallic = marked(w, m.Albedo, faults, 0.7), marked(w, m.Emission, faults, 0.7), marked(w, m.Metallic, faults, 0)
}

// marked lays the faults over a picture of their size, at a level.
func marked(w raster.Worker, under, faults *raster.Image, level float32) *raster.Image {
	out := under.Widened(w, raster.Format{Channels: 3}).Clone(w)
	for c := range 3 {
		plane, color := out.Plane(c), faults.Plane(c)
		for i, alpha := range faults.Plane(3) {
			plane[i] += alpha * (level*color[i] - plane[i])
		}
	}
	return out
}

// paintFaults lays the faults over the bitmap of a map, which may have another size.
func paintFaults(b *paint.Bitmap, faults *raster.Image) {
	faults = faults.Slice(0).Resample(background.AllCores{}, raster.Size{W: b.W, H: b.H, D: 1})
	red, green, blue := faults.Plane(0), faults.Plane(1), faults.Plane(2)
	for i, alpha := range faults.Plane(3) {
		if alpha > 0 {
			b.Pix[i] = b.Pix[i].Mix(paint.Levels(red[i], green[i], blue[i], 1), float64(min(alpha, 1)))
		}
	}
}

// faultShares says how much of a material has each fault of the legend.
type faultShares [len(faultLegend)]float64

func measureFaults(faults *raster.Image) (shares faultShares) {
	red, green, blue := faults.Plane(0), faults.Plane(1), faults.Plane(2)
	for i, alpha := range faults.Plane(3) {
		for kind := 0; alpha > 0 && kind < len(shares); kind++ {
			if faultLegend[kind].color == paint.Levels(red[i], green[i], blue[i], 1) {
				shares[kind] += 1 / float64(len(red))
			}
		}
	}
	return shares
}

func percent(share float64) string {
	switch {
	case share == 0:
		return "none"
	case share < 0.01:
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

func (p *Pane) drawLegend() {
	var shares faultShares
	faults := p.faults()
	if faults != nil {
		shares, _ = p.meters.faults.Get(p.Queue, "the physical check", faults, func() faultShares { return measureFaults(faults) })
	}
	_, measured := p.meters.faults.Peek(faults)
	const line = 18
	u, room := p.UI, p.camera.Viewport.Inset(10, 10)
	height := line*float64(len(faultLegend)) + 12
	r := geom.R(room.Right()-212, room.Bottom()-height, 212, height)
	u.Round(r, 6, theme.Floating)
	r = r.Inset(10, 6)
	for kind, fault := range faultLegend {
		row := r.CutTop(line)
		swatch := geom.Around(row.CutLeft(10).Center(), 10, 10)
		u.Round(swatch, 2, fault.color)
		u.Mark("viewer/legend/"+fault.means, swatch)
		u.Text(row.Inset(7, 0), fault.means, theme.Small.In(theme.Ink))
		if measured {
			u.Mark("viewer/legend/"+fault.means+"/"+percent(shares[kind]), row)
			u.Text(row, percent(shares[kind]), theme.Small.Aligned(paint.Right))
		}
	}
}
