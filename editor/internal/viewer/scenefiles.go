package viewer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/meshfile"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/raster"
)

// TakeDrop opens the meshes among dropped files, and the HDR or EXR panoramas if they land on a lit view. It returns the others.
func (v *Pair) TakeDrop(files []string, onViewer bool) (others []string) {
	if onViewer {
		v.Use(v.UI.Pointer)
	}
	for _, file := range files {
		switch extension := strings.ToLower(filepath.Ext(file)); {
		case meshfile.Named(file):
			v.openMesh(file)
		case onViewer && v.lit() && (extension == ".hdr" || extension == ".exr"):
			v.openPanorama(file)
		default:
			others = append(others, file)
		}
	}
	return others
}

func (p *Pane) browse(title, last string, extensions []string, open func(path string)) {
	request := browser.Request{Purpose: browser.Open, Title: title, Verb: "Open", Extensions: extensions, Then: open}
	if last != "" {
		request.Folder = filepath.Dir(last)
	}
	p.Browser.Show(request)
}

func (p *Pane) openMesh(path string) {
	openFile(p, path, readMesh, func(mesh *solid.Mesh) {
		p.litPreview.scene.mesh, p.litPreview.scene.camera = mesh, shade.Camera{}
		p.choose(func(v *store.View3D) { v.Mesh = path })
		p.chooseShape(meshShape)
		p.Say(fmt.Sprintf("The 3D view shows %s, with %d triangles", filepath.Base(path), len(mesh.Triangles)))
	}, func() {})
}

func (p *Pane) openPanorama(path string) {
	openFile(p, path, readPanorama, func(panorama *surroundings.Map) {
		p.litPreview.scene.panorama = panorama
		p.choose(func(v *store.View3D) { v.Panorama = path })
		p.chooseSurroundings(ownPanorama)
		p.Say(filepath.Base(path) + " lights the 3D view")
	}, func() {})
}

// mesh gives the user's mesh, or nil while the remembered file is being read. If that fails, the usual shape takes its place.
func (p *Pane) mesh() *solid.Mesh {
	s := &p.litPreview.scene
	if s.mesh == nil && s.opening == 0 {
		openFile(p, s.Mesh, readMesh, func(mesh *solid.Mesh) { s.mesh = cmp.Or(s.mesh, mesh) }, func() { p.chooseShape(shade.Shape(store.UsualView3D.Shape)) })
	}
	return s.mesh
}

// panorama is like mesh.
func (p *Pane) panorama() *surroundings.Map {
	s := &p.litPreview.scene
	if s.panorama == nil && s.opening == 0 {
		openFile(p, s.Panorama, readPanorama, func(m *surroundings.Map) { s.panorama = cmp.Or(s.panorama, m) }, func() { p.chooseSurroundings(store.UsualView3D.Surroundings) })
	}
	return s.panorama
}

// openFile reads in the background, and says what is wrong before it calls failed.
func openFile[T any](p *Pane, path string, read func(path string) (T, error), use func(T), failed func()) {
	var result T
	var err error
	p.litPreview.scene.opening++
	p.Queue.Start("reading "+filepath.Base(path), func() { result, err = read(path) }, func(crash error) {
		if p.litPreview.scene.opening--; p.Check(cmp.Or(crash, err)) {
			use(result)
		} else {
			failed()
		}
	})
}

func readMesh(path string) (*solid.Mesh, error) {
	file, err := meshfile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	mesh, err := solid.Import(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return mesh, nil
}

func readPanorama(path string) (*surroundings.Map, error) {
	picture, _, err := imagefile.ReadFile(background.AllCores{}, path, imagefile.DecodeOptions{Kind: raster.Color})
	if err != nil {
		return nil, err
	}
	m, err := surroundings.FromPanorama(background.AllCores{}, picture)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return m, nil
}
