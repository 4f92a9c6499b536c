package runtime

import (
	"fmt"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/raster"
)

// hasOwnSize reports whether the node is a source whose size no frame sets, as that of a file.
func (n *planned) hasOwnSize() bool {
	return n.decl.Unscaled && len(n.inputs) == 0 && (n.decl.Frame == nil || n.decl.Scalable != nil)
}

// storedImage is what a file's header tells of its image.
type storedImage struct {
	raster.Format
	// scratch is the bytes a pixel that reading it may take beside the image.
	scratch int64
}

func (s storedImage) scratchBytes() int64 { return s.scratch * int64(s.Pixels()) }

// fileFormat describes the image in a source node's file.
func (n *planned) fileFormat() (_ storedImage, known bool) {
	for i, k := range n.decl.Knobs {
		if k.Kind() != InputFileKnob || !n.hasOwnSize() {
			continue
		}
		parts := n.scope.plan.files[fileRef{n.values[i].origin, n.values[i].Text, k.namesSet()}].Parts
		if k.namesSet() {
			parts = parts[:min(len(parts), 1)]
		}
		if format, known := formatOf(parts...); known {
			return format, true
		}
	}
	return storedImage{}, false
}

func formatOf(slices ...FilePart) (_ storedImage, known bool) {
	if len(slices) == 0 {
		return storedImage{}, false
	}
	data, _ := slices[0].Read() // what cannot be read is no image
	info, err := imagefile.Probe(data)
	if err != nil {
		return storedImage{}, false
	}
	info.Size.D *= len(slices)
	format := imagefile.DecodeOptions{}.Tag(raster.Format{Size: info.Size, Channels: info.Channels, Alpha: info.Alpha})
	// The node itself may make one copy, as when it cuts up an atlas.
	scratch, pixels := max(info.Scratch, format.Bytes()), int64(format.Pixels())
	return storedImage{format, (scratch + pixels - 1) / pixels}, true
}

func (e *Engine) tooLargeToSketch(s storedImage) bool {
	return 2*s.Bytes()+s.scratchBytes() > e.cache.budget
}

// shrunk stands in a sketch for the step of a source with a size of its own.
// An image that is too large to read is replaced by noise.
func (n *planned) shrunk(source *step, format storedImage, known bool) *step {
	p := n.scope.plan
	reduced := rescaled(source, view{scale: 1}, p.unit)
	if source == nil || !known {
		return reduced
	}
	needs := []*step{reduced}
	if p.engine.tooLargeToSketch(format) {
		needs = nil
	}
	format.Size = format.Scaled(p.sketch)
	return newStep(n, fmt.Sprint("stand-in ", source.key, format), step{wire: ImageWire, role: standsIn, needs: needs, run: func(t *task, inputs []value) (value, error) {
		t.Reserve(format.scratchBytes())
		if needs != nil {
			return inputs[0], nil
		}
		noise := t.NewImage(format.Format)
		for c := range noise.Channels {
			for i := range noise.Plane(c) {
				noise.Plane(c)[i] = float32(hash.Seed(1).At(c).At(i).Unit())
			}
		}
		return value{image: noise}, nil
	}})
}

// measured reports whether a step's memory bears on the peak of a small trial. Work
// at a file's own size would hide how the rest grows.
func (s *step) measured() bool {
	n := s.node
	return !n.decl.Unscaled || s.role == standsIn || n.scope.plan.sketch > 0 && (!n.hasOwnSize() || s.role != decodes && n.decl.composes())
}
