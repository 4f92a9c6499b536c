package scanline

import "encoding/binary"

// lanes is eight bytes that are worked at once, with no vector instructions.
type lanes uint64

const (
	topBits   lanes = 0x8080808080808080
	evenBytes lanes = 0x00ff00ff00ff00ff
	// pairOnes has a 1 in each pair of bytes.
	pairOnes lanes = 0x0001000100010001
)

func lanesAt(bytes []byte, i int) lanes {
	return lanes(binary.LittleEndian.Uint64(bytes[i : i+8 : i+8]))
}

func (a lanes) minus(b lanes) lanes { return ((a | topBits) - b&^topBits) ^ (a^^b)&topBits }

// mean rounds down.
func (a lanes) mean(b lanes) lanes { return a&b + (a^b)>>1&^topBits }

// magnitudes sums the sizes of the bytes, taken as signed.
func (a lanes) magnitudes() int {
	negative := a & topBits >> 7
	sizes := (a ^ negative*0xff) + negative
	return int((sizes&evenBytes + sizes>>8&evenBytes) * pairOnes >> 48)
}

// paethLanes is paeth for each byte.
func paethLanes(left, above, corner lanes) lanes {
	return paethPairs(left&evenBytes, above&evenBytes, corner&evenBytes) | paethPairs(left>>8&evenBytes, above>>8&evenBytes, corner>>8&evenBytes)<<8
}

// paethPairs has a byte in each pair of bytes, which leaves room for sums.
func paethPairs(left, above, corner lanes) lanes {
	swap := (left ^ above) & atLeast(left, above)
	low, high := left^swap, above^swap
	guess := corner ^ (corner^low)&atLeast(3*corner, low+2*high)
	return guess ^ (guess^high)&atLeast(high+2*low, 3*corner)
}

// atLeast has 0xff in the pairs where a >= b. Both are below 2^15.
func atLeast(a, b lanes) lanes { return ((a | pairOnes<<15) - b) >> 15 & pairOnes * 0xff }
