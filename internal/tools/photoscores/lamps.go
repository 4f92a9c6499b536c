package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// crops are crops, as left, top, right and bottom. None but the first wraps, and no photo is marked as tiling.
var crops = []struct {
	name  string
	sides [4]float64
}{
	{"whole", [4]float64{0, 0, 1, 1}}, {"middle", [4]float64{0.125, 0.0625, 0.9375, 0.875}},
	{"top left", [4]float64{0, 0, 0.5, 0.5}}, {"top right", [4]float64{0.5, 0, 1, 0.5}},
	{"bottom left", [4]float64{0, 0.5, 0.5, 1}}, {"bottom right", [4]float64{0.5, 0.5, 1, 1}},
}

// lampTable scores multilight on each surface that has photos under four lamps.
func lampTable() error {
	names := []string{"surface"}
	for _, part := range crops {
		names = append(names, part.name)
	}
	header(names...)
	firsts, _ := filepath.Glob(filepath.Join(*shared, "data", "lit", "*", "lamp_0.jpg")) // the pattern is valid
	for _, first := range firsts {
		cells := []string{filepath.Base(filepath.Dir(first))}
		for _, part := range crops {
			degrees, err := lampScore(filepath.Dir(first), filepath.Join(*out, cells[0]+" "+part.name), part.sides)
			if err != nil {
				return err
			}
			cells = append(cells, atMost(degrees, 2.5))
		}
		row(cells...)
	}
	return nil
}

// lampScore writes a crop's normals and its truth to a folder, and has photoscore compare them.
func lampScore(surface, folder string, sides [4]float64) (float64, error) {
	var text strings.Builder
	text.WriteString(`tilewright: 2
nodes:
  lit: {type: multilight, in: {input0: part0, input1: part1, input2: part2, input3: part3}}
  normal: {type: write, in: lit.normal, file: normal.png, bits: 16}
  truth: {type: write, in: part4, file: height.png, bits: 16}
`)
	for i, file := range []string{"lamp_0.jpg", "lamp_90.jpg", "lamp_180.jpg", "lamp_270.jpg", "height.png"} {
		fmt.Fprintf(&text, "  file%d: {type: read, file: %s, tiles: false}\n", i, yamltext.Quote(filepath.Join(surface, file)))
		fmt.Fprintf(&text, "  part%d: {type: crop, in: file%[1]d, top_left: [%g, %g], bottom_right: [%g, %g]}\n", i, sides[0], sides[1], sides[2], sides[3])
	}
	if _, err := renderText(text.String(), folder); err != nil {
		return 0, err
	}
	truth, err := os.ReadFile(filepath.Join(surface, "truth.txt"))
	if err != nil {
		return 0, err
	}
	var depth float64
	if _, err = fmt.Sscanf(string(truth), "depth %g", &depth); err != nil {
		return 0, fmt.Errorf("the truth of %s: %w", surface, err)
	}
	if err = os.WriteFile(filepath.Join(folder, "truth.txt"), fmt.Appendf(nil, "depth %g\n", depth/(sides[2]-sides[0])), 0o666); err != nil {
		return 0, err
	}
	return photoscore("normal", filepath.Join(folder, "normal.png"), folder)
}
