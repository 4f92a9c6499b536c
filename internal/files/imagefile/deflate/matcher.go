package deflate

import (
	"encoding/binary"
	"math/bits"
)

const (
	slotBits = 15
	// reach is how many bytes a look-up reads.
	reach = 16
	// A key holds about keyBits of information, in no fewer than shortestKey bytes.
	keyBits     = 24
	shortestKey = 6
	// placesNoted bounds the pixels inside a match that later ones can refer to.
	placesNoted = 32
	// longestPriced is the length past which each byte is taken to save one bit.
	longestPriced = 48
)

// matcher finds repeats that cost fewer bits than their bytes would as literals.
// In a photograph most repeats do not, and taking them makes the file larger.
type matcher struct {
	src    []byte
	layout Layout
	// places holds the low 16 bits of where each key was last seen.
	places [1 << slotBits]uint16
	// before holds, for a place in the window, where its key was seen before that.
	before [window]uint16
	// keyMasks picks the key from the bytes in reach.
	keyMasks [2]uint64
	// depth is how many places are compared for one match.
	depth int

	literalCost  [256]uint8
	lengthCost   [longestMatch + 1]uint8
	distanceCost [distanceSymbols]uint8
	matches      []match
}

func lowBytes(n int) uint64 { return 1<<(8*min(max(n, 0), 8)) - 1 }

// start forgets earlier input. The key is longer where bytes are cheap.
func (m *matcher) start(src []byte, layout Layout, bitsPerByte float64) {
	m.src, m.layout = src, layout
	clear(m.places[:])
	clear(m.before[:])
	key := max(int(keyBits/bitsPerByte), shortestKey)
	m.keyMasks = [2]uint64{lowBytes(key), lowBytes(key - 8)}
	// Smooth and grainy pictures have many candidates that are all much alike.
	if m.depth = 8; bitsPerByte > 1.1 {
		m.depth = 3
	}
}

// price takes the cost of each symbol from a code. A symbol that it lacks gets a guess.
func (m *matcher) price(c *code, unusedMatch uint8) {
	cost := func(length, unused uint8) uint8 {
		if length == 0 {
			return unused
		}
		return length
	}
	for b := range m.literalCost {
		m.literalCost[b] = cost(c.literals[b], longestCode)
	}
	for length := shortestMatch; length <= longestMatch; length++ {
		symbol, extra := lengthSymbol(length)
		m.lengthCost[length] = cost(c.literals[symbol], unusedMatch) + uint8(extra)
	}
	for symbol := range m.distanceCost {
		_, extra := leastDistance(symbol)
		m.distanceCost[symbol] = cost(c.distances[symbol], unusedMatch) + uint8(extra)
	}
}

func load(src []byte, at int) uint64 { return binary.LittleEndian.Uint64(src[at : at+8 : at+8]) }

// common counts the bytes from at that repeat those at an earlier place, up to a limit.
func common(src []byte, at, earlier, limit int) int {
	n := 0
	for ; n < limit && at+n+8 <= len(src); n += 8 {
		if differ := load(src, at+n) ^ load(src, earlier+n); differ != 0 {
			n += bits.TrailingZeros64(differ) / 8
			break
		}
	}
	return min(n, limit)
}

func (m *matcher) slot(bytes *[reach]byte) *uint16 {
	const scatter = 0x9e3779b185ebca87
	key := binary.LittleEndian.Uint64(bytes[:])&m.keyMasks[0]*scatter + binary.LittleEndian.Uint64(bytes[8:])&m.keyMasks[1]
	return &m.places[key*scatter>>(64-slotBits)]
}

// note lets later pixels refer to one.
func (m *matcher) note(at int) {
	slot := m.slot((*[reach]byte)(m.src[at:]))
	m.before[uint(at)%window], *slot = *slot, uint16(at)
}

// noteWindow notes the pixels in the window before a place.
func (m *matcher) noteWindow(to int) {
	from := max(to-window, 0)
	for line := from - from%m.layout.Line; line < to; line += m.layout.Line {
		at := line + m.layout.Lead
		at += max(from-at, 0) / m.layout.Pixel * m.layout.Pixel
		for ; at < min(line+m.layout.Line, to); at += m.layout.Pixel {
			m.note(at)
		}
	}
}

// next moves from pixel to pixel until the key was seen before, or the pixel
// repeats the last one. It returns where, and how far back the key was.
func (m *matcher) next(at, end int) (found, distance int) {
	src, step := m.src, m.layout.Pixel
	// A run is cheaper than other matches, so it may be two bytes shorter.
	keyMask, runMask := m.keyMasks[0], m.keyMasks[0]>>16
	for ; at < end; at += step {
		bytes := (*[reach]byte)(src[at:])
		slot, head := m.slot(bytes), binary.LittleEndian.Uint64(bytes[:])
		distance := int(uint16(at)-*slot-1)%window + 1
		m.before[uint(at)%window], *slot = *slot, uint16(at)
		if distance <= at && (head^load(src, at-distance))&keyMask == 0 {
			return at, distance
		}
		if step <= at && (head^load(src, at-step))&runMask == 0 {
			return at, step
		}
	}
	return at, 0
}

// find returns the matches for src[from:to]. It looks only where pixels start.
func (m *matcher) find(from, to int) []match {
	src, step := m.src, m.layout.Pixel
	m.matches = m.matches[:0]
	done, stop := from, min(to-shortestMatch, len(src)-reach)
	for line := from - from%m.layout.Line; line < stop; line += m.layout.Line {
		at, end := line+m.layout.Lead, min(line+m.layout.Line, stop)
		for ; at < end; at += step {
			if at < done {
				at += int(uint32(done-at+step-1) / uint32(step) * uint32(step))
			}
			var seen int
			if at, seen = m.next(at, end); at >= end {
				break
			}
			length, distance := m.best(at, seen, to)
			if length == 0 {
				continue
			}
			start := at
			for start > done && start > distance && length < longestMatch && src[start-1] == src[start-1-distance] {
				start, length = start-1, length+1
			}
			m.matches = append(m.matches, match{uint32(start - done), uint16(length), uint16(distance)})
			done = start + length
			for last := min(done, end, at+placesNoted*step); at+step < last; {
				at += step
				m.note(at)
			}
		}
	}
	return m.matches
}

// best returns the match that saves most, if any does, among a repeat of the
// last pixel, the given distance, and earlier places with the same key.
func (m *matcher) best(at, seen, to int) (length, distance int) {
	src, limit := m.src, min(longestMatch, to-at)
	longest, asLiterals, saving := 0, 0, 0
	try := m.layout.Pixel
	for range m.depth {
		// Further back costs more, so only a longer match can be better.
		if try <= at && src[at+longest] == src[at+longest-try] {
			if n := common(src, at, at-try, limit); n > longest && n >= shortestMatch {
				for _, b := range src[at+min(longest, longestPriced) : at+min(n, longestPriced)] {
					asLiterals += int(m.literalCost[b])
				}
				symbol, _ := distanceSymbol(try)
				longest = n
				if s := asLiterals + max(n-longestPriced, 0) - int(m.lengthCost[n]) - int(m.distanceCost[symbol]); s > saving {
					length, distance, saving = n, try, s
				}
			}
		}
		further := seen
		if try >= seen {
			further = int(uint16(at) - m.before[uint(at-try)%window])
		}
		if longest == limit || further <= try || further > min(at, window) {
			break
		}
		try = further
	}
	return length, distance
}
