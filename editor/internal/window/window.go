// Package window shows an application in a window and feeds it events. It is
// the only package that imports Ebitengine.
package window

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
)

// Application is what a window shows.
type Application interface {
	// Step answers events, and returns the parts of the screen that changed.
	Step(now time.Time, size image.Point, scale float64, events []input.Event) []image.Rectangle
	// Due reports whether a step with no events would have anything to do.
	Due(now time.Time) bool
	// Guard runs work, and after a panic in it saves what it can and is done.
	Guard(work func())
	Screen() *paint.Screen
	Title() string
	Cursor() input.Cursor
	// Done reports that the window should close.
	Done() bool
}

const className = "Tilewright"

var cursors = map[input.Cursor]ebiten.CursorShapeType{
	input.Beam: ebiten.CursorShapeText, input.Hand: ebiten.CursorShapePointer, input.Cross: ebiten.CursorShapeCrosshair,
	input.Sideways: ebiten.CursorShapeEWResize, input.UpDown: ebiten.CursorShapeNSResize,
	input.Diagonal: ebiten.CursorShapeNWSEResize, input.Grab: ebiten.CursorShapeMove, input.Refuse: ebiten.CursorShapeNotAllowed,
}

// Run opens the window, and returns when the application is done. It must be
// called from the main goroutine.
func Run(app Application, queue *background.Queue, icons []image.Image) error {
	width, height := 1600, 1000
	if monitor := ebiten.Monitor(); monitor != nil {
		w, h := monitor.Size()
		width, height = min(width, w*15/16), min(height, h*9/10)
	}
	ebiten.SetWindowSize(width, height)
	ebiten.SetWindowTitle(app.Title())
	ebiten.SetWindowIcon(icons)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{steps: stepper{app: app, queue: queue}}
	defer g.x11.close()
	defer g.steps.finish()
	return ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{
		X11ClassName: className, X11InstanceName: "tilewright",
		ColorSpace: ebiten.ColorSpaceSRGB, // On macOS the default is Display P3, which would oversaturate.
	})
}

type game struct {
	steps  stepper
	x11    x11
	reader reader
	shape
	title string
	// target is the image that has had every change so far.
	target *ebiten.Image
}

func (g *game) Layout(width, height int) (int, int) { return width, height }

// LayoutF asks for one pixel of ours to each of the monitor's.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.scale = 1
	if monitor := ebiten.Monitor(); monitor != nil {
		g.scale = monitor.DeviceScaleFactor()
	}
	g.size = image.Pt(max(int(math.Round(width*g.scale)), 1), max(int(math.Round(height*g.scale)), 1))
	return float64(g.size.X), float64(g.size.Y)
}

// guard hands a panic of the window's own to the application, once that is between steps.
func (g *game) guard(work func()) {
	if crash := g.steps.queue.Try("the window", work); crash != nil {
		g.steps.finish()
		g.steps.app.Guard(func() { panic(crash) })
		g.steps.done = true
	}
}

func (g *game) Update() error {
	if g.guard(g.update); g.steps.done {
		return ebiten.Termination
	}
	return nil
}

func (g *game) update() {
	now := time.Now()
	g.steps.tick(now, g.shape, g.reader.events(now, &g.x11))
	if g.steps.title != g.title {
		g.title = g.steps.title
		ebiten.SetWindowTitle(g.title)
	}
	if shape := cursors[g.steps.cursor]; shape != ebiten.CursorShape() {
		ebiten.SetCursorShape(shape)
	}
}

func (g *game) Draw(target *ebiten.Image) { g.guard(func() { g.draw(target) }) }

// draw touches the target only where something changed. Ebitengine stops
// presenting frames while it is left alone.
func (g *game) draw(target *ebiten.Image) {
	steps := &g.steps
	if g.target == nil {
		g.x11.connect(steps.queue)
	}
	if target != g.target || g.x11.exposed {
		steps.finish()
		screen := steps.app.Screen()
		r := screen.Bounds().Intersect(target.Bounds())
		// Any change at all makes Ebitengine show the whole target again.
		if target == g.target {
			r = r.Intersect(image.Rect(0, 0, 1, 1))
		}
		g.target, g.x11.exposed = target, false
		steps.patches = append(steps.patches, patch{r, screen.AppendPixels(nil, r)})
	}
	for _, p := range steps.patches {
		// One that does not fit is from before a change of size.
		if !p.place.Empty() && p.place.In(target.Bounds()) {
			target.SubImage(p.place).(*ebiten.Image).WritePixels(p.pixels)
		}
	}
	steps.drawn()
}

// DrawFinalScreen copies without blending or filtering, which software OpenGL
// does in a fraction of the time.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, target *ebiten.Image, place ebiten.GeoM) {
	screen.DrawImage(target, &ebiten.DrawImageOptions{GeoM: place, Blend: ebiten.BlendCopy})
}
