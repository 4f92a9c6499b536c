package noise

// White is a random level for each cell, with no blending. Its cells are never
// smaller than a pixel.
type White struct{}

func (White) limit() float64 { return 0 }

func (White) sampler(l *lattice) sampler {
	levels, row := make([]float32, l.axes[0].cells+1), make([]float32, len(l.cell))
	last := [2]int{-1, -1}
	return func(sum *sheet, top, z int, t terms) {
		k, _ := l.axes[2].place(z)
		for y := range sum.height {
			if j, _ := l.axes[1].place(top + y); last != [2]int{j, k} {
				seed := l.rowSeed(j, k)
				for i := range levels {
					levels[i] = float32(int32(seed.At(i)>>32)) / (1 << 31)
				}
				levels[len(levels)-1], last = levels[0], [2]int{j, k}
				for x, i := range l.cell {
					row[x] = levels[i]
				}
			}
			t.add(sum.row(y), row)
		}
	}
}
