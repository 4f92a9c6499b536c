// Package runtime says how a node is declared, and evaluates graphs: planning,
// the cache, threads, cancellation and the memory budget.
//
// A node type is a function that returns a Node whose inputs and knobs point
// into variables of its own. For each evaluation the runtime calls the function
// afresh, fills those variables and calls the kernel, which reads them as plain
// Go values. A kernel sees only what it declared, so its cache key is complete.
package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// Node declares a node type. Validation, the cache key, the editor's widgets
// and the reference all come from it.
type Node struct {
	// Type is the name in graph files: lower case, with underscores.
	Type string
	// Family is filled in by the catalogue.
	Family string
	// Summary is one sentence. Help may add a paragraph, which says first what the
	// node is for. Credits names the method and its authors, and is shown last.
	Summary, Help, Credits string
	// Aliases are the other names that a search finds the node by, the likeliest first.
	Aliases []Alias
	// Caption names the knob that says most about a node, for an editor to show
	// beside its name. If it is empty, that is its first file.
	Caption string

	// Inputs starts with the main input, which a disabled node passes through.
	Inputs []Input
	// Named, if set, lets a file add inputs under names of its own.
	Named *NamedInputs
	Knobs []Knob
	// Outputs starts with the main output. Each is computed only when asked for.
	// A node with none passes its main input through.
	Outputs []Output

	// Reach says what the kernel reads, and so how it meets a volume.
	Reach Reach
	// PerPixel, if set, says whether the knobs narrow a Reach of Volumes to Pixels.
	PerPixel func() bool
	// Reusable lets one instance of a per-pixel node run on many strips in turn, which
	// is quicker. Its kernel leaves the knobs alone, and keeps only what holds for every strip.
	// All its outputs may then run on strips, and with no input wired, PerPixel lets Frame be a strip's.
	Reusable bool
	// Filter adds the input mask and the knobs mix, invert_mask and mask_channel,
	// which blend the main output with the main input. The runtime applies them,
	// and marks that output as tiling only where the other fitted inputs do.
	Filter bool
	// Unscaled is for a node whose result depends on exact source pixels. At any
	// other size it runs at scale 1, with all above it, and an image is then resampled.
	Unscaled bool
	// Scalable, if set, says whether the knobs lift Unscaled, as a file of curves
	// does. Only then does the node receive its Frame.
	Scalable func() bool
	// Refine, if set, gives an enlarged result of an Unscaled node its detail back.
	// The knobs and inputs are those of scale 1. It is handed the main output,
	// enlarged, and the main input with all the detail that the render has.
	Refine func(c *Context, enlarged, source *raster.Image) (*raster.Image, error)

	// Frame, if set, receives the size of the render. A node whose Reach is
	// Pictures or Slices gets depth 1.
	Frame *raster.Size
	// Proportions, if set, receives a size of the frame's exact shape, which Frame
	// has only to the nearest pixel. Round counts by this, or a render's size could change them.
	Proportions *raster.Size
	// Scale, if set, receives the render's width over the graph's declared width.
	Scale *float64

	// Box, if set, gives the node handles in the viewer.
	Box *Box

	// Check, if set, vets the knobs together before any work. No input is filled.
	Check func() error

	// Write, if set, makes this a write node: a render calls it, and it calls
	// Context.WriteFile. Files then lists the names, so that clashes are found
	// before any work; it sees the knobs only.
	Write func(*Context) error
	Files func() []string
	// Repeatable promises that Write does nothing but warn and write files, always the
	// same, and puts Context.Recipe nowhere but in a PNG, as imageio does. The cache
	// on disk may then stand in for it.
	Repeatable bool
	// Gather is for a write node that composes maps. It plans the parts that see
	// them, whose notes Write then finds in Context.Gathered.
	Gather func(*Composer) []Part

	// Moving, if set, receives which map of a material is in the Moved inputs. It
	// stays empty for a plain image.
	Moving *MapName
	// Zoom, if set, says how wide the whole source would be in a result of this
	// size, as a share of the result's width. A material's depth follows, so that
	// its slopes stay. It is called with the inputs filled.
	Zoom func(w raster.Worker, result raster.Size) float64
	// Search, if set, decides once for all maps where the pixels go. See SearchInto.
	Search Search
	// Ground, if set, says that one Moved input stays in place, under the others.
	Ground *Ground
}

// InVersion returns the declaration as a file of one format version sees it:
// each knob has that version's default, and no other.
func (n Node) InVersion(version int) Node {
	n.Knobs = slices.Clone(n.Knobs)
	for i, k := range n.Knobs {
		n.Knobs[i].Default, n.Knobs[i].Defaults = k.DefaultIn(version), nil
	}
	return n
}

// Reach says which pixels of its inputs a kernel needs for one of its own.
type Reach int

// The reaches of a kernel.
const (
	// Pictures handles pictures only. A volume is refused with a message.
	Pictures Reach = iota
	// Slices handles pictures, and a volume is run through it slice by slice.
	Slices
	// Volumes handles any depth itself.
	Volumes
	// Pixels reads the same pixel of each input and nothing else: no neighbour,
	// coordinate, size or statistic. It may be run on any strip of rows.
	Pixels
)

// Input declares an input port.
type Input struct {
	Name, Help string
	Into       Receiver
	// Optional inputs stay nil when nothing is wired.
	Optional bool
	// OwnSize keeps the image as it comes. Otherwise it is resampled to the size
	// of the first wired image that is not OwnSize.
	OwnSize bool
	// Moved marks a source whose pixels the node moves about, whatever they mean:
	// it serves any map of a material, and turns normals with the picture.
	// Given a material, the node is run on each map, and gives a material.
	Moved bool
	// Data marks an input that takes measurements, such as a height. The runtime
	// warns if it gets a file that was given the sRGB curve on a guess.
	Data bool
	// Designed, if set on an OwnSize input, receives the image's size at scale 1 where
	// that is known, as for a file in a scaled render. Otherwise it stays zero.
	Designed *raster.Size
	// Unscaled gives an OwnSize input its image at scale 1 in a render of any size.
	// It is for one that decides from exact pixels, and that the result does not show.
	Unscaled bool
	// Original, if set on an OwnSize input, also receives the image at scale 1, or a
	// material's guide. What is decided from it is the same for any size and any map.
	Original **raster.Image
	// Guides names the Moved input for which this one decides. With a material
	// there and no wire here, it gets the material's height, or else its albedo.
	Guides string
	// Outlined, with Guides or Original, gives that map the material's opacity as its alpha.
	Outlined bool
	// MaterialTo names the input that a material goes to if it is wired to this one.
	MaterialTo string
	// Spare asks the editor to show the port only once the one before it is wired.
	Spare bool
	// Instead is advice for a user who wires the wrong type.
	Instead string
}

// Accepts reports whether the input takes an output of a type.
func (in Input) Accepts(from WireType) bool {
	return in.Into.wire.Accepts(from) || from == MaterialWire && (in.Moved || in.Guides != "" || in.MaterialTo != "")
}

// Output declares an output port.
type Output struct {
	Name, Help string
	From       Maker
	// Main, if set, is handed the node's main output before From runs, so that
	// costly work is shared through the cache.
	Main Receiver
	// Lit marks a lit picture of the material that the output "maps" gives.
	Lit bool
	// Spare asks the editor to show the port only once it is wired.
	Spare bool
}
