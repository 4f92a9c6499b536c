package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/text/yamltext"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// healGraph takes a photo, another to paste from, the middle of a disc, its radius, and what to paste there.
const healGraph = `tilewright: 2
nodes:
  photo: {type: read, file: %s, tiles: false}
  other: {type: read, file: %s, tiles: false}
  away: {type: expression, in: photo, formula: "hypot(x - %g, (y - %g) / aspect)"}
  disc: {type: expression, in: away, formula: "a < %g"}
  pasted: {type: expression, in: {a: photo, b: other, c: disc}, formula: "c ? %s : a"}
  strays: {type: blemishes, in: pasted}
  found: {type: expression, in: {a: strays, b: disc}, formula: "a * b"}
  healed: {type: heal, in: {source: pasted, hole: disc}}
  fill: {type: write, in: healed, file: %[7]s_healed.png}
  hole: {type: write, in: disc, file: %[7]s_hole.png}
`

// pasting is a photo with a disc of something else on it.
type pasting struct {
	engine *runtime.Engine
	plan   *runtime.Plan
	name   string
}

func paste(engine *runtime.Engine, photo, other string, at [2]float64, radius float64, object string) (pasting, error) {
	name := fmt.Sprintf("%s_%.0f", filename.Stem(photo), 100*at[0])
	g, err := graph.Parse("heal.yaml", fmt.Appendf(nil, healGraph, yamltext.Quote(photo), yamltext.Quote(other), at[0], at[1], radius, object, name))
	if err != nil {
		return pasting{}, err
	}
	return pasting{engine, engine.Plan(g, runtime.Options{}), name}, nil
}

func (p pasting) mean(node string) (float64, error) {
	m, err := p.engine.Image(context.Background(), p.plan, graph.Output{Node: node})
	if err != nil {
		return 0, err
	}
	return m.Mean(raster.Serial{})[0], nil
}

// fill heals the disc, and has photoscore compare its sharpness with what was there.
func (p pasting) fill(photo string) (float64, error) {
	if _, err := p.engine.Render(context.Background(), runtime.Job{Plan: p.plan, OutDir: *out}); err != nil {
		return 0, err
	}
	file := filepath.Join(*out, p.name)
	return photoscore("fill", file+"_healed.png", photo, file+"_hole.png")
}

func healTable(photos []string) error {
	header("photo", "fill, upper left", "fill, middle", "fill, right", "clean", "leaf", "stain", "patch")
	for i, photo := range photos {
		cells, err := healRow(photo, photos[(i+5)%len(photos)])
		if err != nil {
			return err
		}
		row(cells...)
	}
	return nil
}

func healRow(photo, other string) ([]string, error) {
	engine, cells := runtime.NewEngine(nodes.Catalog(), runtime.Config{}), []string{filename.Stem(photo)}
	for _, at := range [][2]float64{{0.3, 0.35}, {0.5, 0.5}, {0.6, 0.42}} {
		p, err := paste(engine, photo, other, at, 0.125, "1 - a")
		if err != nil {
			return nil, err
		}
		score, err := p.fill(photo)
		if err != nil {
			return nil, err
		}
		cells = append(cells, cell(score, score >= 0.85 && score <= 1.15))
	}
	for _, object := range []struct {
		radius  float64
		formula string
	}{{0, "a"}, {0.04, "[0.8, 0.65, 0.15]"}, {0.06, "0.35 * a"}, {0.09, "b"}} {
		p, err := paste(engine, photo, other, [2]float64{0.4, 0.4}, object.radius, object.formula)
		if err != nil {
			return nil, err
		}
		var means [3]float64
		for i, node := range []string{"strays", "found", "disc"} {
			if means[i], err = p.mean(node); err != nil {
				return nil, err
			}
		}
		share, met := means[0], means[0] < 0.02
		if object.radius > 0 {
			share = means[1] / means[2]
			met = share >= 0.9
		}
		text := fmt.Sprintf("%.3g%%", float64(int(1000*share+0.5))/10)
		if !met {
			text = "**" + text + "**"
		}
		cells = append(cells, text)
	}
	return cells, nil
}
