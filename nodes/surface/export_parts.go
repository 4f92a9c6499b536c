package surface

import (
	"bytes"
	"encoding/gob"
	"slices"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// A material is written in parts: one that surveys it, one for each file of a map,
// and one that judges it. Each is given only the maps and knobs that bear on it.

// exporting is the settings of a part.
type exporting struct {
	finishing
	encoding
	surveying
	judges bool
}

// surveying is the knobs of untile that a survey needs. Its zero value asks for none.
type surveying struct {
	method   shader.Method
	turn     float64
	autoTurn bool
	lattice  knobs.Lattice
}

// partNote is what a part tells the files that follow the maps.
type partNote struct {
	// Survey, Size and Depth are those of the maps as written, from the part that surveys.
	Survey shader.Setup
	Size   raster.Size
	Depth  float64
	Maps   []writtenMap
}

// parts lists the survey first. That of corner tiles writes the atlas too, as one cut serves all maps.
func (k *material) parts(c *runtime.Composer) (parts []runtime.Part) {
	all, u := k.gather(c), k.untiling
	var sizedBy runtime.Map
	for _, m := range all[:gatheredDepth] {
		sizedBy = sizedBy.Or(m)
	}
	add := func(s exporting, slots ...int) {
		s.finishing = k.finishing().only(slots)
		maps := make([]runtime.Map, len(all))
		for _, slot := range slots {
			if slot != gatheredDepth || s.hasDepth {
				maps[slot] = all[slot]
			}
		}
		parts = append(parts, exporter.Apply(c, s, sizedBy, maps...))
	}
	survey, kinds := exporting{surveying: surveying{u.setup.Method, u.setup.Turn, u.autoTurn, u.lattice}}, k.kinds()
	switch {
	case u.setup.Method == shader.Corner:
		survey.encoding = k.encoding(kinds...)
		add(survey, ownAlbedo, ownNormal, ownRoughness, ownMetallic, ownHeight, ownOcclusion, ownEmission, gatheredDepth, gatheredNormal, gatheredOcclusion)
		if !slices.ContainsFunc(k.companions(), func(file companion) bool { return file.holdsPlain }) {
			kinds = nil
		}
	case u.setup.Method.Blends():
		add(survey, ownAlbedo, ownHeight, gatheredDepth)
	default:
		add(survey, gatheredDepth)
	}
	for _, kind := range kinds {
		add(exporting{encoding: k.encoding(kind)}, slotsFor(kind, all)...)
	}
	if k.physical {
		add(exporting{judges: true}, ownAlbedo, ownMetallic, ownEmission)
	}
	return parts
}

// kinds lists the maps that the preset writes, if the material has them.
func (k *material) kinds() (kinds []mapset.Kind) {
	held := k.heldMaps()
	for kind := range mapset.Kinds {
		if k.chosen().suffixes[kind] != "" && (held == nil || slices.Contains(held, kind)) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// slotsFor lists the gathered maps from which one file is made.
func slotsFor(kind mapset.Kind, all []runtime.Map) []int {
	ownOrDerived := func(own, derived int) []int {
		if all[own].Missing() {
			return []int{own, derived, ownHeight, gatheredDepth}
		}
		return []int{own}
	}
	switch kind {
	case mapset.Normal:
		return ownOrDerived(ownNormal, gatheredNormal)
	case mapset.Occlusion:
		return ownOrDerived(ownOcclusion, gatheredOcclusion)
	case mapset.ORM, mapset.MaskMap:
		return append(ownOrDerived(ownOcclusion, gatheredOcclusion), ownRoughness, ownMetallic)
	}
	return []int{[mapset.Kinds]int{
		mapset.Albedo: ownAlbedo, mapset.Roughness: ownRoughness, mapset.Metallic: ownMetallic, mapset.Height: ownHeight, mapset.Emission: ownEmission,
	}[kind]}
}

// only leaves what bears on these gathered maps.
func (f finishing) only(slots []int) (narrow finishing) {
	for _, slot := range slots {
		switch slot {
		case ownAlbedo:
			narrow.plain.Color = f.plain.Color
		case ownNormal:
			narrow.green = f.green
		case ownRoughness:
			narrow.plain.Roughness = f.plain.Roughness
		case ownMetallic:
			narrow.plain.Metallic = f.plain.Metallic
		case gatheredDepth:
			narrow.depth, narrow.hasDepth = f.depth, f.hasDepth
		}
	}
	return narrow
}

var exporter = runtime.Exporter[exporting]{Name: "material", Run: func(c *runtime.Context, s exporting, size raster.Size, maps []*raster.Image) ([]byte, error) {
	found, err := s.run(c, s.derive(c, s.fit(c, maps, size)), size)
	if err != nil {
		return nil, err
	}
	var note bytes.Buffer
	err = gob.NewEncoder(&note).Encode(found)
	return note.Bytes(), err
}}

// derive is shade.Material.Derived for just the maps that this part writes.
func (s exporting) derive(w raster.Worker, m shade.Material) shade.Material {
	if m.Height == nil || s.method == shader.Corner {
		return m.Derived(w)
	}
	m.Height = m.Height.Luminance(w)
	if m.Normal == nil && s.writes(mapset.Normal) {
		m.Normal = shade.Normals(w, m.Height, m.Depth)
	}
	if m.Occlusion == nil && s.writes(mapset.Occlusion, mapset.ORM, mapset.MaskMap) {
		m.Occlusion = shade.Occlusion(w, m.Height, m.Depth)
	}
	return m
}

func (s exporting) run(c *runtime.Context, m shade.Material, size raster.Size) (found partNote, err error) {
	if s.judges {
		warnOfFaults(c, m, size)
	}
	if s.surveying != (surveying{}) {
		u := untiling{setup: shader.Setup{Method: s.method, Turn: s.turn}, autoTurn: s.autoTurn, lattice: s.lattice}
		if m, size, err = u.prepare(c, m, size); err != nil {
			return found, err
		}
		found = partNote{Survey: u.setup, Size: size, Depth: m.Depth}
	}
	found.Maps, err = s.writeMaps(c, m, size)
	return found, err
}

// readNotes returns what each of the parts found.
func readNotes(c *runtime.Context) ([]partNote, error) {
	notes := make([]partNote, len(c.Gathered()))
	for i, note := range c.Gathered() {
		if err := gob.NewDecoder(bytes.NewReader(note)).Decode(&notes[i]); err != nil {
			return nil, err
		}
	}
	return notes, nil
}
