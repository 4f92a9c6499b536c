package photograph

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/raster"
)

// lampSeries is photos from one place, in the order in which the lamp went round.
type lampSeries struct {
	paths []string
	setup lamps.Setup
}

// CheckLamps refuses a series that has too few photos or too many, or one twice.
func CheckLamps(paths []string) error {
	if len(paths) < lamps.Fewest || len(paths) > lamps.Most {
		return fmt.Errorf("a series under a moved lamp has %d to %d photos, not %d: %s", lamps.Fewest, lamps.Most, len(paths), strings.Join(paths, ", "))
	}
	for i, path := range paths {
		if slices.ContainsFunc(paths[:i], func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) }) {
			return fmt.Errorf("%s is given twice: each photo of a series has the lamp in another place", path)
		}
	}
	return nil
}

// MaterialFromLamps is Material for photos under a lamp that goes once round in even steps.
func MaterialFromLamps(w raster.Worker, paths []string, setup lamps.Setup, options MaterialOptions) (*Plan, error) {
	if err := CheckLamps(paths); err != nil {
		return nil, err
	}
	series := &lampSeries{inNumberOrder(paths), setup}
	if err := series.checkSizes(); err != nil {
		return nil, err
	}
	p, err := newPlan(w, options.Options, SeamlessMethods)
	if err != nil {
		return nil, err
	}
	defer p.forget()
	p.material = &materialPlan{MaterialOptions: options, series: series}
	if err = p.openSeries(w); err != nil {
		return nil, err
	}
	if err = p.planMaterial(w, paths); err != nil {
		return nil, err
	}
	return p, nil
}

// inNumberOrder undoes a shell's sorting, which turns lamp_*.jpg into 0, 180, 270, 90.
// Any order that goes once round, or that no shell made, is the user's.
func inNumberOrder(paths []string) []string {
	lastNumber := regexp.MustCompile(`^(.*?)(\d{1,9})(\D*)$`)
	numbers, others := map[string]int{}, map[[2]string]bool{}
	for _, path := range paths {
		parts := lastNumber.FindStringSubmatch(path)
		if parts == nil {
			return paths
		}
		numbers[path], _ = strconv.Atoi(parts[2]) // they are digits
		others[[2]string{parts[1], parts[3]}] = true
	}
	falls := 0
	for i, path := range paths {
		if numbers[paths[(i+1)%len(paths)]] < numbers[path] {
			falls++
		}
	}
	if len(others) > 1 || !slices.IsSorted(paths) || falls <= 1 {
		return paths
	}
	return slices.SortedFunc(slices.Values(paths), func(a, b string) int { return cmp.Compare(numbers[a], numbers[b]) })
}

func (s *lampSeries) checkSizes() error {
	var sizes []string
	var first raster.Size
	alike := true
	for _, path := range s.paths {
		info, err := Probe(path)
		if err != nil {
			return err
		}
		first = cmp.Or(first, info.Size)
		sizes, alike = append(sizes, fmt.Sprintf("%s is %v", path, info.Size)), alike && info.Size == first
	}
	if !alike {
		return fmt.Errorf("the photos of a series must have one size, and match pixel for pixel, but %s", strings.Join(sizes, ", "))
	}
	return nil
}

// openSeries makes a layer of each map that multilight gives. The photos' mean is
// near enough to the albedo to plan from, and small copies tell the depth and the exposure.
func (p *Plan) openSeries(w raster.Worker) error {
	m := p.material
	var albedo layer
	var copies []*raster.Image
	for i, path := range m.series.paths {
		l, err := openLayer(mapname.Name{Path: path}, p.options.Load)
		if err != nil {
			return err
		}
		photo := l.image.Flattened(w).Widened(w, raster.Format{Channels: 3, Kind: raster.Color})
		if i == 0 {
			albedo = l
			albedo.image = w.NewImage(photo.Format)
		}
		for c := range photo.Channels {
			vec.AddScaled(albedo.image.Plane(c), photo.Plane(c), 1/float32(len(m.series.paths)))
		}
		copies = append(copies, view.Whole(photo).Shrink(w, view.Factor(photo.Size, 256)))
	}
	normal := albedo
	albedo.Role, albedo.label, albedo.wire = mapname.Albedo, "albedo", "lamps.albedo"
	normal.Role, normal.label, normal.wire = mapname.Normal, "normal", "lamps.normal"
	p.layers, p.size = []layer{albedo, normal}, albedo.image.Size
	m.given = map[mapname.Role]givenMap{mapname.Albedo: {layer: 0}, mapname.Normal: {layer: 1}}

	colors := w.NewImage(copies[0].Format)
	normal.image = w.NewImage(raster.Format{Size: colors.Size, Channels: 3, Kind: raster.Normal})
	lamps.Solve(w, copies, m.series.setup, normal.image, colors)
	if m.depth = rise(w, normal); !p.options.KeepLight {
		m.gain = exposing(w, colors)
	}
	return nil
}

func (s *lampSeries) inWords() string {
	step := 360 / float64(len(s.paths))
	if s.setup.Clockwise {
		step = -step
	}
	var places []string
	for i, path := range s.paths {
		places = append(places, fmt.Sprintf("%.0f in %s", onCircle(s.setup.First+float64(i)*step), filepath.Base(path)))
	}
	return fmt.Sprintf("a lamp %g degrees up, and round at %s", s.setup.Elevation, strings.Join(places, ", "))
}

// readSeries writes the nodes that the layers start from.
func (g *photoWriter) readSeries(s *lampSeries) {
	var wires []string
	for i, path := range s.paths {
		photo := g.define(fmt.Sprint("lamp", i), "", " "+readNode(g.text.relative(path), raster.Color, g.photoTiles))
		wires = append(wires, fmt.Sprintf("input%d: %s", i, photo))
	}
	knobs := []string{"in: " + inputs(wires...), fmt.Sprint("first_angle: ", onCircle(s.setup.First)), fmt.Sprint("elevation: ", s.setup.Elevation)}
	if s.setup.Clockwise {
		knobs = append(knobs, "turn: clockwise")
	}
	g.define("lamps", "True normals and albedo. If bumps look like dents or lean, the angle or the turn is wrong.", block("multilight", knobs...))
}
