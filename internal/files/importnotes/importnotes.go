// Package importnotes writes what to set by hand in an engine that reads no material file.
// The numbers are the point: a depth or an emission's strength may be known only to the render.
package importnotes

import (
	"embed"
	"fmt"
	"io"
	"sync"
	"text/template"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

//go:embed *.txt
var files embed.FS

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(files, "*.txt")) })

// notes is what the templates read. The name of a missing map is empty.
type notes struct {
	Title, Shader, Albedo, Normal, Packed, Height, Emission string
	// Centimetres is the depth of a tile one metre wide.
	Depth, Centimetres, Strength, Cutoff string
	CutOut, Blended                      bool
}

// Unity writes the notes for Unity's three render pipelines. shader names the file that reads the maps, if one does.
func Unity(out io.Writer, set mapset.Set, shader string) error {
	return describe(set, mapset.MaskMap, shader).write(out, "unity")
}

// Unreal writes the notes for Unreal Engine, likewise.
func Unreal(out io.Writer, set mapset.Set, shader string) error {
	return describe(set, mapset.ORM, shader).write(out, "unreal")
}

func (n notes) write(out io.Writer, engine string) error {
	if n.Shader != "" {
		engine += "_shader"
	}
	return templates().ExecuteTemplate(out, engine+".txt", n)
}

func describe(set mapset.Set, packed mapset.Kind, shader string) notes {
	short := func(v float64) string { return fmt.Sprintf("%.4g", v) }
	return notes{
		Title: set.Title, Shader: shader, Albedo: set.Maps[mapset.Albedo].File, Normal: set.Maps[mapset.Normal].File, Packed: set.Maps[packed].File,
		Height: set.Maps[mapset.Height].File, Emission: set.Maps[mapset.Emission].File,
		Depth: short(set.Depth), Centimetres: short(100 * set.Depth), Strength: short(float64(set.EmissionStrength)), Cutoff: short(float64(set.AlphaCutoff)),
		CutOut: set.AlphaMode == mapset.Mask, Blended: set.AlphaMode == mapset.Blend,
	}
}
