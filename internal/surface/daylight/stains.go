package daylight

// stains finds the patches whose tone or colour is rare for their size, and
// returns the log of each channel's gain in them. Hollows and stones come in
// crowds, so what stands alone is more likely paint.
func (s *study) stains() (gains [3]layer) {
	// These are lengths at half size. Anything thinner than twice the radius may be a joint.
	const radius, broadly = 4, 24
	const rare, certain = 3.0, 4.0
	// Differences below these are never stains, however even the rest is.
	const faintestTone, faintestTint = 0.04, 0.03
	m, size := s.w.mark(), s.soft.Size
	var patches [3]layer
	for c, light := range s.linear {
		patch := light.resized(size.Scaled(0.5)).clamped(0, brightest).log(deepFloor * s.level).levelled(radius)
		broad := patch.blurred(broadly)
		// A large stain would drag the broad tone after it, and leave a halo.
		bound := 1.5 * patch.minus(broad).usual()
		broad = broad.plus(patch.minus(broad).clamped(-bound, bound).blurred(broadly), 1)
		patches[c] = patch.minus(broad)
	}
	tone := patches[0].mixed(float64(luma[0]), patches[1], float64(luma[1])).plus(patches[2], float64(luma[2]))
	rarity := tone.scaled(1/(tone.usual()+faintestTone), 0)
	rarity = rarity.times(rarity)
	for _, tint := range []layer{patches[2].minus(patches[0]), patches[1].minus(patches[0].mixed(0.5, patches[2], 0.5))} {
		tint = tint.scaled(1/(tint.usual()+faintestTint), 0)
		rarity = rarity.plus(tint.times(tint), 0.5)
	}
	// The margin takes in a stain's faint rim.
	marked := rarity.root().step(rare, certain).dilated(1.5 * radius).blurred(0.5 * radius)
	for c := range gains {
		gains[c] = patches[c].times(marked).resized(size)
	}
	m.release(gains[:]...)
	return gains
}

func (s *study) unstained() *study {
	return s.divided(s.stains())
}
