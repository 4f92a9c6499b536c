// Package theme holds the editor's colours, text styles and measures.
package theme

import (
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/typeset"
)

// The surfaces, from the deepest up. They are near neutral, so that they do
// not bias the eye that judges a texture.
var (
	Seam     = paint.RGB(0x0e0f10)
	Stage    = paint.RGB(0x161719)
	Ground   = paint.RGB(0x1c1d20)
	Well     = paint.RGB(0x18191b)
	Panel    = paint.RGB(0x26282b)
	Raised   = paint.RGB(0x303337)
	Control  = paint.RGB(0x3b3e44)
	Edge     = paint.RGB(0x474b52)
	Hover    = paint.RGB(0xffffff).Faded(0.07)
	Scrim    = paint.RGB(0x000000).Faded(0.55)
	Shadow   = paint.RGB(0x000000).Faded(0.5)
	Floating = paint.RGB(0x101113).Faded(0.86)
)

// The inks, and the colours that carry a meaning.
var (
	Bright   = paint.RGB(0xf2f3f5)
	Ink      = paint.RGB(0xd4d7dc)
	Dim      = paint.RGB(0x9ca1aa)
	Faint    = paint.RGB(0x7c818a)
	Accent   = paint.RGB(0xf2a33c)
	OnAccent = paint.RGB(0x1d1404)
	Good     = paint.RGB(0x68c287)
	Warning  = paint.RGB(0xe8c452)
	Bad      = paint.RGB(0xf2695f)
	Linked   = paint.RGB(0x7fb5f5)
	Material = paint.RGB(0x5fd0c0)
)

// Channels are the inks of red, green and blue.
var Channels = [...]paint.Color{paint.RGB(0xff7a70), paint.RGB(0x7bd88f), paint.RGB(0x78b2ff)}

// Viewers mark the left and the right viewer, and the nodes that they show.
var Viewers = [...]paint.Color{Accent, Linked}

// The text styles.
var (
	Body    = paint.Style{Size: 13, Color: Ink}
	Strong  = paint.Style{Size: 13, Color: Bright, Face: typeset.Medium}
	Label   = paint.Style{Size: 13, Color: Dim}
	Code    = paint.Style{Size: 12.5, Color: Ink, Face: typeset.Mono}
	Small   = paint.Style{Size: 12, Color: Dim}
	Caption = paint.Style{Size: 11, Color: Dim, Face: typeset.Medium}
	Heading = paint.Style{Size: 16, Color: Bright, Face: typeset.Medium}
)

// The measures, in logical units.
const (
	// Row is the height of a control, and Bar that of a toolbar.
	Row    = 24.0
	Bar    = 34.0
	Gap    = 6.0
	Margin = 12.0
	Radius = 4.0
)

var families = map[string]uint32{
	"noise": 0x5aa9e6, "pattern": 0x4cc3c7, "cells": 0x58c08d, "grain": 0x9bc455, "draw": 0xe87f9a,
	"tile": 0xe9b949, "untile": 0xee9550, "photo": 0xf0c0a0, "color": 0xdc86d4,
	"filter": 0xa78cf0, "combine": 0x6f8cf0, "transform": 0x8fb3c9, "surface": 0xc9a27e, "file": 0xd8d2b0,
}

// Family is the colour of a family of nodes.
func Family(name string) paint.Color {
	if hex, ok := families[name]; ok {
		return paint.RGB(hex)
	}
	return Dim
}
