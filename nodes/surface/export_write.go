package surface

import (
	"io"
	"math/bits"
	"slices"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// write makes the files that follow the maps, from the notes of the parts.
func (k *material) write(c *runtime.Context) error {
	notes, err := readNotes(c)
	if err != nil {
		return err
	}
	survey, setup := notes[0], &k.untiling.setup
	survey.Survey.PatchSize, survey.Survey.Tone = setup.PatchSize, setup.Tone
	*setup = survey.Survey
	var made delivery
	if setup.Method != shader.Corner {
		made = k.deliver(c, notes, survey.Size, survey.Depth)
	} else {
		made = k.deliver(c, notes[:1], survey.Size, survey.Depth)
		if plain := k.deliver(c, notes[1:], raster.Size{W: setup.Width, H: setup.Height}, setup.Depth).set; plain.Has(mapset.Albedo) {
			made.plain = &plain
		}
	}
	if k.chosen().engine {
		warnOfOddSize(c, made.set)
	}
	for _, file := range k.companions() {
		if file.examine != nil {
			file.examine(c, made)
		}
		if err := c.WriteFile(k.companionFile(file), func(out io.Writer) error { return file.write(out, made.set) }); err != nil {
			return err
		}
	}
	return nil
}

// deliver describes the maps that some parts wrote, and gives the shader their levels.
func (k *material) deliver(c *runtime.Context, notes []partNote, size raster.Size, depth float64) (made delivery) {
	_, title, _ := k.split()
	made.set = mapset.Set{
		Title: title, Width: size.W, Height: size.H, Depth: depth, GreenDown: k.chosen().green == directX,
		AlphaCutoff: float32(k.settings.AlphaCutoff), EmissionStrength: 1,
	}
	for _, note := range notes {
		for _, m := range note.Maps {
			if m.Data != nil {
				// It may come from the cache, with the graph as that was then.
				m.Data = slices.Concat(imagefile.ReplaceRecipe(m.Data, c.Recipe)...)
			}
			made.set.Maps[m.Kind], k.untiling.setup.Levels[m.Kind] = m.Map, m.Levels
			switch m.Kind {
			case mapset.Albedo:
				made.set.AlphaMode = m.AlphaMode
			case mapset.Height:
				made.heights = m.Heights
			case mapset.Emission:
				made.set.EmissionStrength = m.Strength
			}
		}
	}
	return made
}

func warnOfOddSize(c *runtime.Context, set mapset.Set) {
	if bits.OnesCount(uint(set.Width)) > 1 || bits.OnesCount(uint(set.Height)) > 1 {
		c.Warnf("the maps are %d x %d pixels; where a side is not a power of two, an engine may resample them, or give them no mipmaps or compression", set.Width, set.Height)
	}
}
