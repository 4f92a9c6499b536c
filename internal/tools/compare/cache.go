package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// recolored lists materials, each with a colour that only its albedo shows.
var recolored = []struct{ example, knob string }{{"bricks", "fresh.color"}, {"marble", "stone"}, {"rusted_metal", "paint"}}

const cacheFolder = "cache"

func raceCache(b *bench) (rows []row, err error) {
	for _, material := range recolored {
		times, err := b.timeCache(material.example, material.knob)
		if err != nil {
			return rows, err
		}
		job, cost := fmt.Sprintf("`example:%s`, %d², ", material.example, side), float64(times.cold)/float64(times.plain)
		rows = append(rows,
			row{job + "into an empty cache", span(times.cold), "no cache", span(times.plain), threeDigits(cost) + "x as long", goal("at most 1.3x", cost <= 1.3)},
			raceRow(job+"again", times.warm, "no cache", times.plain, 10),
			raceRow(job+"with a new colour", times.recolored, "no cache", times.plain, 2))
	}
	return rows, nil
}

type cacheTimes struct{ plain, cold, warm, recolored time.Duration }

// timeCache takes the four renders in turn, and each one's best time.
func (b *bench) timeCache(example, knob string) (best cacheTimes, err error) {
	timed := func(least *time.Duration, flags ...string) {
		run, runErr := b.once(append([]string{b.binary, "render", "example:" + example, "--size", fmt.Sprint(side), "--out-dir", "maps"}, flags...)...)
		if err = errors.Join(err, runErr); *least == 0 || run.wall < *least {
			*least = run.wall
		}
	}
	for range b.runs {
		timed(&best.plain)
		timed(&best.cold, "--cache", cacheFolder)
		timed(&best.warm, "--cache", cacheFolder)
		timed(&best.recolored, "--cache", cacheFolder, "--set", knob+"=#805040")
		if err = errors.Join(err, os.RemoveAll(b.path(cacheFolder))); err != nil {
			break
		}
	}
	return best, err
}

const healedPhoto = `tilewright: 2
size: [6000, 4000]
nodes:
  photo: {type: read, tiles: false, file: large.jpg}
  hole: {type: expression, in: photo, formula: "hypot(x - 0.45, y - 0.35) < 0.05"}
  healed: {type: heal, in: {source: photo, hole: hole}}
`

// raceReopening does what the editor does, with a new engine each time: it shows the picture
// small, larger and whole, and then stores what was slow.
func raceReopening(b *bench) ([]row, error) {
	photo, err := b.copyPhoto()
	if err != nil {
		return nil, err
	}
	enlarge := []string{"photo: {type: read, file: " + photo + "}", "large: {type: resize, in: photo, size: [6000, 4000]}", "out: {type: write, in: large, file: large.jpg}"}
	command, err := b.render(side, enlarge)
	if err == nil {
		_, err = b.once(command...)
	}
	if err == nil {
		err = os.WriteFile(b.path("healed.yaml"), []byte(healedPhoto), 0o600)
	}
	if err != nil {
		return nil, err
	}
	first, err := b.open("healed.yaml", "healed")
	if err != nil {
		return nil, err
	}
	again, err := b.best(func() (time.Duration, error) { return b.open("healed.yaml", "healed") })
	if err != nil {
		return nil, err
	}
	ratio := threeDigits(float64(first)/float64(again)) + "x"
	return []row{{"Reopen a healed photo of 24 megapixels", span(again), "the first time", span(first), ratio, goal("under 1 s", again < time.Second)}}, nil
}

// open returns the time until a node's whole picture is there.
func (b *bench) open(file, node string) (took time.Duration, err error) {
	ctx, start := context.Background(), time.Now()
	g, err := graph.Load(b.path(file))
	if err != nil {
		return 0, err
	}
	engine := runtime.NewEngine(nodes.Catalog(), runtime.Config{})
	var plans []*runtime.Plan
	for _, width := range []int{314, 1254, 0} {
		plan := engine.Plan(g, runtime.Options{Size: raster.Size{W: width}, Cache: b.path(cacheFolder)})
		if _, err := engine.Image(ctx, plan, graph.Output{Node: node}); err != nil {
			return 0, err
		}
		plans = append(plans, plan)
	}
	took = time.Since(start)
	return took, errors.Join(engine.Persist(ctx, plans[0]), engine.Persist(ctx, plans[2]))
}
