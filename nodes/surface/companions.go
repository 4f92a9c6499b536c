package surface

import (
	"io"

	"github.com/tilewright/tilewright/internal/files/gltf"
	"github.com/tilewright/tilewright/internal/files/mapset"
)

// A companion is a file that is written after the maps, and brings them to an engine.
type companion struct {
	// extension follows the stem of the file knob.
	extension string
	write     func(out io.Writer, set mapset.Set) error
}

// companions lists them from the knobs alone, since their names are needed before any work.
func (k *material) companions() (files []companion) {
	if own := k.chosen().companions; own != nil {
		files = own(k)
	}
	return files
}

func (k *material) companionFile(file companion) string {
	folder, stem, _ := k.split()
	return folder + stem + file.extension
}

func (k *material) gltfFiles() []companion {
	return []companion{{".gltf", gltf.Write}}
}
