package bc

import "math/bits"

// point is a colour in 8-bit levels. It is a struct so that it stays in registers.
type point struct{ r, g, b, a int32 }

func pointOf(t Texel) point { return point{int32(t[0]), int32(t[1]), int32(t[2]), int32(t[3])} }

func (p point) plus(q point) point  { return point{p.r + q.r, p.g + q.g, p.b + q.b, p.a + q.a} }
func (p point) minus(q point) point { return point{p.r - q.r, p.g - q.g, p.b - q.b, p.a - q.a} }
func (p point) times(k int32) point { return point{p.r * k, p.g * k, p.b * k, p.a * k} }
func (p point) dot(q point) int32   { return p.r*q.r + p.g*q.g + p.b*q.b + p.a*q.a }
func (p point) array() [4]int32     { return [4]int32{p.r, p.g, p.b, p.a} }

// cloud is the texels that one line must pass near.
type cloud struct {
	points [16]point
	count  int
	sum    point
}

// gather takes a set of a block's texels, with the first so many channels.
func (c *cloud) gather(b *Block, set texelSet, channels int) {
	var keep Texel
	copy(keep[:channels], "\xff\xff\xff\xff")
	count, sum := 0, point{}
	for ; set != 0; set &= set - 1 {
		t := &b[bits.TrailingZeros16(uint16(set))&15]
		p := point{int32(t[0] & keep[0]), int32(t[1] & keep[1]), int32(t[2] & keep[2]), int32(t[3] & keep[3])}
		c.points[count&15], sum = p, sum.plus(p)
		count++
	}
	c.count, c.sum = count, sum
}

// scatter is the covariance of the channels, times the square of the count.
func (c *cloud) scatter() [4][4]int32 {
	var reds, others point
	var gg, gb int32
	for _, p := range c.points[:c.count] {
		reds = reds.plus(p.times(p.r))
		gg, gb = gg+p.g*p.g, gb+p.g*p.b
		others = others.plus(point{p.g * p.a, p.b * p.b, p.b * p.a, p.a * p.a})
	}
	ga, bb, ba, aa := others.r, others.g, others.b, others.a
	centred := func(products point, sum int32) [4]int32 {
		return products.times(int32(c.count)).minus(c.sum.times(sum)).array()
	}
	return [4][4]int32{
		centred(reds, c.sum.r), centred(point{reds.g, gg, gb, ga}, c.sum.g),
		centred(point{reds.b, gb, bb, ba}, c.sum.b), centred(point{reds.a, ga, ba, aa}, c.sum.a),
	}
}

// axis is the direction in which the cloud is longest, by power iteration from its
// widest channel. It is in integers, so that every processor finds the same.
func (c *cloud) axis() point {
	const precision, rounds = 9, 3
	m, widest := c.scatter(), 0
	for channel := range m {
		if m[channel][channel] > m[widest][widest] {
			widest = channel
		}
	}
	r, g, b, a := int64(m[widest][0]), int64(m[widest][1]), int64(m[widest][2]), int64(m[widest][3])
	row := func(i int) int64 { return int64(m[i][0])*r + int64(m[i][1])*g + int64(m[i][2])*b + int64(m[i][3])*a }
	for round := 0; ; round++ {
		excess := max(bits.Len64(uint64(max(r, g, b, a, -r, -g, -b, -a)))-precision, 0)
		if r, g, b, a = r>>excess, g>>excess, b>>excess, a>>excess; round == rounds {
			return point{int32(r), int32(g), int32(b), int32(a)}
		}
		r, g, b, a = row(0), row(1), row(2), row(3)
	}
}
