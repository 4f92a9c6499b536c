package combine

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type merge struct {
	// rows is kept from strip to strip, as it follows only the knobs and the width.
	rows *pool.Pool[*rowMerge]

	b                *raster.Image
	a                [8]*raster.Image
	operation, alpha string
	layer            bool
	linear           pixel.Linear
}

func declareMerge() runtime.Node {
	k := new(merge)
	inputs := []runtime.Input{
		port.In("b", &k.b, "The background: the main pipe."),
		port.In("a", &k.a[0], "The foreground."),
	}
	for i := 1; i < len(k.a); i++ {
		inputs = append(inputs, port.Spare(fmt.Sprint("a", i+1), &k.a[i], "A further foreground, merged with the result so far."))
	}
	var names, blends []string
	for _, op := range operations {
		if names = append(names, op.name); op.blend != nil {
			blends = append(blends, op.name)
		}
	}
	return runtime.Node{
		Type:    "merge",
		Summary: "Combine a foreground A with a background B.",
		Help: "Lay one picture on another, or add, subtract or multiply them. An image without alpha is opaque, so to lay A over B through a grey " +
			"mask, wire that to mask. Two things differ from Nuke unless you ask: from plus on, the result's alpha is the union of the two, and " +
			"soft_light is that of paint programs and Natron.",
		Credits: "The operations are Nuke's, on premultiplied colours; the first eight are Porter and Duff's.",
		Aliases: port.Called("blend", "mix", "composite", "keymix", "alpha over", "mix rgb").
			Setting("operation", "from", "subtract").
			Setting("operation", "plus", "add", "linear dodge").
			Setting("operation", "min", "darken").
			Setting("operation", "max", "lighten").
			Choices("operation", "over", "under", "stencil", "average", "plus", "minus", "multiply", "divide", "screen", "difference", "min", "max", "overlay", "hard_light", "soft_light", "color_dodge", "color_burn", "exclusion"),
		Caption: "operation",
		Inputs:  inputs,
		Knobs: []runtime.Knob{
			{Name: "operation", Into: runtime.Choice(&k.operation, names...), Default: "over", Common: commonOperations, Help: "How A and B combine. minus is A - B, and from is B - A. nuke_soft_light is the soft light of Nuke."},
			{Name: "layer", Into: runtime.Switch(&k.layer), Default: "false", When: port.Is("operation", blends...), Help: "For plus and the operations after it: leaves B alone where A is transparent, as a paint program's layer does."},
			{Name: "alpha", Into: runtime.Choice(&k.alpha, "union", "as_color"), Default: "union", When: port.All(port.Is("layer", "false"), port.Is("operation", blends...)), Help: "For plus and the operations after it, with layer off. as_color combines the alphas by the operation, as Nuke and Natron do, and keeps the result from 0 to 1."},
			k.linear.Knob(),
		},
		Outputs:  port.Out(k.run, "The result. It has alpha only if an input does and it can be transparent."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *merge) run(w raster.Worker) *raster.Image {
	op := operations[slices.IndexFunc(operations, func(op operation) bool { return op.name == k.operation })]
	result := k.b
	for _, a := range k.a {
		if a != nil {
			result = k.pair(w, op, a, result)
		}
	}
	return result
}

func (k *merge) pair(w raster.Worker, op operation, a, b *raster.Image) *raster.Image {
	format := b.Combined(a.Format)
	if a.Kind == raster.Color && b.Colors() == 1 {
		format.Kind = raster.Color
	}
	decodeA, decodeB := k.linear.Converts(a.Kind), k.linear.Converts(b.Kind)
	opaque := format
	opaque.Channels, opaque.Alpha = format.Colors(), false
	blendsAlpha := k.alpha == "as_color" && op.blend != nil && !k.layer
	format.Alpha = format.Alpha && (blendsAlpha || op.canBeTransparent(a.Alpha, b.Alpha))
	if !format.Alpha {
		format = opaque
	}
	colorsA, colorsB, out := a.Widened(w, opaque), b.Widened(w, opaque), w.NewImage(format)
	if k.rows == nil {
		k.rows = pool.New(func() *rowMerge { return newRowMerge(op, k.layer, blendsAlpha, out.W) })
	}
	w.Parallel(out.Rows(), func(lo, hi int) {
		m := k.rows.Get()
		defer k.rows.Put(m)
		for y := lo; y < hi; y++ {
			m.setAlphas(alphaRow(a, y), alphaRow(b, y))
			for c := range out.Colors() {
				row, rowA, rowB := out.Row(c, y), colorsA.Row(c, y), colorsB.Row(c, y)
				if decodeA {
					tone.ToLinear(m.a, rowA)
					rowA = m.a
				}
				if decodeB {
					tone.ToLinear(m.b, rowB)
					rowB = m.b
				}
				m.color(row, rowA, rowB)
				vec.Clamp(row, row, -tone.Huge, tone.Huge)
				if k.linear.Converts(out.Kind) {
					tone.ToSRGB(row, row)
				}
			}
			if out.Alpha {
				copy(out.Row(out.Colors(), y), m.alpha)
			}
		}
	})
	return out
}

// canBeTransparent says whether the result needs alpha, given which inputs have it.
func (op operation) canBeTransparent(aHasAlpha, bHasAlpha bool) bool {
	return op.alpha(1, 1) < 1 || aHasAlpha && op.alpha(0, 1) < 1 || bHasAlpha && op.alpha(1, 0) < 1 || aHasAlpha && bHasAlpha
}

func alphaRow(m *raster.Image, y int) []float32 {
	if !m.Alpha {
		return nil
	}
	return m.Row(m.Colors(), y)
}
