package corner

import "image"

// sitePixel is where a site lies in a tile, in pixels of the source.
func (l layout) sitePixel(at image.Point) image.Point {
	return image.Pt(round(l.tile.X*float64(at.X)/float64(l.pieces.X)), round(l.tile.Y*float64(at.Y)/float64(l.pieces.Y)))
}

// alignedPixel takes a place to the pixel at which a piece's rim agrees best, as thin joints and weaves need.
func (c *canvas) alignedPixel(o *opening, place image.Point, cells []role) image.Point {
	const mostReach, mostProbes = 5, 500
	size, m := c.stock.cell(), c.stock.brightness
	inPixels := func(cell image.Point) image.Point {
		return image.Pt(round(float64(cell.X)*size.X), round(float64(cell.Y)*size.Y))
	}
	rim, _ := c.sample(mostProbes, func(i int) bool { return cells[i] == taken|anchor })
	offsets, values := make([]image.Point, len(rim)), make([]float32, len(rim))
	for k, i := range rim {
		cell, under, source := image.Pt(i%o.width, i/o.width).Sub(c.pitch), c.pieces[o.shown[i].laid-1], int(o.shown[i].source-1)
		apart := image.Pt(source%c.stock.Look.W, source/c.stock.Look.W).Sub(under.place).Sub(cell)
		offsets[k] = inPixels(cell)
		at := under.from.Add(c.sitePixel(o.at)).Sub(c.sitePixel(o.at.Sub(image.Pt(apart.X/c.pitch.X, apart.Y/c.pitch.Y)))).Add(offsets[k])
		values[k] = m.At(0, at.X, at.Y)
	}
	mismatch := func(from image.Point) float32 {
		var sum, squares float32
		for k, offset := range offsets {
			gap := m.At(0, from.X+offset.X, from.Y+offset.Y) - values[k]
			sum, squares = sum+gap, squares+gap*gap
		}
		return squares - sum*sum/float32(max(len(offsets), 1))
	}
	best, least := lowest(inPixels(place.Sub(c.stock.margin)), min(round(0.6*max(size.X, size.Y)), mostReach), mismatch)
	// A piece leaves the lattice only for a clear gain, or small slips would add up along a course.
	const clearGain = 1.15
	if inStep, cell := c.stock.inStep(place, o.at); c.stock.holds(cell, o.needed) && mismatch(inStep) <= clearGain*least {
		return inStep
	}
	return best
}
