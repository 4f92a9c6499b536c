package double

// The kernels here take constants in place of rows. Their twins round each product, as ARM would fuse it.

// Fill sets dst[i] = v.
func Fill(dst []float64, v float64) { fill(dst, v) }

func fillGo(dst []float64, v float64) {
	for ; len(dst) >= 4; dst = dst[4:] {
		dst[0], dst[1], dst[2], dst[3] = v, v, v, v
	}
	for i := range dst {
		dst[i] = v
	}
}

// Line sets dst[i] = (a[i] + shift) * scale + offset.
func Line(dst, a []float64, shift, scale, offset float64) {
	line(dst, fit(a, dst), shift, scale, offset)
}

func lineGo(dst, a []float64, shift, scale, offset float64) {
	at := func(v float64) float64 { return float64((v+shift)*scale) + offset }
	a = a[:len(dst)]
	i := 0
	for ; i < len(dst)-3; i += 4 {
		dst[i], dst[i+1], dst[i+2], dst[i+3] = at(a[i]), at(a[i+1]), at(a[i+2]), at(a[i+3])
	}
	for ; i < len(dst); i++ {
		dst[i] = at(a[i])
	}
}

// Mix sets dst[i] = a[i] * weightA + b[i] * weightB + offset.
func Mix(dst, a, b []float64, weightA, weightB, offset float64) {
	mix(dst, fit(a, dst), fit(b, dst), weightA, weightB, offset)
}

func mixGo(dst, a, b []float64, weightA, weightB, offset float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	at := func(i int) float64 { return float64(a[i]*weightA) + float64(b[i]*weightB) + offset }
	i := 0
	for ; i < len(dst)-3; i += 4 {
		dst[i], dst[i+1], dst[i+2], dst[i+3] = at(i), at(i+1), at(i+2), at(i+3)
	}
	for ; i < len(dst); i++ {
		dst[i] = at(i)
	}
}

// Ease rises smoothly from 0 to 1 as (a[i] + shift) * scale does.
func Ease(dst, a []float64, shift, scale float64) { ease(dst, fit(a, dst), shift, scale) }

func easeGo(dst, a []float64, shift, scale float64) {
	dst = dst[:len(a)]
	for i, v := range a {
		t := unit((v + shift) * scale)
		dst[i] = t * t * (3 - (t + t))
	}
}
