package pattern

import (
	"cmp"
	"iter"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// places gives the spots where stamps may go, and their spacing in pixels.
func (k *scatter) places() (count int, place func(i int) runtime.Pose, spacing float64) {
	if k.points != nil {
		list := k.points.Positions()
		place = func(i int) runtime.Pose { return runtime.Pose{At: list[i]} }
		if posed, ok := k.points.(runtime.PosedPoints); ok {
			poses := posed.Poses()
			place = func(i int) runtime.Pose { return poses[i] }
		}
		return len(list), place, math.Sqrt(float64(k.frame.Pixels()) / float64(max(len(list), 1)))
	}
	rowStep := 1
	if k.stagger > 0 {
		rowStep = 2
	}
	across, down := k.cells.fit(k.proportions, 1, rowStep)
	return across * down, func(i int) runtime.Pose {
		seed, row := k.seed.At(0).At(i), i/across
		x := float64(i%across) + 0.5 + k.stagger*float64(row%2) + k.jitter*seed.At(0).Signed()/2
		return runtime.Pose{At: [2]float64{x / float64(across), (float64(row) + 0.5 + k.jitter*seed.At(1).Signed()/2) / float64(down)}}
	}, float64(k.frame.W) / float64(across)
}

// room is the width in pixels of a stamp on a point, before it varies.
func (k *scatter) room(p runtime.Pose, spacing float64) float64 {
	frame := float64(k.frame.W)
	if k.fitted {
		return k.scale * cmp.Or(min(p.Size, 2)*frame, spacing)
	}
	return k.scale * min(k.size.Pixels(k.frame.W), 2*frame)
}

// widest is the most room that any stamp has.
func (k *scatter) widest() (width float64) {
	_, _, spacing := k.places()
	posed, ok := k.points.(runtime.PosedPoints)
	if !ok {
		return k.room(runtime.Pose{}, spacing)
	}
	for _, p := range posed.Poses() {
		width = max(width, k.room(p, spacing))
	}
	return width
}

// A steering is a map that is read at the middle of each stamp.
type steering func(at [2]float64) [4]float32

func sampled(m *raster.Image) steering {
	return func(at [2]float64) [4]float32 { return m.Sample(at[0]*float64(m.W), at[1]*float64(m.H)) }
}

// levels reads a map as grey. A missing one is white.
func levels(w raster.Worker, m *raster.Image) steering {
	if m == nil {
		return func([2]float64) [4]float32 { return [4]float32{1} }
	}
	return sampled(m.Flattened(w).Luminance(w))
}

// turns reads the angle map, in degrees.
func (k *scatter) turns(w raster.Worker) func(at [2]float64) float64 {
	switch {
	case k.angleMap == nil:
		return func([2]float64) float64 { return 0 }
	case slopes.Has(k.angleMap.Format):
		normals := sampled(k.angleMap.Flattened(w))
		return func(at [2]float64) float64 {
			n := normals(at)
			return math.Atan2(float64(n[1]-0.5), float64(n[0]-0.5)) * 180 / math.Pi
		}
	}
	level := levels(w, k.angleMap)
	return func(at [2]float64) float64 { return k.mapAngle * float64(level(at)[0]) }
}

// tints reads the tint map, and counts its colours: none if it does not apply.
func (k *scatter) tints(w raster.Worker) (tint func(at [2]float64) [3]float32, colors int) {
	if k.tintMap == nil || k.slopes.Moving != "" && k.slopes.Moving != runtime.AlbedoMap {
		return func([2]float64) [3]float32 { return [3]float32{} }, 0
	}
	color := sampled(k.tintMap.Over(w, [4]float32{1, 1, 1}))
	if k.tintMap.Colors() < 3 {
		return func(at [2]float64) [3]float32 { grey := color(at)[0]; return [3]float32{grey, grey, grey} }, 1
	}
	return func(at [2]float64) [3]float32 { rgb := color(at); return [3]float32(rgb[:3]) }, 3
}

// stamps yields the stamps in the order in which they are laid. There may be
// millions, so each is worked out when it is needed.
func (k *scatter) stamps(w raster.Worker, motifs []motif, tint func([2]float64) [3]float32) iter.Seq[stamp.Stamp] {
	count, place, spacing := k.places()
	density, size, turn := levels(w, k.density), levels(w, k.sizeMap), k.turns(w)
	_, posed := k.points.(runtime.PosedPoints)
	varySize, varyAngle, varyValue := k.varySize.on(posed), k.varyAngle.on(posed), k.varyValue.on(posed)
	largest := k.largest(motifs)
	lift := k.lift
	if k.slopes.Moving != "" && k.merge == stamp.ZBuffer {
		// Between level stamps of one height, rounding would otherwise decide at each pixel.
		lift = max(lift, 1e-4)
	}
	// The highest base is laid last, so that over agrees with lift.
	seeds := k.seed.At(1)
	order := inOrder(w, count, func(i int) hash.Seed { return seeds.At(i).At(5) })
	return func(yield func(stamp.Stamp) bool) {
		for _, i := range order {
			p, seed := place(int(i)), seeds.At(int(i))
			if seed.At(0).Unit() >= k.amount*float64(density(p.At)[0]) {
				continue
			}
			if !k.align {
				p.Angle = 0
			}
			source := seed.At(1).Below(len(motifs))
			width := k.room(p, spacing) * (1 - varySize*seed.At(2).Unit()) * min(max(float64(size(p.At)[0]), 0), 1)
			gain, steepness := (1-varyValue*seed.At(4).Unit())*(1-k.lift), 1.0
			// A depth is a share of the width: of the source's before, and of the frame's now.
			switch whole := width * motifs[source].whole; {
			case k.slopes.Moving != "":
				gain, steepness = gain*whole/max(largest, 1e-9), gain
			case k.slopes.Follow():
				steepness = gain * float64(k.frame.W) / max(whole, 1)
			}
			if !yield(stamp.Stamp{
				X: p.At[0] * float64(k.frame.W), Y: p.At[1] * float64(k.frame.H), Source: source, Width: width * motifs[source].width,
				Angle: (float64(k.angle) + p.Angle + turn(p.At) + varyAngle*seed.At(3).Signed()) * math.Pi / 180,
				Gain:  float32(gain), Base: float32(lift * seed.At(5).Unit()), Tint: tint(p.At), Steepness: steepness,
				Random: [2]float32{float32(seed.At(6).Unit()), float32(seed.At(7).Unit())},
			}) {
				return
			}
		}
	}
}
