package outline

import "math"

// Dashes breaks a line up.
type Dashes struct {
	// Pattern holds pairs of a dash and a gap. With no length, the line stays whole.
	Pattern []float64
	// Offset is how far into the pattern a line starts.
	Offset float64
	// Fit stretches the pattern, so that it goes round a loop a whole number of
	// times, and another line ends with a whole dash.
	Fit bool
}

// Count rounds how often something goes into a length, to at least once. Exactly a half,
// which typed numbers often give, goes up whatever the arithmetic has made of it.
func Count(length, each float64) float64 { return max(math.Round(length/each+1e-6), 1) }

// Cut returns the dashes of each line.
func (d Dashes) Cut(lines Lines) (Lines, error) {
	period := 0.0
	for _, length := range d.Pattern {
		period += length
	}
	if !(period > 0) {
		return lines, nil
	}
	var dashes Lines
	pieces := 0.0
	for _, line := range lines {
		ruler := line.Measure()
		// The stroke of a dash has four corners at the least.
		if pieces += 2 * float64(len(d.Pattern)) * (ruler.Length()/period + 1); !(pieces <= MostPieces) {
			return nil, ErrIntricate
		}
		for _, s := range d.stretches(ruler.Length(), period, line.Loop) {
			if s == [2]float64{0, ruler.Length()} {
				dashes = append(dashes, line)
			} else {
				dashes = append(dashes, ruler.Part(s[0], s[1]))
			}
		}
	}
	return dashes, nil
}

// stretches lists where each dash starts and ends.
func (d Dashes) stretches(length, period float64, loop bool) (list [][2]float64) {
	stretch, slack := 1.0, length*1e-9
	switch {
	case length == 0:
		return [][2]float64{{}}
	case d.Fit && loop:
		stretch = length / (Count(length, period) * period)
	case d.Fit:
		gap := d.Pattern[len(d.Pattern)-1]
		stretch = length / max(Count(length+gap, period)*period-gap, slack)
	}
	at := (period*math.Floor(d.Offset/period) - d.Offset) * stretch
	if !(at <= 0 && at >= -period*stretch) {
		at = 0 // an offset so large that it has no digits left for the period
	}
	for i := 0; at <= length+slack; i = (i + 2) % len(d.Pattern) {
		end := at + d.Pattern[i]*stretch
		from, to := min(max(at, 0), length), min(end, length)
		if to > length-slack {
			to = length
		}
		isDot := d.Pattern[i] == 0 && at >= 0 && (!loop || at < length-slack)
		if last := len(list) - 1; last >= 0 && from-list[last][1] <= slack {
			list[last][1] = to // with no gap, a corner keeps its join
		} else if to-from > slack || isDot {
			list = append(list, [2]float64{from, to})
		}
		at = end + d.Pattern[i+1]*stretch
	}
	if last := len(list) - 1; loop && last > 0 && list[0][0] == 0 && list[last][1] == length {
		list[last][1] += list[0][1]
		return list[1:]
	}
	return list
}
