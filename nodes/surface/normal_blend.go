package surface

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type normalBlend struct {
	source, detail           *raster.Image
	method                   string
	strength, sourceStrength float64
}

func declareNormalBlend() runtime.Node {
	k := new(normalBlend)
	strength := func(name string, into *float64, help string) runtime.Knob {
		return runtime.Knob{Name: name, Into: runtime.Number(into), Default: "1", Min: -20, Max: 20, Slider: [2]float64{0, 4}, Help: help}
	}
	return runtime.Node{
		Type:    "normal_blend",
		Summary: "Lay one normal map's detail on another, or change a normal map's strength.",
		Help:    "Use it to put fine grain on broad shapes. Both maps must have green the same way.",
		Credits: "The reoriented method is Barré-Brisebois and Hill's.",
		Aliases: port.Called("normal combine", "normal intensity", "detail normal"),
		Inputs: []runtime.Input{
			port.Data(port.In("source", &k.source, "The normal map of the broad shapes. Grey is taken as a height of depth 0.02.")),
			port.Data(port.Optional("detail", &k.detail, "The normal map to lay on it, or a height likewise. Where it is clear it adds nothing.")),
		},
		Knobs: []runtime.Knob{
			{
				Name: "method", Into: runtime.Choice(&k.method, "reoriented", "slopes"), Default: "reoriented", When: port.Wired("detail"),
				Help: "Reoriented bends the detail around the shapes. Slopes gives the normals of the two heights added.",
			},
			port.When(port.Wired("detail"), strength("strength", &k.strength, "Multiplies the detail's slopes.")),
			strength("source_strength", &k.sourceStrength, "Multiplies the source's slopes."),
		},
		Outputs: port.Out(k.run, "A normal map."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *normalBlend) run(w raster.Worker) *raster.Image {
	base, strength := ownNormals(w, k.source), float32(0)
	detail := base
	if k.detail != nil {
		detail, strength = asNormals(w, k.detail), float32(k.strength)
	}
	return pixel.WithAlphaOf(fillNormals(w, base.Combined(detail.Format), func(out pixel.Row, y int) {
		// A piece of the row at a time fits on the stack.
		const piece = 256
		var room [5][piece]float32
		for x := 0; x < base.W; x += piece {
			n := min(piece, base.W-x)
			b, d := directions{out[0][x:][:n], out[1][x:][:n], out[2][x:][:n]}, directions{room[0][:n], room[1][:n], room[2][:n]}
			b.read(base, x, y, float32(k.sourceStrength))
			d.read(detail, x, y, strength)
			if k.method == "reoriented" {
				b.reorient(d, room[3][:n], room[4][:n])
			} else {
				b.addSlopes(d)
			}
		}
	}), k.source)
}

// directions holds a row of vectors of any length.
type directions struct{ x, y, z []float32 }

// read takes normals from (x, y) on, with their slopes multiplied.
func (b directions) read(normals *raster.Image, x, y int, strength float32) {
	vec.ScaleOffset(b.x, normals.Row(0, y)[x:], strength, -strength/2)
	vec.ScaleOffset(b.y, normals.Row(1, y)[x:], strength, -strength/2)
	tone.Scale(b.z, normals.Row(2, y)[x:], 1, -0.5, 1e-3, math.MaxFloat32)
}

func (b directions) addSlopes(d directions) {
	vec.Mul(b.x, b.x, d.z)
	vec.MulAdd(b.x, d.x, b.z)
	vec.Mul(b.y, b.y, d.z)
	vec.MulAdd(b.y, d.y, b.z)
	vec.Mul(b.z, b.z, d.z)
}

// reorient applies to the detail the turn that takes straight up to b, and leaves the result in b.
func (b directions) reorient(d directions, length, along []float32) {
	vec.Mul(length, b.x, b.x)
	vec.MulAdd(length, b.y, b.y)
	vec.MulAdd(length, b.z, b.z)
	tone.Root(length, length)
	vec.Add(b.z, b.z, length)
	vec.Mul(length, length, b.z)

	vec.ScaleOffset(d.z, d.z, -1, 0)
	vec.Mul(along, b.x, d.x)
	vec.MulAdd(along, b.y, d.y)
	vec.MulAdd(along, b.z, d.z)
	vec.Div(along, along, length)
	for _, axis := range [3][2][]float32{{b.x, d.x}, {b.y, d.y}, {b.z, d.z}} {
		vec.Mul(axis[0], axis[0], along)
		vec.Sub(axis[0], axis[1], axis[0])
	}
	vec.Clamp(b.z, b.z, 0, math.MaxFloat32)
}
