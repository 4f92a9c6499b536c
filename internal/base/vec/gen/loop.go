package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/tilewright/tilewright/internal/base/vec/gen/neon"
)

// Block is one vector's worth of 32-bit elements within a loop. The last block
// is masked, so that the tail goes through the same arithmetic as the rest.
type Block struct {
	a *Asm
	// Index counts the elements before this round of the loop.
	Index  reg.Register
	offset int
	// mask is set in the last block. For NEON it is the count of lanes.
	mask reg.Register
}

// At is the block's address in the slice that starts at base.
func (b Block) At(base operand.Mem) operand.Mem { return base.Idx(b.Index, 4).Offset(b.offset) }

// Load reads the block. Lanes past the end are zero.
func (b Block) Load(base operand.Mem) reg.VecVirtual {
	v := b.a.Vector()
	switch {
	case b.mask == nil:
		b.a.VMOVUPS(b.At(base), v)
	case b.a.NEON():
		b.a.Instruction(neon.LoadFirst(b.mask, b.At(base), v))
	case b.a.Wide():
		b.a.VMOVUPS_Z(b.At(base), b.mask, v)
	default:
		b.a.VMASKMOVPS(b.At(base), b.mask, v)
	}
	return v
}

// Store writes the block, and nothing past the end.
func (b Block) Store(v reg.Register, base operand.Mem) {
	switch {
	case b.mask == nil:
		b.a.VMOVUPS(v, b.At(base))
	case b.a.NEON():
		b.a.Instruction(neon.StoreFirst(b.mask, v, b.At(base)))
	case b.a.Wide():
		b.a.VMOVUPS(v, b.mask, b.At(base))
	default:
		b.a.VMASKMOVPS(v, b.mask, b.At(base))
	}
}

// Each emits a loop over n elements, one block at a time.
func (a *Asm) Each(n reg.Register, body func(b Block)) {
	a.Unrolled(n, a.blocksATurn(body), oneByOne(body))
}

func oneByOne(body func(b Block)) func([]Block) {
	return func(blocks []Block) {
		for _, b := range blocks {
			body(b)
		}
	}
}

// blocksATurn is two for NEON if body is so short that the loop's own instructions count.
func (a *Asm) blocksATurn(body func(b Block)) int {
	const short = 10
	if !a.NEON() {
		return 1
	}
	before, labels := len(a.function.Nodes), a.labels
	body(Block{a: a, Index: a.GP64()})
	length, hasLoop := len(a.function.Nodes)-before, a.labels > labels
	a.function.Nodes, a.labels = a.function.Nodes[:before], labels
	if length > short || hasLoop {
		return 1
	}
	return 2
}

// Unrolled emits a loop over n elements. body gets most blocks at a time while
// they last, to hide latency, and then one at a time.
func (a *Asm) Unrolled(n reg.Register, most int, body func(blocks []Block)) {
	index, left := a.GP64(), a.Copy(n)
	a.XORQ(index, index)
	if most > 1 {
		a.wholeBlocks(index, left, most, body)
	}
	a.wholeBlocks(index, left, 1, body)
	done := a.NewLabel("done")
	a.TESTQ(left, left)
	a.JLE(done)
	body([]Block{{a: a, Index: index, mask: a.firstLanes(left)}})
	a.Mark(done)
}

func (a *Asm) wholeBlocks(index, left reg.Register, count int, body func([]Block)) {
	blocks := make([]Block, count)
	for i := range blocks {
		blocks[i] = Block{a: a, Index: index, offset: 4 * a.Lanes * i}
	}
	again, done, step := a.NewLabel("loop"), a.NewLabel("rest"), operand.U32(count*a.Lanes)
	a.CMPQ(left, step)
	a.JL(done)
	a.Mark(again)
	body(blocks)
	a.ADDQ(step, index)
	a.SUBQ(step, left)
	a.CMPQ(left, step)
	a.JGE(again)
	a.Mark(done)
}

// firstLanes returns a mask of the first n lanes, for n below Lanes.
func (a *Asm) firstLanes(n reg.Register) reg.Register {
	if a.NEON() {
		return n
	}
	bits := a.GP64()
	a.MOVQ(operand.I32(-1), bits)
	if a.Wide() {
		mask := a.K()
		a.BZHIQ(n, bits, bits)
		a.KMOVW(bits.As32(), mask)
		return mask
	}
	// One byte a lane, widened with its sign.
	width, mask := a.Copy(n), a.YMM()
	a.SHLQ(operand.U8(3), width)
	a.BZHIQ(width, bits, bits)
	a.VMOVQ(bits, mask.AsX())
	a.VPMOVSXBD(mask.AsX(), mask)
	return mask
}
