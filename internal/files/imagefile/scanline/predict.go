// Package scanline has the loops that touch every byte of an integer file:
// quantising, interleaving, PNG's filters and checksums. A vector kernel does
// the middle of each row, and its plain twin the ends, with the same result.
package scanline

import "encoding/binary"

// Predictor guesses a byte from its neighbours. They are numbered as PNG's filters.
type Predictor byte

// The predictors.
const (
	Nothing Predictor = iota
	Left
	Above
	Mean
	Paeth
)

func (p Predictor) guess(left, above, corner byte) byte {
	switch p {
	case Left:
		return left
	case Above:
		return above
	case Mean:
		return byte((int(left) + int(above)) / 2)
	case Paeth:
		return paeth(int(left), int(above), int(corner))
	}
	return 0
}

// paeth picks the neighbour nearest to left + above - corner. That is the lower
// of left and above when it lies at least twice as far below the corner as the
// higher lies above it, and the other way about; else it is the corner.
func paeth(left, above, corner int) byte {
	down, up := corner-min(left, above), max(left, above)-corner
	guess := corner
	if down >= 2*up {
		guess = corner - down
	}
	if up >= 2*down {
		guess = corner + up
	}
	return byte(guess)
}

// Subtract fills dst with what the predictor gets wrong in a row whose pixels
// take step bytes. It returns the sum of the residuals' sizes.
func (p Predictor) Subtract(dst, row, above []byte, step int) (cost int) {
	dst, above = dst[:len(row)], above[:len(row)]
	for i := range step {
		dst[i] = row[i] - p.guess(0, above[i], 0)
		cost += magnitude(dst[i])
	}
	middle := step + (len(row)-step)&^31
	if middle > step {
		cost += subtract(dst, row, above, int(p), step, step, middle)
	}
	return cost + subtractGo(dst, row, above, int(p), step, middle, len(row))
}

func magnitude(residual byte) int { return max(int(int8(residual)), -int(int8(residual))) }

// subtractGo takes eight bytes at a time, as the lanes of one word.
func subtractGo(dst, row, above []byte, predictor, step, from, to int) (cost int) {
	p := Predictor(predictor)
	dst = dst[from:to]
	here, left, up, corner := row[from:][:len(dst)], row[from-step:][:len(dst)], above[from:][:len(dst)], above[from-step:][:len(dst)]
	i := 0
	for ; i+8 <= len(dst); i += 8 {
		var guess lanes
		switch p {
		case Nothing:
		case Left:
			guess = lanesAt(left, i)
		case Above:
			guess = lanesAt(up, i)
		case Mean:
			guess = lanesAt(left, i).mean(lanesAt(up, i))
		case Paeth:
			guess = paethLanes(lanesAt(left, i), lanesAt(up, i), lanesAt(corner, i))
		}
		residuals := lanesAt(here, i).minus(guess)
		binary.LittleEndian.PutUint64(dst[i:], uint64(residuals))
		cost += residuals.magnitudes()
	}
	for ; i < len(dst); i++ {
		dst[i] = here[i] - p.guess(left[i], up[i], corner[i])
		cost += magnitude(dst[i])
	}
	return cost
}

// Add undoes Subtract. dst must not overlap the residuals.
func (p Predictor) Add(dst, residuals, above []byte, step int) {
	const kernelReach = 8
	residuals, above = residuals[:len(dst)], above[:len(dst)]
	if p == Nothing {
		copy(dst, residuals)
		return
	}
	for i := range step {
		dst[i] = residuals[i] + p.guess(0, above[i], 0)
	}
	if p == Above {
		// No byte waits for another, so any step will do.
		step = min(kernelReach, len(dst))
		for i := range step {
			dst[i] = residuals[i] + above[i]
		}
	}
	middle := max(step, (len(dst)-kernelReach)/step*step)
	if middle > step {
		add(dst, residuals, above, int(p), step, step, middle)
	}
	addGo(dst, residuals, above, int(p), step, middle, len(dst))
}

func addGo(dst, residuals, above []byte, predictor, step, from, to int) {
	here := dst[from:to]
	left, up, corner := dst[from-step:][:len(here)], above[from:][:len(here)], above[from-step:][:len(here)]
	for i, residual := range residuals[from:][:len(here)] {
		here[i] = residual + Predictor(predictor).guess(left[i], up[i], corner[i])
	}
}
