package file

import (
	"io"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/internal/files/sequence"
	"github.com/tilewright/tilewright/nodes/internal/export"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type write struct {
	source      *raster.Image
	frame       raster.Size
	file, bits  string
	options     imagefile.EncodeOptions
	settings    export.Settings
	autoColumns bool
}

func declareWrite() runtime.Node {
	k := new(write)
	return runtime.Node{
		Type:    "write",
		Summary: "Write a picture or a volume to a file.",
		Help: "A volume becomes numbered slices if the name has #### or %04d in it, a volume texture in a .dds, " +
			"an endless animation in a .gif, and otherwise an atlas. The dither pattern is Martin Roberts's R2 sequence.",
		Aliases: port.Called("export", "save", "file output"),
		Inputs:  []runtime.Input{{Name: "source", Into: runtime.ImageIn(&k.source), Help: "The image to write. It is passed on unchanged."}},
		Knobs: slices.Concat([]runtime.Knob{
			{Name: "file", Into: runtime.OutputFile(&k.file), Default: "{graph}_{node}.png", Help: "A path inside the output folder, ending in .png, .jpg, .tif, .exr, .tga, .dds or .gif. {graph}, {node} and {seed} are filled in."},
			{Name: "bits", Into: runtime.Choice(&k.bits, "auto", "8", "16", "32"), Default: "auto", Help: "The depth of each channel. 32 bits, and 16 in an EXR, are floats, and hold colour as linear light. auto is 16 for TIFF, 16 for colour and 32 for data in an EXR, and otherwise 8, or 16 for the unchanged pixels of a 16-bit file."},
		}, k.settings.Knobs(), []runtime.Knob{
			{Name: "columns", Into: runtime.Integer(&k.options.Columns), Auto: &k.autoColumns, Default: "auto", Min: 1, Max: mostCells, Slider: [2]float64{1, 32}, Help: "How many slices lie side by side in an atlas. auto is nearest to square with no empty cell."},
			{Name: "fps", Into: runtime.Number(&k.options.FramesPerSecond), Default: "25", Min: 0.1, Max: 50, Unit: "frames a second", When: port.FileEndsIn(".gif"), Help: "The speed of a GIF."},
		}),
		Reach: runtime.Volumes,
		Frame: &k.frame,
		Check: k.settle,
		Files: func() []string { return []string{k.file} },
		Write: k.run, Repeatable: true,
	}
}

// settle works out the options that follow from the knobs, and vets them.
func (k *write) settle() (err error) {
	if k.options.Format, err = imagefile.FormatFor(k.file); err != nil {
		return runtime.Blame(&k.file, err)
	}
	k.options.Bits, _ = strconv.Atoi(k.bits) // auto gives 0
	if err := k.options.Check(); err != nil {
		return runtime.Blame(&k.bits, err)
	}
	return k.settings.Check(k.options)
}

func (k *write) run(c *runtime.Context) error {
	if err := k.settle(); err != nil {
		return err
	}
	pattern, numbered := sequence.Parse(k.file)
	// The compression and the depth are chosen once, so that all slices agree.
	sample, name := k.source, mapname.Read(k.file)
	if numbered {
		sample = sample.Slice(sample.D / 2)
	}
	use := export.Use{Height: name.Role == mapname.Height && sample.Colors() == 1}
	k.options = k.settings.Compress(c, k.file, sample, k.settings.Apply(c, k.options), use)
	k.options.Bits = k.options.BitsFor(k.source)
	if k.frame.D > 1 && k.source.D == 1 {
		c.Warnf("the graph is a volume of %v, but %s gets only a picture, as its input has no depth", k.frame, k.file)
	}
	if numbered {
		return k.writeSlices(c, pattern)
	}
	if k.source.D > 1 && !k.options.Format.HoldsVolumes() {
		atlas, err := imagefile.AtlasFor(k.source.Size, k.options.Columns)
		if err != nil {
			return runtime.Blame(&k.options.Columns, err)
		}
		if cells := atlas.Columns * atlas.Rows; cells > k.source.D {
			c.Warnf("%s has %d columns and %d rows for %d slices, so it ends in empty cells, which engines take for slices", k.file, atlas.Columns, atlas.Rows, k.source.D)
		}
	}
	return export.Write(c, k.file, k.source, k.options)
}

func (k *write) writeSlices(c *runtime.Context, pattern sequence.Pattern) error {
	export.WarnOfLoss(c, k.file, k.source, k.options.Format)
	scratch := newImagePool(c)
	for z := range k.source.D {
		scratch.restart()
		err := c.WriteFile(pattern.Name(z), func(out io.Writer) error {
			return imagefile.Encode(scratch, out, k.source.Slice(z), k.options)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
