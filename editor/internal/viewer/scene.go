package viewer

import (
	"maps"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/meshfile"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
)

// meshShape stands for the user's own mesh.
const meshShape shade.Shape = "mesh"

// ownPanorama stands for the user's own surroundings.
const ownPanorama = "panorama"

// scene is what the 3D view shows a material on and in, and from where.
type scene struct {
	store.View3D
	camera shade.Camera
	// lift is how far the key light was dragged up, in degrees.
	lift float64
	// unsaved holds the choices that are not yet in the settings.
	unsaved []func(*store.View3D)
	// begun is set once the viewer has been drawn.
	begun bool

	// mesh and panorama are those of the files, or nil until they are needed. opening counts the files being read.
	mesh     *solid.Mesh
	panorama *surroundings.Map
	opening  int
}

func (s *scene) shape() shade.Shape { return shade.Shape(s.Shape) }

func (s *scene) shapes() []shade.Shape {
	shapes := []shade.Shape{shade.Sphere, shade.Cube, shade.Cylinder, shade.Ground}
	if s.Mesh != "" {
		return append(shapes, meshShape)
	}
	return shapes
}

func (s *scene) places() (names []string) {
	for _, name := range surroundings.Names() {
		names = append(names, string(name))
	}
	if s.Panorama != "" {
		return append(names, ownPanorama)
	}
	return names
}

// remembered gives the settings, with the usual choice for any that makes no sense.
func (p *Pane) remembered() store.View3D {
	s := scene{View3D: p.View3D()}
	if !slices.Contains(s.shapes(), s.shape()) {
		s.Shape = store.UsualView3D.Shape
	}
	if !slices.Contains(s.places(), s.Surroundings) {
		s.Surroundings = store.UsualView3D.Surroundings
	}
	for _, setting := range sceneSettings {
		*setting.in(&s.View3D) = setting.limited(*setting.in(&s.View3D))
	}
	return s.View3D
}

// keepScene takes up the settings when the viewer first shows, and stores the user's choices once a drag has ended.
func (p *Pane) keepScene() {
	l := &p.litPreview
	s := &l.scene
	if !s.begun {
		s.View3D, s.begun = p.remembered(), true
		if l.lastShape = s.shape(); l.ofMaterial != "" {
			l.ofMaterial = s.shape()
		}
	}
	if changes := s.unsaved; changes != nil && !p.UI.Holding() {
		s.unsaved = nil
		p.RememberView3D(func(v *store.View3D) {
			for _, change := range changes {
				change(v)
			}
		})
	}
}

// choose changes the scene, now and for the next viewer. What a node's knobs ask for is not remembered so.
func (p *Pane) choose(change func(*store.View3D)) {
	s := &p.litPreview.scene
	change(&s.View3D)
	s.unsaved = append(s.unsaved, change)
}

func (p *Pane) chooseShape(shape shade.Shape) {
	if s := &p.litPreview.scene; shape != s.shape() {
		s.camera = shade.Camera{}
	}
	p.choose(func(v *store.View3D) { v.Shape = string(shape) })
	// Both kinds of node have the one 3D view.
	for _, shown := range []*shade.Shape{&p.litPreview.ofMaterial, &p.litPreview.ofPicture, &p.litPreview.lastShape} {
		if *shown != "" && *shown != shade.Plane {
			*shown = shape
		}
	}
	p.setShape(shape)
}

func (p *Pane) enter3D() { p.setShape(p.litPreview.scene.shape()) }

func (p *Pane) chooseSurroundings(name string) {
	p.litPreview.scene.lift = 0
	p.choose(func(v *store.View3D) { v.Surroundings = name })
	p.enter3D()
}

func (p *Pane) bindScene() {
	s := &p.litPreview.scene
	maps.Copy(p.Actions, command.Actions{
		command.Settings3D: {Do: p.openSceneSettings},
		command.NextSurroundings: {Do: func() {
			all := s.places()
			p.chooseSurroundings(all[(slices.Index(all, s.Surroundings)+1)%len(all)])
			p.Say("Surroundings: " + s.Surroundings)
		}},
		command.OpenMesh: {Do: func() { p.browse("Open a mesh for the 3D view", s.Mesh, meshfile.Extensions(), p.openMesh) }},
		command.OpenPanorama: {Do: func() {
			p.browse("Open a panorama for the 3D view", s.Panorama, imagefile.ReadExtensions(), p.openPanorama)
		}},
	})
}
