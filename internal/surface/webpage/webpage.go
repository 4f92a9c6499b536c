// Package webpage writes one HTML file that shows a material lit, in WebGL 2, with no network.
//
// The page reads the maps through the exported GLSL, and lights them in the studio of
// package shade. Its markup, style, scripts and shaders are the files in source/.
package webpage

import (
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// Page is what a page shows.
type Page struct {
	// Setup's maps must have their Data.
	shader.Setup
	// Lowest and Highest are the extremes of the height map.
	Lowest, Highest float32
	// Plain holds the maps for plain repeats, if those of Setup are an atlas.
	Plain *mapset.Set
	// View and Light are those at which it opens. A plane opens as the ground, and any solid as the sphere.
	View  shade.View
	Light shade.Light
}

//go:embed source
var sources embed.FS

var markup = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(sources, "source/page.html")) })

// source joins some of the embedded files.
func source(names ...string) string {
	var parts []string
	for _, name := range names {
		text, _ := sources.ReadFile("source/" + name) // the names are constants, and the tests draw with them
		parts = append(parts, string(text))
	}
	return strings.Join(parts, "\n")
}

// content is what page.html reads.
type content struct {
	Title         string
	Width, Height int
	OnGround      bool
	// Method names the switch's second position. Without one there is no switch.
	Method          string
	Maps, PlainMaps []download
	Scene           scene
	Style           template.CSS
	Script          template.JS
}

// Write writes the page.
func (p Page) Write(out io.Writer) error {
	s, err := p.scene()
	if err != nil {
		return err
	}
	c := content{
		Title: p.Title, Width: p.Width, Height: p.Height, OnGround: p.View.Shape == shade.Plane || p.View.Shape == shade.Ground,
		Maps: downloads(p.Set), PlainMaps: p.plainMaps(), Scene: s,
		Style:  template.CSS(source("page.css")),
		Script: template.JS(source("gl.js", "views.js", "renderer.js", "page.js")),
	}
	if p.Method != shader.None {
		c.Method = "Untiled: " + string(p.Method)
	}
	return markup().Execute(out, c)
}

// MapBytes is the room that the maps take in the page, which is nearly all of it.
func (p Page) MapBytes() (size int) {
	for _, m := range append(downloads(p.Set), p.plainMaps()...) {
		size += base64.StdEncoding.EncodedLen(len(m.Data))
	}
	return size
}

func (p Page) plainMaps() []download {
	if p.Plain == nil {
		return nil
	}
	return downloads(*p.Plain)
}

var labels = [mapset.Kinds]string{
	mapset.Albedo: "Albedo", mapset.Normal: "Normal", mapset.Roughness: "Roughness", mapset.Metallic: "Metallic", mapset.Occlusion: "Occlusion",
	mapset.ORM: "Occlusion, roughness, metallic", mapset.MaskMap: "Mask map", mapset.Height: "Height", mapset.Emission: "Emission",
}

// A download is one map in the page's list.
type download struct {
	mapset.Map
	Label string
}

func downloads(set mapset.Set) (list []download) {
	for _, kind := range set.Kinds() {
		list = append(list, download{set.Maps[kind], labels[kind]})
	}
	return list
}

// Source is a whole attribute, since the template would spell each + of a value in five bytes.
func (d download) Source() template.HTMLAttr {
	return template.HTMLAttr(`src="data:` + d.MediaType() + ";base64," + base64.StdEncoding.EncodeToString(d.Data) + `"`)
}

func (d download) Bytes() string {
	if len(d.Data) < 999_000 {
		return fmt.Sprint((len(d.Data)+999)/1000, " kB")
	}
	return fmt.Sprintf("%.1f MB", float64(len(d.Data))/1e6)
}
