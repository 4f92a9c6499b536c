package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
)

// runOutput computes one output of a node. inputs has a value for each of its
// inputSteps, and after them the main output if the port asked for it.
func (t *task) runOutput(n *planned, id stepID, inputs []value) (value, error) {
	inputs = t.fit(n, inputs)
	volume := firstVolume(inputs)
	switch {
	case volume == nil || n.decl.Reach == Volumes || n.decl.Reach == Pixels:
		return t.runKernel(n, id, inputs)
	case n.decl.Reach == Slices && n.decl.Outputs[id.port].From.wire == ImageWire:
		return t.runSlices(n, id, inputs, volume.D)
	}
	return value{}, picturesOnly(n.decl.Type, volume.Size)
}

func firstVolume(inputs []value) *raster.Image {
	for _, in := range inputs {
		if in.image != nil && in.image.D > 1 {
			return in.image
		}
	}
	return nil
}

func picturesOnly(typeName string, volume raster.Size) error {
	return fmt.Errorf("%s works on pictures only, and was given a volume of %v", typeName, volume)
}

// fit resamples the input images to one size: that of the first, with the depth
// of the first volume.
func (t *task) fit(n *planned, inputs []value) []value {
	var size raster.Size
	for i, port := range n.decl.Inputs {
		switch image := inputs[i].image; {
		case image == nil || port.OwnSize:
		case size.D == 0:
			size = image.Size
		case size.D == 1:
			size.D = image.D
		}
	}
	fitted := slices.Clone(inputs)
	t.surveyMasks(n, fitted)
	for i, port := range n.decl.Inputs {
		if image := inputs[i].image; image != nil && !port.OwnSize {
			fitted[i].image = image.Resample(t, size)
		}
	}
	return fitted
}

// connect fills an instance from the values of its inputSteps.
func connect(instance Node, inputs []value) error {
	if instance.Search.run != nil {
		instance.Search.set(inputs[len(instance.Inputs)])
	}
	return connectPorts(instance, inputs)
}

func connectPorts(instance Node, inputs []value) error {
	for i, port := range instance.Inputs {
		if inputs[i] == (value{}) {
			continue
		}
		if port.Designed != nil {
			*port.Designed = inputs[i].designed
		}
		if port.Original != nil {
			*port.Original = cmp.Or(inputs[i].original, inputs[i].image)
		}
		if err := port.Into.set(inputs[i]); err != nil {
			return fmt.Errorf("input %q: %w", port.Name, err)
		}
	}
	return nil
}

func (t *task) runKernel(n *planned, id stepID, inputs []value) (value, error) {
	instance, controls := t.instance(n, id.view)
	if instance.Moving != nil {
		*instance.Moving = id.moving
	}
	if t.arena != nil && t.step.uniform.W > 0 {
		*instance.Frame = t.strip
	}
	out := instance.Outputs[id.port]
	err := connect(instance, inputs)
	if err == nil && id.port > 0 && out.Main.set != nil {
		err = out.Main.set(inputs[len(inputs)-1])
	}
	var result value
	if err == nil {
		result, err = out.From.make(&Context{task: t})
	}
	if err != nil {
		return value{}, graph.Problems{n.blame(instance, err)}
	}
	if controls == nil || id.port > 0 || result.image == nil {
		return result, nil
	}
	if main := inputs[0].image; main != nil {
		result.image = controls.apply(t, main, result.image)
	}
	for i, in := range instance.Inputs {
		if image := inputs[i].image; i > 0 && image != nil && !in.OwnSize {
			result.image = result.image.Tiling(result.image.Tiles & image.Tiles)
		}
	}
	return result, nil
}

// runSlices runs a kernel that handles pictures on each slice of a volume.
func (t *task) runSlices(n *planned, id stepID, inputs []value, depth int) (value, error) {
	var out *raster.Image
	slice := func(z int) error {
		sliced := slices.Clone(inputs)
		for i, in := range inputs {
			if in.image != nil {
				sliced[i].image = in.image.Slice(z * in.image.D / depth)
			}
		}
		part := t.part()
		defer part.freeScratch()
		result, err := part.runKernel(n, id, sliced)
		if err != nil {
			return err
		}
		if z == 0 {
			out = t.NewImage(stacked(result.image.Format, depth, inputs))
		}
		if result.image.W != out.W || result.image.H != out.H || result.image.Channels != out.Channels {
			return errors.New("the slices of the volume came out in different sizes")
		}
		for c := range out.Channels {
			copy(out.Slice(z).Plane(c), result.image.Plane(c))
		}
		return nil
	}
	err := firstThenRest(t, depth, slice)
	return value{image: out}, err
}

// stacked is the format of a volume of slices made from these inputs.
func stacked(slice raster.Format, depth int, inputs []value) raster.Format {
	slice.D = depth
	slice.Tiles |= raster.Z
	for _, in := range inputs {
		if in.image != nil && in.image.D > 1 && !in.image.Tiles.Has(raster.Z) {
			slice.Tiles &^= raster.Z
		}
	}
	return slice
}
