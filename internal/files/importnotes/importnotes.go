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
	Title, Albedo, Normal, Packed, Height, Emission string
	// Centimetres is the depth of a tile one metre wide.
	Depth, Centimetres, Strength, Cutoff string
	CutOut, Blended                      bool
}

// Unity writes the notes for Unity's three render pipelines.
func Unity(out io.Writer, set mapset.Set) error {
	return templates().ExecuteTemplate(out, "unity.txt", describe(set, mapset.MaskMap))
}

// Unreal writes the notes for Unreal Engine.
func Unreal(out io.Writer, set mapset.Set) error {
	return templates().ExecuteTemplate(out, "unreal.txt", describe(set, mapset.ORM))
}

func describe(set mapset.Set, packed mapset.Kind) notes {
	short := func(v float64) string { return fmt.Sprintf("%.4g", v) }
	return notes{
		Title: set.Title, Albedo: set.Maps[mapset.Albedo].File, Normal: set.Maps[mapset.Normal].File, Packed: set.Maps[packed].File,
		Height: set.Maps[mapset.Height].File, Emission: set.Maps[mapset.Emission].File,
		Depth: short(set.Depth), Centimetres: short(100 * set.Depth), Strength: short(float64(set.EmissionStrength)), Cutoff: short(float64(set.AlphaCutoff)),
		CutOut: set.AlphaMode == mapset.Mask, Blended: set.AlphaMode == mapset.Blend,
	}
}
