package viewer

import (
	"image"
	"math"
	"sync"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/raster"
)

// layer is one picture on show. It keeps the last until the next is ready.
type layer struct {
	rendered
	work *background.Latest[bitmapKey, rendered]
	// crash is why there is no bitmap, or nil.
	crash error
}

// bitmapKey is all that a bitmap depends on.
type bitmapKey struct {
	image *raster.Image
	size  raster.Size
	look  display.Look
	axis  raster.Axes
	slice int
	// faults is laid over the picture, or is nil.
	faults *raster.Image
}

type rendered struct {
	picture preview.Picture
	key     bitmapKey
	// section is the picture itself, or the slice of a volume that is on show.
	section *raster.Image
	// full is the section's size when it is no proxy.
	full   raster.Size
	bitmap *paint.Bitmap
}

func (l *layer) size() geom.Point { return geom.Pt(float64(l.full.W), float64(l.full.H)) }

// smallPicture is the most pixels that are rendered on the spot, which shows a
// proxy a frame sooner.
const smallPicture = 300 * 300

func (l *layer) refresh(p *Pane, view preview.View) {
	picture, ok := p.Results.Of(view)
	if !ok {
		return
	}
	if picture.Err != nil {
		*l = layer{}
		return
	}
	r := bitmapKey{picture.Image, picture.Size, p.look, raster.Z, 0, nil}
	switch l {
	case &p.a:
		r.faults = p.faults()
	case &p.brush.mask, &p.far.layer:
		r.look = display.Plain
	}
	if picture.Size.D > 1 {
		r.axis = p.volume.axis
		r.slice = p.volume.sliceOf(display.SectionSize(picture.Image.Size, r.axis).D)
	}
	render := func() rendered {
		section := display.Section(r.image, r.axis, r.slice)
		bitmap := r.look.Bitmap(section)
		if r.faults != nil {
			paintFaults(bitmap, r.faults)
		}
		return rendered{picture, r, section, display.SectionSize(r.size, r.axis), bitmap.BuildPyramid()}
	}
	const doing = "the viewer"
	switch size := display.SectionSize(r.image.Size, r.axis); {
	case l.key == r:
	case size.W*size.H <= smallPicture:
		*l = layer{rendered: rendered{key: r}}
		l.crash = p.Queue.Try(doing, func() { l.rendered = render() })
	default:
		if l.work == nil {
			l.work = new(background.Latest[bitmapKey, rendered])
		}
		done, _ := l.work.Get(p.Queue, doing, r, render)
		if l.crash = l.work.Crash(); done.bitmap != nil || l.crash != nil {
			l.rendered = done
		}
	}
}

// sampling is all that the pixels of a drawn layer depend on.
type sampling struct {
	bitmap *paint.Bitmap
	// frame is where one copy of the picture lies, in pixels of the screen.
	frame  geom.Rect
	area   image.Rectangle
	wrap   bool
	blocky bool
}

// drawLayer paints a layer over the main picture's frame, within an area.
func (p *Pane) drawLayer(l *layer, area geom.Rect) {
	if l.bitmap == nil {
		return
	}
	s, _ := p.stage()
	u, frame, wrap := p.UI, s.frame, s.repeats
	area = area.Intersect(s.area)
	blocky := !l.picture.Proxy && frame.W*u.Scale >= 2*float64(l.bitmap.W)
	// A picture that is no larger than the pane is scaled once. Closer up, only
	// what is in view is sampled.
	if pane := p.camera.Viewport; !blocky && frame.W*frame.H <= pane.W*pane.H {
		defer u.Clip(area)()
		if wrap {
			u.Tiles(area, frame, l.bitmap)
		} else {
			u.Picture(frame, l.bitmap)
		}
		return
	}
	p.drawSampled(sampling{bitmap: l.bitmap.Reduced(frame.W * u.Scale), wrap: wrap, blocky: blocky}, frame, area)
}

// sampled stretches a bitmap over a frame, and gives the taps of an area's columns.
func (p *Pane) sampled(s sampling, frame, area geom.Rect) (sampling, func() []paint.Tap) {
	u := p.UI
	s.area = u.Pixels(area)
	s.frame = geom.R(math.Round(frame.X*u.Scale), math.Round(frame.Y*u.Scale), frame.W*u.Scale, frame.H*u.Scale)
	return s, sync.OnceValue(func() []paint.Tap {
		taps := make([]paint.Tap, s.area.Dx())
		for x := range taps {
			taps[x] = s.tap(s.area.Min.X+x, s.frame.X, s.frame.W, s.bitmap.W)
		}
		return taps
	})
}

// drawSampled fills an area from a bitmap that is stretched over a frame.
func (p *Pane) drawSampled(s sampling, frame, area geom.Rect) {
	s, columns := p.sampled(s, frame, area)
	p.UI.Shade(area, paint.Identity(s), func(row []paint.Color, x, y int) {
		s.bitmap.Sample(row, columns()[x-s.area.Min.X:], s.tap(y, s.frame.Y, s.frame.H, s.bitmap.H))
		paint.OverChecker(row, x, y)
	})
}

func (s sampling) tap(pixel int, start, length float64, count int) paint.Tap {
	position := (float64(pixel) + 0.5 - start) / length * float64(count)
	if s.blocky {
		position = math.Floor(position) + 0.5
	}
	return paint.TapAt(position, count, s.wrap)
}
