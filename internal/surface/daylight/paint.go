package daylight

// skyTint is how much bluer the photo is for each unit of log luminance that it is darker, as far as a blue sky could explain that.
func (s *study) skyTint() float64 {
	const bluest = 0.25
	defer s.w.mark().release()
	tone := s.deep.band(1, 8)
	return limit(-s.blue.band(1, 8).covariance(tone)/(tone.covariance(tone)+1e-5), 0, bluest)
}

// paint is the part of a tone's detail that goes with changes of hue nearby, which
// light alone does not make (Land and McCann 1971). It has the hues' own edges, and so no halo.
func (s *study) paint(tone layer) layer {
	const nearby = 12
	// Changes of hue that are not well above this may be noise, or light that has bounced.
	const faintest = 0.05
	m := s.w.mark()
	hues := [2]layer{s.blue.plus(s.deep, s.skyTint()).blurred(0.7), s.green.blurred(0.7)}
	detail := func(a layer) layer { return a.minus(a.blurred(48)) }
	u, v, t := detail(hues[0]), detail(hues[1]), detail(tone)
	local := func(a, b layer) layer { return s.w.mark().only(a.times(b).blurred(nearby)) }
	uu, vv := local(u, u).scaled(1, faintest*faintest), local(v, v).scaled(1, faintest*faintest)
	uv, ut, vt := local(u, v), local(u, t), local(v, t)
	determinant := uu.times(vv).minus(uv.times(uv))
	both := u.times(vv.times(ut).minus(uv.times(vt))).plus(v.times(uu.times(vt).minus(uv.times(ut))), 1)
	return m.only(both.over(determinant, 1e-9))
}
