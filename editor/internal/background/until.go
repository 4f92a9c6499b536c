package background

// Until is AllCores, but skips all that is left once Stopped reports true. What was being made must then be thrown away.
type Until struct {
	AllCores
	Stopped func() bool
}

// Parallel asks Stopped before each small range.
func (u Until) Parallel(n int, fn func(lo, hi int)) {
	const askings = 256
	step := max(n/askings, 1)
	u.AllCores.Parallel(n, func(lo, hi int) {
		for ; lo < hi && !u.Stopped(); lo += step {
			fn(lo, min(lo+step, hi))
		}
	})
}
