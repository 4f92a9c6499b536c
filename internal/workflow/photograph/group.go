package photograph

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/files/mapname"
)

// Group sorts files into materials, by the usual names of their maps. Any other
// file is a group of its own. Groups and their files keep the order given.
func Group(paths []string) (groups [][]string) {
	for _, set := range mapname.Sets(paths) {
		groups = append(groups, Paths(set))
	}
	return groups
}

// Paths lists the files of a set.
func Paths(set []mapname.Name) (paths []string) {
	for _, n := range set {
		paths = append(paths, n.Path)
	}
	return paths
}

// isLit reports whether a map may have light and shade in it. One with no role is a photo.
func isLit(m mapname.Map) bool { return m.Role == mapname.None || m.Role == mapname.Albedo }

// nodeName starts the names of a map's nodes.
func nodeName(m mapname.Map) string {
	switch {
	case m.Role == mapname.None:
		return "photo"
	case m.Role == mapname.Occlusion:
		return "ao"
	case m.Green == mapname.DirectX:
		return "normal_dx"
	}
	return string(m.Role)
}

// SetName is what the files of one material are named after: the words that all
// of them start with, short of one that says which map it is, or else their folder.
func SetName(paths []string) string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" _-.", r) }
	startsAll := func(name string) bool {
		return !slices.ContainsFunc(paths, func(path string) bool {
			rest, starts := strings.CutPrefix(strings.ToLower(filename.Stem(path)), strings.ToLower(name))
			return !starts || rest != "" && strings.IndexFunc(rest, isSeparator) != 0
		})
	}
	namesAMap := func(name string) bool {
		n := mapname.Read(name + ".png")
		return len(paths) == 1 && (n.Sure || n.IsColor() && n.Role == mapname.Albedo)
	}
	name := filename.Stem(paths[0])
	for name != "" && (!startsAll(name) || namesAMap(name)) {
		name = strings.TrimRightFunc(name[:max(strings.LastIndexFunc(name, isSeparator), 0)], isSeparator)
	}
	return cmp.Or(PlainName(name), strings.TrimFunc(FolderName(paths[0]), isSeparator), "material")
}

// previewSuffix ends the name of a material's lit picture.
const previewSuffix = "_preview"

// IsPreview reports whether a file lies beside a set, and is named as its preview.
func IsPreview(path string, set []string) bool {
	return !slices.Contains(set, path) && filepath.Dir(path) == filepath.Dir(set[0]) && strings.EqualFold(filename.Stem(path), SetName(set)+previewSuffix)
}

// FolderName is the plain name of the folder that a file lies in.
func FolderName(path string) string {
	folder, _ := filepath.Abs(filepath.Dir(path)) // on failure the name is only duller
	return PlainName(filepath.Base(folder))
}
