package bc

import (
	"math"
	"math/bits"
)

// trial is a layout, and the lines that were fitted for it.
type trial struct {
	layout
	// lines has one for each subset, or the colours' and then the lone channel's.
	lines [3]line
	miss  int32
}

// encodeBC7 forecasts the error of every layout, fits the few that promise most,
// and then fits the best of those closely.
func encodeBC7(dst []byte, b *Block) {
	var list shortlist
	list.fill(b)
	best := trial{miss: math.MaxInt32}
	for _, candidate := range list.entries[:list.count] {
		if candidate.forecast >= 1.1*float32(best.miss) { // a forecast may be a little high
			break
		}
		next := trial{layout: candidate.layout}
		if next.fit(b, false, best.miss) {
			best = next
		}
	}
	if best.miss > 0 {
		best.fit(b, true, math.MaxInt32)
	}
	best.coded().write(dst)
	if isEdge(b) {
		mendEdge(dst, b)
	}
}

// fit reports whether the error stays below a limit. A close fit follows a quick
// one, and keeps the better of each line.
func (t *trial) fit(b *Block, closely bool, limit int32) bool {
	m, sets := t.mode(), t.shape().subsets()
	var points cloud
	t.miss = 0
	add := func(l *line, from *Block, set texelSet, c *coding) bool {
		points.gather(from, set, c.channels)
		if !closely {
			*l = points.fit(c)
		} else if closer := points.fitClosely(c); closer.miss < l.miss {
			*l = closer
		}
		t.miss += l.miss
		return t.miss < limit
	}
	if m.lone != nil {
		colors, lone, channel := *b, Block{}, t.loneChannel()
		for i := range b {
			lone[i][0], colors[i][channel] = b[i][channel], b[i][alpha]
		}
		return add(&t.lines[0], &colors, allTexels, m.color) && add(&t.lines[1], &lone, allTexels, m.lone)
	}
	for i, set := range sets[:m.subsets] {
		if !add(&t.lines[i], b, set, m.color) {
			return false
		}
	}
	return true
}

func (t *trial) coded() *codedBlock {
	k, m, shape := &codedBlock{layout: t.layout}, t.mode(), t.shape()
	sets := shape.subsets()
	for i, set := range sets[:m.subsets] {
		k.ends[i] = t.lines[i].place(&k.steps, set, shape.anchors, m.color)
	}
	if m.lone != nil {
		ends := t.lines[1].place(&k.loneSteps, allTexels, shape.anchors, m.lone)
		k.ends[0][0][alpha], k.ends[0][1][alpha] = ends[0][0], ends[1][0]
	}
	return k
}

// place puts the line's steps among those of the block, and returns its ends.
// It is first turned so that its anchor lies in its first half.
func (l *line) place(steps *[16]uint8, set, anchors texelSet, c *coding) [2]Texel {
	if before := set & ((set & anchors) - 1); int(l.steps[bits.OnesCount16(uint16(before))]) >= c.count/2 {
		l.reverse(c)
	}
	for i := 0; set != 0; i, set = i+1, set&(set-1) {
		steps[bits.TrailingZeros16(uint16(set))] = l.steps[i]
	}
	return l.ends
}
