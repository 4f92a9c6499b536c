package photograph

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// MostPhotos is how many photos one quilt takes.
const MostPhotos = 4

// UntileTogether is Untile for several photos of one surface, or several sets of its maps.
// The result is named after the first, to which Options.Avoid applies.
func UntileTogether(w raster.Worker, groups [][]string, options Options) (*Plan, error) {
	switch {
	case len(groups) == 0 || len(groups) > MostPhotos:
		return nil, fmt.Errorf("a quilt takes 1 to %d photos, not %d", MostPhotos, len(groups))
	case options.Method != "" && options.Method != Auto && options.Method != Quilt:
		return nil, fmt.Errorf("only the method %s joins several photos, not %s", Quilt, options.Method)
	}
	options.Method = Quilt
	first, err := Untile(w, groups[0], options)
	if err != nil {
		return nil, err
	}
	options.Avoid = ""
	for _, paths := range groups[1:] {
		other, err := Untile(w, paths, options)
		if err != nil {
			return nil, err
		}
		matched := make([]layer, len(first.layers))
		for i, l := range first.layers {
			at := slices.IndexFunc(other.layers, func(o layer) bool { return o.label == l.label })
			if at < 0 || len(other.layers) != len(first.layers) {
				return nil, fmt.Errorf("%s and %s do not have the same maps, so they cannot share a quilt", groups[0][0], paths[0])
			}
			matched[i] = other.layers[at]
		}
		other.layers, first.further = matched, append(first.further, other)
		first.Reason += ". With " + paths[0]
		if steps := other.preparing(); steps != nil {
			first.Reason += ": " + inOrder(steps)
		}
	}
	return first, nil
}
