package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// reliefScores holds a surface's heights, by correlation, and then its albedos: in
// sun as a share of the photo's error, and under overcast as stops more than the photo's.
type reliefScores [6]float64

// reliefTable scores relief and delight on each surface of known height, whole and cropped.
func reliefTable() error {
	header("surface", "height, sun", "angle given", "height, overcast", "albedo, sun", "true height wired", "albedo, overcast")
	truths, _ := filepath.Glob(filepath.Join(*shared, "data", "lit", "*", "truth.txt")) // the pattern is valid
	for _, part := range crops[:2] {
		var columns [len(reliefScores{})][]float64
		for _, truth := range truths {
			name := filepath.Base(filepath.Dir(truth))
			scores, err := scoreRelief(truth, filepath.Join(*out, name+" "+part.name), part.sides)
			if err != nil {
				return err
			}
			for i, score := range scores {
				columns[i] = append(columns[i], score)
			}
			if part.name == "whole" {
				reliefRow(name, scores)
			}
		}
		var medians, worst reliefScores
		for i, column := range columns {
			slices.Sort(column)
			medians[i], worst[i] = (column[(len(column)-1)/2]+column[len(column)/2])/2, column[i/3*(len(column)-1)]
		}
		reliefRow("median, "+part.name, medians)
		reliefRow("worst, "+part.name, worst)
	}
	return nil
}

func reliefRow(name string, scores reliefScores) {
	cells := []string{name}
	for _, score := range scores[:5] {
		cells = append(cells, fmt.Sprintf("%.2f", score))
	}
	row(append(cells, fmt.Sprintf("%+.3f", scores[5]))...)
}

func scoreRelief(truth, folder string, sides [4]float64) (scores reliefScores, err error) {
	facts, err := os.ReadFile(truth)
	if err != nil {
		return scores, err
	}
	var depth, angle float64
	if _, err = fmt.Sscanf(string(facts), "depth %g\nsun_angle %g", &depth, &angle); err != nil {
		return scores, fmt.Errorf("%s: %w", truth, err)
	}
	var text strings.Builder
	fmt.Fprintf(&text, `tilewright: 2
nodes:
  found: {type: relief, in: sun}
  given: {type: relief, in: sun, light_angle: %g}
  dull: {type: relief, in: overcast}
  delit: {type: delight, in: sun}
  helped: {type: delight, in: {source: sun, height: height}}
  kept: {type: delight, in: overcast}
`, angle)
	for _, file := range []string{"sun.jpg", "overcast.jpg", "albedo.png", "height.png"} {
		name := strings.TrimSuffix(file, filepath.Ext(file))
		fmt.Fprintf(&text, "  %s_file: {type: read, file: %s}\n", name, yamltext.Quote(filepath.Join(filepath.Dir(truth), file)))
		fmt.Fprintf(&text, "  %s: {type: crop, in: %[1]s_file, top_left: [%g, %g], bottom_right: [%g, %g]}\n", name, sides[0], sides[1], sides[2], sides[3])
	}
	heights, albedos := []string{"found", "given", "dull"}, []string{"delit", "helped", "kept", "sun", "overcast"}
	for _, name := range slices.Concat(heights, []string{"height"}, albedos, []string{"albedo"}) {
		fmt.Fprintf(&text, "  write_%s: {type: write, in: %[1]s, file: %[1]s.png, bits: 16}\n", name)
	}
	if _, err = renderText(text.String(), folder); err != nil {
		return scores, err
	}
	var raw []float64
	for i, name := range slices.Concat(heights, albedos) {
		kind := "albedo"
		if i < len(heights) {
			kind = "height"
		}
		score, err := photoscore(kind, filepath.Join(folder, name+".png"), filepath.Join(folder, kind+".png"))
		if err != nil {
			return scores, err
		}
		raw = append(raw, score)
	}
	return reliefScores{raw[0], raw[1], raw[2], raw[3] / raw[6], raw[4] / raw[6], raw[5] - raw[7]}, nil
}
