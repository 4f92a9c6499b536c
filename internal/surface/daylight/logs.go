package daylight

import "math"

// logs replaces positive values by their logarithms, to within 1e-6.
func logs(values []float32) {
	const rootHalf = 0x3f3504f3
	for i, v := range values {
		shifted := int32(math.Float32bits(v)) - rootHalf
		m := math.Float32frombits(uint32(shifted&0x7fffff + rootHalf))
		t := (m - 1) / (m + 1)
		square := t * t
		values[i] = float32(shifted>>23)*math.Ln2 + 2*t*(1+square*(1./3+square*(1./5+square/7)))
	}
}

// exponentials is the inverse of logs, for values within 30 of zero, to which it limits them.
func exponentials(values []float32) {
	for i, v := range values {
		v = min(max(v, -30), 30)
		whole := int32(v*math.Log2E+64.5) - 64
		r := v - float32(whole)*math.Ln2
		values[i] = math.Float32frombits(uint32(whole+127)<<23) * (1 + r*(1+r*(1./2+r*(1./6+r*(1./24+r*(1./120+r/720))))))
	}
}
