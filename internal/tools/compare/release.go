package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// firstRelease is the commit that the rows of this file race.
const firstRelease = "b9f943d"

// release is that program, and the names of its examples that are materials.
type release struct {
	binary    string
	materials []string
}

// firstBuilt builds the first release from git, once.
func (b *bench) firstBuilt() (*release, error) {
	if b.first != nil {
		return b.first, nil
	}
	root, err := exec.Command("git", "rev-parse", "--show-toplevel").Output()
	archive, archiveErr := exec.Command("git", "-C", strings.TrimSpace(string(root)), "archive", "--format=zip", "-0", firstRelease).Output()
	if errors.Join(err, archiveErr) != nil {
		return nil, fmt.Errorf("%w: it needs git, and a clone with the whole history", errUnavailable)
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, err
	}
	r, tree := &release{binary: b.path("first.exe")}, b.path("first")
	if err := os.CopyFS(tree, files); err != nil {
		return nil, err
	}
	examples, _ := fs.Glob(files, "graphs/*.yaml")
	for _, file := range examples {
		if text, _ := fs.ReadFile(files, file); bytes.Contains(text, []byte("type: material")) {
			r.materials = append(r.materials, strings.TrimSuffix(filepath.Base(file), ".yaml"))
		}
	}
	if err := build(tree, r.binary); err != nil {
		return nil, err
	}
	b.first = r
	return r, nil
}

// rendered is the best of one program's runs on a material.
type rendered struct {
	outcome
	// sizes holds the bytes of each file, by its name.
	sizes map[string]int64
}

// inTurns renders a material with the release and with today's program, turn and turn about.
func (b *bench) inTurns(r *release, material string, side, runs int) (best [2]rendered, err error) {
	for start, run := time.Now(), 0; run == 0 || run < runs && time.Since(start) < patience; run++ {
		for i, binary := range [2]string{r.binary, b.binary} {
			result, err := b.once(binary, "render", "example:"+material, "--size", fmt.Sprint(side), "--out-dir", "maps")
			if err != nil {
				return best, err
			}
			if run == 0 || result.wall < best[i].wall {
				best[i].outcome = result
			}
			if best[i].sizes, err = takeFiles(b.path("maps")); err != nil {
				return best, err
			}
		}
	}
	return best, nil
}

// takeFiles deletes a folder, and returns the sizes of its files.
func takeFiles(folder string) (map[string]int64, error) {
	files, err := os.ReadDir(folder)
	sizes := map[string]int64{}
	for _, file := range files {
		info, infoErr := file.Info()
		if err = errors.Join(err, infoErr); infoErr == nil {
			sizes[file.Name()] = info.Size()
		}
	}
	return sizes, errors.Join(err, os.RemoveAll(folder))
}

// eachMaterial returns the best runs of the release and of today's program.
func (b *bench) eachMaterial(side, runs int) (names []string, pairs [][2]rendered, err error) {
	r, err := b.firstBuilt()
	if err != nil {
		return nil, nil, err
	}
	for _, material := range r.materials {
		pair, err := b.inTurns(r, material, side, runs)
		if err != nil {
			return nil, nil, err
		}
		pairs = append(pairs, pair)
	}
	return r.materials, pairs, nil
}

// series is one figure of each material, for the release and for today.
type series struct {
	names       []string
	then, today []float64
}

func seriesOf(names []string, pairs [][2]rendered, figure func(rendered) float64) (s series) {
	for _, pair := range pairs {
		s.then, s.today = append(s.then, figure(pair[0])), append(s.today, figure(pair[1]))
	}
	s.names = names
	return s
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// rows gives the geometric mean, and then the material that gains least. A target of zero is none.
func (s series) rows(job string, show func(float64) string, mean, each float64) []row {
	line := func(job string, then, today, target float64) row {
		verdict := ""
		if target > 0 {
			verdict = goal(fmt.Sprintf("%gx", target), then/today >= target)
		}
		return row{job, show(today), show(then), threeDigits(then/today) + "x", verdict}
	}
	gains := make([]float64, len(s.then))
	for i := range gains {
		gains[i] = s.then[i] / s.today[i]
	}
	worst := slices.Index(gains, slices.Min(gains))
	return []row{
		line(fmt.Sprintf("%s, geometric mean of %d", job, len(gains)), geometricMean(s.then), geometricMean(s.today), mean),
		line("The one that gains least, `"+s.names[worst]+"`", s.then[worst], s.today[worst], each),
	}
}

func wallTime(r rendered) float64 { return float64(r.wall) }

func showTime(v float64) string { return span(time.Duration(v)) }

func showBytes(v float64) string { return megabytes(int64(v)) }

func raceMaterials(b *bench) ([]row, error) {
	names, pairs, err := b.eachMaterial(side, b.runs)
	if err != nil {
		return nil, err
	}
	rows := seriesOf(names, pairs, wallTime).rows(fmt.Sprintf("A material to PNGs at %d²", side), showTime, 2, 1.4)
	var then, today int64
	grown, most := "", 0.0
	for _, pair := range pairs {
		for name, size := range pair[0].sizes {
			then, today = then+size, today+pair[1].sizes[name]
			if growth := float64(pair[1].sizes[name]) / float64(size); growth > most {
				grown, most = name, growth
			}
		}
	}
	sizes := fmt.Sprintf("%+.1f%%; at most %+.1f%%, in %s", 100*(float64(today)/float64(then)-1), 100*(most-1), grown)
	return append(rows, row{"The size of all those files", megabytes(today), megabytes(then), sizes, goal("+2%", most <= 1.02)}), nil
}

func raceMemory(b *bench) ([]row, error) {
	names, pairs, err := b.eachMaterial(2*side, 1)
	if err != nil {
		return nil, err
	}
	rows := seriesOf(names, pairs, wallTime).rows(fmt.Sprintf("A material to PNGs at %d²", 2*side), showTime, 0, 0)[:1]
	if pairs[0][0].peak == 0 {
		return rows, fmt.Errorf("%w: this system does not report a process's peak of memory", errUnavailable)
	}
	return append(rows, seriesOf(names, pairs, func(r rendered) float64 { return float64(r.peak) }).rows("Its peak memory", showBytes, 2, 0)...), nil
}

func racePlainGo(b *bench) ([]row, error) {
	plain := *b
	plain.environment = []string{"TILEWRIGHT_VECTOR=off"}
	names, pairs, err := plain.eachMaterial(side, 1)
	if b.first = plain.first; err != nil {
		return nil, err
	}
	return seriesOf(names, pairs, wallTime).rows(fmt.Sprintf("A material at %d² with `TILEWRIGHT_VECTOR=off`", side), showTime, 1.5, 0), nil
}

func raceWorley(b *bench) ([]row, error) {
	r, err := b.firstBuilt()
	if err != nil {
		return nil, err
	}
	old := *b
	old.binary = r.binary
	var times [2]time.Duration
	for i, racer := range [2]*bench{&old, b} {
		if times[i], err = racer.nodeTime([]string{noiseNode("worley"), writeNode("field")}, func(t string) bool { return t == "worley" }, "--threads", "1"); err != nil {
			return nil, err
		}
	}
	job := fmt.Sprintf("`worley`, %d², %d octaves, one thread", side, octaves)
	return []row{append(row{job, span(times[1]), span(times[0])}, verdict(times[0], times[1], 2)...)}, nil
}
