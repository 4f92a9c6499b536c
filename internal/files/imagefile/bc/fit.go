package bc

import "math"

// fit codes the cloud quickly: a ramp from one tip to the other gives the texels
// their steps, and those give the ends.
func (c *cloud) fit(f *coding) line {
	var p places
	if !c.places(&p) {
		return c.fitFlat(f)
	}
	l := line{steps: p.divide(&f.cuts[0])}
	c.settle(&l, f)
	return l
}

// fitClosely also tries ramps that stop short of the tips or run past them, and
// then finds ends and steps by turns while that helps.
func (c *cloud) fitClosely(f *coding) line {
	var p places
	if !c.places(&p) {
		return c.fitFlat(f)
	}
	best, most := 0, float32(0)
	for i := range f.cuts {
		if explained := p.explained(&f.cuts[i]); explained > most {
			best, most = i, explained
		}
	}
	l := line{steps: p.divide(&f.cuts[best])}
	c.settle(&l, f)
	c.improve(&l, f)
	// Where the ends' rounding is most of the error, one step between them may be nearer.
	if l.miss > 0 && float32(l.miss) < 4*f.endNoise*float32(c.count) {
		if flat := c.fitFlat(f); flat.miss < l.miss {
			c.improve(&flat, f)
			return flat
		}
	}
	return l
}

// fitFlat puts the mean colour on the second step, which has finer levels than an end has.
func (c *cloud) fitFlat(f *coding) (l line) {
	for i := range l.steps {
		l.steps[i] = 1
	}
	c.settle(&l, f)
	return l
}

func (c *cloud) improve(l *line, f *coding) {
	const mostRounds = 3
	for range mostRounds {
		next := *l
		if c.chooseEnds(&next, f); next.ends == l.ends {
			return
		}
		if c.chooseSteps(&next, f); next.miss >= l.miss {
			return
		}
		*l = next
	}
}

func (c *cloud) settle(l *line, f *coding) {
	c.chooseEnds(l, f)
	c.chooseSteps(l, f)
}

// chooseSteps gives each texel the step that its shadow on the line is nearest to.
func (c *cloud) chooseSteps(l *line, f *coding) {
	first := pointOf(l.ends[0])
	direction := pointOf(l.ends[1]).minus(first)
	var palette [16]point
	for step, weight := range f.weights[:f.count] {
		p := direction.times(weight)
		palette[step&15] = point{(p.r + f.rounding) >> 16, (p.g + f.rounding) >> 16, (p.b + f.rounding) >> 16, (p.a + f.rounding) >> 16}
	}
	scale, miss := rampParts<<32/int64(max(direction.dot(direction), 1)), int32(0)
	for i, p := range c.points[:c.count] {
		p = p.minus(first)
		step := f.nearest[min(max(int64(p.dot(direction))*scale>>32, 0), rampParts)]
		p = p.minus(palette[step&15])
		l.steps[i&15], miss = step, miss+p.dot(p)
	}
	l.miss = miss
}

// chooseEnds finds the ends of least squared error for the texels' steps. Each
// product is rounded on its own, as fusing it with a sum would vary by processor.
func (c *cloud) chooseEnds(l *line, f *coding) {
	const whole = 1 << 8
	var weights, squares int32
	var weighted point
	for i, p := range c.points[:c.count] {
		w := f.weights[l.steps[i&15]&15] >> 8
		weights, squares, weighted = weights+w, squares+w*w, weighted.plus(p.times(w))
	}
	// The normal equations are aa first + ab second = x, and ab first + bb second = y.
	aa, ab, bb := int64(int32(c.count)*whole*whole-2*whole*weights+squares), int64(whole*weights-squares), int64(squares)
	x, y := c.sum.times(whole).minus(weighted).times(whole).array(), weighted.times(whole).array()
	determinant := aa*bb - ab*ab
	var ideal [2][4]float32
	for channel, sum := range c.sum.array() {
		if determinant == 0 {
			ideal[0][channel] = float32(sum) / float32(c.count)
			ideal[1][channel] = ideal[0][channel]
		} else {
			ideal[0][channel] = float32(int64(x[channel])*bb-int64(y[channel])*ab) / float32(determinant)
			ideal[1][channel] = float32(int64(y[channel])*aa-int64(x[channel])*ab) / float32(determinant)
		}
	}
	firstParity, secondParity := c.chooseParities(&ideal, f)
	// The first end is tried on the levels to either side, and the second makes up for its error.
	pull := float32(ab) / float32(max(bb, 1))
	for channel := range f.channels {
		firstGrid, secondGrid := f.grids[firstParity][channel], f.grids[secondParity][channel]
		least := int64(math.MaxInt64)
		for _, side := range [...]float32{-0.499, 0.499} {
			first := firstGrid.nearest(ideal[0][channel] + float32(side*firstGrid.spacing))
			second := secondGrid.nearest(ideal[1][channel] + float32(pull*(ideal[0][channel]-float32(first))))
			p, q := int64(first), int64(second)
			least = min(least, (p*(aa*p+2*(ab*q-int64(x[channel])))+q*(bb*q-2*int64(y[channel])))<<16|p<<8|q)
		}
		l.ends[0][channel], l.ends[1][channel] = uint8(least>>8), uint8(least)
	}
}

// chooseParities picks the bits that bring the ends nearest. But what is all
// opaque or all clear stays so, which takes an odd or an even alpha.
func (c *cloud) chooseParities(ideal *[2][4]float32, f *coding) (first, second int) {
	switch hasAlpha := f.channels > alpha; {
	case f.parity == noParity, hasAlpha && c.sum.a == 0:
		return 0, 0
	case hasAlpha && c.sum.a == 255*int32(c.count):
		return 1, 1
	}
	var oddGains [2]float32
	for end := range ideal {
		for channel, v := range ideal[end][:f.channels] {
			even, odd := float32(f.grids[0][channel].nearest(v))-v, float32(f.grids[1][channel].nearest(v))-v
			oddGains[end] += float32(even*even) - float32(odd*odd)
		}
	}
	if f.parity == parityPerLine {
		oddGains[0] += oddGains[1]
		oddGains[1] = oddGains[0]
	}
	if oddGains[0] > 0 {
		first = 1
	}
	if oddGains[1] > 0 {
		second = 1
	}
	return first, second
}
