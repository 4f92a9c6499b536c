package surface

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// tiling is what the node is told of its maps' borders, in the words of read.
type tiling string

const (
	tilesAsTold   tiling = "true"
	tilesMeasured tiling = "measure"
)

type readMaterial struct {
	file  runtime.File
	depth runtime.Distance
	green green
	tiles tiling
	auto  struct{ depth, green bool }
}

func declareReadMaterial() runtime.Node {
	k := new(readMaterial)
	files := port.ImageFile()
	files.Set = filesOfSet
	depth := port.Length("depth", &k.depth, "auto", 0.2, 4, "How far white stands above black, as a share of the width. Auto finds the depth at which the height has the normal map's slopes, or else takes 0.02.")
	green := k.green.knob("Which way the normal map's green points. Auto goes by its name, then by the height, and else takes it as up.")
	depth.Auto, green.Auto, green.Default = &k.auto.depth, &k.auto.green, "auto"
	return runtime.Node{
		Type:    "read_material",
		Summary: "Read a set of PBR maps, such as a download, as one material.",
		Help: "It finds the other maps beside the file by their names, and undoes packing, gloss and DirectX green. " +
			"An opacity map becomes the albedo's alpha. docs/materials.md lists the names.",
		Aliases: port.Called("import material", "pbr set", "load material"),
		Knobs: []runtime.Knob{
			{Name: "file", Into: runtime.InputFileOf(&k.file, files), Help: "Any one map of the set, absolute or relative to the graph file."},
			depth, green,
			{Name: "tiles", Into: runtime.SwitchOr(&k.tiles, tilesMeasured), Default: "measure", Help: "Whether the set already tiles. measure judges its height, or else its colour, as the command check does."},
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.MaterialOut(k.material), Help: "The material, at the files' size."}},
		Unscaled: true,
	}
}

var roles = []mapname.Role{
	mapname.Albedo, mapname.Normal, mapname.Roughness, mapname.Metallic, mapname.Height, mapname.Occlusion, mapname.Emission, mapname.Opacity,
}

// filesOfSet lists the file, and those beside it that the material is made of.
func filesOfSet(name string, others []string) ([]string, error) {
	set, names := mapname.SetOf(name, others), []string{name}
	for _, role := range roles {
		source, found, err := mapname.Pick(set, role)
		if err != nil {
			return nil, err
		}
		if found && !slices.Contains(names, source.Path) {
			names = append(names, source.Path)
		}
	}
	return names, nil
}

// source finds where a role is kept. filesOfSet has refused any doubt.
func (k *readMaterial) source(role mapname.Role) (source mapname.Source, file runtime.FilePart, found bool) {
	names := make([]string, len(k.file.Parts))
	for i, part := range k.file.Parts {
		names[i] = part.Base()
	}
	if source, found, _ = mapname.Pick(mapname.ReadAll(names), role); found {
		file = k.file.Parts[slices.Index(names, source.Path)]
	}
	return source, file, found
}

// read gives a map as its file has it, but for taking a grey out of its channel.
func (k *readMaterial) read(c *runtime.Composer, role mapname.Role) runtime.Map {
	source, file, found := k.source(role)
	decode := func(kind raster.Kind) runtime.Map {
		return decoding.Apply(c, mapFile{kind: kind, alone: len(k.file.Parts) == 1}, file)
	}
	switch {
	case !found:
		return runtime.Map{}
	case role == mapname.Albedo || role == mapname.Emission:
		return decode(raster.Color)
	case role == mapname.Normal:
		return decode(raster.Normal)
	}
	return unpacked.Apply(c, unpacking{source.Channel, source.Inverted}, decode(raster.Data))
}

func (k *readMaterial) material(c *runtime.Composer) (m runtime.Material) {
	for _, name := range runtime.MapNames() {
		*m.Map(name) = k.read(c, mapname.Role(name))
	}
	m.Roughness, m.Metallic = m.Roughness.Or(runtime.Uniform(shade.Clay.Roughness)), m.Metallic.Or(runtime.Uniform(0))
	if m.Albedo = m.Albedo.Or(runtime.UniformColor(shade.Clay.Color)); !k.read(c, mapname.Opacity).Missing() {
		m.Albedo = withOpacity.Apply(c, none{}, m.Albedo, k.read(c, mapname.Opacity))
	}
	k.markTiling(c, &m)
	if !m.Normal.Missing() {
		m.Normal = k.greenUp(c, m)
	}
	if !m.Emission.Missing() {
		m.Emission = flattened.Apply(c, none{}, m.Emission)
	}
	switch {
	case !k.auto.depth:
		m.Depth = depthOf(c, k.depth, m.Height.Or(m.Normal), raster.Size{W: 1})
	case m.Normal.Missing() || m.Height.Missing():
		m.Depth = runtime.Uniform(shade.DefaultDepth)
	default:
		m.Depth = fittedDepth.Apply(c, none{}, m.Height, m.Normal.AsItIs())
	}
	return m
}

// markTiling marks all maps alike, so that they are moved alike.
func (k *readMaterial) markTiling(c *runtime.Composer, m *runtime.Material) {
	var measured runtime.Map
	for _, name := range append([]runtime.MapName{runtime.HeightMap}, runtime.MapNames()...) {
		if picture := *m.Map(name); k.tiles == tilesMeasured && measured.Missing() && !picture.Missing() && picture.Levels() == nil {
			measured = tilingOf.Apply(c, none{}, picture).AsItIs()
		}
	}
	for _, name := range runtime.MapNames() {
		if picture := m.Map(name); !picture.Missing() && picture.Levels() == nil {
			*picture = marked.Apply(c, k.tiles == tilesAsTold, *picture, measured)
		}
	}
}

func (k *readMaterial) greenUp(c *runtime.Composer, m runtime.Material) runtime.Map {
	source, _, _ := k.source(mapname.Normal)
	switch {
	case !k.auto.green:
		return unitNormals.Apply(c, k.green, m.Normal)
	case source.Green != mapname.Unstated:
		return unitNormals.Apply(c, green(source.Green), m.Normal)
	}
	// Unreal's names start so, and its green points down.
	likely := openGL
	if strings.HasPrefix(source.Path, "T_") {
		likely = directX
	}
	if m.Height.Missing() {
		return unitNormals.Apply(c, likely, m.Normal)
	}
	return greenByHeight.Apply(c, likely, unitNormals.Apply(c, openGL, m.Normal), m.Height.AsItIs())
}

type mapFile struct {
	kind raster.Kind
	// alone marks a file with no set, such as the preview that comes with a download.
	alone bool
}

var decoding = runtime.Decoder[mapFile]{Name: "map", Run: func(c *runtime.Context, as mapFile, file runtime.FilePart) (*raster.Image, error) {
	data, err := file.Read()
	if err != nil {
		return nil, err
	}
	m, info, err := imagefile.Decode(c, data, imagefile.DecodeOptions{Kind: as.kind})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	for _, warning := range info.Warnings {
		c.Warnf("%s: %s", file.Name, warning)
	}
	if as.alone {
		c.Warnf("no other map of a set lies beside %s: name one of the set's own maps, or wire a read node to a surface node", file.Base())
	}
	return m, nil
}}

type unpacking struct {
	channel  int
	inverted bool
}

var (
	unpacked = operation("unpacked", runtime.Pictures, func(w raster.Worker, u unpacking, maps []*raster.Image) *raster.Image {
		// A program that shrinks files drops an alpha of 1, and stores equal channels as grey.
		wide := maps[0].Widened(w, raster.Format{Channels: 4, Alpha: maps[0].Colors() < 4, Kind: raster.Data})
		if !u.inverted {
			return wide.Channel(u.channel)
		}
		return pixel.Map(w, wide.Channel(u.channel), func(_ int, out, in []float32) { vec.ScaleOffset(out, in, -1, 1) })
	})
	withOpacity = operation("with opacity", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		color := pixel.RGB(w, maps[0])
		format := color.Format
		format.Channels, format.Alpha = 4, true
		return raster.FromPlanes(format, append(pixel.Planes(color, 3), maps[1].Plane(0))...)
	})
	tilingOf = operation("tiling", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		return onePixel(w, 0).Tiling(inspect.Tiles(w, maps[0]))
	})
	marked = operation("marked", runtime.Pictures, func(_ raster.Worker, tiles bool, maps []*raster.Image) *raster.Image {
		switch {
		case maps[1] != nil:
			return maps[0].Tiling(maps[1].Tiles)
		case tiles:
			return maps[0].Tiling(raster.XY)
		}
		return maps[0].Tiling(0)
	})
	greenByHeight = operation("green by height", runtime.Pictures, func(w raster.Worker, likely green, maps []*raster.Image) *raster.Image {
		switch down := relief.Agree(w, maps[1], maps[0]).Down; {
		case down > relief.LeastAgreement:
			likely = openGL
		case down < -relief.LeastAgreement:
			likely = directX
		}
		return likely.convert(w, maps[0])
	})
	fittedDepth = operation("fitted depth", runtime.Pictures, func(w raster.Worker, _ none, maps []*raster.Image) *raster.Image {
		if fit := relief.Agree(w, maps[0], maps[1]); max(fit.Across, fit.Down) > relief.LeastAgreement {
			return onePixel(w, float32(fit.Depth))
		}
		return onePixel(w, shade.DefaultDepth)
	})
)
