// Package tiled writes a tile set for the map editor Tiled, version 1.5 or later.
package tiled

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

// Set is tiles of one size whose corners each have one of two colours.
type Set struct {
	Name string
	// Width and Height are a tile's, in pixels.
	Width, Height int
	// Atlas is the picture that holds the tiles in rows of Columns, or empty if each has its own file.
	Atlas   string
	Columns int
	Tiles   []Tile
}

// Tile is one of a set. Files are named from the folder of the set's own.
type Tile struct {
	File string
	// The colours are 0 or 1.
	TopLeft, TopRight, BottomLeft, BottomRight int
}

type tileset struct {
	XMLName xml.Name `xml:"tileset"`
	Version string   `xml:"version,attr"`
	Name    string   `xml:"name,attr"`
	Width   int      `xml:"tilewidth,attr"`
	Height  int      `xml:"tileheight,attr"`
	Count   int      `xml:"tilecount,attr"`
	Columns int      `xml:"columns,attr"`
	Image   *picture `xml:"image"`
	Tiles   []tile   `xml:"tile"`
	Terrain wangSet  `xml:"wangsets>wangset"`
}

type picture struct {
	Source string `xml:"source,attr"`
	Width  int    `xml:"width,attr"`
	Height int    `xml:"height,attr"`
}

type tile struct {
	ID    int      `xml:"id,attr"`
	Image *picture `xml:"image"`
}

type wangSet struct {
	Name   string      `xml:"name,attr"`
	Type   string      `xml:"type,attr"`
	Tile   int         `xml:"tile,attr"`
	Colors []wangColor `xml:"wangcolor"`
	Tiles  []wangTile  `xml:"wangtile"`
}

type wangColor struct {
	Name        string `xml:"name,attr"`
	Color       string `xml:"color,attr"`
	Tile        int    `xml:"tile,attr"`
	Probability int    `xml:"probability,attr"`
}

type wangTile struct {
	Tile int    `xml:"tileid,attr"`
	ID   string `xml:"wangid,attr"`
}

func pictureOf(file string, width, height int) *picture {
	if strings.Contains(file, ":") { // or it would pass for a URL
		file = "./" + file
	}
	return &picture{file, width, height}
}

// Write makes a .tsx file with one terrain of corners.
func (s Set) Write(out io.Writer) error {
	const noTile = -1
	doc := tileset{Version: "1.5", Name: s.Name, Width: s.Width, Height: s.Height, Count: len(s.Tiles), Terrain: wangSet{
		Name: s.Name, Type: "corner", Colors: []wangColor{{"Corner 0", "#ff8000", noTile, 1}, {"Corner 1", "#0080ff", noTile, 1}},
	}}
	if s.Atlas != "" {
		doc.Columns, doc.Image = s.Columns, pictureOf(s.Atlas, s.Columns*s.Width, len(s.Tiles)/s.Columns*s.Height)
	}
	for id, t := range s.Tiles {
		if s.Atlas == "" {
			doc.Tiles = append(doc.Tiles, tile{id, pictureOf(t.File, s.Width, s.Height)})
		}
		// Edges and corners take turns, clockwise from the top. Colours count from 1, and 0 is none.
		doc.Terrain.Tiles = append(doc.Terrain.Tiles, wangTile{id, fmt.Sprintf("0,%d,0,%d,0,%d,0,%d", t.TopRight+1, t.BottomRight+1, t.BottomLeft+1, t.TopLeft+1)})
	}
	text, err := xml.MarshalIndent(doc, "", " ")
	if err == nil {
		_, err = fmt.Fprintf(out, "%s%s\n", xml.Header, text)
	}
	return err
}
