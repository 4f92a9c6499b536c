package viewer

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// The maps that the plan offers besides runtime.MapNames.
const (
	packedMap runtime.MapName = "packed"
	depthMap  runtime.MapName = "depth"
	faultsMap runtime.MapName = "faults"
)

// material is what the lit preview shows.
type material struct {
	shade.Material
	// filled says that the plan has filled in the maps that the material lacks.
	filled bool
	// faults is painted over it, or is nil.
	faults *raster.Image
}

// slots is in the order of runtime.MapNames.
func (m *material) slots() []**raster.Image {
	return []**raster.Image{&m.Albedo, &m.Normal, &m.Roughness, &m.Metallic, &m.Height, &m.Occlusion, &m.Emission}
}

// viewsMaterial reports whether the viewed output gives a material, or shows one lit.
func (p *Pane) viewsMaterial() bool {
	out := p.sides().A
	// The board knows at once. The plan also knows what feeds a subgraph.
	if o := p.Doc.Board.Outlet(out); o == nil || o.Material() != nil || p.Results.Plan == nil {
		return o != nil && o.Material() != nil
	}
	_, has := p.Results.Plan.Map(out, runtime.AlbedoMap)
	return has
}

func (p *Pane) viewOf(name runtime.MapName) preview.View {
	return preview.View{Output: p.sides().A, Map: name}
}

// litMaps lists what lighting the viewed material takes.
func (p *Pane) litMaps() (views []preview.View) {
	for _, name := range append(runtime.MapNames(), depthMap) {
		views = append(views, p.viewOf(name))
	}
	return views
}

// material gathers the viewed material's maps. Any other node's picture serves
// as a height, a normal map or a colour, by its kind.
func (p *Pane) material() (m material, ready bool) {
	m.Depth, m.Plain = shade.DefaultDepth, shade.Clay
	if !p.viewsMaterial() {
		picture, _ := p.Results.Of(p.main())
		switch image := picture.Image; {
		case image == nil:
			return m, false
		case image.Kind == raster.Normal && image.Colors() >= 3:
			m.Normal = image
		case image.Colors() == 1:
			m.Height = image
		default:
			m.Albedo = image
		}
		return m, true
	}
	var depth *raster.Image
	slots := append(m.slots(), &depth)
	for i, view := range p.litMaps() {
		picture, _ := p.Results.Of(view)
		if *slots[i] = picture.Image; picture.Image == nil {
			return m, false
		}
	}
	m.Depth, m.filled, m.faults = float64(depth.Plane(0)[0]), true, p.faults()
	return m, true
}

func (m material) prepare() *shade.Surface {
	w := background.AllCores{}
	if m.filled && m.faults == nil {
		m.dropEvenMaps()
	}
	size := m.Size()
	size.D = 1
	for _, slot := range m.slots() {
		if *slot != nil {
			*slot = (*slot).Slice(0).Resample(w, size)
		}
	}
	if m.faults != nil {
		m.markFaults(m.faults.Slice(0).Resample(w, size))
	}
	return shade.Prepare(w, m.Material)
}

// dropEvenMaps leaves out the maps that only fill the frame with a level. They
// would cost time, and give the frame's size to a material that has another.
func (m *material) dropEvenMaps() {
	if color, even := levelsOf(m.Albedo); even {
		m.Albedo, m.Plain.Color = nil, color
	}
	if level, even := levelsOf(m.Roughness); even {
		m.Roughness, m.Plain.Roughness = nil, level[0]
	}
	if level, even := levelsOf(m.Metallic); even {
		m.Metallic, m.Plain.Metallic = nil, level[0]
	}
	if _, even := levelsOf(m.Height); even {
		m.Height = nil
	}
	for slot, plain := range map[**raster.Image][3]float32{&m.Normal: {0.5, 0.5, 1}, &m.Occlusion: {1, 1, 1}, &m.Emission: {}} {
		if levels, even := levelsOf(*slot); even && levels == plain {
			*slot = nil
		}
	}
}

// levelsOf gives the colour of an opaque picture that has only one.
func levelsOf(m *raster.Image) (levels [3]float32, even bool) {
	if m == nil || m.Alpha {
		return levels, false
	}
	for c := range levels {
		plane := m.Plane(min(c, m.Colors()-1))
		if levels[c] = plane[0]; slices.ContainsFunc(plane, func(v float32) bool { return v != plane[0] }) {
			return levels, false
		}
	}
	return levels, true
}
