package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// A node that moves pixels about knows only images. Given a material, it is
// planned once for each map, always with the same guide, so the maps stay in register.

// guideMap stands for whichever map is a material's guide.
const guideMap MapName = "guide"

// movesMaterial reports whether the node's main output is a material because its source is.
func (n *planned) movesMaterial() bool {
	if n.moves == nil {
		n.moves = new(false) // what a cycle finds
		for i, in := range n.decl.Inputs {
			if in.Moved && !n.incomplete && n.inputs[i].wireType() == MaterialWire {
				*n.moves = true
			}
		}
	}
	return *n.moves
}

// movedInputs lists the materials in the node's Moved inputs, or returns nil if one is wrong.
func (n *planned) movedInputs(v view) (materials []*Material) {
	for i, in := range n.decl.Inputs {
		if from, _ := n.inputs[i].source(); in.Moved && i != n.groundPort() && (from.node != nil || !in.Optional) {
			materials = append(materials, n.movedFrom(i, v))
		}
	}
	if slices.Contains(materials, nil) {
		return nil
	}
	return materials
}

func (n *planned) movedMaterial(v view) *Material {
	sources := n.movedInputs(n.runsAt(v))
	if sources == nil || n.step(0, v, guideMap) == nil {
		return nil
	}
	out := *sources[0]
	for _, name := range MapNames() {
		first := *sources[0].Map(name)
		alike := !slices.ContainsFunc(sources, func(m *Material) bool { return !m.Map(name).Same(first) })
		lacking := slices.ContainsFunc(sources, func(m *Material) bool { return m.Map(name).Missing() })
		switch {
		case lacking && (name == NormalMap || name == OcclusionMap):
			*out.Map(name) = Map{}
		// An even albedo is still moved, as the node may leave parts of the frame clear.
		case !alike || first.step != nil || name == AlbedoMap:
			*out.Map(name) = Map{step: n.step(0, v, name)}
		}
	}
	out.Depth = n.movedDepth(n.runsAt(v), sources)
	return &out
}

func (n *planned) guideName(v view) MapName { return n.movedInputs(v)[0].guide() }

// movedSource is what an image input gets of the material that is wired to it.
func (n *planned) movedSource(port int, m Material, v view, name MapName) *step {
	if port == n.groundPort() {
		return n.groundSource(m, v)
	}
	c, guide := &Composer{n, v}, *m.Map(m.guide())
	if in := n.decl.Inputs[port]; in.Outlined && in.Guides != "" && m.guide() == HeightMap {
		if all := n.movedInputs(v); all != nil && !c.deepest(all).Same(m.Depth) {
			// Stamps are ranked by their true heights, but a guide must stay bright enough to give an outline.
			guide = atDepth.Apply(c, 1.0/32, guide, m.Depth.AsItIs(), c.deepest(all).AsItIs())
		}
	}
	if n.decl.Inputs[port].Outlined && m.Albedo.step != nil && !guide.Same(m.Albedo) {
		guide = outlined.Apply(c, struct{}{}, guide, m.Albedo)
	}
	if name == guideMap || !n.decl.Inputs[port].Moved {
		return c.stepOf(guide)
	}
	source, all := m.Map(name).Or(Uniform(0)), n.movedInputs(v)
	if all == nil {
		return nil
	}
	if deepest := c.deepest(all); name == HeightMap && !deepest.Same(m.Depth) {
		source = atDepth.Apply(c, 0, source, m.Depth.AsItIs(), deepest.AsItIs())
	}
	// A node that counts the source's pixels needs as many in each map.
	if countsPixels := n.decl.Zoom != nil && !n.decl.Filter; source.step == nil || countsPixels && !source.Same(guide) {
		source = likeGuide.Apply(c, source.step == nil, guide, source)
	}
	return source.step
}

// likeGuide gives a map the size of the guide and, if it is uniform, the tiling.
var likeGuide = Operation[bool]{Name: "like guide", Run: func(_ *Context, uniform bool, maps []*raster.Image) (*raster.Image, error) {
	if uniform {
		return maps[1].Tiling(maps[0].Tiles), nil
	}
	return maps[1], nil
}}

// outlined gives a guide the alpha of an albedo, if that has one.
var outlined = Operation[struct{}]{Name: "outlined", Run: func(c *Context, _ struct{}, maps []*raster.Image) (*raster.Image, error) {
	guide, albedo := maps[0], maps[1]
	if !albedo.Alpha {
		return guide, nil
	}
	format := raster.Grey(guide.Size, guide.Tiles&albedo.Tiles)
	format.Channels, format.Alpha = 2, true
	return raster.FromPlanes(format, guide.Luminance(c).Plane(0), albedo.Plane(albedo.Colors())), nil
}}

// atDepth takes a height, its depth and a greater one, and keeps height x depth, but leaves at least a share of the height.
var atDepth = Operation[float32]{Name: "at depth", Run: func(c *Context, least float32, maps []*raster.Image) (*raster.Image, error) {
	out := maps[0].Clone(c)
	for channel := range out.Colors() {
		vec.ScaleOffset(out.Plane(channel), out.Plane(channel), max(maps[1].Plane(0)[0]/max(maps[2].Plane(0)[0], 1e-12), least), 0)
	}
	return out, nil
}}

// deepest is the depth that holds the heights of all of some materials.
func (c *Composer) deepest(materials []*Material) Map {
	depth := materials[0].Depth
	for _, m := range materials[1:] {
		if !m.Depth.Same(depth) {
			depth = greater.Apply(c, struct{}{}, depth.AsItIs(), m.Depth.AsItIs())
		}
	}
	return depth
}

var greater = Operation[struct{}]{Name: "greater", Run: func(c *Context, _ struct{}, maps []*raster.Image) (*raster.Image, error) {
	return Uniform(max(maps[0].Plane(0)[0], maps[1].Plane(0)[0])).fill(c, maps[0].Size), nil
}}

// movedDepth follows the node's Zoom, so that slopes stay as they were.
func (n *planned) movedDepth(v view, sources []*Material) Map {
	c := &Composer{n, v}
	depth := c.deepest(sources)
	if n.decl.Zoom == nil {
		return depth
	}
	needs, _ := n.inputSteps(v, guideMap) // The caller has planned them.
	needs = append(needs, n.step(0, v, guideMap), c.stepOf(depth.AsItIs()))
	return Map{step: newStep(n, "depth of moved", step{wire: ImageWire, needs: needs, run: func(t *task, inputs []value) (value, error) {
		instance, _, _ := n.instantiate(v)
		if err := connect(instance, inputs); err != nil {
			return value{}, err
		}
		result, depth := inputs[len(inputs)-2].image, inputs[len(inputs)-1].image
		return value{image: Uniform(depth.Plane(0)[0]*float32(instance.Zoom(t, result.Size))).fill(t, depth.Size)}, nil
	}})}
}
