package viewer

import (
	"math"
	"sync/atomic"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/raster"
)

// shot is all that a lit picture depends on.
type shot struct {
	surface *shade.Surface
	view    shade.View
	light   shade.Light
	// builtIn counts if the light has no surroundings. They take a moment to paint.
	builtIn surroundings.Name
	// mesh is the user's, or nil.
	mesh         *solid.Mesh
	displacement float64
}

// resized keeps the proportions.
func (s shot) resized(scale float64) shot {
	s.view.Width, s.view.Height = max(int(math.Round(float64(s.view.Width)*scale)), 1), max(int(math.Round(float64(s.view.Height)*scale)), 1)
	return s
}

func (s shot) pixels() float64 { return float64(s.view.Width * s.view.Height) }

func (s shot) within(pixels float64) shot { return s.resized(min(math.Sqrt(pixels/s.pixels()), 1)) }

// triangles gives about one to a pixel. It changes in steps, so that few meshes are made.
func (s shot) triangles() int {
	side := float64(min(s.view.Width, s.view.Height)) * math.Exp2(s.view.Camera.Zoom)
	triangles := shade.FineTriangles
	for float64(triangles) > 3*side*side && triangles > 2*shade.SketchTriangles {
		triangles /= 4
	}
	return triangles
}

// drawer is a Surface or a Model.
type drawer interface {
	Render(raster.Worker, shade.View, shade.Light) *raster.Image
	Sketch(raster.Worker, shade.View, shade.Light) *raster.Image
}

// A dresser keeps the last mesh and model, which a move of the camera or the light does not change.
type dresser struct {
	mesh    *solid.Mesh
	meshOf  meshKey
	model   *shade.Model
	modelOf modelKey
}

type meshKey struct {
	shape     shade.Shape
	own       *solid.Mesh
	triangles int
}

type modelKey struct {
	surface              *shade.Surface
	mesh                 *solid.Mesh
	repeat, displacement float64
}

// ready gives what draws a shot, and its whole light.
func (d *dresser) ready(s shot, triangles int) (drawer, shade.Light) {
	if s.view.Shape == shade.Plane {
		return s.surface, s.light
	}
	w := background.AllCores{}
	if key := (meshKey{s.view.Shape, s.mesh, triangles}); key != d.meshOf && s.mesh == nil {
		d.mesh, d.meshOf = s.view.Shape.Mesh(w, triangles), key
	} else if key != d.meshOf && triangles > shade.SketchTriangles {
		d.mesh, d.meshOf = s.mesh.Finer(triangles), key
	} else if key != d.meshOf {
		d.mesh, d.meshOf = s.mesh.About(triangles), key
	}
	if key := (modelKey{s.surface, d.mesh, s.view.Repeat, s.displacement}); key != d.modelOf {
		d.model, d.modelOf = s.surface.Dress(w, d.mesh, key.repeat, key.displacement), key
	}
	if s.light.Surroundings == nil {
		s.light.Surroundings = s.builtIn.Map()
	}
	return d.model, s.light
}

const (
	// sketchTime is what a sketch should take. The rest of a frame of 40 ms is for showing it.
	sketchTime = 18 * time.Millisecond
	// The fewest pixels of a sketch in a drag and after an edit, and the most of any picture.
	fewestPixels, editPixels, mostPixels = 50_000, 260_000, 8_500_000
)

// An easel draws lit pictures in the background: a sketch at once, and a sharp one when all is at rest.
type easel struct {
	sketch background.Latest[shot, *paint.Bitmap]
	fine   background.Latest[int64, *paint.Bitmap]
	// Each of these belongs to the goroutine that does that work. The first also has the size of the next sketch, and the last one's surface.
	sketching, refining dresser
	pixels              float64
	sketched            *shade.Surface

	// serial counts the changes of what is wanted. Each stops the work on a sharp picture.
	wanted            shot
	serial            atomic.Int64
	shown, lastSketch *paint.Bitmap
	// current says that what is shown is what is wanted.
	current, sharp bool
}

func newEasel() *easel { return &easel{pixels: editPixels / 2} }

// show gives the best picture that is ready, or nil.
func (e *easel) show(q *background.Queue, wanted shot, atRest bool) *paint.Bitmap {
	if wanted != e.wanted {
		e.wanted = wanted
		e.serial.Add(1)
	}
	now := e.serial.Load()
	if picture, current := e.fine.Peek(now); current && picture != nil {
		e.shown, e.current, e.sharp = picture, true, true
		return picture
	}
	picture, current := e.sketch.Get(q, lightingWork, wanted, func() *paint.Bitmap { return e.drawSketch(wanted) })
	// The sharp picture stays until a newer sketch is there.
	if current || picture != e.lastSketch {
		e.shown = picture
	}
	if e.lastSketch, e.current, e.sharp = picture, current, false; current && picture != nil && atRest {
		e.fine.Get(q, lightingWork, now, func() *paint.Bitmap {
			w, s := background.Until{Stopped: func() bool { return e.serial.Load() != now }}, wanted.within(mostPixels)
			d, light := e.refining.ready(s, s.triangles())
			return display.Plain.Bitmap(d.Render(w, s.view, light))
		})
	}
	return e.shown
}

// drawSketch times itself, and gives the next sketch as many pixels as there is time for.
func (e *easel) drawSketch(s shot) *paint.Bitmap {
	d, light := e.sketching.ready(s, shade.SketchTriangles)
	// A new material is there to be judged, and the graph's own work would spoil the timing.
	if s.surface != e.sketched {
		e.sketched = s.surface
		return display.Plain.Bitmap(d.Sketch(background.AllCores{}, s.within(max(e.pixels, editPixels)).view, light))
	}
	s = s.within(e.pixels)
	start := time.Now()
	picture := display.Plain.Bitmap(d.Sketch(background.AllCores{}, s.view, light))
	// It goes only half the way, so that one slow frame does not show.
	e.pixels = geom.Clamp(s.pixels()*math.Sqrt(float64(sketchTime)/float64(max(time.Since(start), 1))), fewestPixels, mostPixels)
	return picture
}
