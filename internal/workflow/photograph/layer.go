package photograph

import (
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/raster"
)

// layer is one file: a photo, or a map of a material.
type layer struct {
	path string
	mapname.Map
	// label starts the names of its nodes.
	label string
	// wire, if set, is the output that gives it, in place of a file.
	wire string
	info imagefile.Info
	// kind is empty where read's default, which goes by the name, will do.
	kind  raster.Kind
	image *raster.Image
}

// openLayers reads the files of one material. The first is the guide to the rest.
func openLayers(paths []string, load Loader) ([]layer, error) {
	var layers []layer
	labels := map[string]int{}
	for _, n := range mapname.ReadAll(paths) {
		if len(paths) == 1 && !n.Sure {
			n.Map = mapname.Map{}
		}
		l, err := openLayer(n, load)
		if err != nil {
			return nil, err
		}
		l.label = nodeName(l.Map)
		if labels[l.label]++; labels[l.label] > 1 {
			l.label += fmt.Sprint(labels[l.label])
		}
		layers = append(layers, l)
	}
	// Colour shows joins most. Without it, height tells best where things end.
	rank := func(l layer) int {
		return slices.Index([]mapname.Role{mapname.Normal, mapname.Cavity, mapname.Occlusion, mapname.Bump, mapname.Height, mapname.None, mapname.Albedo}, l.Role)
	}
	slices.SortStableFunc(layers, func(a, b layer) int { return rank(b) - rank(a) })
	guide := layers[0]
	for _, l := range layers[1:] {
		if a, b := guide.image.Size, l.image.Size; !sameShape(a, b, 0.02) {
			return nil, fmt.Errorf("%s is %v but %s is %v: maps of one material must have one shape; if they are unrelated, give them in separate runs",
				guide.path, a, l.path, b)
		}
	}
	return layers, nil
}

func sameShape(a, b raster.Size, tolerance float64) bool {
	return math.Abs(float64(a.W*b.H)/float64(a.H*b.W)-1) <= tolerance
}

func openLayer(n mapname.Name, load Loader) (l layer, err error) {
	l = layer{path: n.Path, Map: n.Map}
	if l.info, err = Probe(l.path); err != nil {
		return l, err
	}
	if l.info.Size.D > 1 {
		return l, fmt.Errorf("%s is a volume of %v: use the node tile_crossfade, as cuts are for pictures", l.path, l.info.Size)
	}
	switch {
	case l.Role == mapname.Normal:
		l.kind = raster.Normal
	case !isLit(l.Map) && l.Channels[1] == mapname.None && !l.info.Alpha, l.Role == mapname.Packed:
		l.kind = raster.Data
	}
	if l.image, err = load(l.path, l.kind); err == nil && l.kind == raster.Normal && !mapname.HoldsNormals(l.image) {
		l.Map, l.kind = mapname.Map{}, "" // such as "normal_wall.jpg"
		l.image, err = load(l.path, l.kind)
	}
	return l, err
}

// Probe describes an image file. Its errors name the file.
func Probe(path string) (imagefile.Info, error) {
	if stat, err := os.Stat(path); err == nil && !stat.Mode().IsRegular() {
		return imagefile.Info{}, fmt.Errorf("%s is a folder or a device, not an image file", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return imagefile.Info{}, err
	}
	info, err := imagefile.Probe(data)
	if err != nil {
		return info, fmt.Errorf("%s: %w", path, err)
	}
	return info, nil
}
