// Photoscores runs `seamless` and `untile` on the photos in ../shared, has
// tilescore judge the results, and prints the tables of docs/photos.md.
//
//	go run ./internal/tools/photoscores [-variants] [-heal] [-lamps] [-relief] [-untile=false] [-out DIR] [NAME...]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

var (
	shared   = flag.String("shared", "../shared", "the folder that holds data/ and tools/tilescore")
	out      = flag.String("out", "", "keep the results in this folder")
	variants = flag.Bool("variants", false, "score turned and cropped copies instead of the photos")
	seamless = flag.Bool("seamless", true, "score seamless, and the cropped material sets")
	untile   = flag.Bool("untile", true, "score untile at 2048")
	healing  = flag.Bool("heal", false, "score heal and blemishes instead, for docs/healing.md")
	relief   = flag.Bool("relief", false, "score relief and delight instead, for docs/relief.md")
	lamps    = flag.Bool("lamps", false, "score multilight instead, for docs/lamps.md")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "photoscores:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	if *out == "" {
		if *out, err = os.MkdirTemp("", "photoscores"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(*out)) }()
	}
	if *relief {
		return reliefTable()
	}
	if *lamps {
		return lampTable()
	}
	photos, err := listPhotos()
	if err == nil && *healing {
		return healTable(photos)
	}
	if err == nil && *seamless {
		err = errors.Join(seamlessTable(photos), materialTable())
	}
	if err == nil && *untile {
		err = untileTable(photos)
	}
	return err
}

func wanted(name string) bool { return flag.NArg() == 0 || slices.Contains(flag.Args(), name) }

func listPhotos() (photos []string, err error) {
	all, _ := filepath.Glob(filepath.Join(*shared, "data", "photos", "*.png")) // the pattern is valid
	if len(all) == 0 {
		return nil, fmt.Errorf("no photos in %s", *shared)
	}
	for _, photo := range slices.DeleteFunc(all, func(path string) bool { return !wanted(filename.Stem(path)) }) {
		if !*variants {
			photos = append(photos, photo)
			continue
		}
		for _, v := range []variant{{"turned", [4]float64{0, 0, 1, 1}, true}, {"cropped", [4]float64{0.11, 0.06, 0.93, 0.9}, false}} {
			path := filepath.Join(*out, "sources", filename.Stem(photo)+"_"+v.name+".png")
			if err = v.write(photo, path); err != nil {
				return nil, err
			}
			photos = append(photos, path)
		}
	}
	return photos, nil
}

// variant is a copy of a picture: a part of it, given as shares, and maybe a quarter turn.
type variant struct {
	name   string
	part   [4]float64
	turned bool
}

func (v variant) write(from, to string) error {
	var w raster.Serial
	m, _, err := imagefile.ReadFile(w, from, imagefile.DecodeOptions{})
	if err != nil {
		return err
	}
	width, height := float64(m.W), float64(m.H)
	m = view.Crop(w, m, image.Rect(int(v.part[0]*width), int(v.part[1]*height), int(v.part[2]*width), int(v.part[3]*height)))
	if v.turned {
		m = view.Transposed(w, m)
		for row := range m.Channels * m.H {
			slices.Reverse(m.Row(row/m.H, row%m.H))
		}
	}
	if err = os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	return imagefile.WriteFile(w, to, m, imagefile.EncodeOptions{Bits: 8})
}

// render does what the commands do, and lists the files.
func render(plan *photograph.Plan, err error) ([]string, error) {
	if err != nil {
		return nil, err
	}
	return renderText(string(plan.YAML("")), *out)
}

func renderText(text, folder string) ([]string, error) {
	g, err := graph.Parse("photo.yaml", []byte(text))
	if err != nil {
		return nil, err
	}
	engine := runtime.NewEngine(nodes.Catalog(), runtime.Config{})
	report, err := engine.Render(context.Background(), runtime.Job{Plan: engine.Plan(g, runtime.Options{}), OutDir: folder})
	return report.Files, err
}

func photoscore(arguments ...string) (float64, error) {
	printed, err := exec.Command(filepath.Join(*shared, "tools", "photoscore"), arguments...).Output()
	if err != nil {
		return 0, fmt.Errorf("photoscore: %w", err)
	}
	return strconv.ParseFloat(strings.TrimSpace(string(printed)), 64)
}
