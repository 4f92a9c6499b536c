package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/generate/noise/nearest",
		Kernel{"addNearest", "func(band []float32, stride int, first []int32, from, heights, points []float32, plane int, " +
			"slots []int32, places []float32, p *[8]float32, trials []float32, kept []int32, join, keep, flags int)", addNearest},
		Kernel{"addBlend", "func(dst, p, q, r, s []float32, weights *[4]float32, linear, abs, square float32)", addBlend},
	)
}

func addBlend(a *Asm) {
	dst, rows := a.Base("dst"), []operand.Mem{a.Base("p"), a.Base("q"), a.Base("r"), a.Base("s")}
	var weights []reg.VecVirtual
	for i := range rows {
		weights = append(weights, a.Spread(operand.Mem{Base: a.Int("weights"), Disp: 4 * i}))
	}
	t := noiseTerms{a.Scalar("linear"), a.Scalar("abs"), a.Scalar("square"), a.Bits(1<<31 - 1)}
	a.Each(a.Len("dst"), func(b Block) {
		n := a.Of(a.VMULPS, b.Load(rows[0]), weights[0])
		for i, row := range rows[1:] {
			a.VFMADD231PS(b.Load(row), weights[i+1], n)
		}
		b.Store(t.add(a, b.Load(dst), n), dst)
	})
}

type noiseTerms struct{ linear, abs, square, unsigned reg.VecVirtual }

// add adds the terms of n to sum, and returns that.
func (t noiseTerms) add(a *Asm, sum, n reg.VecVirtual) reg.VecVirtual {
	a.VFMADD231PS(t.abs, a.Of(a.VANDPS, n, t.unsigned), sum)
	a.VFMADD231PS(t.linear, n, sum)
	a.VFMADD231PS(t.square, a.Of(a.VMULPS, n, n), sum)
	return sum
}

// The codes, flags and places of internal/generate/noise/nearest.go.
const (
	bySquares = iota
	bySum
	byLargest
	joins
)

const (
	keepNothing = iota
	keepSecond
	keepID
	keeps
)

const (
	inVolume = 1 << iota
	takesRoots
)

const (
	atStart = iota
	atMiddle
	atReach
	atBestWeight
	atOtherWeight
	atLinear
	atAbs
	atSquare
)

// A trial is four vectors: each lane's point has a distance over x and z, a
// height, a least distance from the column, and an id.
const (
	trialAside = iota
	trialHeight
	trialLeast
	trialID
	trialVectors
)

// worley emits the search for one way of joining and of keeping.
type worley struct {
	*Asm
	join, keep int
	numbers    operand.Mem
	// column counts the columns that are done.
	column   reg.Register
	unsigned reg.VecVirtual
}

func addNearest(a *Asm) {
	eachCode(a, "join", joins, func(join int) {
		eachCode(a, "keep", keeps, func(keep int) {
			w := worley{a, join, keep, operand.Mem{Base: a.Int("p")}, a.GP64(), a.Bits(1<<31 - 1)}
			a.XORQ(w.column, w.column)
			w.While(w.column, a.Len("first"), a.Lanes, func() {
				end := w.keepRivals(w.bound())
				band, heights, left := a.Base("band"), a.Base("heights"), a.Len("heights")
				a.LEAQ(band.Idx(w.column, 4), band.Base)
				for _, rows := range []int{4, 1} {
					again, done := a.NewLabel("rows"), a.NewLabel("rest")
					a.CMPQ(left, operand.U32(rows))
					a.JL(done)
					a.Mark(again)
					w.addRows(rows, band, heights, end)
					a.ADDQ(operand.U32(4*rows), heights.Base)
					a.SUBQ(operand.U32(rows), left)
					a.CMPQ(left, operand.U32(rows))
					a.JGE(again)
					a.Mark(done)
				}
			})
		})
	})
}

// flagged emits a body that runs only if a flag is set.
func (w worley) flagged(flag int, body func()) {
	skip := w.NewLabel("unflagged")
	w.TESTQ(operand.U32(flag), w.Int("flags"))
	w.JZ(skip)
	body()
	w.Mark(skip)
}

func (w worley) number(at int) reg.VecVirtual { return w.Spread(w.numbers.Offset(4 * at)) }

func (w worley) field(trial operand.Mem, n int) operand.Mem { return trial.Offset(4 * w.Lanes * n) }

func (w worley) load(from operand.Mem) reg.VecVirtual {
	v := w.Vector()
	w.VMOVUPS(from, v)
	return v
}

// alone turns an offset along one axis into a distance.
func (w worley) alone(offset reg.VecVirtual) reg.VecVirtual {
	if w.join == bySquares {
		return w.Of(w.VMULPS, offset, offset)
	}
	return w.Of(w.VANDPS, offset, w.unsigned)
}

// joined adds an offset, which it spoils, to the distance over the other axes.
func (w worley) joined(offset, others reg.VecVirtual) reg.VecVirtual {
	switch w.join {
	case bySum:
		return w.Of(w.VADDPS, w.alone(offset), others)
	case byLargest:
		return w.Of(w.VMAXPS, w.alone(offset), others)
	}
	w.VFMADD213PS(others, offset, offset)
	return offset
}

// testAny clears the zero flag if a comparison of x with y holds in any lane.
func (w worley) testAny(x reg.VecVirtual, comparison operand.U8, y reg.VecVirtual) {
	if w.Wide() {
		holds := w.K()
		w.VCMPPS(comparison, y, x, holds)
		w.KORTESTW(holds, holds)
		return
	}
	holds := w.Vector()
	w.VCMPPS(comparison, y, x, holds)
	w.VTESTPS(holds, holds)
}

// bound stores a trial for each point of the rows that may matter. It returns
// their end, and the farthest that a point of use can be from each column.
func (w worley) bound() (end reg.Register, bound reg.VecVirtual) {
	const windowCells = 4
	first, cell := w.Base("first").Idx(w.column, 4), w.GP64()
	// The lanes' cells lie within one vector, so a permutation does for a gather.
	lanes, points := w.Of(w.VPSUBD, w.load(first), w.Spread(first)), w.Base("points")
	w.MOVLQSX(first, cell)
	w.LEAQ(points.Idx(cell, 4), points.Base)
	best, middle, reach, zero, one := w.number(atStart), w.number(atMiddle), w.number(atReach), w.Zero(), w.Constant(1)
	if bound = best; w.keep == keepSecond {
		bound = w.number(atStart)
	}
	trial, slots, places, plane := w.Base("trials"), w.Base("slots"), w.Base("places"), w.Int("plane")
	w.Repeat(w.Len("slots"), func() {
		skip, window := w.NewLabel("far"), w.GP64()
		w.testAny(w.Spread(places), isLess, bound)
		w.JZ(skip)
		w.MOVLQSX(slots, window)
		w.LEAQ(points.Idx(window, 4), window)
		read := func(from operand.Mem) reg.VecVirtual {
			v := w.Vector()
			w.VPERMPS(from, lanes, v)
			return v
		}
		xs, place, startY := operand.Mem{Base: window}, w.load(w.Base("from").Idx(w.column, 4)), w.Spread(places.Offset(4))
		w.Repeat(operand.U32(windowCells), func() {
			aside, height := w.alone(w.Of(w.VSUBPS, read(xs), place)), w.Of(w.VADDPS, read(xs.Idx(plane, 4)), startY)
			w.flagged(inVolume, func() {
				w.VMOVAPS(w.joined(w.Of(w.VADDPS, read(xs.Idx(plane, 8)), w.Spread(places.Offset(8))), aside), aside)
			})
			w.VMOVUPS(aside, w.field(trial, trialAside))
			w.VMOVUPS(height, w.field(trial, trialHeight))
			if w.keep == keepID {
				ys := w.GP64()
				w.LEAQ(xs.Idx(plane, 4), ys)
				w.VMOVUPS(read(operand.Mem{Base: ys}.Idx(plane, 8)), w.field(trial, trialID))
			}
			dy := w.Of(w.VANDPS, w.Of(w.VSUBPS, height, middle), w.unsigned)
			w.VMOVUPS(w.joined(w.Of(w.VMAXPS, w.Of(w.VSUBPS, dy, reach), zero), aside), w.field(trial, trialLeast))
			w.rank(w.joined(w.Of(w.VADDPS, dy, reach), aside), best, bound)
			w.VSUBPS(one, place, place)
			w.ADDQ(operand.U8(4), window)
			w.ADDQ(operand.U32(4*w.Lanes*trialVectors), trial.Base)
		})
		w.Mark(skip)
		w.ADDQ(operand.U8(4), slots.Base)
		w.ADDQ(operand.U8(12), places.Base)
	})
	return trial.Base, bound
}

// rank enters a distance among the least so far and, if that is kept, the next.
func (w worley) rank(distance, best, second reg.VecVirtual) {
	if w.keep == keepSecond {
		w.VMINPS(w.Of(w.VMAXPS, best, distance), second, second)
	}
	w.VMINPS(distance, best, best)
}

// keepRivals lists in kept the offsets of the trials that are within the bound, with no branch. It returns the list's end.
func (w worley) keepRivals(end reg.Register, bound reg.VecVirtual) reg.Register {
	trials, kept, offset := w.Base("trials"), w.Base("kept"), w.GP64()
	w.SUBQ(trials.Base, end)
	w.XORQ(offset, offset)
	w.While(offset, end, 4*w.Lanes*trialVectors, func() {
		next := w.GP64()
		w.MOVL(offset.As32(), kept)
		w.LEAQ(kept.Offset(4), next)
		w.testAny(w.load(w.field(trials.Idx(offset, 1), trialLeast)), isLessOrEqual, bound)
		w.CMOVQNE(next, kept.Base)
	})
	return kept.Base
}

// addRows tries the rivals for some rows, and moves band on past them.
func (w worley) addRows(rows int, band, heights operand.Mem, end reg.Register) {
	bests, others := make([]reg.VecVirtual, rows), make([]reg.VecVirtual, rows)
	for y := range rows {
		if bests[y] = w.number(atStart); w.keep != keepNothing {
			others[y] = w.number(atStart)
		}
	}
	trials, kept := w.Base("trials"), w.Base("kept")
	w.While(kept.Base, end, 4, func() {
		offset := w.GP64()
		w.MOVLQSX(kept, offset)
		trial := trials.Idx(offset, 1)
		aside, height := w.load(w.field(trial, trialAside)), w.load(w.field(trial, trialHeight))
		for y, best := range bests {
			distance := w.joined(w.Of(w.VSUBPS, height, w.Spread(heights.Offset(4*y))), aside)
			if w.keep == keepID {
				w.VMOVAPS(w.Pick(distance, isLess, best, w.load(w.field(trial, trialID)), others[y]), others[y])
			}
			w.rank(distance, best, others[y])
		}
	})
	if w.join == bySquares && w.keep != keepID {
		w.flagged(takesRoots, func() {
			for y, best := range bests {
				if w.VSQRTPS(best, best); w.keep == keepSecond {
					w.VSQRTPS(others[y], others[y])
				}
			}
		})
	}
	minusOne, weight := w.Constant(-1), w.number(atBestWeight)
	for y, n := range bests {
		if w.VFMADD213PS(minusOne, weight, n); w.keep != keepNothing {
			w.VFMADD231PS(w.number(atOtherWeight), others[y], n)
		}
	}
	t, stride := noiseTerms{w.number(atLinear), w.number(atAbs), w.number(atSquare), w.unsigned}, w.Int("stride")
	for _, n := range bests {
		w.VMOVUPS(t.add(w.Asm, w.load(band), n), band)
		w.LEAQ(band.Idx(stride, 4), band.Base)
	}
}

// While emits a loop that moves at on by step until it reaches end.
func (a *Asm) While(at, end reg.Register, step int, body func()) {
	again, done := a.NewLabel("while"), a.NewLabel("end")
	a.CMPQ(at, end)
	a.JGE(done)
	a.Mark(again)
	body()
	a.ADDQ(operand.U32(step), at)
	a.CMPQ(at, end)
	a.JL(again)
	a.Mark(done)
	a.NOP()
}
