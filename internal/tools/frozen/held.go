package main

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"path"
	"regexp"
)

var (
	pageImage = regexp.MustCompile(`src="data:image/\w+;base64,([^"]*)"`)
	figure    = regexp.MustCompile(`\d[\d.]*`)
	comment   = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)`)
	// byteCount follows how well a picture was compressed.
	byteCount = regexp.MustCompile(`"byte(Offset|Length)":\d+`)
)

// heldFiles gives the parts that count of a .glb, a page, a shader or import notes, and is nil for any other file.
// A page's viewer, a shader's comments and the notes' words are free to improve, but not the maps, the code or the figures.
func heldFiles(name string, data []byte) (files [][]byte) {
	switch path.Ext(name) {
	case ".html":
		for _, match := range pageImage.FindAllSubmatch(data, -1) {
			file, _ := base64.StdEncoding.AppendDecode(nil, match[1]) // a broken one fails to be read back
			files = append(files, file)
		}
	case ".glsl", ".gdshader", ".hlsl":
		files = append(files, comment.ReplaceAll(data, nil))
	case ".txt":
		files = append(files, bytes.Join(figure.FindAll(data, -1), []byte(",")))
	case ".glb":
		const textAt, chunkHeader = 20, 8
		end := textAt + binary.LittleEndian.Uint32(data[textAt-chunkHeader:])
		var scene struct {
			Images      []struct{ BufferView int }
			BufferViews []struct{ ByteOffset, ByteLength int }
		}
		if json.Unmarshal(data[textAt:end], &scene) != nil {
			return nil
		}
		files = append(files, byteCount.ReplaceAll(data[textAt:end], nil))
		for _, image := range scene.Images {
			view := scene.BufferViews[image.BufferView]
			files = append(files, data[end+chunkHeader:][view.ByteOffset:][:view.ByteLength])
		}
	}
	return files
}

func (r renderer) fingerprintHeld(ctx context.Context, name, file string, held [][]byte) (all result, err error) {
	for i, data := range held {
		part := fmt.Sprint(".", i)
		if err := os.WriteFile(file+part, data, 0o666); err != nil {
			return nil, err
		}
		prints, err := r.fingerprintFile(ctx, name+part, file+part)
		if err != nil {
			return nil, err
		}
		all = append(all, prints...)
	}
	return all, nil
}
