package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"image/gif"
	"math"
	"os"
	"path/filepath"
	"slices"
	"unicode/utf8"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// fingerprintFiles describes what a render wrote: names, pixels, and what an
// engine sees of each format. How a file is compressed is free to change.
func (r renderer) fingerprintFiles(ctx context.Context, out string, paths []string) (all result, err error) {
	if len(paths) == 0 {
		return nil, errors.New("no file was written")
	}
	for _, path := range slices.Sorted(slices.Values(paths)) {
		name, err := filepath.Rel(out, path)
		if err != nil {
			return nil, err
		}
		prints, err := r.fingerprintFile(ctx, filepath.ToSlash(name), path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		all = append(all, prints...)
	}
	return all, nil
}

func (r renderer) fingerprintFile(ctx context.Context, name, path string) (result, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if held := heldFiles(name, data); held != nil {
		return r.fingerprintHeld(ctx, name, path, held)
	}
	if utf8.Valid(data) && !bytes.Contains(data, []byte{0}) {
		words := bytes.Join(bytes.Fields(data), nil)
		return result{{label: fmt.Sprintf("%s text:%.8x", name, sha256.Sum256(words))}}, nil
	}
	image, err := r.readBack(ctx, path)
	if err != nil {
		return nil, err
	}
	label := fmt.Sprintf("%s %dx%dx%d %d %s", name, image.W, image.H, image.D, image.Channels, formatTraits(data, image))
	prints := result{fingerprintOf(label, image)}
	if smaller := ddsSecondLevel(data, image.Size); smaller != nil {
		if err := os.WriteFile(path+".level", smaller, 0o666); err != nil {
			return nil, err
		}
		level, err := r.fingerprintFile(ctx, name+" mip", path+".level")
		return append(prints, level...), err
	}
	return prints, nil
}

// readBack gives a file's numbers as stored. The cases of read hold the decoders
// against files from a release, so a writer and its reader cannot drift together.
func (r renderer) readBack(ctx context.Context, path string) (*raster.Image, error) {
	g, err := graph.Parse(path+".yaml", fmt.Appendf(nil, "nodes:\n  it: {type: read, file: %q, kind: data, tiles: false}\n", filepath.Base(path)))
	if err != nil {
		return nil, err
	}
	return r.engine.Image(ctx, r.engine.Plan(g, runtime.Options{}), graph.Output{Node: "it"})
}

// formatTraits gives what a file holds beside its pixels.
func formatTraits(data []byte, image *raster.Image) string {
	switch {
	case bytes.HasPrefix(data, []byte("\x89PNG")):
		const bitDepthAt = 24
		return fmt.Sprintf("png bits:%d graph:%t", data[bitDepthAt], bytes.Contains(data, []byte("Xttilewright")))
	case bytes.HasPrefix(data, []byte("GIF")):
		animation, err := gif.DecodeAll(bytes.NewReader(data))
		if err != nil {
			return "gif " + err.Error()
		}
		return fmt.Sprintf("gif delays:%v loops:%d", slices.Compact(animation.Delay), animation.LoopCount)
	case bytes.HasPrefix(data, []byte("DDS ")):
		return fmt.Sprintf("dds bytes:%d header:%.4x", len(data), sha256.Sum256(data[:ddsHeaderLength(data)]))
	}
	return fmt.Sprintf("magic:%.2x levels:%s", data, levels(image))
}

// levels names the coarsest depth that holds every value of the first channel.
func levels(image *raster.Image) string {
	all := func(fits func(float32) bool) bool {
		return !slices.ContainsFunc(image.Plane(0), func(v float32) bool { return !fits(v) })
	}
	whole := func(top float64) func(float32) bool {
		return func(v float32) bool { return math.Abs(math.Remainder(float64(v)*top, 1)) < 0.01 }
	}
	switch {
	case all(whole(math.MaxUint8)):
		return "8"
	case all(whole(math.MaxUint16)):
		return "16"
	case all(func(v float32) bool { return math.Float32bits(v)&(1<<13-1) == 0 }):
		return "half"
	}
	return "float"
}

// Offsets in a DDS header.
const ddsHeight, ddsWidth, ddsDepth, ddsLevels, ddsFourCC = 12, 16, 24, 28, 84

func ddsHeaderLength(data []byte) int {
	if string(data[ddsFourCC:ddsFourCC+4]) == "DX10" {
		return 148
	}
	return 128
}

// ddsSecondLevel returns an uncompressed DDS without its largest level, as the
// reader passes mipmaps over. It is nil for any other file, and for a single level.
func ddsSecondLevel(data []byte, size raster.Size) []byte {
	if !bytes.HasPrefix(data, []byte("DDS ")) {
		return nil
	}
	halved := func(times int) raster.Size {
		return raster.Size{W: max(size.W>>times, 1), H: max(size.H>>times, 1), D: max(size.D>>times, 1)}
	}
	start, count, pixels := ddsHeaderLength(data), int(binary.LittleEndian.Uint32(data[ddsLevels:])), 0
	for level := range count {
		pixels += halved(level).Pixels()
	}
	if count < 2 || (len(data)-start)%pixels != 0 {
		return nil
	}
	smaller := slices.Concat(data[:start], data[start+(len(data)-start)/pixels*size.Pixels():])
	for at, value := range map[int]int{ddsWidth: halved(1).W, ddsHeight: halved(1).H, ddsDepth: halved(1).D, ddsLevels: count - 1} {
		binary.LittleEndian.PutUint32(smaller[at:], uint32(value))
	}
	return smaller
}
