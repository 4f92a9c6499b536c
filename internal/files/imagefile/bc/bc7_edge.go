package bc

import "math"

func isExtreme(level uint8) bool { return level == 0 || level == 255 }

func alphaRange(b *Block) (least, most uint8) {
	least = 255
	for i := range b {
		least, most = min(least, b[i][alpha]), max(most, b[i][alpha])
	}
	return least, most
}

// isEdge reports whether some of a block's texels, but not all, are clear or are opaque.
func isEdge(b *Block) bool {
	least, most := alphaRange(b)
	return least < most && (isExtreme(least) || isExtreme(most))
}

// mendEdge codes the edge of a cut-out anew, if that is better. The least squared error
// may trade its alpha for colour, which blending shows as a haze in the shape of the block.
func mendEdge(dst []byte, b *Block) {
	var alphas Block
	for i := range b {
		alphas[i][0] = b[i][alpha]
	}
	var colors, lone cloud
	colors.gather(b, allTexels, alpha)
	lone.gather(&alphas, allTexels, 1)
	least, most := alphaRange(b)
	best := edgeError(dst, b)
	for _, l := range [...]layout{{number: 5}, {number: 4}, {number: 4, swap: 1}} {
		if best == 0 {
			return
		}
		t, m := trial{layout: l}, l.mode()
		t.lines[0] = colors.fitClosely(m.color)
		// A line from the least alpha to the most holds 0 and 255 exactly.
		levels := m.lone.grids[0][0]
		t.lines[1].ends = [2]Texel{{levels.nearest(float32(least))}, {levels.nearest(float32(most))}}
		lone.chooseSteps(&t.lines[1], m.lone)
		var coded [16]byte
		t.coded().write(coded[:])
		if next := edgeError(coded[:], b); next < best {
			best = next
			copy(dst, coded[:])
		}
	}
}

// edgeError is the squared error of a coded block, in which alpha counts as much as the
// three colours together. It has no bound if a clear or an opaque texel is no longer so.
func edgeError(coded []byte, b *Block) (sum int32) {
	var back Block
	decodeBC7(&back, coded)
	for i := range b {
		off := pointOf(back[i]).minus(pointOf(b[i]))
		if off.a != 0 && isExtreme(b[i][alpha]) {
			return math.MaxInt32
		}
		sum += off.dot(off) + 2*off.a*off.a
	}
	return sum
}
