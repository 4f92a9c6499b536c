package bc

// ramp gives the steps between a line's two ends.
type ramp struct {
	count int
	// weights are those of the second end, in 65536ths.
	weights  [16]int32
	rounding int32
	// nearest is the step for each 64th of the way.
	nearest [rampParts + 1]uint8
	cuts    []cut
}

const rampParts = 64

// How a step's colour is rounded. Truncation leaves room for the error of a weight.
const (
	truncated = 1 << 8
	rounded   = 1 << 15
)

func newRamp(whole, rounding int32, weights ...int32) *ramp {
	r := &ramp{count: len(weights), rounding: rounding, cuts: newCuts(len(weights))}
	for step, weight := range weights {
		r.weights[step] = weight << 16 / whole
	}
	for part, step := 0, 0; part <= rampParts; part++ {
		if middle := int32(2*part+1) << 16 / rampParts; step+1 < r.count && middle > r.weights[step]+r.weights[step+1] {
			step++
		}
		r.nearest[part] = uint8(step)
	}
	return r
}

func (r *ramp) mix(first, second uint8, step int) int32 {
	return int32(first) + ((int32(second)-int32(first))*r.weights[step&15]+r.rounding)>>16
}

func (r *ramp) at(ends *[2]Texel, step int) (t Texel) {
	for c := range t {
		t[c] = uint8(r.mix(ends[0][c], ends[1][c], step))
	}
	return t
}

// widen makes 8 bits of a value of four or more, by repeating its top bits.
func widen(value uint8, bits int) uint8 {
	value <<= 8 - bits
	return value | value>>bits
}

// grid rounds to the levels that one channel of an end can take.
type grid struct {
	// levels has the nearest for each half of an 8-bit level.
	levels  [512]uint8
	spacing float32
}

// newGrid takes the values of so many bits from first on, a stride apart.
func newGrid(bits, first, stride int) *grid {
	g, value := &grid{spacing: float32(stride<<8) / float32(int(1)<<bits)}, first
	for half := range g.levels {
		if next := value + stride; next < 1<<bits && half >= int(widen(uint8(value), bits))+int(widen(uint8(next), bits)) {
			value = next
		}
		g.levels[half] = widen(uint8(value), bits)
	}
	return g
}

func (g *grid) nearest(v float32) uint8 { return g.levels[min(max(int(2*v), 0), len(g.levels)-1)] }

// parity says who has a further lowest bit, which all channels share: BC7's P-bit.
type parity int

const (
	noParity parity = iota
	parityPerLine
	parityPerEnd
)

// coding is how a format stores one line.
type coding struct {
	*ramp
	parity   parity
	channels int
	// bits counts those of each channel of an end, without the parity.
	bits []int
	// grids goes by the parity bit, and then the channel.
	grids [2][4]*grid
	// endNoise is the squared error that rounding the ends gives a texel, on average.
	endNoise float32
	// stepNoise is the share of the spread along the line that its steps miss.
	// Ends that are fitted to so few texels miss about half of what even steps would.
	stepNoise float32
}

func newCoding(r *ramp, p parity, bits ...int) *coding {
	c := &coding{ramp: r, parity: p, channels: len(bits), bits: bits, stepNoise: 0.55 / float32(r.count*r.count)}
	for channel, n := range bits {
		switch {
		case channel > 0 && n == bits[channel-1]:
			c.grids[0][channel], c.grids[1][channel] = c.grids[0][channel-1], c.grids[1][channel-1]
		case p == noParity:
			c.grids[0][channel] = newGrid(n, 0, 1)
		default:
			c.grids[0][channel], c.grids[1][channel] = newGrid(n+1, 0, 2), newGrid(n+1, 1, 2)
		}
		// Rounding gives a twelfth of the square, but the ends' errors partly cancel, and a parity bit helps.
		spacing := c.grids[0][channel].spacing
		c.endNoise += spacing * spacing / [...]float32{noParity: 24, parityPerLine: 36, parityPerEnd: 44}[p]
	}
	return c
}

// line is a coded set of texels.
type line struct {
	// ends are widened to 8 bits, so what is stored is their top bits.
	ends [2]Texel
	// steps has one for each texel of the set.
	steps [16]uint8
	// miss is the squared error.
	miss int32
}

// reverse swaps the ends, and changes no texel.
func (l *line) reverse(c *coding) {
	l.ends[0], l.ends[1] = l.ends[1], l.ends[0]
	for i, step := range l.steps {
		l.steps[i] = uint8(c.count-1) - step
	}
}
