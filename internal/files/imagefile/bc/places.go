package bc

// places is where the points lie along the axis, from 0 to placeRange.
type places struct {
	along [16]uint8
	count int
	sum   int32
}

const placeRange = 255

// places reports false if all points lie in one place.
func (c *cloud) places(p *places) bool {
	axis := point{r: 256}
	if c.sum.g|c.sum.b|c.sum.a != 0 {
		axis = c.axis()
	}
	var along [16]int32
	least, greatest := c.points[0].dot(axis), c.points[0].dot(axis)
	for i, q := range c.points[:c.count] {
		at := q.dot(axis)
		along[i&15], least, greatest = at, min(least, at), max(greatest, at)
	}
	if least == greatest {
		return false
	}
	scale := placeRange << 32 / int64(greatest-least)
	for i, at := range along[:c.count] {
		p.along[i] = uint8(int64(at-least) * scale >> 32)
		p.sum += int32(p.along[i])
	}
	p.count = c.count
	return true
}

// cut gives the step of a ramp for each place.
type cut [placeRange + 1]uint8

// newCuts lays a ramp from tip to tip, and then with either end a third of a step
// short of its tip, or past it.
func newCuts(count int) (cuts []cut) {
	shift := placeRange / (3 * count)
	for _, from := range []int{0, shift, -shift} {
		for _, to := range []int{placeRange, placeRange - shift, placeRange + shift} {
			var c cut
			for at := range c {
				c[at] = uint8(min(max(((2*(at-from)+1)*(count-1)+to-from)/(2*(to-from)), 0), count-1))
			}
			cuts = append(cuts, c)
		}
	}
	return cuts
}

// explained is how much of the places' spread the steps of a cut can account for.
func (p *places) explained(c *cut) float32 {
	var sum, squares, products int32
	for _, at := range p.along[:p.count] {
		step := int32(c[at])
		sum, squares, products = sum+step, squares+step*step, products+step*int32(at)
	}
	n := int32(p.count)
	covariance := float32(n*products - p.sum*sum)
	return covariance * covariance / float32(max(n*squares-sum*sum, 1))
}

func (p *places) divide(c *cut) (steps [16]uint8) {
	for i, at := range p.along[:p.count] {
		steps[i] = c[at]
	}
	return steps
}
