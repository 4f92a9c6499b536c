// Package mapset describes a material's written maps, for the files that bring them to an engine.
package mapset

import (
	"strings"

	"github.com/tilewright/tilewright/internal/files/imagefile"
)

// A Kind says what one picture holds.
type Kind int

// The kinds, in the order in which they are written.
const (
	// Albedo has the opacity as its alpha.
	Albedo Kind = iota
	Normal
	Roughness
	Metallic
	Occlusion
	// ORM packs occlusion, roughness and metallic.
	ORM
	// MaskMap packs metallic, occlusion, a full detail mask and smoothness, for Unity.
	MaskMap
	Height
	Emission
	// Kinds counts them.
	Kinds
)

// Set is the maps of one material.
type Set struct {
	// Title is the user's text, and the stem of the files' names.
	Title string
	Maps  [Kinds]Map
	// Width and Height are those of every map, in pixels.
	Width, Height int
	// Depth is the height of white above black, as a share of the width.
	Depth float64
	// GreenDown says that the normal map follows DirectX.
	GreenDown bool
	AlphaMode AlphaMode
	// AlphaCutoff is for the mode Mask.
	AlphaCutoff float32
	// EmissionStrength multiplies the emission's light. It is 1 or more.
	EmissionStrength float32
}

// Map is one picture of a set, or the zero value if the set lacks it.
type Map struct {
	// File has no folder: a set's files lie side by side.
	File   string
	Format imagefile.Format
	// SRGB says that the file holds colour under the sRGB curve.
	SRGB bool
	// Data is the file's content, if the map goes inside another file and not on disk.
	Data []byte
}

// MediaType names the format of a PNG or a JPEG as the web does.
func (m Map) MediaType() string { return "image/" + strings.ToLower(string(m.Format)) }

// Has reports whether the set holds a kind of map.
func (s Set) Has(kind Kind) bool { return s.Maps[kind].File != "" }

// Kinds lists the maps that the set holds.
func (s Set) Kinds() (list []Kind) {
	for kind := range Kinds {
		if s.Has(kind) {
			list = append(list, kind)
		}
	}
	return list
}

// Aspect is the maps' width over their height.
func (s Set) Aspect() float32 { return float32(s.Width) / float32(s.Height) }
